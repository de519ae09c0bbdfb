//===- Lexicon.cpp - The tokens of L1 -------------------------------------===//
//
// Also what people who know Haskell, ML, Python or C write in their place.
//
//===----------------------------------------------------------------------===//

#include "l1c/Frontend/L1/Parser.h"

using namespace l1c;

constexpr llvm::StringRef
    Function = "write a function as '\\x. body'",
    Definition = "write a definition as 'let name = value in ...', and a "
                 "function as 'let f = \\x. body in ...'",
    Truth = "L1 has no booleans: 1 is true and 0 is false",
    Comment = "a comment starts with '--' and runs to the end of its line",
    Data = "the only values of L1 are integers and functions",
    Result = "the value of the program is printed; just write the expression",
    ElseIf = "write 'else if'", Remainder = "write '% a b' for the remainder",
    Quotient = "write '/ a b' for the quotient";

const Lexicon &l1::lexicon() {
  static const Lexicon Words = {
      .LanguageName = "L1",
      .Keywords = {"let", "letrec", "in", "if", "then", "else", "not", "and",
                   "or"},
      .Symbols = {"\\", ".", "(", ")", "+", "-", "*", "/", "%", "=",
                  "==", "!=", "<", "<=", ">", ">="},
      .LineComments = {"--"},
      .NameContinues = "_'",
      .NegativeNumbers = true,
      .Habits =
          {
              {"-> → => fun fn lambda", Function},
              {"def define val var where :=", Definition},
              {"true True false False", Truth},
              {"# // /* {- —", Comment},
              {"[ \" '", Data},
              {"print return", Result},
              {"elif elsif", ElseIf},
              {"mod", Remainder},
              {"div", Quotient},
              {"end", "nothing closes a 'let' or an 'if' in L1; remove 'end'"},
              {"&", "write 'and a b'"},
              {"|", "write 'or a b'"},
              {"!", "write 'not a'"},
              {"/= <>", "write '!= a b'"},
              {"^", "L1 has no operator for powers; define a function"},
              {",", "write arguments side by side, as in 'f a b'"},
              {";", "a program is one expression; end a definition with 'in'"},
              {"::", "L1 has no type signatures"},
              {"_", "a name starts with a letter"},
              {"{", "group with parentheses"},
          },
      .Counterparts = {{"true True", "1"},
                       {"false False", "0"},
                       {"elif elsif", "else if"},
                       {"mod", "%"},
                       {"div", "/"},
                       {"/= <>", "!="}}};
  return Words;
}
