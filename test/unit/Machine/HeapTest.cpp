//===- HeapTest.cpp - When to collect, and when to give up ----------------===//

#include "TestHeap.h"

#include "l1c/Runtime/Runtime.h"

using namespace l1c;
using namespace l1c::rt;

namespace {

/// Allocates as compiled code does, with one root.
class Policy : public testing::Test {
protected:
  static constexpr size_t Limit = size_t{4} << 20;
  static constexpr size_t LimitWords = Limit / sizeof(Word);

  void start(bool Stress = false) { Hp = Managed.start(Limit, Stack, Stress); }

  /// Puts \p Count cells in front of the root, or else drops each.
  void allocate(size_t Count, bool Keep) {
    for (size_t I = 0; I != Count; ++I) {
      if (Hp > l1c_machine.HeapLimit)
        Hp = Managed.collect(Stack + 1, Hp, 0);
      Hp[0] = 0;
      Hp[1] = Stack[0];
      if (Keep)
        Stack[0] = toWord(Hp) | ConsTag;
      Hp += 2;
    }
  }

  size_t length() const {
    size_t Cells = 0;
    for (Word List = Stack[0]; List != Nil; List = tailOf(List))
      ++Cells;
    return Cells;
  }

  Heap Managed;
  Word Stack[4] = {Nil};
  Word *Hp = nullptr;
};

TEST_F(Policy, GarbageNeedsNoMajorCollection) {
  start();
  allocate(10, /*Keep=*/true);
  allocate(LimitWords, /*Keep=*/false);
  HeapStats Stats = Managed.stats(Hp);
  EXPECT_EQ(Stats.WordsAllocated, 2 * (10 + LimitWords));
  EXPECT_GT(Stats.Collections, 0U);
  EXPECT_EQ(Stats.MajorCollections, 0U);
  EXPECT_EQ(length(), 10U);
}

TEST_F(Policy, OldGarbageIsCollectedWithinTheLimit) {
  constexpr size_t Cells = LimitWords / 16;
  start();
  for (unsigned Round = 0; Round != 20; ++Round) {
    Stack[0] = Nil;
    allocate(Cells, /*Keep=*/true);
    ASSERT_EQ(length(), Cells);
  }
  EXPECT_GT(Managed.stats(Hp).MajorCollections, 0U);
  EXPECT_LE(Managed.stats(Hp).PeakWords, LimitWords);
}

TEST_F(Policy, TooMuchLiveDataIsOutOfMemory) {
  start();
  EXPECT_EXIT(allocate(LimitWords, /*Keep=*/true), testing::ExitedWithCode(3),
              "out of memory: the limit is 4M");
}

TEST_F(Policy, StressCollectsAtEveryAllocation) {
  start(/*Stress=*/true);
  allocate(100, /*Keep=*/true);
  EXPECT_EQ(Managed.stats(Hp).Collections, 100U);
  EXPECT_GT(Managed.stats(Hp).MajorCollections, 0U);
  EXPECT_EQ(length(), 100U);
}

TEST_F(Policy, StressEndsTheProgramOnCorruption) {
  start(/*Stress=*/true);
  allocate(1, /*Keep=*/true);
  Stack[0] |= BoxedTag;
  *objectOf(Stack[0]) = rawHeader(Raw::Float, 1);
  allocate(2, /*Keep=*/false);
  *objectOf(Stack[0]) = 0;
  EXPECT_EXIT(allocate(1, /*Keep=*/false), testing::ExitedWithCode(70),
              "the heap is corrupt");
}

TEST_F(Policy, RoomForARawObjectMovesTheLiveValues) {
  start();
  allocate(3, /*Keep=*/true);
  Word Operand = Stack[0];
  Word Before = Operand;
  Word *Object = Managed.allocateRaw(Stack + 1, Hp, 100, {&Operand});
  EXPECT_EQ(Object, Hp);
  EXPECT_NE(Operand, Before);
  EXPECT_EQ(Operand, Stack[0]);
}

TEST_F(Policy, ALargeRawObjectIsBornOld) {
  start();
  Word *Object = Managed.allocateRaw(Stack + 1, Hp, LimitWords / 8, {});
  EXPECT_LT(Object, l1c_machine.YoungStart);
  EXPECT_EXIT(Managed.allocateRaw(Stack + 1, Hp, LimitWords, {}),
              testing::ExitedWithCode(3), "out of memory");
}

} // namespace
