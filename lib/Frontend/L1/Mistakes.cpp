//===- Mistakes.cpp - What beginners get wrong in L1 ----------------------===//
//
// Layout means nothing in L1, but it shows what the writer meant. A line that
// starts no further right than its `let` was not meant to continue that
// definition, so there the mistake is a missing `in`.
//
//===----------------------------------------------------------------------===//

#include "Mistakes.h"
#include "l1c/Basic/Typos.h"

using namespace l1c;
using namespace l1c::l1;
using llvm::StringRef;

L1C_ERROR(InfixOperator, "'{0}' comes before its operands in L1");
L1C_ERROR(TooManyOperands,
          "'{0}' takes two operands; an operand that is a call needs "
          "parentheses");
L1C_ERROR(NegationAsArgument, "an argument that starts with 'not' needs "
                              "parentheses");
L1C_ERROR(DecimalNumber, "L1 has only whole numbers");
L1C_ERROR(ParametersInDefinition, "a definition has no parameters in L1");
L1C_ERROR(BareDefinition, "a definition starts with 'let' in L1");
L1C_ERROR(LetRecOfNoLambda, "'letrec' must define a function");
L1C_ERROR(MutualRecursion,
          "a 'letrec' defines one function; L1 has no mutual recursion");
L1C_ERROR(HyphenInName, "a name has no '-'");
L1C_ERROR(MissingIn, "expected 'in' before this line");
L1C_WARNING(NegativeArgument, "'{0}' is a negative number here, not a "
                              "subtraction");

std::optional<Operator> MistakeFinder::operatorAt() const {
  return at(peek().Text) ? operatorSpelled(peek().Text) : std::nullopt;
}

bool MistakeFinder::atOutdent() const {
  return Innermost && peek().StartsLine &&
         File.position(peek().Loc).Column <=
             File.position(Innermost->Keyword.Loc).Column;
}

/// Skips atoms and counts them. Gives their text, or "..." if that is long.
std::string MistakeFinder::skipAtoms(unsigned &Count) {
  SourceLoc Begin = peek().Loc;
  for (Count = 0; atAtom(); ++Count) {
    int Open = 0;
    do {
      Open += at("(") - at(")");
      advance();
    } while (Open > 0 && !atEnd());
  }
  StringRef Text = Count ? Sources.text({Begin, previous().End}) : "";
  bool Fits = !Text.empty() && Text.size() <= 40 && !Text.contains('\n');
  return Fits ? Text.str() : "...";
}

/// Whether some `let` or `letrec` binds \p Name to a lambda.
bool MistakeFinder::isFunction(const Token &Name) const {
  llvm::ArrayRef<Token> All = tokens();
  for (size_t I = 0; I + 3 < All.size(); ++I)
    if ((All[I].is("let") || All[I].is("letrec")) &&
        All[I + 1].Text == Name.Text && All[I + 3].is("\\"))
      return true;
  return false;
}

/// Reports the `and` of `letrec f = ... and g = ...`.
bool MistakeFinder::reportMutualRecursion() {
  if (!Innermost || !at("and") || !peek(1).is(TokenKind::Name) ||
      !peek(2).is("=") || !peek(3).is("\\"))
    return false;
  error(peek().Loc, MutualRecursion)
      .note("define '{0}' inside the other function, with a 'let' of its own",
            peek(1).Text);
  return true;
}

void MistakeFinder::reportInfix(size_t Start) {
  size_t Here = position();
  unsigned LeftCount = 0, RightCount = 0;
  rewind(Start);
  std::string Left = skipAtoms(LeftCount);
  rewind(Here);
  const Token &Symbol = advance();
  std::string Right = skipAtoms(RightCount);
  SourceRange Whole = {tokens()[Start].Loc, previous().End};
  // In a longer chain, the order of the operations is for the user to say.
  bool IsWhole = Left != "..." && Right != "..." && !operatorAt() &&
                 Sources.text({Whole.Begin, Symbol.Loc}).rtrim() == Left;
  rewind(Here);

  auto AsOperand = [](const std::string &Text, unsigned Count) {
    return Count == 1 ? Text : "(" + Text + ")";
  };
  Diagnostic &Error = error(Symbol.Loc, InfixOperator, Symbol.Text);
  bool MayBeCall = tokens()[Start].is(TokenKind::Name);
  if (RightCount == 0 && MayBeCall &&
      (peek(1).is(TokenKind::End) || peek(1).is(")") || peek(1).is("in"))) {
    Error.note("to pass it as a function, write '(\\a. \\b. {0} a b)'",
               Symbol.Text);
    return;
  }
  bool IsCall = RightCount == 2 && MayBeCall && isFunction(tokens()[Start]) &&
                !isFunction(peek(1));
  std::string Prefix =
      formatMessage("{0} {1} {2}", Symbol.Text, AsOperand(Left, LeftCount),
                    AsOperand(Right, RightCount));
  if (!IsCall)
    Error.note("write '{0}'", Prefix);
  if (!IsCall && IsWhole)
    Error.replace(Whole, Prefix);
  if (RightCount != 2 || !MayBeCall || isFunction(peek(1)))
    return;
  std::string Call = formatMessage("{0} ({1} {2})", Left, Symbol.Text, Right);
  Error.note("{0}to pass it as an argument, {1}'{2}'", IsCall ? "" : "or, ",
             IsCall ? "write " : "", Call);
  if (IsWhole)
    Error.replace(Whole, Call);
}

