//===- Scanner.h - One scanner for every language -------------------------===//
//
// A language describes its tokens in a Lexicon, and scan() does the rest:
//
//   const Lexicon Words = {.Keywords = {"let", "in"},
//                          .Symbols = {"=", "(", ")"},
//                          .LineComments = {"--"}};
//
// Text pasted from a PDF needs no entry. Outside strings, dashes, stars, curly
// quotes and ligatures read as their ASCII forms, and so do → ≤ ≥ ≠ and λ where
// the language has such a symbol.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_SYNTAX_SCANNER_H
#define L1C_SYNTAX_SCANNER_H

#include "l1c/Basic/Diagnostics.h"
#include "l1c/Basic/SourceManager.h"
#include "l1c/Syntax/Token.h"
#include "llvm/ADT/StringMap.h"
#include <memory>
#include <vector>

namespace l1c {

/// Another way to write a keyword or symbol, such as "∧" for "and".
struct Alias {
  llvm::StringRef Typed, Means;
};

/// What someone who knows another language may write, and what to tell them.
/// A habit never changes how text is scanned. Its advice becomes a note on a
/// syntax error, or an unbound name, at that word or symbol.
struct Habit {
  enum Sort : uint8_t {
    Other,
    /// It starts or divides a construct of its own language, so that the text
    /// around it is misread here: see [Foreign keywords].
    Keyword,
  };
  /// One or more words or symbols, with spaces between them.
  llvm::StringRef Typed;
  llvm::StringRef Advice;
  Sort Is = Other;
};

/// A token that a language reads by a rule of its own.
struct SpecialToken {
  TokenKind Kind;
  /// The first byte after it.
  const char *End;
  std::string Text = "";
};

/// What such a rule is given.
struct ScanPoint {
  /// The rest of the file, as it was typed.
  llvm::StringRef Typed;
  /// The same, with pasted symbols undone.
  llvm::StringRef Plain;
  /// The token before, if that is on the same line.
  const Token *Previous;
  const SourceFile &File;
  Diagnostics &Diags;
};

enum class StringStyle : uint8_t {
  None,
  /// "..." with the escapes \n \t \\ \" \' \uXXXX and \UXXXXXXXX.
  Escaped,
  /// "..." with no escapes, or one character between apostrophes.
  Verbatim,
};

struct Lexicon {
  /// If set, a foreign keyword is reported as "not part of" this language.
  llvm::StringRef LanguageName = "";

  std::vector<llvm::StringRef> Keywords = {};
  /// More keywords, which are accepted in any letter case.
  std::vector<llvm::StringRef> CaselessKeywords = {};
  /// In any order: the longest that fits is taken.
  std::vector<llvm::StringRef> Symbols = {};
  std::vector<Alias> Aliases = {};

  std::vector<llvm::StringRef> LineComments = {};
  /// `/* */`, which do not nest.
  bool BlockComments = false;
  /// Reserved words that are skipped like a comment.
  std::vector<llvm::StringRef> IgnoredWords = {};

  /// What may start a name besides letters.
  llvm::StringRef NameStarts = "";
  /// What may continue a name besides letters and digits.
  llvm::StringRef NameContinues = "_";
  /// Replaces those two rules: the size in bytes of the name that Text starts
  /// with, or 0. Pasted symbols in Text are ASCII already.
  size_t (*MeasureName)(llvm::StringRef Text) = nullptr;

  /// A '-' directly before a digit is part of the number.
  bool NegativeNumbers = false;
  /// Digits, a point, digits and an optional exponent are a Float.
  bool Floats = false;
  /// The same, and so are `.5` and `1e3`.
  bool ShortFloats = false;
  /// `1x` is an error, and not a number and a name.
  bool RejectLetterAfterNumber = false;
  StringStyle Strings = StringStyle::None;

  /// If set, is tried before the other rules for tokens. It may give an End.
  std::optional<SpecialToken> (*ScanSpecial)(const ScanPoint &At) = nullptr;

  std::vector<Habit> Habits = {};
  /// The habits that one word or symbol of this language can replace just
  /// where they stand. As in a Habit, Typed may be several.
  std::vector<Alias> Counterparts = {};
  /// A keyword that is typed in any other letter case counts as foreign.
  bool KeywordsInCapitals = false;

  /// The Habits, by each of their words. A parser asks about every name that it
  /// meets, so the first question fills this in.
  mutable llvm::StringMap<Habit> HabitsByWord = {};

  /// The advice for someone who wrote this word, or nothing.
  llvm::StringRef adviceForWord(llvm::StringRef Word) const;
  /// The same, but only if the word is a keyword of another language.
  std::string adviceForKeyword(llvm::StringRef Word) const;
  /// The advice for the longest foreign symbol that Text starts with.
  llvm::StringRef adviceForSymbol(llvm::StringRef Text) const;
  /// If \p D is at a habit in \p File, and its advice names the counterpart,
  /// the fix that writes that.
  std::optional<Fix> respell(const Diagnostic &D, const SourceFile &File) const;
};

/// The tokens of File, of which the last is an End.
std::vector<Token> scan(const SourceFile &File, const Lexicon &Words,
                        SourceManager &Sources, Diagnostics &Diags);

/// Tokens that nothing was reported of, and the owner of their text.
struct QuietScan {
  std::unique_ptr<SourceManager> Owner;
  std::vector<Token> Tokens;
};

/// Scans a file only to look at it. The parser will report what is wrong.
QuietScan scanQuietly(const SourceFile &File, const Lexicon &Words);

/// The last comment on the first line of File, or nothing.
llvm::StringRef firstLineComment(const SourceFile &File, const Lexicon &Words);

/// The size in bytes of the run of letters, accents, digits and characters of
/// Extra that Text starts with.
size_t measureWord(llvm::StringRef Text, llvm::StringRef Extra = "");

} // namespace l1c

#endif // L1C_SYNTAX_SCANNER_H
