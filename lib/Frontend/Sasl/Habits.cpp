//===- Habits.cpp - Advice for those who know other languages -------------===//

#include "Habits.h"

using namespace l1c;

static const char *const NoReturn = "a function's value is the expression "
                                    "after its '='; nothing more is needed";
static const char *const NoPrint = "a program prints the value of its final "
                                   "expression; nothing more is needed";
static const char *const NoPower =
    "there is no power operator; define a function that multiplies";
static const char *const NoRanges = "there are no ranges; write out the list, "
                                    "or define a function that builds it";
static const char *const NoBackquotes =
    "a function comes before its arguments: 'f a b'";
static const char *const UseParentheses = "group with parentheses: 'f (g x)'";

std::vector<Habit> sasl::typedHabits() {
  return {
      {"def use",
       "this is lazy SASL's word, but a file that starts with 'DEF' or ends "
       "with '?' is typed SASL; remove those, or write "
       "'DEF FUN f; f x = ... ENDFUN END'",
       Habit::Keyword},
      {"fun endfun end",
       "keywords are in capitals: 'DEF FUN f; f x = ... ENDFUN END'",
       Habit::Keyword},
      {"let in", "write 'LET x = 1 IN x + 1 END'", Habit::Keyword},
      {"where", "write 'WHERE', in capitals", Habit::Keyword},
      {"\\ lambda fn", "every function has a name: write 'f WHERE f x = ...'",
       Habit::Keyword},
      {"case match |",
       "there are no patterns or guards; write 'IF l == [] THEN ... ELSE ...', "
       "with 'HD l' and 'TL l'",
       Habit::Keyword},
      {"elif ELIF", "write 'ELSE IF'", Habit::Keyword},
      {"return", NoReturn, Habit::Keyword},
      {"&", "write 'AND'"},
      {"! ~", "write 'NOT' to negate, and '~=' for \"differs\""},
      {"::", "':' puts an element before a list; a type goes after the "
             "name that follows 'FUN'"},
      {"++ @",
       "there is no operator that joins lists; define a function with ':'"},
      {"** ^", NoPower},
      {"..", NoRanges},
      {"`", NoBackquotes},
      {"$ {", UseParentheses},
      {"\" '", "typed SASL has integers, booleans and lists, and no strings"},
      {"# // /*", "a comment in typed SASL starts with '--' or '||'"},
      {"_", "a name in typed SASL starts with a letter"},
      {"nil NIL None", "the empty list is '[]'"},
      {"hd head", "write 'HD'"},
      {"tl tail", "write 'TL'"},
      {"null", "write 'l == []'"},
      {"not", "write 'NOT'"},
      {"and andalso", "write 'AND'"},
      {"or orelse", "write 'OR'"},
      {"mod MOD", "write 'a % b'"},
      {"div DIV", "write 'a / b'"},
      {"print", NoPrint},
      {"map filter length len append reverse sum take",
       "typed SASL has no prelude; define the function between 'DEF' and "
       "'END'"},
  };
}

std::vector<Habit> sasl::lazyHabits() {
  return {
      {"DEF FUN ENDFUN END LET IN WHERE IF THEN ELSE AND OR XOR NOT HD TL TRUE "
       "FALSE ?",
       "this is typed SASL's spelling; write lazy SASL in lower case, as in "
       "'def f x = ... . f 1', or start the file with 'DEF' or end it with "
       "'?'",
       Habit::Keyword},
      {"let in", "local definitions follow their use: 'x + 1 where x = 1'",
       Habit::Keyword},
      {"\\ lambda fn fun ->",
       "every function has a name: write 'f where f x = ...'", Habit::Keyword},
      {"case match |",
       "there are no patterns or guards; write 'if l = nil then ... else ...', "
       "with 'hd l' and 'tl l'",
       Habit::Keyword},
      {"elif", "write 'else if'", Habit::Keyword},
      {"return", NoReturn, Habit::Keyword},
      {"import",
       "write 'use name' at the head of the file; the prelude is always there",
       Habit::Keyword},
      {"==", "write '=' to compare"},
      {"!= /= <>", "write '~=' for \"differs\""},
      {"&", "write 'and'"},
      {"! ~", "write 'not'"},
      {"%", "write 'mod a b'"},
      {"::", "':' puts an element before a list, and lazy SASL has no type "
             "signatures"},
      {"@", "write 'append a b'"},
      {"** ^", NoPower},
      {"..", NoRanges},
      {"`", NoBackquotes},
      {"$ {", UseParentheses},
      {"'",
       "a string goes between double quotes, and a name has no apostrophes"},
      {"# --", "a comment in lazy SASL starts with '||' or '//'",
       Habit::Keyword},
      {"True", "write 'true'"},
      {"False", "write 'false'"},
      {"None", "the empty list is 'nil'"},
      {"head", "write 'hd'"},
      {"tail", "write 'tl'"},
      {"INTERACTIVE READ GET",
       "if this is Turner's SASL, give --lang=sasl-turner"},
      {"len", "write 'length'"},
      {"foldr", "write 'fold'"},
      {"foldl", "there is no left fold; 'fold' folds from the right"},
      {"andalso", "write 'and'"},
      {"orelse", "write 'or'"},
      {"print", NoPrint},
  };
}

std::vector<Alias> sasl::typedCounterparts() {
  return {{"where", "WHERE"},          {"elif ELIF", "ELSE IF"},
          {"& && and andalso", "AND"}, {"or orelse", "OR"},
          {"! ~ not", "NOT"},          {"nil NIL None", "[]"},
          {"hd head", "HD"},           {"tl tail", "TL"}};
}

std::vector<Alias> sasl::lazyCounterparts() {
  return {{"elif", "else if"},     {"==", "="},        {"!= /= <>", "~="},
          {"& && andalso", "and"}, {"orelse", "or"},   {"! ~", "not"},
          {"True", "true"},        {"False", "false"}, {"None", "nil"},
          {"head", "hd"},          {"tail", "tl"},     {"len", "length"},
          {"foldr", "fold"}};
}
