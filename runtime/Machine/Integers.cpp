//===- Integers.cpp - Exact arithmetic beyond one word --------------------===//
//
// Compiled code computes with small integers in line, and comes here when an
// operand is big or a result overflows. A big integer's limbs lie in the heap,
// and GMP's lowest layer works on them in place.
//
//===----------------------------------------------------------------------===//

#include "Values.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <gmp.h>

using namespace l1c;
using namespace l1c::rt;

static_assert(sizeof(mp_limb_t) == sizeof(Word));

namespace {

/// The sign and magnitude of an integer of either size, until the next
/// collection. Zero has one limb too, since GMP's functions take no size of 0.
class Number {
public:
  explicit Number(Word Value) {
    if (isSmall(Value)) {
      Only = std::abs(toSmall(Value));
      Negative = toSmall(Value) < 0;
      return;
    }
    const Word *Object = objectOf(Value);
    Limbs = Object + 1;
    Size = static_cast<mp_size_t>(rawWordsOf(*Object));
    Negative = (*Object & NegativeBit) != 0;
  }
  Number(const Number &) = delete;
  Number &operator=(const Number &) = delete;

  const mp_limb_t *limbs() const { return Limbs; }
  /// Makes \p View stand for it, for GMP's top layer to read.
  mpz_srcptr asMpz(mpz_t View) const {
    return mpz_roinit_n(View, Limbs, Negative ? -Size : Size);
  }

  mp_size_t Size = 1;
  bool Negative;

private:
  mp_limb_t Only = 0;
  const mp_limb_t *Limbs = &Only;
};

enum class Rounding : uint8_t { TowardZero, Down };
enum class Part : uint8_t { Quotient, Remainder };

} // namespace

static mp_size_t sizeOf(Word Value) { return Number(Value).Size; }

static int compareMagnitudes(const Number &X, const Number &Y) {
  if (X.Size != Y.Size)
    return X.Size < Y.Size ? -1 : 1;
  return mpn_cmp(X.limbs(), Y.limbs(), X.Size);
}

/// The integer whose limbs were written after \p Object, small if it can be.
static Result finishInteger(Word *Hp, Word *Object, mp_size_t Size,
                            bool Negative) {
  // Whether the top limb is needed is hard to guess, so this does not branch.
  if (Size > 0)
    Size -= Object[Size] == 0;
  while (Size > 0 && Object[Size] == 0)
    --Size;
  if (Size == 0)
    return {Hp, fromSmall(0)};
  if (Size == 1 && Object[1] <= Word{MaxSmall} + Negative) {
    auto Magnitude = static_cast<int64_t>(Object[1]);
    return {Hp, fromSmall(Negative ? -Magnitude : Magnitude)};
  }
  return finishRaw(Hp, Object, rawHeader(Raw::Big, Size, Negative));
}

/// Moves one of GMP's own integers into the heap.
static Result adopt(Word *Sp, Word *Hp, mpz_t Value) {
  auto Size = static_cast<mp_size_t>(mpz_size(Value));
  Word *Object = beginRaw(Sp, Hp, 1 + Size);
  std::copy_n(mpz_limbs_read(Value), Size, Object + 1);
  bool Negative = mpz_sgn(Value) < 0;
  mpz_clear(Value);
  return finishInteger(Hp, Object, Size, Negative);
}

/// \p X has at least as many limbs as \p Y, and the sum has its sign.
static Result addInOrder(Word *Hp, Word *Object, const Number &X,
                         const Number &Y) {
  Word *Sum = Object + 1;
  Sum[X.Size] = X.Negative == Y.Negative
                    ? mpn_add(Sum, X.limbs(), X.Size, Y.limbs(), Y.Size)
                    : mpn_sub(Sum, X.limbs(), X.Size, Y.limbs(), Y.Size);
  return finishInteger(Hp, Object, X.Size + 1, X.Negative);
}

static Result add(Word *Sp, Word *Hp, Word A, Word B, bool Subtract) {
  Word *Object = beginRaw(Sp, Hp, 2 + std::max(sizeOf(A), sizeOf(B)), A, B);
  const Number X(A);
  Number Y(B);
  Y.Negative ^= Subtract;
  const bool Adds = X.Negative == Y.Negative;
  if (Adds ? X.Size < Y.Size : compareMagnitudes(X, Y) < 0)
    return addInOrder(Hp, Object, Y, X);
  return addInOrder(Hp, Object, X, Y);
}

