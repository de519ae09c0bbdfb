//===- PlainText.cpp - Source text with pasted symbols undone -------------===//
//
// A PDF or a word processor replaces ASCII by characters that look better.
// This file knows which, and puts the ASCII back.
//
//===----------------------------------------------------------------------===//

#include "PlainText.h"
#include "l1c/Basic/Unicode.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace l1c;
using llvm::StringRef;

/// These are undone in every language, since names and comments use them too.
constexpr Alias Lookalikes[] = {
    {"−", "-"},  {"–", "-"},  {"‐", "-"},   {"‑", "-"},  {"∗", "*"},
    {"×", "*"},  {"“", "\""}, {"”", "\""},  {"„", "\""}, {"‘", "'"},
    {"’", "'"},  {"′", "'"},  {"∼", "~"},   {"˜", "~"},  {"ﬀ", "ff"},
    {"ﬁ", "fi"}, {"ﬂ", "fl"}, {"ﬃ", "ffi"}, {"ﬄ", "ffl"}};

/// These are undone where the language has the symbol.
constexpr Alias MathSymbols[] = {{"→", "->"}, {"←", "<-"}, {"≤", "<="},
                                 {"≥", ">="}, {"≠", "/="}, {"≠", "~="},
                                 {"≠", "!="}, {"λ", "\\"}};

static StringRef plainSpelling(StringRef One, const Lexicon &Words) {
  if (One.size() == 1)
    return One;
  for (const Alias &A : Lookalikes)
    if (A.Typed == One)
      return A.Means;
  for (const Alias &A : MathSymbols)
    if (A.Typed == One && llvm::is_contained(Words.Symbols, A.Means))
      return A.Means;
  return isSpace(firstCharacter(One).Code) ? " " : One;
}

PlainText::PlainText(const SourceFile &File, const Lexicon &Words,
                     SourceManager &Sources)
    : Typed(File.body()), Text(Typed) {
  if (llvm::isASCII(Typed))
    return;
  std::string Plain;
  for (size_t Offset = 0; Offset < Typed.size();) {
    StringRef Rest = Typed.substr(Offset);
    StringRef One = Rest.take_front(firstCharacter(Rest).Size);
    Plain += plainSpelling(One, Words);
    Origins.resize(Plain.size(), Offset);
    Offset += One.size();
  }
  Origins.push_back(Typed.size());
  Text = Sources.save(std::move(Plain));
}

size_t PlainText::offsetOf(const char *TypedByte) const {
  size_t Offset = TypedByte - Typed.data();
  if (Origins.empty())
    return Offset;
  return llvm::lower_bound(Origins, Offset) - Origins.begin();
}
