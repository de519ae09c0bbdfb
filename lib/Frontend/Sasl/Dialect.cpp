//===- Dialect.cpp - What tells the dialects apart ------------------------===//
//
// Each lexicon has a few symbols that its grammar lacks, such as `==` in lazy
// SASL, so that an error shows the whole of what was typed.
//
//===----------------------------------------------------------------------===//

#include "Dialect.h"

#include "Habits.h"

#include "llvm/ADT/StringSwitch.h"

using namespace l1c;
using namespace l1c::sasl;
using llvm::StringRef;

namespace {
enum Level : uint8_t {
  Sequence,
  Disjunction,
  Conjunction,
  Relation,
  Sum,
  Term
};
} // namespace

static std::vector<BinaryOperator>
withSharedOperators(std::vector<BinaryOperator> Table, StringRef Equal,
                    Associativity Relations) {
  for (StringRef Spelling : {"~=", "<", ">", "<=", ">="})
    Table.push_back({Spelling, Relation, Relations});
  Table.insert(Table.end(), {{Equal, Relation, Relations},
                             {"+", Sum},
                             {"-", Sum},
                             {"*", Term},
                             {"/", Term}});
  return Table;
}

const Dialect &sasl::typedDialect() {
  static const Dialect Typed = {
      .Words = {.LanguageName = "typed SASL",
                .Keywords = {"DEF", "END", "FUN", "ENDFUN", "LET", "IN",
                             "WHERE", "OR", "XOR", "AND", "NOT", "HD", "TL",
                             "List", "Int", "Bool"},
                .CaselessKeywords = {"IF", "THEN", "ELSE", "TRUE", "FALSE"},
                .Symbols = {"(", ")", "[",  "]",  ",",  ";",  ".",
                            "?", "=", ":",  "::", "->", "==", "~=",
                            "<", ">", "<=", ">=", "+",  "-",  "*",
                            "/", "%", "++", "**", "//", "/*", ".."},
                .Aliases = {{"!=", "~="}, {"/=", "~="}, {"<>", "~="}},
                .LineComments = {"--", "||"},
                .Habits = typedHabits(),
                .Counterparts = typedCounterparts()},
      .InfersTypes = true,
      .HasStrictLogic = true,
      .If = "IF",
      .Then = "THEN",
      .Else = "ELSE",
      .Where = "WHERE",
      .True = "TRUE",
      .False = "FALSE",
      .Or = "OR",
      .Equal = "==",
      .Let = "LET",
      .PrefixOperators = {"NOT", "HD", "TL", "-"},
      .BinaryOperators = withSharedOperators({{"OR", Disjunction},
                                              {"XOR", Disjunction},
                                              {"AND", Conjunction},
                                              {"%", Term}},
                                             "==", Associativity::None)};
  return Typed;
}

const Dialect &sasl::lazyDialect() {
  static const Dialect Lazy = {
      .Words = {.LanguageName = "lazy SASL",
                .Keywords = {"def", "where", "if", "then", "else", "or", "and",
                             "not", "true", "false", "nil", "hd", "tl"},
                .Symbols = {"(", ")",  "[",  "]",  ",",  ";",  ".",  "=",
                            ":", "~=", "<",  ">",  "<=", ">=", "+",  "-",
                            "*", "/",  "==", "<>", "::", "->", "**", ".."},
                // Not a symbol, so that a pasted `≠` still reads as `~=`.
                .Aliases = {{"/=", "<>"}},
                .LineComments = {"||", "//"},
                .BlockComments = true,
                .NameStarts = "_",
                .Strings = StringStyle::Escaped,
                .Habits = lazyHabits(),
                .Counterparts = lazyCounterparts()},
      .AllowsRedefinition = true,
      .ForgivesUnreached = true,
      .If = "if",
      .Then = "then",
      .Else = "else",
      .Where = "where",
      .True = "true",
      .False = "false",
      .Or = "or",
      .Equal = "=",
      .Def = "def",
      .Nil = "nil",
      .Selectors = {"hd", "tl"},
      .PrefixOperators = {"not", "+", "-"},
      .BinaryOperators =
          withSharedOperators({{"or", Disjunction}, {"and", Conjunction}}, "=",
                              Associativity::Left)};
  return Lazy;
}

const Dialect &sasl::preludeDialect() {
  static const Dialect Prelude = [] {
    Dialect D = lazyDialect();
    llvm::append_values(D.Words.Keywords, "empty", "fail", "rem", "seq");
    llvm::append_values(D.PrefixOperators, "empty", "fail");
    D.BinaryOperators.push_back({"rem", Term});
    D.BinaryOperators.push_back({"seq", Sequence, Associativity::Right});
    return D;
  }();
  return Prelude;
}

Operator sasl::prefixOperator(StringRef Spelling) {
  return llvm::StringSwitch<Operator>(Spelling)
      .Case("-", Operator::Negate)
      .Case("+", Operator::Plus)
      .CaseLower("not", Operator::Not)
      .CaseLower("hd", Operator::Head)
      .CaseLower("tl", Operator::Tail)
      .Case("empty", Operator::Empty)
      .Case("fail", Operator::Fail);
}

Operator sasl::binaryOperator(StringRef Spelling) {
  return llvm::StringSwitch<Operator>(Spelling)
      .Case("+", Operator::Add)
      .Case("-", Operator::Subtract)
      .Case("*", Operator::Multiply)
      .Case("/", Operator::Divide)
      .Cases("%", "rem", Operator::Remainder)
      .Cases("=", "==", Operator::Equal)
      .Case("~=", Operator::NotEqual)
      .Case("<", Operator::Less)
      .Case("<=", Operator::LessOrEqual)
      .Case(">", Operator::Greater)
      .Case(">=", Operator::GreaterOrEqual)
      .CaseLower("and", Operator::And)
      .CaseLower("or", Operator::Or)
      .Case("XOR", Operator::Xor)
      .Case("seq", Operator::Seq);
}

bool sasl::looksTyped(const SourceFile &File) {
  static const Lexicon Either = {.Keywords = {"DEF"},
                                 .Symbols = {"?"},
                                 .LineComments = {"--", "||", "//"},
                                 .BlockComments = true,
                                 .NameStarts = "_",
                                 .Strings = StringStyle::Escaped};
  // Most files show the answer without being scanned.
  StringRef Text = File.body().ltrim();
  if (Text.starts_with("DEF ") || Text.starts_with("DEF\n"))
    return true;
  if (!Text.contains("DEF") && !Text.contains('?'))
    return false;
  QuietScan Scanned = scanQuietly(File, Either);
  auto Tokens = llvm::ArrayRef(Scanned.Tokens).drop_back();
  return !Tokens.empty() && (Tokens.front().is("DEF") || Tokens.back().is("?"));
}
