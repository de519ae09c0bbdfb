//===- Primitives.cpp - What Core's primitives compute --------------------===//
//
// Integer operations are written once, as a template, and run on machine words
// where the result is sure to fit and on GMP's integers otherwise.
//
//===----------------------------------------------------------------------===//

#include "Primitives.h"

#include "l1c/Basic/Unicode.h"
#include "l1c/Runtime/Shell.h"

#include "llvm/ADT/StringExtras.h"

#include <cmath>

using namespace l1c;
using namespace l1c::eval;
using core::PrimOp;
using llvm::StringRef;

static BigInt bigOf(Value V) {
  return V.isSmall() ? BigInt(V.asSmall()) : V.as<BigObject>().Number;
}
static double floatOf(Value V) { return V.as<FloatObject>().Number; }
static const std::string &stringOf(Value V) {
  return V.as<StringObject>().Utf8;
}

std::string eval::toDecimal(Value Integer) {
  return Integer.isSmall() ? std::to_string(Integer.asSmall())
                           : toString(bigOf(Integer));
}

template <typename Int>
static Value onIntegers(PrimOp Op, const Int &A, const Int &B, Heap &Values) {
  // C++ rounds toward zero, which is up when the quotient is negative.
  auto RoundsUp = [&] { return A % B != 0 && (A < 0) != (B < 0); };
  switch (Op) {
  case PrimOp::Add:
    return Values.integer(Int(A + B));
  case PrimOp::Sub:
    return Values.integer(Int(A - B));
  case PrimOp::Mul:
    return Values.integer(Int(A * B));
  case PrimOp::Quot:
    return Values.integer(Int(A / B));
  case PrimOp::Rem:
    return Values.integer(Int(A % B));
  case PrimOp::Div:
    return Values.integer(RoundsUp() ? Int(A / B - 1) : Int(A / B));
  case PrimOp::Mod:
    return Values.integer(RoundsUp() ? Int(A % B + B) : Int(A % B));
  case PrimOp::Eq:
    return Values.boolean(A == B);
  case PrimOp::Ne:
    return Values.boolean(A != B);
  case PrimOp::Lt:
    return Values.boolean(A < B);
  case PrimOp::Le:
    return Values.boolean(A <= B);
  case PrimOp::Gt:
    return Values.boolean(A > B);
  case PrimOp::Ge:
    return Values.boolean(A >= B);
  default:
    llvm_unreachable("not an operation on integers");
  }
}

static Value onIntegers(PrimOp Op, Value A, Value B, Heap &Values) {
  // Small integers leave a bit spare, so only a product can overflow a word.
  int64_t Product = 0;
  if (A.isSmall() && B.isSmall() &&
      (Op != PrimOp::Mul ||
       !__builtin_mul_overflow(A.asSmall(), B.asSmall(), &Product)))
    return onIntegers<int64_t>(Op, A.asSmall(), B.asSmall(), Values);
  if (Op == PrimOp::Mul && !A.isSmall() && !B.isSmall()) {
    size_t Bytes = A.as<Object>().size() + B.as<Object>().size();
    // GMP aborts on a number of more limbs than an `int` counts.
    Values.requireRoom(Bytes / sizeof(mp_limb_t) < INT_MAX ? Bytes : SIZE_MAX);
  }
  return onIntegers<BigInt>(Op, bigOf(A), bigOf(B), Values);
}

static Value onFloats(PrimOp Op, double A, double B, Heap &Values) {
  switch (Op) {
  case PrimOp::FAdd:
    return Values.make<FloatObject>(A + B);
  case PrimOp::FSub:
    return Values.make<FloatObject>(A - B);
  case PrimOp::FMul:
    return Values.make<FloatObject>(A * B);
  case PrimOp::FDiv:
    return Values.make<FloatObject>(A / B);
  case PrimOp::FNeg:
    return Values.make<FloatObject>(-A);
  case PrimOp::FSqrt:
    return Values.make<FloatObject>(std::sqrt(A));
  case PrimOp::FExp:
    return Values.make<FloatObject>(std::exp(A));
  case PrimOp::FLog:
    return Values.make<FloatObject>(std::log(A));
  case PrimOp::FSin:
    return Values.make<FloatObject>(std::sin(A));
  case PrimOp::FCos:
    return Values.make<FloatObject>(std::cos(A));
  case PrimOp::FAtan:
    return Values.make<FloatObject>(std::atan(A));
  case PrimOp::FPow:
    return Values.make<FloatObject>(std::pow(A, B));
  case PrimOp::FMod:
    return Values.make<FloatObject>(std::fmod(A, B));
  case PrimOp::FEq:
    return Values.boolean(A == B);
  case PrimOp::FNe:
    return Values.boolean(A != B);
  case PrimOp::FLt:
    return Values.boolean(A < B);
  case PrimOp::FLe:
    return Values.boolean(A <= B);
  case PrimOp::FGt:
    return Values.boolean(A > B);
  case PrimOp::FGe:
    return Values.boolean(A >= B);
  default:
    llvm_unreachable("not an operation on floats");
  }
}