Result rt::l1c_add(Word *Sp, Word *Hp, Word A, Word B) {
  int64_t Sum = 0;
  if (isSmall(A | B) && !__builtin_add_overflow(static_cast<int64_t>(A),
                                                static_cast<int64_t>(B), &Sum))
    return {Hp, static_cast<Word>(Sum)};
  return add(Sp, Hp, A, B, /*Subtract=*/false);
}

Result rt::l1c_sub(Word *Sp, Word *Hp, Word A, Word B) {
  int64_t Rest = 0;
  if (isSmall(A | B) && !__builtin_sub_overflow(static_cast<int64_t>(A),
                                                static_cast<int64_t>(B), &Rest))
    return {Hp, static_cast<Word>(Rest)};
  return add(Sp, Hp, A, B, /*Subtract=*/true);
}

Result rt::l1c_mul(Word *Sp, Word *Hp, Word A, Word B) {
  int64_t Small = 0;
  if (isSmall(A | B) &&
      !__builtin_mul_overflow(toSmall(A), static_cast<int64_t>(B), &Small))
    return {Hp, static_cast<Word>(Small)};
  if (A == fromSmall(0) || B == fromSmall(0))
    return {Hp, fromSmall(0)};
  if (sizeOf(A) < sizeOf(B))
    std::swap(A, B);
  Word *Object = beginRaw(Sp, Hp, 1 + sizeOf(A) + sizeOf(B), A, B);
  const Number X(A);
  const Number Y(B);
  Word *Product = Object + 1;
  if (Y.Size == 1)
    Product[X.Size] = mpn_mul_1(Product, X.limbs(), X.Size, *Y.limbs());
  else if (A == B)
    mpn_sqr(Product, X.limbs(), X.Size);
  else
    mpn_mul(Product, X.limbs(), X.Size, Y.limbs(), Y.Size);
  return finishInteger(Hp, Object, X.Size + Y.Size, X.Negative != Y.Negative);
}

/// A remainder costs a pass over the whole divisor. Without one, GMP's top
/// layer finds a short quotient from the leading limbs alone.
static Result quotientAlone(Word *Sp, Word *Hp, const Number &X,
                            const Number &Y, Rounding Round) {
  mpz_t Quotient, Dividend, Divisor;
  mpz_init(Quotient);
  if (Round == Rounding::Down && X.Negative != Y.Negative)
    mpz_fdiv_q(Quotient, X.asMpz(Dividend), Y.asMpz(Divisor));
  else
    mpz_tdiv_q(Quotient, X.asMpz(Dividend), Y.asMpz(Divisor));
  return adopt(Sp, Hp, Quotient);
}

static Result divideBig(Word *Sp, Word *Hp, Word A, Word B, Rounding Round,
                        Part Wanted) {
  // Below this many limbs, a remainder costs less than a call of malloc.
  constexpr mp_size_t LongDivisor = 16;
  if (Wanted == Part::Quotient && sizeOf(B) >= LongDivisor)
    return quotientAlone(Sp, Hp, Number(A), Number(B), Round);

  // The quotient has a limb to spare, for rounding down.
  mp_size_t QuotientSize = std::max<mp_size_t>(sizeOf(A) - sizeOf(B), 0) + 2;
  mp_size_t RestSize = sizeOf(B);
  Word *Object = beginRaw(Sp, Hp, 1 + QuotientSize + RestSize, A, B);
  Number X(A);
  Number Y(B);
  bool WantsRest = Wanted == Part::Remainder;
  Word *Quotient = Object + 1 + (WantsRest ? RestSize : 0);
  Word *Rest = Object + 1 + (WantsRest ? 0 : QuotientSize);

  Quotient[QuotientSize - 1] = 0;
  if (X.Size < Y.Size) {
    Quotient[0] = 0;
    std::fill(std::copy_n(X.limbs(), X.Size, Rest), Rest + RestSize, 0);
  } else if (WantsRest && Y.Size == 1) {
    Rest[0] = mpn_mod_1(X.limbs(), X.Size, *Y.limbs());
  } else {
    mpn_tdiv_qr(Quotient, Rest, 0, X.limbs(), X.Size, Y.limbs(), Y.Size);
  }

  bool SignsDiffer = X.Negative != Y.Negative;
  bool Adjusts =
      Round == Rounding::Down && SignsDiffer && mpn_zero_p(Rest, RestSize) == 0;
  if (Adjusts && WantsRest)
    mpn_sub_n(Rest, Y.limbs(), Rest, RestSize);
  else if (Adjusts)
    mpn_add_1(Quotient, Quotient, QuotientSize, 1);

  // An object that was made old at once must leave no raw words behind it.
  if (Object != Hp)
    std::fill_n(WantsRest ? Quotient : Rest,
                WantsRest ? QuotientSize : RestSize, 0);
  if (WantsRest)
    return finishInteger(Hp, Object, RestSize, X.Negative != Adjusts);
  return finishInteger(Hp, Object, QuotientSize, SignsDiffer);
}

