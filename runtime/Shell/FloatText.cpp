//===- FloatText.cpp - A float in the fewest digits -----------------------===//
//
// The C library rounds correctly in both directions, so the shortest digits are
// found by asking it for more and more of them until they read back.
//
//===----------------------------------------------------------------------===//

#include "FloatText.h"

#include "l1c/Runtime/Shell.h"

#include "Output.h"

#include <cfloat>
#include <cinttypes>
#include <cmath>
#include <cstdio>
#include <cstdlib>

using namespace l1c::rt;

namespace {
/// Digits times ten to the power of Exponent.
struct Scaled {
  uint64_t Digits = 0;
  int Exponent = 0;

  double value() const {
    char Text[40];
    std::snprintf(Text, sizeof Text, "%" PRIu64 "e%d", Digits, Exponent);
    return std::strtod(Text, nullptr);
  }
};
} // namespace

static Scaled roundTo(int Precision, double Value) {
  char Text[40];
  std::snprintf(Text, sizeof Text, "%.*e", Precision - 1, Value);
  Scaled Result;
  const char *Next = Text;
  for (; *Next != 'e'; ++Next)
    if (*Next != '.')
      Result.Digits = 10 * Result.Digits + (*Next - '0');
  Result.Exponent =
      static_cast<int>(std::strtol(Next + 1, nullptr, 10)) - (Precision - 1);
  return Result;
}

static Scaled shortest(double Value) {
  // Fewer than DBL_DIG digits show as trailing zeros, but for subnormals.
  for (int Precision = Value < DBL_MIN ? 1 : DBL_DIG;; ++Precision) {
    Scaled Nearest = roundTo(Precision, Value);
    if (Nearest.value() == Value)
      return Nearest;
    // Above a power of two the floats are further apart than below it, so the
    // next decimal up may read back where the nearest does not.
    Scaled Above = {Nearest.Digits + 1, Nearest.Exponent};
    if (Above.value() == Value)
      return Above;
  }
}

FloatText::FloatText(double Value) {
  if (std::isnan(Value)) {
    append("nan");
    return;
  }
  if (std::signbit(Value))
    append("-");
  if (Value == 0 || std::isinf(Value)) {
    append(Value == 0 ? "0.0" : "inf");
    return;
  }
  Scaled Number = shortest(std::fabs(Value));
  for (; Number.Digits % 10 == 0; Number.Digits /= 10)
    ++Number.Exponent;
  Decimal Storage(Number.Digits);
  std::string_view Digits = Storage;
  layOut(Digits, Number.Exponent + static_cast<int>(Digits.size()));
}

void FloatText::append(std::string_view Piece) {
  for (char C : Piece)
    Text[Size++] = C;
}

void FloatText::layOut(std::string_view Digits, int Point) {
  int Count = static_cast<int>(Digits.size());
  if (Point < -3 || Point > 16) {
    append({Digits.data(), 1});
    append(Count > 1 ? "." : "");
    append({Digits.data() + 1, Digits.size() - 1});
    Size += std::snprintf(Text + Size, sizeof Text - Size, "e%+03d", Point - 1);
    return;
  }
  // At least one digit stands on each side of the point.
  for (int I = Point > 0 ? 0 : Point - 1; I < Count || I <= Point; ++I) {
    append(I == Point ? "." : "");
    Text[Size++] = I >= 0 && I < Count ? Digits[I] : '0';
  }
}

RealText::RealText(double Value) {
  double Size = std::fabs(Value);
  double Nearest = std::round(Value);
  if (Size <= 1e7 && Nearest != 0 && std::fabs(Value - Nearest) < 2e-6)
    std::snprintf(Text, sizeof Text, "%.0f", Nearest);
  else if (Size >= 0.001 && Size <= 1000)
    std::snprintf(Text, sizeof Text, "%.6f", Value);
  else
    std::snprintf(Text, sizeof Text, "%.6e", Value);
}