/// Reports T if it belongs to a habit from another language.
bool MistakeFinder::reportHabit(const Token &T) {
  StringRef Advice = adviceFor(T);
  if (Advice.empty())
    return false;
  // The foreign symbols that scan as operators all have two characters.
  StringRef Typed =
      operatorSpelled(T.Text) ? StringRef(File.byteAt(T.Loc), 2) : T.Text;
  rejectForeign(T.Loc, Typed).note("{0}", Advice);
  return true;
}

/// Reports a name, from the position Start on, that was meant to be Keyword.
bool MistakeFinder::reportMisspelled(StringRef Keyword, size_t Start) {
  for (size_t I = Start; I < position() && !isLost(); ++I) {
    const Token &T = tokens()[I];
    SpellingSuggester Suggester(T.Text);
    Suggester.consider(Keyword);
    // Many short names are one letter away from a short keyword.
    if (T.is(TokenKind::Name) && !Suggester.best().empty() &&
        (Keyword.size() > 2 || T.Text.equals_insensitive(Keyword)))
      rejectForeign(T.Loc, T.Text).suggest(Keyword);
  }
  return isLost();
}

void MistakeFinder::checkExpressionEnds(const Term &Parsed, size_t Start) {
  if (reportMutualRecursion() || atEnd() || atAny({")", "in", "else"}) ||
      (atOutdent() && !at(TokenKind::Unknown)))
    return;
  if (at("then")) {
    if (Awaited != Sequel::Then)
      reportMisspelled("if", Start);
    return;
  }
  if (Awaited == Sequel::Operand && atOperand())
    return;
  // A foreign word, as in `lambda x: x`, shows only at a later token.
  if (reportHabit(tokens()[Start]) || (operatorAt() && reportHabit(peek())))
    return;
  if (at(TokenKind::Unknown))
    expected("an expression");
  else if (at(".") && previous().is(TokenKind::Integer) &&
           peek(1).is(TokenKind::Integer))
    error(previous().Loc, DecimalNumber);
  else if (at("=") && (Start == 0 || tokens()[Start - 1].is("in")))
    reportBareDefinition(Start);
  else if (operatorAt())
    reportInfix(Start);
  else if (Parsed.is(TermKind::Binary) && (atAtom() || atOpenForm()))
    reportThirdOperand(Parsed);
  else if (at("not"))
    error(peek().Loc, NegationAsArgument).note("write 'f (not x)'");
}

void MistakeFinder::reportThirdOperand(const Term &Operation) {
  StringRef Symbol = spelling(Operation.Op);
  Diagnostic &Error = error(peek().Loc, TooManyOperands, Symbol);
  if (Operation.left().is(TermKind::Number) &&
      Operation.right().is(TermKind::Number))
    Error.note("for three numbers, write '{0} ({0} {1} {2}) {3}'", Symbol,
               Sources.text(Operation.left().Span.Range),
               Sources.text(Operation.right().Span.Range),
               at(TokenKind::Integer) || at(TokenKind::Name) ? peek().Text
                                                             : "(...)");
  else
    Error.note("write '{0} (f x) y' or '{0} x (f y)'", Symbol);
}

void MistakeFinder::reportBareDefinition(size_t Start) {
  if (!reportMisspelled("letrec", Start) && !reportMisspelled("let", Start))
    error(peek().Loc, BareDefinition)
        .note("{0}", Words.adviceForWord("def"))
        .note("to compare, write '= a b'");
}

void MistakeFinder::checkForeignComment(const Token &Open) {
  if (!at("*") || !Open.touches(peek()))
    return;
  size_t Ahead = 1;
  while (!peek(Ahead).is(TokenKind::End) && !peek(Ahead).is("(") &&
         !peek(Ahead).is(")"))
    ++Ahead;
  if (Ahead > 1 && peek(Ahead - 1).is("*") && peek(Ahead).is(")"))
    rejectForeign(Open.Loc, "(*").note("{0}", Words.adviceForWord("#"));
}

void MistakeFinder::checkArgument() {
  if (atOutdent() && !Innermost->Outdented.isValid())
    Innermost->Outdented = peek().Loc;
  if (!peek().Text.starts_with("-") || !previous().touches(peek()))
    return;
  Diagnostic &Warning =
      complain(peek().Loc, NegativeArgument, peek().Text)
          .note("to subtract, write '- {0} {1}'",
                previous().is(")") ? "(...)" : previous().Text,
                peek().Text.drop_front());
  if (previous().is(")"))
    return;
  std::string Difference =
      ("- " + previous().Text + " " + peek().Text.drop_front()).str();
  bool IsEnclosed =
      position() >= 2 && tokens()[position() - 2].is("(") && peek(1).is(")");
  Warning.replace(SourceRange{previous().Loc, peek().End},
                  IsEnclosed ? Difference : "(" + Difference + ")");
}

