//===- Token.h - The words of a program -----------------------------------===//
//
// Keywords and symbols have no enumerators. A parser names them by their
// spelling, as its grammar does: `expect("then")`.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_SYNTAX_TOKEN_H
#define L1C_SYNTAX_TOKEN_H

#include "l1c/Basic/SourceLoc.h"
#include "llvm/ADT/StringRef.h"

namespace l1c {

enum class TokenKind : uint8_t {
  Name,
  Keyword,
  Symbol,
  Integer,
  Float,
  String,
  Character,
  /// The name of a file, where a keyword asks for one.
  Path,
  /// A character that the language has no use for. The parser reports it.
  Unknown,
  /// Text that the scanner has reported, such as a string with no end.
  Invalid,
  /// Follows the last token, and is placed directly after it.
  End,
};

struct Token {
  TokenKind Kind = TokenKind::End;
  bool StartsLine = false;
  SourceLoc Loc, End;
  /// The standard spelling, whichever was typed; of a string, its value. It
  /// lasts as long as the SourceManager.
  llvm::StringRef Text;

  SourceRange range() const { return {Loc, End}; }
  bool is(TokenKind K) const { return Kind == K; }
  /// Whether this is that keyword or symbol.
  bool is(llvm::StringRef Spelling) const {
    return (is(TokenKind::Keyword) || is(TokenKind::Symbol)) &&
           Text == Spelling;
  }
  /// Whether Next follows with no space between.
  bool touches(const Token &Next) const { return End == Next.Loc; }
};

} // namespace l1c

#endif // L1C_SYNTAX_TOKEN_H
