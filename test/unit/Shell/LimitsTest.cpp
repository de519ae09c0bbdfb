//===- LimitsTest.cpp - The default stack and heap ------------------------===//

#include "Shell/Limits.h"

#include <gtest/gtest.h>

using namespace l1c::rt;

constexpr size_t Megabyte = size_t{1} << 20;
constexpr size_t Gigabyte = size_t{1} << 30;

TEST(Limits, Defaults) {
  size_t Stack = 0;
  size_t Heap = 0;
  settleLimits({16 * Gigabyte, SIZE_MAX}, Stack, Heap);
  EXPECT_EQ(Stack, 2 * Gigabyte);
  EXPECT_EQ(Heap, 12 * Gigabyte);
}

TEST(Limits, BothStacksFitInALittleMemory) {
  size_t Stack = 0;
  size_t Heap = 0;
  settleLimits({256 * Megabyte, SIZE_MAX}, Stack, Heap);
  EXPECT_LT(2 * Stack, 256 * Megabyte);
  EXPECT_EQ(Heap, 192 * Megabyte);
}

TEST(Limits, WhatIsAskedForIsKept) {
  size_t Stack = 5000;
  size_t Heap = 100 * Gigabyte;
  settleLimits({Gigabyte, SIZE_MAX}, Stack, Heap);
  EXPECT_EQ(Stack, 5000U);
  EXPECT_EQ(Heap, 100 * Gigabyte);
}

TEST(Limits, EverythingFitsInTheAddressSpace) {
  for (size_t Asked : {size_t{0}, 64 * Gigabyte}) {
    size_t Stack = Asked;
    size_t Heap = Asked;
    settleLimits({16 * Gigabyte, Gigabyte}, Stack, Heap);
    EXPECT_GT(std::min(Stack, Heap), 32 * Megabyte);
    EXPECT_LE(2 * Stack + 2 * Heap, Gigabyte);
  }
}