bool MistakeFinder::checkOperandFollows(const Token &Symbol) {
  if (isLost())
    return false;
  const Token &Next = peek();
  if (atOperand())
    return true;
  if (Next.is(TokenKind::Unknown)) {
    expected("an operand");
    return false;
  }
  if (reportHabit(Symbol))
    return false;
  Diagnostic &Error =
      error(Symbol.Loc, MissingOperand, Symbol.Text, "two operands",
            &previous() == &Symbol ? "none" : "only one");
  if (&previous() == &Symbol)
    Error.note("as a function, it is '\\a. \\b. {0} a b'", Symbol.Text);
  else if (Symbol.is("-"))
    Error.note("to negate x, write '- 0 x'");
  return false;
}

/// Skips a list of names, and gives the lambdas that would bind them.
std::string MistakeFinder::skipParameters() {
  std::string Lambdas;
  while (at(TokenKind::Name) || atAny({"(", ")"}) || peek().Text == ",")
    if (const Token &Next = advance(); Next.is(TokenKind::Name))
      Lambdas += formatMessage("\\{0}. ", Next.Text);
  return Lambdas;
}

bool MistakeFinder::checkOneParameter(const Token &First) {
  size_t Start = position();
  SourceLoc Second = peek().Loc;
  std::string Others = skipParameters();
  bool HasOthers = !Others.empty() && (at(".") || !adviceFor(peek()).empty());
  SourceRange Rest = {First.End, at(".") ? peek().End : peek().Loc};
  bool HasDot = at(".");
  rewind(Start);
  if (!HasOthers)
    return true;
  Diagnostic &Error = error(Second, SeveralParameters, "a function in L1")
                          .note("write '\\{0}. {1}...'", First.Text, Others);
  if (HasDot)
    Error.replace(Rest, ". " + StringRef(Others).rtrim());
  return false;
}

Token MistakeFinder::expectDefinedName(const Token &Keyword) {
  Token Name = expectName();
  if (Name.Text == "rec" && at(TokenKind::Name)) {
    error(Keyword.Loc, LetRecInTwoWords)
        .note("write 'letrec {0} = \\x. ...'", peek().Text)
        .replace(SourceRange{Keyword.Loc, Name.End}, "letrec");
    return peek();
  }
  if (at("-") && Name.touches(peek()) && peek(1).is(TokenKind::Name))
    error(peek().Loc, HyphenInName)
        .note("write '{0}_{1}'", Name.Text, peek(1).Text)
        .replace(peek().Loc, "_");
  size_t Start = position();
  SourceLoc First = peek().Loc;
  std::string Lambdas = skipParameters();
  if (!Lambdas.empty() && at("="))
    error(First, ParametersInDefinition)
        .note("write '{0} {1} = {2}...'", Keyword.Text, Name.Text, Lambdas)
        .replace(SourceRange{Name.End, peek().End},
                 " = " + StringRef(Lambdas).rtrim());
  rewind(Start);
  expect("=", "after the name");
  return Name;
}

void MistakeFinder::checkLambdaFollows() {
  if (at("\\"))
    return;
  Diagnostic &Error = error(peek().Loc, LetRecOfNoLambda);
  if (at("(") && peek(1).is("\\"))
    Error.note("remove the parentheses around the function");
  else
    Error.note("write 'letrec f = \\x. ...', or use 'let' for any other value");
}

void MistakeFinder::expectThen(const Token &If, size_t Start) {
  if (at("then") || !reportMisspelled("then", Start))
    expectClosing("then", If);
}

void MistakeFinder::expectElse(const Token &If, size_t Start) {
  if (!consume("else") && !reportMisspelled("else", Start))
    expected("'else'").noteAt(If.Loc, "every 'if' needs an 'else'");
}

bool MistakeFinder::expectIn(size_t Start) {
  if (!at("in") && reportMisspelled("in", Start))
    return false;
  if (at("in") || !Innermost->Outdented.isValid())
    return expectClosing("in", Innermost->Keyword);
  error(Innermost->Outdented, MissingIn)
      .noteAt(Innermost->Keyword.Loc, "to go with this {0}",
              describe(Innermost->Keyword));
  return false;
}

void MistakeFinder::resumeAfter(StringRef Closer) {
  for (unsigned Parentheses = 0, Definitions = 0; !atEnd(); advance()) {
    if ((at(")") && Parentheses-- == 0) || (at("in") && Definitions-- == 0))
      break;
    Parentheses += at("(");
    Definitions += atDefinition();
  }
  if (consume(Closer))
    resume();
}
