//===- Builtins.h - The functions that the compiler defines ---------------===//
//
// Most of the prelude is written in SASL. These few need a primitive, or are
// lowered where they are used so that their errors point at the user's text.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_TURNER_BUILTINS_H
#define L1C_LIB_FRONTEND_TURNER_BUILTINS_H

#include "llvm/ADT/StringRef.h"

namespace l1c::turner {

struct Builtin {
  enum Action : uint8_t {
    Head,
    Tail,
    IsNumber,
    IsLogical,
    IsCharacter,
    IsList,
    IsFunction,
    Code,
    Decode,
    Entier,
    Sqrt,
    Exp,
    Log,
    Sin,
    Cos,
    Arctan,
    /// `seq a b` evaluates a, and then is b.
    Seq,
    /// `numeral n` is the string that the number n prints as.
    Numeral,
  };

  llvm::StringRef Name;
  Action Does;
  unsigned Arity = 1;
  /// Only the prelude may name it.
  bool IsPrivate = false;
};

constexpr Builtin Builtins[] = {
    {"hd", Builtin::Head},
    {"tl", Builtin::Tail},
    {"number", Builtin::IsNumber},
    {"logical", Builtin::IsLogical},
    {"char", Builtin::IsCharacter},
    {"list", Builtin::IsList},
    {"function", Builtin::IsFunction},
    {"code", Builtin::Code},
    {"decode", Builtin::Decode},
    {"entier", Builtin::Entier},
    {"sqrt", Builtin::Sqrt},
    {"exp", Builtin::Exp},
    {"log", Builtin::Log},
    {"sin", Builtin::Sin},
    {"cos", Builtin::Cos},
    {"arctan", Builtin::Arctan},
    {"seq", Builtin::Seq, 2, /*IsPrivate=*/true},
    {"numeral", Builtin::Numeral, 1, /*IsPrivate=*/true}};

} // namespace l1c::turner

#endif // L1C_LIB_FRONTEND_TURNER_BUILTINS_H
