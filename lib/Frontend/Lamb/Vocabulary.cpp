//===- Vocabulary.cpp - Operators, auxiliaries and tokens -----------------===//

#include "Vocabulary.h"

#include "Habits.h"

#include "l1c/Basic/Unicode.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::lamb;
using llvm::StringRef;

constexpr Operator Operators[] = {
    {"OR", Op::Or, 2, 1},       {"AND", Op::And, 2, 2},
    {"EQ", Op::Eq, 2, 3},       {"NE", Op::Ne, 2, 3},
    {"LS", Op::Ls, 2, 3},       {"LE", Op::Le, 2, 3},
    {"GR", Op::Gr, 2, 3},       {"GE", Op::Ge, 2, 3},
    {"PRE", Op::Pre, 2, 4},     {"NODE", Op::Node, 2, 4},
    {"AUG", Op::Aug, 2, 5},     {"CAT", Op::Cat, 2, 5},
    {"EXT", Op::Ext, 2, 5},     {"PLUS", Op::Plus, 2, 6},
    {"MINUS", Op::Minus, 2, 6}, {"MULT", Op::Mult, 2, 7},
    {"DIV", Op::Div, 2, 7},     {"REM", Op::Rem, 2, 7},
    {"EL", Op::El, 2, 8},       {"CONC", Op::Conc, 1},
    {"HEAD", Op::Head, 1},      {"NOT", Op::Not, 1},
    {"NUMBER", Op::Number, 1},  {"QUOTE", Op::Quote, 1},
    {"SIZE", Op::Size, 1},      {"TAIL", Op::Tail, 1},
    {"TRUTH", Op::Truth, 1}};

constexpr Operator Auxiliaries[] = {
    {"$HEAD", Op::Head, 1},
    {"$TAIL", Op::Tail, 1},
    {"$TRUTH", Op::Truth, 1},
    {"$EMPTY", Op::Empty, 1},
    {"$PREFIX", Op::Prefix, 2},
    {"$VAL", Op::Val, 1},
    {"$QUOTE", Op::Digit, 1},
    {"$N2Q", Op::SpellNumber, 1},
    {"$T2Q", Op::SpellTruth, 1},
    {"$Q2Q", Op::SpellQuote, 1},
    // What patterns do that LAMBASIC has no other word for.
    {"$DROP", Op::Drop, 2},
    {"$LABEL", Op::Label, 1},
    {"$CHILDREN", Op::Children, 1},
    {"$FORCE", Op::Force, 1},
    {"$ISNUMBER", Op::IsNumber, 1},
    {"$ISTRUTH", Op::IsTruth, 1},
    {"$ISQUOTE", Op::IsQuote, 1},
    {"$ISFUNCTION", Op::IsFunction, 1},
    {"$ISNODE", Op::IsNode, 1},
    {"$ISPRE", Op::IsPre, 1},
    {"$HASSIZE", Op::HasSize, 2}};

llvm::ArrayRef<Operator> lamb::auxiliaries() { return Auxiliaries; }

const Operator &lamb::operatorFor(Op Does) {
  return *llvm::find_if(Operators,
                        [&](const Operator &O) { return O.Does == Does; });
}

const Operator *lamb::asOperator(const Token &T, unsigned Arity) {
  if (T.is(TokenKind::Keyword))
    for (const Operator &O : Operators)
      if (O.Arity == Arity && O.Spelling == T.Text)
        return &O;
  return nullptr;
}

bool lamb::misleads(const Operator &First, const Operator &Second) {
  return First.Level < Second.Level ||
         (First.Does == Op::Pre && Second.Does == Op::Pre);
}

static size_t measureName(StringRef Text) {
  StringRef Rest = Text.drop_front(Text[0] == '-' || Text[0] == '$');
  if (!isLetter(firstCharacter(Rest).Code))
    return 0;
  do
    Rest = Rest.drop_front(measureWord(Rest, "_"));
  while (!Rest.starts_with("->") && !Rest.starts_with("--") &&
         Rest.consume_front("-"));
  return Text.size() - Rest.ltrim('\'').ltrim("*+").size();
}

static Lexicon lexiconWith(std::vector<StringRef> Keywords,
                           std::vector<StringRef> Symbols,
                           std::vector<Habit> Habits,
                           std::vector<Alias> Counterparts) {
  llvm::append_values(Keywords, "LET", "DEF", "IN", "TT", "FF");
  for (const Operator &O : Operators)
    Keywords.push_back(O.Spelling);
  llvm::append_values(Symbols, "(", ")", "<", ">", ",", "=", "?");
  return {.Keywords = std::move(Keywords),
          .Symbols = std::move(Symbols),
          .LineComments = {"--", "!"},
          .MeasureName = measureName,
          .NegativeNumbers = true,
          .Strings = StringStyle::Verbatim,
          .Habits = std::move(Habits),
          .Counterparts = std::move(Counterparts),
          .KeywordsInCapitals = true};
}

const Lexicon &lamb::lambWords() {
  static const Lexicon Words = lexiconWith(
      {"LAMB", "END", "LAM", "FIXLAM", "ALSO", "WITH", "CIRC", "STAR", "IS",
       "SPECIAL", "NUM", "BOOL", "VAL"},
      {"->", ".", ";", ":", "[", "]"}, lambHabits(), lambCounterparts());
  return Words;
}

const Lexicon &lamb::superWords() {
  static const Lexicon Words = lexiconWith({"PROG", "CFUN", "IF", "AP"}, {},
                                           superHabits(), superCounterparts());
  return Words;
}
