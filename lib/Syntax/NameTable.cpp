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
L1C_WARNING(UnboundOutOfReach,
            "'{0}' is not defined, but the program never uses '{1}'");
L1C_ERROR(BoundTwice, "'{0}' is already {1}");

static Diagnostic &advise(Diagnostic &D, StringRef Name, StringRef Suggestion,
                          const Lexicon &Words) {
  if (StringRef Advice = Words.adviceForWord(Name); !Advice.empty())
    return D.note("{0}", Advice);
  if (!Suggestion.empty())
    return D.suggest(Suggestion);
  SpellingSuggester Suggester(Name);
  for (StringRef Keyword :
       llvm::concat<const StringRef>(Words.Keywords, Words.CaselessKeywords))
    Suggester.consider(Keyword);
  return D.suggest(Suggester.best());
}

Diagnostic &l1c::reportUnboundName(Diagnostics &Diags, SourceLoc Loc,
                                   StringRef Name, StringRef Suggestion,
                                   const Lexicon &Words) {
  return advise(Diags.report(Loc, UnboundName, Name), Name, Suggestion, Words);
}

Diagnostic &l1c::warnOfUnboundName(Diagnostics &Diags, SourceLoc Loc,
                                   StringRef Name, StringRef Suggestion,
                                   const Lexicon &Words, StringRef Unused) {
  return advise(Diags.report(Loc, UnboundOutOfReach, Name, Unused), Name,
                Suggestion, Words);
}

Diagnostic &l1c::reportRepeatedName(Diagnostics &Diags, StringRef JsonName,
                                    StringRef Name, StringRef What,
                                    SourceLoc Repeat, SourceLoc First) {
  Diagnostic &Error = Diags.report(Repeat, BoundTwice, Name, What);
  Error.Name = JsonName;
  return Error.noteAt(First, "the first '{0}' is here; rename one", Name);
}
