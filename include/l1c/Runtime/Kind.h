//===- Kind.h - The kinds of value that programs compute ------------------===//
//
// All the languages draw their values from this one family, so the compiler,
// the reference evaluator and the runtime share these names.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_KIND_H
#define L1C_RUNTIME_KIND_H

#include <cstdint>
#include <initializer_list>

namespace l1c {

enum class Kind : uint8_t {
  Small, ///< An integer in [MinSmall, MaxSmall].
  Big,   ///< Any other integer.
  Float,
  String,
  Bool,
  Nil,
  Cons,
  Tuple, ///< The unit value is the tuple of no fields.
  Alternative,
  Node,
  Undefined, ///< LAMB's `?`.
  Char,      ///< A Unicode code point.
  Function,
  Thunk, ///< A suspension, whether or not it has been evaluated since.
};

constexpr unsigned NumKinds = static_cast<unsigned>(Kind::Thunk) + 1;
constexpr int64_t MaxSmall = (int64_t{1} << 62) - 1;
constexpr int64_t MinSmall = -MaxSmall - 1;

constexpr uint32_t MaxCodePoint = 0x10FFFF;
/// The code points that UTF-16 uses in pairs, and that are no characters.
constexpr uint32_t FirstSurrogate = 0xD800;
constexpr uint32_t LastSurrogate = 0xDFFF;
constexpr bool isCharacter(uint32_t Code) {
  return Code <= MaxCodePoint &&
         (Code < FirstSurrogate || Code > LastSurrogate);
}

class KindSet {
public:
  constexpr KindSet() = default;
  constexpr KindSet(Kind K) : Bits(1U << static_cast<unsigned>(K)) {}
  constexpr KindSet(std::initializer_list<Kind> Kinds) {
    for (Kind K : Kinds)
      Bits |= KindSet(K).Bits;
  }

  static constexpr KindSet any() { return fromBits((1U << NumKinds) - 1); }
  static constexpr KindSet evaluated() { return any() - Kind::Thunk; }
  static constexpr KindSet integer() { return {Kind::Small, Kind::Big}; }
  static constexpr KindSet number() { return integer() | Kind::Float; }
  static constexpr KindSet list() { return {Kind::Nil, Kind::Cons}; }

  constexpr bool empty() const { return Bits == 0; }
  constexpr bool overlaps(KindSet Other) const {
    return (Bits & Other.Bits) != 0;
  }
  constexpr bool within(KindSet Other) const { return (*this - Other).empty(); }

  constexpr KindSet operator|(KindSet Other) const {
    return fromBits(Bits | Other.Bits);
  }
  constexpr KindSet operator&(KindSet Other) const {
    return fromBits(Bits & Other.Bits);
  }
  constexpr KindSet operator-(KindSet Other) const {
    return fromBits(Bits & ~Other.Bits);
  }
  constexpr KindSet &operator|=(KindSet Other) { return *this = *this | Other; }
  constexpr KindSet &operator&=(KindSet Other) { return *this = *this & Other; }
  constexpr bool operator==(const KindSet &) const = default;

private:
  static constexpr KindSet fromBits(uint32_t Bits) {
    KindSet Result;
    Result.Bits = Bits;
    return Result;
  }

  uint32_t Bits = 0;
};

enum class Family : uint8_t {
  Bool,
  Nil,
  Cons,
  Tuple,
  Alternative, ///< `@k e`, whose one field is e.
  /// `@k (a, b, c)` as one object, whose fields are a, b and c.
  FlatAlternative,
  Node, ///< A label and a list of children.
  Undefined,
  /// A function that the optimiser has turned into data, because it knows all
  /// the places that call it. The runtime never applies it, nor prints it as a
  /// term.
  Closure,
  /// A character, whose tag is its code point.
  Char,
};

/// What builds a data value, and what a `case` tells apart.
struct Constructor {
  Family Of;
  uint32_t Tag = 0;
  uint32_t Arity = 0;

  /// The most that Arity can be, and Tag too, except in a character.
  static constexpr uint32_t Limit = (1U << 20) - 1;

  static constexpr Constructor boolean(bool B) { return {Family::Bool, B}; }
  static constexpr Constructor nil() { return {Family::Nil}; }
  static constexpr Constructor cons() { return {Family::Cons, 0, 2}; }
  static constexpr Constructor node() { return {Family::Node, 0, 2}; }
  static constexpr Constructor undefined() { return {Family::Undefined}; }
  static constexpr Constructor character(uint32_t Code) {
    return {Family::Char, Code};
  }
  static constexpr Constructor tuple(uint32_t Width) {
    return {Family::Tuple, 0, Width};
  }
  /// \p Tag is as the source writes it, and as it prints.
  static constexpr Constructor alternative(uint32_t Tag) {
    return {Family::Alternative, Tag, 1};
  }
  static constexpr Constructor flatAlternative(uint32_t Tag, uint32_t Width) {
    return {Family::FlatAlternative, Tag, Width};
  }

  constexpr Kind kind() const {
    constexpr Kind ByFamily[] = {
        Kind::Bool,        Kind::Nil,         Kind::Cons, Kind::Tuple,
        Kind::Alternative, Kind::Alternative, Kind::Node, Kind::Undefined,
        Kind::Function,    Kind::Char};
    return ByFamily[static_cast<unsigned>(Of)];
  }

  constexpr bool operator==(const Constructor &) const = default;
};

} // namespace l1c

#endif // L1C_RUNTIME_KIND_H
