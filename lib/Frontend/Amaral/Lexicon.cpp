//===- Lexicon.cpp - The tokens of Amaral's language ----------------------===//
//
// Besides the language's own words, this lists those that people bring from
// Haskell, ML, C and Python, with what to write in their place.
//
//===----------------------------------------------------------------------===//

#include "Stages.h"
#include "l1c/Syntax/Scanner.h"

using namespace l1c;

static std::vector<Habit> habits() {
  constexpr const char *Input =
      "a program cannot read; give 'main' a parameter, as in 'main n = ...;', "
      "and pass its value as a program argument";
  constexpr const char *Output =
      "a program cannot write; its result, the value of 'main', is printed";
  constexpr const char *Function =
      "a function needs a name: define it in 'where { f x = ...; }'";
  constexpr const char *Local =
      "name a value with 'x <- 1;' in a 'do', or with 'where { x = 1; }'";
  constexpr const char *Definition = "a definition is written 'f x = x + 1;'";
  constexpr const char *Case =
      "write a clause for each case, as in 'f [] = 0;' and 'f x:xs = 1;'";
  constexpr const char *Loop = "the only loop is 'while (condition) { ... }', "
                               "which ends when its condition is False";
  constexpr const char *Comment = "a comment starts with '//'";
  constexpr const char *Text = "there are no strings or characters";
  constexpr const char *Update = "update a variable with 'x <- x + 1;'";
  constexpr const char *Power = "there is no operator for powers";
  return {{"readInt readFloat readBool input", Input},
          {"print", Output},
          {"\\", Function},
          {"lambda", Function, Habit::Keyword},
          {"let var val", Local, Habit::Keyword},
          {"def fun", Definition, Habit::Keyword},
          {"case match", Case, Habit::Keyword},
          {"|", "there are no guards; write 'if ... then ... else ...', or "
                "'||' for \"or\""},
          {"for", Loop, Habit::Keyword},
          {"break continue", Loop},
          {"return", "a procedure's value is that of its last statement, which "
                     "may start with 'yield'"},
          {"elif", "write 'else if'", Habit::Keyword},
          {"!=", "\"not equal\" is written '/='"},
          {"!", "write 'not'"},
          {"and &", "write '&&'"},
          {"or", "write '||'"},
          {"div", "write '/', which rounds down on integers"},
          {"mod", "write '%'"},
          {"`", "write '/' and '%' for 'div' and 'mod', and any other function "
                "before its arguments"},
          {"fromIntegral", "'toFloat' makes a Float of an Integer"},
          {"true", "write 'True'"},
          {"false", "write 'False'"},
          {"length head tail map filter reverse sum take",
           "there is no library; define it, with a clause for '[]' and one for "
           "'x:xs'"},
          {"nil", "the empty list is '[]'"},
          {"::", "'::' gives a name its type; ':' puts an element before a "
                 "list"},
          {"@", "'++' joins two lists"},
          {":= += -= *=", Update},
          {"^ **", Power},
          {"$", "write parentheses, as in 'f (g x)'"},
          {".", "a Float has digits on both sides of its point, as in '0.5' "
                "and '1.0'"},
          {"..", "there are no ranges; build the list with a function"},
          {"#", Comment},
          {"\"", Text},
          {"'", "a name has only letters, digits and '_', and there are no "
                "characters"}};
}

const Lexicon &amaral::lexicon() {
  // The last few symbols are no part of the grammar. Scanning each as one token
  // puts the error, and the advice, at its start.
  static const Lexicon Words = {
      .Keywords = {"where", "do", "if", "then", "else", "while", "yield",
                   "True", "False", "Integer", "Float", "Bool"},
      .Symbols = {"(",  ")",  "[",  "]",  "{",  "}",  ",",  ";",  "_",
                  "=",  "::", "->", "<-", "||", "&&", "==", "/=", "<",
                  "<=", ">",  ">=", ":",  "++", "+",  "-",  "%",  "*",
                  "/",  ":=", "+=", "-=", "*=", "**", "=>"},
      .Aliases = {{"←", "<-"}},
      .LineComments = {"//"},
      .BlockComments = true,
      .Floats = true,
      .RejectLetterAfterNumber = true,
      .Habits = habits(),
      .Counterparts = {{"elif", "else if"},
                       {"!=", "/="},
                       {"!", "not"},
                       {"and &", "&&"},
                       {"or", "||"},
                       {"div", "/"},
                       {"mod", "%"},
                       {"fromIntegral", "toFloat"},
                       {"true", "True"},
                       {"false", "False"},
                       {"nil", "[]"},
                       {"@", "++"},
                       {":=", "<-"},
                       {"#", "//"}}};
  return Words;
}
