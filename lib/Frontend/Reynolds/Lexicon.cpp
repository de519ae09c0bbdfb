//===- Lexicon.cpp - The tokens of Reynolds' languages --------------------===//
//
// Besides the language's own words, this lists those that people bring from
// Haskell, ML and Python, with what to write in their place.
//
//===----------------------------------------------------------------------===//

#include "l1c/Frontend/Reynolds/Analysis.h"
#include "l1c/Syntax/Scanner.h"

using namespace l1c;

static std::vector<Habit> habits() {
  constexpr const char *Function = "a function is written '\\x. x + 1'";
  constexpr const char *Definition =
      "a program is one expression; name things with 'let x = 1 in ...'";
  constexpr const char *Case =
      "take a list apart with 'listcase l of (empty, \\h. \\t. ...)', and an "
      "alternative with 'sumcase s of (\\a. ..., \\b. ...)'";
  constexpr const char *Comment = "a comment starts with '--'";
  constexpr const char *Text = "there are no strings or characters";
  constexpr const char *Result = "the program's value is printed by itself";
  constexpr const char *Field = "the fields of a tuple p are 'p.1' and 'p.2'";
  return {{"==", "equality is written '='"},
          {"&&", "write 'and'"},
          {"||", "write 'or'"},
          {"!", "write 'not'"},
          {"andalso", "write 'and'", Habit::Keyword},
          {"orelse", "write 'or'", Habit::Keyword},
          {"/", "write 'div' to divide, and '--' to start a comment"},
          {"%", "write 'mod' for the remainder"},
          {"`", "write 'a div b' and 'a mod b' without backquotes"},
          {"^ **", "there is no operator for powers; define one with 'letrec'"},
          {"++", "there is no operator that joins lists; define 'append' with "
                 "'letrec'"},
          {":", "write '::' to put an element before a list; types are "
                "inferred, and never written"},
          {"::", "'::' builds a list, as in '1 :: nil'; take one apart with "
                 "'listcase l of (empty, \\h. \\t. ...)'"},
          {":=", "a binding is written 'let x = 1 in ...'"},
          {";", "separate elements and bindings with ','; nothing ends a "
                "program"},
          {"|", Case},
          {"case match", Case, Habit::Keyword},
          {"head tail hd tl", Case},
          {"-> =>", Function},
          {"fun fn lambda", Function, Habit::Keyword},
          {"def val where", Definition, Habit::Keyword},
          {"elif", "write 'else if'", Habit::Keyword},
          {"end", "'let' and 'if' need no 'end'", Habit::Keyword},
          {"return", "a function's value is its body, with no 'return'"},
          {"print", Result},
          {"fst snd", Field},
          {"true", "write 'True'"},
          {"false", "write 'False'"},
          {"# {-", Comment},
          {"\" '", Text}};
}

const Lexicon &reynolds::lexicon() {
  // The last few symbols are no part of the grammar. Scanning each as one token
  // puts the error, and the advice, at its start.
  static const Lexicon Words = {
      .Keywords = {"let", "letrec", "in", "if", "then", "else", "rec",
                   "sumcase", "listcase", "of", "and", "or", "not", "div",
                   "mod", "True", "False", "nil"},
      .Symbols = {"\\", ".", ",", "(",  ")",  "[",  "]",  "⟨",  "⟩",
                  "@",  "_", "=", "≡",  "/=", "<",  ">",  "<=", ">=",
                  "+",  "-", "*", "::", "==", "->", "=>", "++", "**"},
      .Aliases = {{"¬", "not"},
                  {"∧", "and"},
                  {"∨", "or"},
                  {"!=", "/="},
                  {"\u2329", "⟨"},
                  {"\u232A", "⟩"},
                  {"\u3008", "⟨"},
                  {"\u3009", "⟩"}},
      .LineComments = {"--"},
      .NameContinues = "_'",
      .Habits = habits(),
      .Counterparts = {{"==", "="},
                       {"&& andalso", "and"},
                       {"|| orelse", "or"},
                       {"!", "not"},
                       {"/", "div"},
                       {"%", "mod"},
                       {":", "::"},
                       {"elif", "else if"},
                       {"true", "True"},
                       {"false", "False"},
                       {"# //", "--"}}};
  return Words;
}
