//===- EvacuateTest.cpp - The copying collector ---------------------------===//

#include "TestHeap.h"

using namespace l1c;
using namespace l1c::rt;

namespace {

using Copying = TestHeap;
using Ageing = TestHeap;
using Thunks = TestHeap;
using Selectors = TestHeap;

constexpr Word One = fromSmall(1);
constexpr Word Two = fromSmall(2);

TEST_F(Copying, KeepsOnlyWhatTheRootsReach) {
  cons(Two, Nil);
  Stack = {One, Nil, cons(One, cons(Two, Nil))};
  collect();
  EXPECT_EQ(liveWords(), 4U);
  EXPECT_EQ(G.Nursery.used(), 0U);
  EXPECT_EQ(Stack[0], One);
  EXPECT_EQ(Stack[1], Nil);
  EXPECT_EQ(headOf(tailOf(Stack[2])), Two);
}

TEST_F(Copying, KeepsSharingAndCycles) {
  Word Ring = cons(One, Nil);
  tailOf(Ring) = Ring;
  Stack = {Ring, Ring};
  collect();
  EXPECT_EQ(liveWords(), 2U);
  EXPECT_EQ(Stack[0], Stack[1]);
  EXPECT_EQ(tailOf(Stack[0]), Stack[0]);
}

TEST_F(Copying, SaysWhereAnObjectWent) {
  Word Dead = cons(One, Nil);
  Word Live = cons(Two, Nil);
  Stack = {Live};
  collect();
  EXPECT_EQ(forwardingOf(Live), Stack[0]);
  EXPECT_EQ(forwardingOf(Dead), 0U);
}

TEST_F(Copying, CopiesTuplesOfEveryWidth) {
  constexpr unsigned Widest = 9;
  for (unsigned Width = 1; Width <= Widest; ++Width) {
    Stack.push_back(
        place(G.Nursery, BoxedTag, {headerOf(Constructor::tuple(Width))}));
    for (unsigned I = 1; I <= Width; ++I)
      *G.Nursery.Top++ = fromSmall(I);
  }
  collect();
  for (unsigned Width = 1; Width <= Widest; ++Width)
    for (unsigned I = 1; I <= Width; ++I)
      EXPECT_EQ(objectOf(Stack[Width - 1])[I], fromSmall(I));
}

TEST_F(Copying, FollowsWhatAClosureCaptured) {
  static constexpr FunctionInfo Info = {{}, 3, NoTerm, 0, 0, nullptr};
  Stack = {place(G.Nursery, FunctionTag, {toWord(&Info), One, cons(Two, Nil)})};
  collect();
  EXPECT_EQ(liveWords(), 5U);
  EXPECT_EQ(headOf(objectOf(Stack[0])[2]), Two);
}

TEST_F(Copying, LeavesStaticObjectsWhereTheyAre) {
  static constexpr Word Cell[] = {One, Nil};
  Stack = {toWord(Cell) | ConsTag};
  collect(/*Major=*/true);
  EXPECT_EQ(Stack[0], toWord(Cell) | ConsTag);
  EXPECT_EQ(liveWords(), 0U);
}

TEST_F(Copying, TakesNoRawWordOrIntegerForAPointer) {
  Word Dead = cons(One, Nil);
  Word Even = Dead & ~TagMask;
  Stack = {place(G.Nursery, BoxedTag, {rawHeader(Raw::Big, 2), Dead, Dead}),
           cons(Even, Nil)};
  for (bool Major : {false, false, true}) {
    collect(Major);
    EXPECT_EQ(liveWords(), 5U);
    EXPECT_EQ(objectOf(Stack[0])[2], Dead);
    EXPECT_EQ(headOf(Stack[1]), Even);
  }
}

TEST_F(Ageing, PromotesAtTheSecondCollection) {
  Stack = {cons(One, Nil)};
  collect();
  EXPECT_TRUE(G.Survivors.holds(Stack[0]));
  collect();
  EXPECT_TRUE(G.Old.holds(Stack[0]));
  Word Promoted = Stack[0];
  collect();
  EXPECT_EQ(Stack[0], Promoted);
}

TEST_F(Ageing, PromotesAtOnceWhatTheSurvivorsHaveNoRoomFor) {
  G.SpareSurvivors.End = G.SpareSurvivors.Start + 3;
  Stack = {cons(One, Nil), cons(Two, Nil)};
  collect();
  EXPECT_TRUE(G.Survivors.holds(Stack[0]));
  EXPECT_TRUE(G.Old.holds(Stack[1]));
}

TEST_F(Ageing, OnlyAMajorCollectionFreesOldObjects) {
  place(G.Old, ConsTag, {One, Nil});
  Stack = {place(G.Old, ConsTag, {Two, Nil})};
  collect();
  EXPECT_EQ(liveWords(), 4U);
  collect(/*Major=*/true);
  EXPECT_EQ(liveWords(), 2U);
  EXPECT_EQ(headOf(Stack[0]), Two);
}

TEST_F(Ageing, ARememberedSlotIsARootAndPromotesAtOnce) {
  Word Old = place(G.Old, ConsTag, {One, cons(Two, cons(One, Nil))});
  G.Remembered.add(&tailOf(Old));
  G.Remembered.add(&tailOf(Old));
  collect();
  EXPECT_EQ(G.Old.used(), 6U);
  EXPECT_EQ(headOf(tailOf(Old)), Two);
  EXPECT_EQ(G.Remembered.Size, 0U);
}

TEST_F(Ageing, ARememberedSlotIsNoRootOfAMajorCollection) {
  Word Old = place(G.Old, ConsTag, {One, cons(Two, Nil)});
  G.Remembered.add(&tailOf(Old));
  collect(/*Major=*/true);
  EXPECT_EQ(liveWords(), 0U);
  EXPECT_EQ(G.Remembered.Size, 0U);
}

TEST_F(Ageing, RemembersAPromotedObjectThatPointsToASurvivor) {
  Word Young = cons(Two, Nil);
  Stack = {Young, place(G.Survivors, ConsTag, {One, Young})};
  collect();
  ASSERT_EQ(G.Remembered.Size, 1U);
  EXPECT_EQ(G.Remembered.Slots[0], &tailOf(Stack[1]));
  Stack = {Stack[1]};
  collect();
  EXPECT_EQ(headOf(tailOf(Stack[0])), Two);
  EXPECT_EQ(G.Remembered.Size, 0U);
}

TEST_F(Thunks, ASuspendedOneKeepsWhatItCaptured) {
  Stack = {thunk(Suspended, cons(One, Nil))};
  collect();
  EXPECT_EQ(kindOf(Stack[0]), Kind::Thunk);
  EXPECT_EQ(headOf(objectOf(Stack[0])[1]), One);
}

TEST_F(Thunks, AnEvaluatedOneBecomesItsValue) {
  Word Cell = cons(Two, Nil);
  Stack = {evaluatedThunk(One, cons(One, Nil)), evaluatedThunk(Nil),
           evaluatedThunk(Cell), Cell};
  collect();
  EXPECT_EQ(Stack[0], One);
  EXPECT_EQ(Stack[1], Nil);
  EXPECT_EQ(Stack[2], Stack[3]);
  EXPECT_EQ(liveWords(), 2U);
}

TEST_F(Thunks, ABlackHoleKeepsNothing) {
  Stack = {thunk(BlackHole, cons(One, Nil))};
  collect();
  EXPECT_EQ(&thunkInfo(*objectOf(Stack[0])), &BlackHole);
  EXPECT_EQ(liveWords(), MinObjectWords);
}

TEST_F(Selectors, OneKeepsOnlyItsField) {
  Word Pair = cons(cons(One, Nil), Two);
  Stack = {thunk(SelectsTail, Pair), thunk(SelectsTail, evaluatedThunk(Pair))};
  collect();
  EXPECT_EQ(Stack, (std::vector<Word>{Two, Two}));
  EXPECT_EQ(liveWords(), 0U);
}

TEST_F(Selectors, OneSelectsFromACellThatHasMoved) {
  Word Pair = cons(cons(One, Nil), Two);
  Stack = {Pair, thunk(SelectsHead, Pair)};
  collect();
  EXPECT_EQ(Stack[1], headOf(Stack[0]));
}

TEST_F(Selectors, OneFollowsAPathOfFields) {
  static constexpr Selection Path[] = {Tail, Head};
  static constexpr ThunkInfo Second = {nullptr, 2, 2, Path};
  Stack = {thunk(Second, cons(One, evaluatedThunk(cons(Two, Nil))))};
  collect();
  EXPECT_EQ(Stack[0], Two);
}

TEST_F(Selectors, OneWaitsForACellThatIsNotThere) {
  Word Tuple =
      place(G.Nursery, BoxedTag, {headerOf(Constructor::tuple(2)), One, Two});
  for (Word From : {thunk(Suspended, 0), thunk(BlackHole, 0), Nil, One, Tuple})
    Stack.push_back(thunk(SelectsTail, From));
  collect();
  for (Word Waiting : Stack) {
    ASSERT_EQ(kindOf(Waiting), Kind::Thunk);
    EXPECT_EQ(&thunkInfo(*objectOf(Waiting)), &SelectsTail);
  }
}

TEST_F(Selectors, ALongChainCollapsesToItsEnd) {
  constexpr unsigned Links = 100'000;
  Word Link = thunk(Suspended, 0);
  for (unsigned I = 0; I != Links; ++I) {
    Link = thunk(SelectsTail, cons(One, Link));
    if (I == Links / 2)
      Stack = {0, Link};
  }
  Stack[0] = Link;
  collect();
  EXPECT_EQ(liveWords(), 2U);
  EXPECT_EQ(Stack[0], Stack[1]);
  EXPECT_EQ(&thunkInfo(*objectOf(Stack[0])), &Suspended);
}

TEST_F(Selectors, ACycleStaysToReportItsInfiniteLoop) {
  Word Cell = cons(One, Nil);
  Stack = {thunk(SelectsTail, cons(One, thunk(SelectsTail, Cell)))};
  tailOf(Cell) = Stack[0];
  collect();
  ASSERT_EQ(kindOf(Stack[0]), Kind::Thunk);
  EXPECT_EQ(tailOf(objectOf(Stack[0])[1]), Stack[0]);
}

} // namespace