static StringRef dropCharacters(StringRef Text, int64_t Count) {
  for (; Count != 0; --Count)
    Text = Text.drop_front().drop_while(isContinuationByte);
  return Text;
}

static std::string characterAt(StringRef Text, int64_t Index) {
  Text = dropCharacters(Text, Index);
  return Text.drop_back(dropCharacters(Text, 1).size()).str();
}

static std::string joinStrings(Value List, const Heap &Values) {
  std::string Joined;
  for (; List.kind() == Kind::Cons; List = List.as<Data>().Parts[1]) {
    Joined += stringOf(List.as<Data>().Parts[0]);
    Values.requireRoom(Joined.size());
  }
  return Joined;
}

static Value readInteger(StringRef Text, Heap &Values) {
  StringRef Digits = Text.drop_front(Text.starts_with("-"));
  if (Digits.empty() || !llvm::all_of(Digits, llvm::isDigit))
    return Values.make<Data>(Constructor::undefined(), llvm::ArrayRef<Value>());
  return Values.integer(parseBigInt(Text));
}

const char *eval::primitiveError(PrimOp Op, Value Left, Value Right) {
  if (Op == PrimOp::Truncate && !std::isfinite(floatOf(Left)))
    return message::NotFinite;
  bool Divides = Op == PrimOp::Quot || Op == PrimOp::Rem || Op == PrimOp::Div ||
                 Op == PrimOp::Mod;
  if (Divides && Right.isSmall() && Right.asSmall() == 0)
    return message::DivisionByZero;
  return nullptr;
}

Value eval::applyPrimitive(PrimOp Op, Value Left, Value Right, Heap &Values) {
  auto String = [&](std::string Text) {
    return Values.make<StringObject>(std::move(Text));
  };
  auto Constant = [&](Constructor Con) {
    return Values.make<Data>(Con, llvm::ArrayRef<Value>());
  };
  switch (Op) {
  case PrimOp::Code:
    return Value::small(Left.as<Data>().Con.Tag);
  case PrimOp::Decode:
    return Constant(Constructor::character(Left.asSmall()));
  case PrimOp::Open:
    return Value::small(
        static_cast<int64_t>(rt::openInput(stringOf(Left), stringOf(Right))));
  case PrimOp::Read:
  case PrimOp::Buffered: {
    uint32_t Code = Op == PrimOp::Read ? rt::readCharacter(Left.asSmall())
                                       : rt::readBuffered(Left.asSmall());
    return Constant(Code == rt::EndOfInput ? Constructor::nil()
                                           : Constructor::character(Code));
  }
  case PrimOp::Keep:
  case PrimOp::Recall:
    return Value::small(0);
  case PrimOp::RealToStr:
    return String(std::string(rt::RealText(floatOf(Left))));
  case PrimOp::StrChar:
    return Constant(Constructor::character(
        firstCharacter(dropCharacters(stringOf(Left), Right.asSmall())).Code));
  case PrimOp::Deepen:
    return Value::small(Left.asSmall() + 1);
  case PrimOp::Peek:
  case PrimOp::Count:
  case PrimOp::Origin:
    return Left;
  case PrimOp::ToFloat:
    // GMP's own conversion truncates, where the C library's rounds.
    return Values.make<FloatObject>(
        std::strtod(toDecimal(Left).c_str(), nullptr));
  case PrimOp::Truncate:
    return Values.integer(BigInt(floatOf(Left)));
  case PrimOp::StrCompare:
    // UTF-8 sorts as its code points do.
    return Value::small(StringRef(stringOf(Left)).compare(stringOf(Right)));
  case PrimOp::Same:
  case PrimOp::StrEq:
    return Values.boolean(stringOf(Left) == stringOf(Right));
  case PrimOp::StrConcat:
    Values.requireRoom(stringOf(Left).size() + stringOf(Right).size());
    return String(stringOf(Left) + stringOf(Right));
  case PrimOp::StrJoin:
    return String(joinStrings(Left, Values));
  case PrimOp::StrLength:
    return Value::small(llvm::count_if(
        stringOf(Left), [](char Byte) { return !isContinuationByte(Byte); }));
  case PrimOp::StrAt:
    return String(characterAt(stringOf(Left), Right.asSmall()));
  case PrimOp::StrDrop:
    return String(dropCharacters(stringOf(Left), Right.asSmall()).str());
  case PrimOp::IntToStr:
    return String(toDecimal(Left));
  case PrimOp::StrToInt:
    return readInteger(stringOf(Left), Values);
  default:
    return Left.kind() == Kind::Float
               ? onFloats(Op, floatOf(Left), floatOf(Right), Values)
               : onIntegers(Op, Left, Right, Values);
  }
}
