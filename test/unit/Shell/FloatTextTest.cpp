//===- FloatTextTest.cpp - Floats print as Python's do --------------------===//

#include "Shell/FloatText.h"

#include <gtest/gtest.h>

#include <bit>
#include <charconv>
#include <cmath>
#include <random>

using l1c::rt::FloatText;

static std::string textOf(double Value) {
  return std::string(std::string_view(FloatText(Value)));
}

static std::string significantDigits(std::string Text) {
  Text = Text.substr(0, Text.find('e'));
  std::erase(Text, '.');
  Text.erase(0, Text.find_first_not_of('0'));
  return Text.substr(0, Text.find_last_not_of('0') + 1);
}

static void expectShortest(double Value) {
  char Buffer[40];
  char *End = std::to_chars(Buffer, std::end(Buffer), Value,
                            std::chars_format::scientific)
                  .ptr;
  EXPECT_EQ(significantDigits(textOf(Value)), significantDigits({Buffer, End}));
  EXPECT_EQ(std::strtod(textOf(Value).c_str(), nullptr), Value);
}

TEST(FloatText, Layout) {
  for (const char *Text :
       {"0.0", "-0.0", "1.0", "2.5", "-120.0", "0.1", "0.0001", "1e-05",
        "0.30000000000000004", "1000000000000000.0", "1e+16", "1.5e+22",
        "5e-324", "-1.7976931348623157e+308", "inf", "-inf", "nan"})
    EXPECT_EQ(textOf(std::strtod(Text, nullptr)), Text);
  EXPECT_EQ(textOf(-NAN), "nan");
}

TEST(FloatText, PowersOfTwoAreShortest) {
  for (int Exponent = -1074; Exponent != 1024; ++Exponent)
    expectShortest(std::ldexp(1.0, Exponent));
}

TEST(FloatText, RandomFloatsAreShortest) {
  std::mt19937_64 Random(1);
  for (int I = 0; I != 20'000; ++I)
    if (auto Value = std::bit_cast<double>(Random() >> 1); std::isfinite(Value))
      expectShortest(Value);
}
