//===- Habits.cpp - Advice for those who know other languages -------------===//

#include "Habits.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace l1c;
using llvm::StringRef;

/// Gives the same advice for each of the words in \p Typed.
static void advise(std::vector<Habit> &Habits, StringRef Typed,
                   StringRef Advice) {
  for (StringRef Word : llvm::split(Typed, ' '))
    Habits.push_back({Word, Advice});
}

static std::vector<Habit> sharedHabits() {
  std::vector<Habit> H;
  advise(H, "+", "operators are words: write 'PLUS'");
  advise(H, "-", "operators are words: write 'MINUS'");
  advise(H, "*", "operators are words: write 'MULT'");
  advise(H, "/", "operators are words: write 'DIV'");
  advise(H, "% mod MOD", "the remainder is 'REM'");
  advise(H, "** ^", "there is no power operator; define a function for it");
  advise(H, "==", "to compare two values, write 'EQ'");
  advise(H, "/= ~= ≠", "to test whether two values differ, write 'NE'");
  advise(H, "<= >= ≤ ≥ LT GT", "the comparisons are 'LS', 'LE', 'GR' and 'GE'");
  advise(H, "&", "write 'AND'");
  advise(H, "||", "write 'OR'");
  advise(H, ": cons CONS", "'PRE' puts a component before a sequence");
  advise(H, "++ @ append", "'CAT' joins two sequences, or two strings");
  advise(H, "[", "a sequence is written '<1, 2, 3>', and 'EL' selects from it");
  advise(H, "{", "group with parentheses; a sequence is written '<1, 2, 3>'");
  advise(H, "# // /*", "a comment starts with '--' or '!'");
  advise(H, "true True TRUE false False FALSE", "the truths are 'TT' and 'FF'");
  advise(H, "nil NIL null None", "the empty sequence is '<>'");
  advise(H, "length len", "'SIZE' counts the components of a sequence");
  advise(H, "hd HD tl TL", "write 'HEAD' and 'TAIL'");
  advise(H, "return", "a function's value is its body; nothing more is needed");
  advise(H, "print", "a program prints its value; nothing more is needed");
  return H;
}

std::vector<Habit> lamb::lambHabits() {
  std::vector<Habit> H = sharedHabits();
  advise(H, "\\ λ lambda fn fun", "a function is written 'LAM x. body'");
  advise(H, "if IF then THEN else ELSE elif",
         "a conditional is written 'test -> yes, no'");
  advise(H, "=> ->",
         "a function is 'LAM x. body', and a conditional is "
         "'test -> yes, no'");
  advise(H, "def letrec LETREC rec REC",
         "a recursive function is written 'DEF f = LAM x. body IN ...'");
  advise(H, "where WHERE", "definitions come first: 'LET x = 1 IN x PLUS x'");
  advise(H, "case CASE match |",
         "test a value's shape with 'IS': 's IS <> -> 0, 1'");
  advise(H, "_", "the pattern that matches anything is '?'");
  advise(H, "AP", "'AP' is SUPER's; in LAMB an application is written 'f x'");
  return H;
}

std::vector<Habit> lamb::superHabits() {
  std::vector<Habit> H = sharedHabits();
  advise(H, "\\ λ lambda fn fun LAM FIXLAM",
         "SUPER has no lambdas; define a supercombinator: '$f x = body'");
  advise(H, "if then THEN else ELSE elif ->",
         "a conditional is written 'IF test yes no'");
  advise(H, "def", "a function is written '$f x y = body'");
  advise(H, "where WHERE", "definitions come first: 'LET x = 1 IN PLUS x x'");
  advise(H, "ALSO WITH",
         "definitions simply follow one another: 'LET a = 1 b = 2 IN ...'");
  advise(H, "case CASE match | IS",
         "SUPER has no patterns; test with 'IF', 'EQ' and '$EMPTY'");
  advise(H, ";", "nothing ends a definition; start the next on a new line");
  advise(H, "_", "give the parameter a name");
  return H;
}

bool lamb::isForeignKeyword(StringRef Word) {
  constexpr StringRef Words[] = {
      "let",  "letrec", "rec",  "def",   "in",     "where",  "also", "with",
      "lam",  "lambda", "fn",   "fun",   "λ",      "fixlam", "if",   "then",
      "else", "elif",   "case", "match", "return", "ap",     "is"};
  return llvm::any_of(Words,
                      [&](StringRef W) { return W.equals_insensitive(Word); });
}

std::string lamb::adviceForName(StringRef Name, const Lexicon &Words) {
  if (StringRef Advice = Words.adviceForWord(Name); !Advice.empty())
    return Advice.str();
  if (llvm::is_contained(Words.Keywords, Name.upper()))
    return formatMessage("keywords are in capitals: write '{0}'", Name.upper());
  return {};
}
