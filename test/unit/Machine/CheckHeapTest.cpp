//===- CheckHeapTest.cpp - The checker behind --gc-stress -----------------===//

#include "TestHeap.h"

using namespace l1c;
using namespace l1c::rt;

namespace {

using Corruption = TestHeap;

constexpr const char *Gone = "a pointer to an object that is gone";

TEST_F(Corruption, ARootThatMissedTheCollection) {
  Word Unsaved = cons(0, Nil);
  collect();
  Stack = {Unsaved};
  EXPECT_STREQ(fault(), Gone);
}

TEST_F(Corruption, AStoreThatMissedTheBarrier) {
  Stack = {place(G.Old, ConsTag, {0, cons(0, Nil)})};
  evacuate(G, {}, /*Major=*/false);
  EXPECT_STREQ(fault(), Gone);
}

TEST_F(Corruption, APointerToASurvivorThatIsNotRemembered) {
  Word Old = place(G.Old, ConsTag, {0, place(G.Survivors, ConsTag, {0, Nil})});
  EXPECT_STREQ(fault(), "a pointer from old to young that is not remembered");
  G.Remembered.add(&tailOf(Old));
  EXPECT_STREQ(fault(), nullptr);
}

TEST_F(Corruption, AWrongTag) {
  Stack = {place(G.Old, BoxedTag, {0, Nil})};
  EXPECT_STREQ(fault(), "a pointer whose tag does not fit its object");
}

TEST_F(Corruption, AnObjectThatIsCutShort) {
  place(G.Old, BoxedTag, {rawHeader(Raw::Big, 3), 0});
  EXPECT_STREQ(fault(), "an object runs past the end of its space");
}

} // namespace
