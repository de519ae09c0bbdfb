//===- Lexicon.cpp - The tokens of Turner's SASL --------------------------===//
//
// The shared scanner reads names, numbers and symbols. Characters, strings and
// the names of files have rules of their own, and `OFF` ends the text.
//
//===----------------------------------------------------------------------===//

#include "Stages.h"
#include "l1c/Basic/Unicode.h"

using namespace l1c;
using llvm::StringRef;

L1C_ERROR(UnclosedQuote, "this string has no closing '\"'");

/// `%` and the next character, whatever it is.
static std::optional<SpecialToken> scanCharacter(const ScanPoint &At) {
  StringRef Rest = At.Typed.drop_front(firstCharacter(At.Typed).Size);
  StringRef One = Rest.take_front(firstCharacter(Rest).Size);
  if (One.empty())
    return std::nullopt;
  return SpecialToken{TokenKind::Character, One.end(), One.str()};
}

/// Reports the string that starts \p At, and gives up the rest of its line.
static SpecialToken rejectString(const ScanPoint &At, const char *InnerQuote) {
  StringRef Line = At.Typed.split('\n').first;
  Diagnostic &Error =
      At.Diags.report(At.File.locationOf(Line.data()), UnclosedQuote);
  Error.StuckAt = At.File.end();
  Error.note("a string opens with ' and closes with \", as in 'text\"");
  StringRef Inside = Line.drop_front(firstCharacter(Line).Size);
  StringRef First = Inside.take_front(firstCharacter(Inside).Size);
  if (InnerQuote == First.end())
    Error.note("a character is written %{0}", First);
  else if (InnerQuote && InnerQuote < Line.end())
    Error.noteAt(At.File.locationOf(InnerQuote),
                 "quotes nest, so this one opens an inner string; the "
                 "apostrophe itself is the character %'");
  return {TokenKind::Invalid, Line.end()};
}

/// A string opens with `'` and closes with `"`, and these quotes nest.
static SpecialToken scanString(const ScanPoint &At) {
  StringRef Inside = At.Typed.drop_front(firstCharacter(At.Typed).Size);
  const char *InnerQuote = nullptr;
  unsigned Depth = 1;
  for (StringRef Rest = Inside; !Rest.empty();) {
    const char *Here = Rest.data();
    if (Rest.consume_front("'") || Rest.consume_front("‘")) {
      InnerQuote = InnerQuote ? InnerQuote : Here;
      ++Depth;
    } else if (Rest.consume_front("\"") || Rest.consume_front("”") ||
               Rest.consume_front("’’")) {
      if (--Depth == 0)
        return {TokenKind::String, Rest.data(), {Inside.data(), Here}};
    } else {
      Rest = Rest.drop_front();
    }
  }
  return rejectString(At, InnerQuote);
}

static std::optional<SpecialToken> scanPath(const ScanPoint &At) {
  StringRef Rest = At.Typed;
  while (!Rest.empty() && !isSpace(firstCharacter(Rest).Code) &&
         !StringRef("?(){},;").contains(Rest.front()))
    Rest = Rest.drop_front(firstCharacter(Rest).Size);
  StringRef Path = At.Typed.drop_back(Rest.size());
  if (Path.empty())
    return std::nullopt;
  return SpecialToken{TokenKind::Path, Path.end(), Path.str()};
}

static std::optional<SpecialToken> scanSpecial(const ScanPoint &At) {
  if (At.Previous && (At.Previous->is("GET") || At.Previous->is("READ")))
    return scanPath(At);
  if (At.Plain.starts_with("%"))
    return scanCharacter(At);
  if (At.Plain.starts_with("'"))
    return scanString(At);
  if (At.Plain.starts_with("OFF") &&
      At.Plain.take_front(measureWord(At.Plain, "_")) == "OFF")
    return SpecialToken{TokenKind::End, At.Typed.end()};
  return std::nullopt;
}

