//===- NameTable.cpp - What each name means here --------------------------===//
//
// An unbound name is often a word of another language, or a mistyped keyword.
//
//===----------------------------------------------------------------------===//

#include "l1c/Syntax/NameTable.h"
#include "l1c/Syntax/Scanner.h"
#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using llvm::StringRef;

L1C_ERROR(UnboundName, "'{0}' is not defined");

Diagnostic &l1c::reportUnboundName(Diagnostics &Diags, SourceLoc Loc,
                                   StringRef Name, StringRef Suggestion,
                                   const Lexicon &Words) {
  Diagnostic &Error = Diags.report(Loc, UnboundName, Name);
  if (StringRef Advice = Words.adviceForWord(Name); !Advice.empty())
    return Error.note("{0}", Advice);
  if (!Suggestion.empty())
    return Error.suggest(Suggestion);
  SpellingSuggester Suggester(Name);
  for (StringRef Keyword :
       llvm::concat<const StringRef>(Words.Keywords, Words.CaselessKeywords))
    Suggester.consider(Keyword);
  return Error.suggest(Suggester.best());
}
