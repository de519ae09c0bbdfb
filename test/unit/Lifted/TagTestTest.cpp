//===- TagTestTest.cpp - A short test of a tag says what the whole does ---===//

#include "l1c/GMachine/TagTest.h"

#include <gtest/gtest.h>

using namespace l1c;

namespace {
struct Sample {
  Kind Is;
  rt::Word Bits;
};
} // namespace

static constexpr rt::Word Address = 0x1000;
static constexpr Sample Samples[] = {
    {Kind::Small, rt::fromSmall(0)},
    {Kind::Small, rt::fromSmall(1)},
    {Kind::Small, rt::fromSmall(2)},
    {Kind::Small, rt::fromSmall(-1)},
    {Kind::Thunk, Address | rt::ThunkTag},
    {Kind::Cons, Address | rt::ConsTag},
    {Kind::Function, Address | rt::FunctionTag},
    {Kind::Big, Address | rt::BoxedTag},
    {Kind::Nil, rt::immediateOf(Constructor::nil())}};

TEST(TagTest, HoldsOfTheWantedKindAlone) {
  for (Kind Wanted : {Kind::Thunk, Kind::Cons, Kind::Function})
    for (const Sample &First : Samples)
      for (const Sample &Second : Samples) {
        const gm::TagTest Test = gm::testFor(Wanted, {First.Is, Second.Is});
        EXPECT_EQ((First.Bits & Test.Mask) == Test.Bits, First.Is == Wanted);
      }
}

TEST(TagTest, TakesOneBitWhereThatIsEnough) {
  EXPECT_EQ(gm::testFor(Kind::Thunk, KindSet::list()).Mask, 0b010U);
  EXPECT_EQ(gm::testFor(Kind::Thunk, Kind::Small).Mask, 0b001U);
  EXPECT_EQ(gm::testFor(Kind::Thunk, KindSet::integer()).Mask, rt::TagMask);
}
