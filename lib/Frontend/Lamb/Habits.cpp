//===- Habits.cpp - Advice for those who know other languages -------------===//

#include "Habits.h"

using namespace l1c;

static std::vector<Habit> withSharedHabits(std::vector<Habit> Own) {
  Own.insert(
      Own.end(),
      {
          {"+", "operators are words: write 'PLUS'"},
          {"-", "operators are words: write 'MINUS'"},
          {"*", "operators are words: write 'MULT'"},
          {"/", "operators are words: write 'DIV'"},
          {"% mod MOD", "the remainder is 'REM'"},
          {"** ^", "there is no power operator; define a function for it"},
          {"==", "to compare two values, write 'EQ'"},
          {"/= ~= ≠", "to test whether two values differ, write 'NE'"},
          {"<= >= ≤ ≥ LT GT", "the comparisons are 'LS', 'LE', 'GR' and 'GE'"},
          {"&", "write 'AND'"},
          {"||", "write 'OR'"},
          {": cons CONS", "'PRE' puts a component before a sequence"},
          {"++ @ append", "'CAT' joins two sequences, or two strings"},
          {"[", "a sequence is written '<1, 2, 3>', and 'EL' selects from it"},
          {"{", "group with parentheses; a sequence is written '<1, 2, 3>'"},
          {"# // /*", "a comment starts with '--' or '!'"},
          {"true True TRUE false False FALSE", "the truths are 'TT' and 'FF'"},
          {"nil NIL null None", "the empty sequence is '<>'"},
          {"length len", "'SIZE' counts the components of a sequence"},
          {"hd HD tl TL", "write 'HEAD' and 'TAIL'"},
          {"return", "a function's value is its body; nothing more is needed",
           Habit::Keyword},
          {"print", "a program prints its value; nothing more is needed"},
      });
  return Own;
}

std::vector<Habit> lamb::lambHabits() {
  return withSharedHabits({
      {"\\ λ lambda fn fun", "a function is written 'LAM x. body'",
       Habit::Keyword},
      {"if IF then THEN else ELSE elif",
       "a conditional is written 'test -> yes, no'", Habit::Keyword},
      {"=> ->", "a function is 'LAM x. body', and a conditional is "
                "'test -> yes, no'"},
      {"def letrec LETREC rec REC",
       "a recursive function is written 'DEF f = LAM x. body IN ...'",
       Habit::Keyword},
      {"where WHERE", "definitions come first: 'LET x = 1 IN x PLUS x'",
       Habit::Keyword},
      {"case CASE match |", "test a value's shape with 'IS': 's IS <> -> 0, 1'",
       Habit::Keyword},
      {"_", "the pattern that matches anything is '?'"},
      {"AP", "'AP' is SUPER's; in LAMB an application is written 'f x'",
       Habit::Keyword},
  });
}

std::vector<Habit> lamb::superHabits() {
  return withSharedHabits({
      {"\\ λ lambda fn fun LAM FIXLAM",
       "SUPER has no lambdas; define a supercombinator: '$f x = body'",
       Habit::Keyword},
      {"if then THEN else ELSE elif ->",
       "a conditional is written 'IF test yes no'", Habit::Keyword},
      {"def", "a function is written '$f x y = body'", Habit::Keyword},
      {"where WHERE", "definitions come first: 'LET x = 1 IN PLUS x x'",
       Habit::Keyword},
      {"ALSO WITH",
       "definitions simply follow one another: 'LET a = 1 b = 2 IN ...'"},
      {"case CASE match | IS",
       "SUPER has no patterns; test with 'IF', 'EQ' and '$EMPTY'",
       Habit::Keyword},
      {";", "nothing ends a definition; start the next on a new line"},
      {"_", "give the parameter a name"},
  });
}

std::vector<Alias> lamb::superCounterparts() {
  return {{"true True TRUE", "TT"}, {"false False FALSE", "FF"},
          {"nil NIL None", "<>"},   {"length len", "SIZE"},
          {"hd HD", "HEAD"},        {"tl TL", "TAIL"}};
}

/// Only LAMB has its operators between their operands, where people put theirs.
std::vector<Alias> lamb::lambCounterparts() {
  std::vector<Alias> All = {
      {"+", "PLUS"},        {"-", "MINUS"}, {"*", "MULT"},     {"/", "DIV"},
      {"% mod MOD", "REM"}, {"==", "EQ"},   {"/= ~= ≠", "NE"}, {"<= ≤", "LE"},
      {">= ≥", "GE"},       {"LT", "LS"},   {"GT", "GR"},      {"& &&", "AND"},
      {"||", "OR"},         {"++", "CAT"},  {"\\ λ", "LAM"}};
  llvm::append_range(All, superCounterparts());
  return All;
}