/// What people bring from Haskell, Miranda and the other two dialects.
static std::vector<Habit> habits() {
  return {
      {"if then else IF THEN ELSE otherwise",
       "a conditional is written 'test -> this; that'", Habit::Keyword},
      {"let in LET IN letrec",
       "local definitions follow their use: 'x * x WHERE x = 2'",
       Habit::Keyword},
      {"FUN ENDFUN END",
       "a definition is written 'DEF f x = x + 1 ?', and ends with its layout",
       Habit::Keyword},
      {"case of", "write a clause for each pattern, as in 'f () = 0'",
       Habit::Keyword},
      {"import use include", "'GET file.sasl' reads another file",
       Habit::Keyword},
      {"Def Where Div Rem",
       "a keyword is all in capitals, or all in lower case", Habit::Keyword},
      {"mod MOD", "the remainder is written 'a REM b'"},
      {"AND &&", "'and' is written 'a & b'"},
      {"OR \\/", "'or' is written 'a | b'"},
      {"NOT", "'not' is written '~a'"},
      {"True False", "the truth values are TRUE and FALSE"},
      {"nil NIL null", "the empty list is (), and 'x = ()' tests for it"},
      {"head HD tail TL", "'hd x' is the head of a list, and 'tl x' its tail"},
      {"print putStr putStrLn main",
       "a query, such as 'f 3?', prints its value"},
      {"\" “", "a string opens with ' and closes with \", as in 'text\""},
      {"[ ]", "commas make a list: '1,2,3', and '1,' has one element; the "
              "empty list is ()"},
      {"==", "equality is written 'a = b'"},
      {"/= != <>", "inequality is written 'a ~= b'"},
      {"! !!", "apply a list to an index, counted from 1: 'x 3'"},
      {"^", "a power is written 'a ** b'"},
      {"\\ λ =>", "a function needs a name: 'map f x WHERE f a = a + 1'"},
      {"::", "there are no type signatures, and cons is ':'"},
      {"$ `", "put an argument in parentheses: 'f (g x)'"},
      {"_", "there is no wildcard; a name matches anything"},
      {"-- // /*", "a comment starts with '||'"},
  };
}

const Lexicon &turner::lexicon() {
  static const Lexicon Words = {
      .LanguageName = "Turner's SASL",
      .Keywords = {"WHERE", "DEF", "DIV", "REM", "TRUE", "FALSE", "SP", "NL",
                   "NP", "TAB", "GET", "READ", "INTERACTIVE", "WRITE", "TO"},
      .Symbols = {":",  "++", "--", "..", "...", "|", "&", "~", "=", "~=", "<",
                  "<=", ">",  ">=", "<<", ">>",  "+", "-", "*", "/", "**", ".",
                  "#",  "->", "<-", ",",  ";",   "?", "(", ")", "{", "}"},
      .Aliases = {{"where", "WHERE"},
                  {"def", "DEF"},
                  {"div", "DIV"},
                  {"rem", "REM"},
                  {"true", "TRUE"},
                  {"false", "FALSE"},
                  {"sp", "SP"},
                  {"nl", "NL"},
                  {"np", "NP"},
                  {"tab", "TAB"}},
      .LineComments = {"||"},
      .IgnoredWords = {"COUNT", "GC", "OBJECT", "RESET", "HELP"},
      .ShortFloats = true,
      .ScanSpecial = scanSpecial,
      .Habits = habits(),
      .Counterparts = {{"mod MOD", "REM"},
                       {"AND &&", "&"},
                       {"OR", "|"},
                       {"NOT", "~"},
                       {"True", "TRUE"},
                       {"False", "FALSE"},
                       {"nil NIL", "()"},
                       {"head HD", "hd"},
                       {"tail TL", "tl"},
                       {"==", "="},
                       {"/= != <>", "~="},
                       {"^", "**"}}};
  return Words;
}