static Result divide(Word *Sp, Word *Hp, Word A, Word B, Rounding Round,
                     Part Wanted) {
  if (!isSmall(A | B) || A == fromSmall(MinSmall))
    return divideBig(Sp, Hp, A, B, Round, Wanted);
  int64_t Divisor = toSmall(B);
  int64_t Quotient = toSmall(A) / Divisor;
  int64_t Rest = toSmall(A) % Divisor;
  if (Round == Rounding::Down && Rest != 0 && (Rest < 0) != (Divisor < 0)) {
    --Quotient;
    Rest += Divisor;
  }
  return {Hp, fromSmall(Wanted == Part::Quotient ? Quotient : Rest)};
}

Result rt::l1c_quot(Word *Sp, Word *Hp, Word A, Word B) {
  return divide(Sp, Hp, A, B, Rounding::TowardZero, Part::Quotient);
}
Result rt::l1c_rem(Word *Sp, Word *Hp, Word A, Word B) {
  return divide(Sp, Hp, A, B, Rounding::TowardZero, Part::Remainder);
}
Result rt::l1c_div(Word *Sp, Word *Hp, Word A, Word B) {
  return divide(Sp, Hp, A, B, Rounding::Down, Part::Quotient);
}
Result rt::l1c_mod(Word *Sp, Word *Hp, Word A, Word B) {
  return divide(Sp, Hp, A, B, Rounding::Down, Part::Remainder);
}

Result rt::l1c_compare(Word *, Word *Hp, Word A, Word B) {
  Number X(A);
  Number Y(B);
  int Order = X.Negative != Y.Negative ? 1 : compareMagnitudes(X, Y);
  int Sign = (Order > 0) - (Order < 0);
  return {Hp, fromSmall(X.Negative ? -Sign : Sign)};
}

Result rt::l1c_to_float(Word *, Word *Hp, Word A, Word) {
  Number X(A);
  if (A == fromSmall(0))
    return {Hp, std::bit_cast<Word>(0.0)};
  // The top 64 bits round as the whole does, if the lowest of them is set
  // whenever any bit below them is.
  const mp_limb_t *Top = X.limbs() + X.Size - 1;
  int Shift = std::countl_zero(*Top);
  Word Next = X.Size > 1 ? Top[-1] : 0;
  Word Bits = *Top << Shift | (Shift ? Next >> (64 - Shift) : 0);
  Bits |= Next << Shift != 0 ||
          (X.Size > 2 && mpn_zero_p(X.limbs(), X.Size - 2) == 0);
  constexpr mp_size_t LimbsPastInfinity = 32;
  int Below = static_cast<int>(std::min(X.Size - 1, LimbsPastInfinity)) * 64;
  double Value = std::ldexp(static_cast<double>(Bits), Below - Shift);
  return {Hp, std::bit_cast<Word>(X.Negative ? -Value : Value)};
}

Result rt::l1c_truncate(Word *Sp, Word *Hp, Word Bits, Word) {
  mpz_t Value;
  mpz_init_set_d(Value, std::bit_cast<double>(Bits));
  return adopt(Sp, Hp, Value);
}

Result rt::parseInteger(Word *Sp, Word *Hp, std::string_view Digits) {
  Scratch Copy;
  char *Text = Copy.resize(Digits.size());
  *std::copy(Digits.begin(), Digits.end(), Text) = '\0';
  mpz_t Value;
  mpz_init_set_str(Value, Text, 10);
  return adopt(Sp, Hp, Value);
}

std::string_view rt::formatInteger(Word Integer, Scratch &Text) {
  Number X(Integer);
  mpz_t View;
  X.asMpz(View);
  return mpz_get_str(Text.resize(mpz_sizeinbase(View, 10) + 1), 10, View);
}

void rt::startIntegers() {
  static constexpr auto Resize = [](void *Old, size_t, size_t Bytes) {
    void *New = realloc(Old, Bytes);
    if (!New)
      TheHeap.exhausted();
    return New;
  };
  mp_set_memory_functions(
      [](size_t Bytes) { return Resize(nullptr, 0, Bytes); }, Resize,
      [](void *Old, size_t) { free(Old); });
}
