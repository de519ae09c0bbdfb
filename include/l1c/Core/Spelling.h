//===- Spelling.h - The words of Core's text ------------------------------===//
//
// How constants, kinds and patterns are written, each beside the function that
// reads it back.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_CORE_SPELLING_H
#define L1C_CORE_SPELLING_H

#include "l1c/Core/Core.h"

namespace l1c::core {

/// The word that starts a statement. A primitive has its own instead.
llvm::StringRef spelling(StmtKind Is);
/// `apply`, `apply!` or `apply?`.
llvm::StringRef spelling(Misuse OnMisuse);

/// Such as `Cons`, `Tuple/2` or `Alt3`.
std::string spelling(Constructor Con);
std::optional<Constructor> readConstructor(llvm::StringRef Word);

/// Such as `integer|float`, or `_` for all kinds.
std::string spelling(KindSet Kinds);
std::optional<KindSet> readKinds(llvm::StringRef Word);

std::string spelling(const Literal &L);
/// Any literal but a string.
std::optional<Literal> readLiteral(llvm::StringRef Word);

std::string spelling(const Pattern &P);

/// \p Text between quotes, and back.
std::string quote(llvm::StringRef Text);
std::optional<std::string> unquote(llvm::StringRef Quoted);

/// Whether \p C can be part of a name, a keyword or a number.
bool isWordCharacter(char C);
/// \p Name, changed if it would read back as anything but a name.
std::string asWord(llvm::StringRef Name);

} // namespace l1c::core

#endif // L1C_CORE_SPELLING_H
