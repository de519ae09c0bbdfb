//===- Habits.cpp - Advice for those who know another language ------------===//
//
// Looks up a word or a symbol in the habits that a Lexicon lists.
//
//===----------------------------------------------------------------------===//

#include "l1c/Syntax/Scanner.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace l1c;
using llvm::StringRef;

static const Habit *findHabit(const Lexicon &Words, StringRef Word) {
  if (Words.HabitsByWord.empty())
    for (const Habit &H : Words.Habits)
      for (StringRef Typed : llvm::split(H.Typed, ' '))
        Words.HabitsByWord.try_emplace(Typed, H);
  auto Found = Words.HabitsByWord.find(Word);
  return Found == Words.HabitsByWord.end() ? nullptr : &Found->second;
}

StringRef Lexicon::adviceForWord(StringRef Word) const {
  const Habit *Found = findHabit(*this, Word);
  return Found ? Found->Advice : "";
}

std::string Lexicon::adviceForKeyword(StringRef Word) const {
  const Habit *Found = findHabit(*this, Word);
  bool IsMiscased =
      KeywordsInCapitals && llvm::is_contained(Keywords, Word.upper());
  if (Found && (Found->Is == Habit::Keyword || IsMiscased))
    return Found->Advice.str();
  if (IsMiscased)
    return formatMessage("keywords are in capitals: write '{0}'", Word.upper());
  return "";
}

StringRef Lexicon::adviceForSymbol(StringRef Text) const {
  Habit Longest;
  for (const Habit &H : Habits)
    for (StringRef Typed : llvm::split(H.Typed, ' '))
      if (Text.starts_with(Typed) && Typed.size() > Longest.Typed.size())
        Longest = {Typed, H.Advice};
  return Longest.Advice;
}

std::optional<Fix> Lexicon::respell(const Diagnostic &D,
                                    const SourceFile &File) const {
  SourceLoc Begin = D.Where.Caret;
  StringRef Rest = File.text().substr(File.byteAt(Begin) - File.text().data());
  StringRef Word = Rest.take_front(measureWord(Rest, "_"));
  std::string Capitals = Word.upper();
  Alias Longest;
  if (KeywordsInCapitals && Word != Capitals &&
      llvm::is_contained(Keywords, Capitals))
    Longest = {Word, Capitals};
  for (const Alias &A : Counterparts)
    for (StringRef Typed : llvm::split(A.Typed, ' '))
      if (Typed.size() > Longest.Typed.size() &&
          (Word.empty() ? Rest.starts_with(Typed) : Word == Typed))
        Longest = {Typed, A.Means};

  auto NamesIt = [&](const Diagnostic::Note &N) {
    return StringRef(N.Message).contains(Longest.Means);
  };
  // The `:` of a `::` is no habit.
  auto IsLonger = [&](StringRef Symbol) {
    return Symbol.size() > Longest.Typed.size() && Rest.starts_with(Symbol);
  };
  if (Longest.Typed.empty() || llvm::none_of(D.Notes, NamesIt) ||
      llvm::any_of(Symbols, IsLonger))
    return std::nullopt;
  return Fix{SourceRange{Begin, Begin.advanced(Longest.Typed.size())},
             Longest.Means.str()};
}
