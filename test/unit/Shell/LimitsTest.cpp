//===- LimitsTest.cpp - The default stack and heap ------------------------===//

#include "Shell/Limits.h"

#include <gtest/gtest.h>

using namespace l1c::rt;

constexpr size_t Megabyte = size_t{1} << 20;
constexpr size_t Gigabyte = size_t{1} << 30;

TEST(Limits, Defaults) {
  Limits Settled = settleLimits({16 * Gigabyte, SIZE_MAX}, 0, 0);
  EXPECT_EQ(Settled.Stack.Bytes, 2 * Gigabyte);
  EXPECT_EQ(Settled.Stack.By, Setter::Default);
  EXPECT_EQ(Settled.Heap.Bytes, 12 * Gigabyte);
  EXPECT_EQ(Settled.Heap.By, Setter::Machine);
}

TEST(Limits, EverythingFitsInALittleMemory) {
  Allowance Container = {.Memory = 256 * Megabyte,
                         .AddressSpace = SIZE_MAX,
                         .OfMemory = Setter::ControlGroup,
                         .Taken = 40 * Megabyte};
  Limits Settled = settleLimits(Container, 0, 0);
  EXPECT_LT(2 * Settled.Stack.Bytes, 256 * Megabyte);
  EXPECT_EQ(Settled.Stack.By, Setter::ControlGroup);
  EXPECT_EQ(Settled.Heap.Bytes, 192 * Megabyte);
  EXPECT_LT(Settled.Budget, 210 * Megabyte);
  EXPECT_GT(Settled.Budget, 180 * Megabyte);
  EXPECT_EQ(settleLimits(Container, Gigabyte, Gigabyte).Budget, Settled.Budget);
}

TEST(Limits, WhatIsAskedForIsKept) {
  Limits Settled = settleLimits({Gigabyte, SIZE_MAX}, 5000, 100 * Gigabyte);
  EXPECT_EQ(Settled.Stack.Bytes, 5000U);
  EXPECT_EQ(Settled.Heap.Bytes, 100 * Gigabyte);
  EXPECT_EQ(Settled.Heap.By, Setter::Option);
  EXPECT_EQ(Settled.Budget, SIZE_MAX);
}

TEST(Limits, EverythingFitsInTheAddressSpace) {
  for (size_t Asked : {size_t{0}, 64 * Gigabyte}) {
    auto [Stack, Heap, Budget, Allowed] =
        settleLimits({16 * Gigabyte, Gigabyte}, Asked, Asked);
    EXPECT_GT(std::min(Stack.Bytes, Heap.Bytes), 32 * Megabyte);
    EXPECT_LE(2 * (Stack.Bytes + Heap.Bytes), Gigabyte);
    EXPECT_EQ(Stack.By, Setter::AddressLimit);
    EXPECT_EQ(Heap.By, Setter::AddressLimit);
  }
}
