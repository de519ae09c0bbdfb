//===- Floats.cpp - The primitives on floats that are calls ---------------===//
//
// A routine takes and gives a float as its bits.
//
//===----------------------------------------------------------------------===//

#include "Values.h"
#include "l1c/Runtime/Shell.h"

#include <bit>
#include <cmath>

using namespace l1c;
using namespace l1c::rt;

static double fromBits(Word Bits) { return std::bit_cast<double>(Bits); }
static Word toBits(double Value) { return std::bit_cast<Word>(Value); }

Result rt::l1c_sqrt(Word *, Word *Hp, Word A, Word) {
  return {Hp, toBits(std::sqrt(fromBits(A)))};
}

Result rt::l1c_exp(Word *, Word *Hp, Word A, Word) {
  return {Hp, toBits(std::exp(fromBits(A)))};
}

Result rt::l1c_log(Word *, Word *Hp, Word A, Word) {
  return {Hp, toBits(std::log(fromBits(A)))};
}

Result rt::l1c_sin(Word *, Word *Hp, Word A, Word) {
  return {Hp, toBits(std::sin(fromBits(A)))};
}

Result rt::l1c_cos(Word *, Word *Hp, Word A, Word) {
  return {Hp, toBits(std::cos(fromBits(A)))};
}

Result rt::l1c_atan(Word *, Word *Hp, Word A, Word) {
  return {Hp, toBits(std::atan(fromBits(A)))};
}

Result rt::l1c_pow(Word *, Word *Hp, Word A, Word B) {
  return {Hp, toBits(std::pow(fromBits(A), fromBits(B)))};
}

Result rt::l1c_fmod(Word *, Word *Hp, Word A, Word B) {
  return {Hp, toBits(std::fmod(fromBits(A), fromBits(B)))};
}

Result rt::l1c_real_to_str(Word *Sp, Word *Hp, Word A, Word) {
  return makeString(Sp, Hp, RealText(fromBits(A)));
}
