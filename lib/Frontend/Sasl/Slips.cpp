//===- Slips.cpp - Warn of what is accepted, but hardly meant -------------===//
//
// Most habits from other languages are syntax errors. The ones here parse as
// something else, and would fail only at run time, far from their cause.
//
//===----------------------------------------------------------------------===//

#include "Slips.h"

#include "llvm/ADT/DenseSet.h"

using namespace l1c;
using namespace l1c::sasl;
using llvm::StringRef;

L1C_WARNING(DoublePlus, "there is no '++'; this is an addition");
L1C_WARNING(OperatorSection, "'({0})' is a number, and not a function");
L1C_WARNING(InfixFunction, "'{0}' is a function, and not an operator");
L1C_WARNING(FunctionMinus, "this subtracts from the function '{0}'");
L1C_WARNING(SurplusArgument, "'{0}' has {1}, but is given {2}");
L1C_WARNING(UnguardedOperand,
            "when strict, '{0}' evaluates both operands, so this can fail");

StringRef sasl::preludeFunctionFor(StringRef Symbol, bool Flipped) {
  struct Row {
    StringRef Symbol, Function, Flipped;
  };
  constexpr Row Table[] = {{"+", "plus", "plus"}, {"-", "minus", "minus2"},
                           {"*", "mul", "mul"},   {"/", "div", "div2"},
                           {"=", "eq", "eq"},     {"~=", "neq", "neq"},
                           {"<", "lt", "gt"},     {"<=", "leq", "geq"},
                           {">", "gt", "lt"},     {">=", "geq", "leq"}};
  for (const Row &Known : Table)
    if (Known.Symbol == Symbol)
      return Flipped ? Known.Flipped : Known.Function;
  return "";
}

/// The definition with parameters that \p E names, if it does.
static const Binding *functionNamed(const Expr &E) {
  const Binding *Defined = E.Target ? E.Target->Definition : nullptr;
  return Defined && !Defined->Params.empty() ? Defined : nullptr;
}

namespace {
class SlipFinder {
public:
  SlipFinder(const Tree &Ast, const SourceManager &Sources, Diagnostics &Diags)
      : Ast(Ast), Sources(Sources), Diags(Diags) {}

  void run() {
    for (const Expr &E : Ast.Exprs) {
      if (E.Is == Expr::Apply)
        Applied.insert(E.Parts.front()->Target);
      if (E.Is == Expr::Binary &&
          llvm::is_contained(
              {Operator::Add, Operator::Subtract, Operator::Multiply}, E.Op))
        for (const Expr *Operand : E.Parts)
          Numbers.insert(Operand->Target);
    }
    for (const Expr &E : Ast.Exprs) {
      if (E.Is == Expr::Binary)
        checkBinary(E);
      else if (E.Is == Expr::Apply)
        checkApplication(E);
      else if (E.Is == Expr::Unary && E.Op == Operator::Plus &&
               followsParenthesis(E))
        reportSection(E);
    }
  }

private:
  StringRef text(const Expr &E) const { return Sources.text(E.Span.Range); }
  /// The text of \p E, fit to be an argument.
  std::string asArgument(const Expr &E) const {
    bool IsAtom = E.Parts.empty() || E.Is == Expr::List;
    return IsAtom ? text(E).str() : "(" + text(E).str() + ")";
  }

  void checkBinary(const Expr &E) {
    const Expr &Left = *E.Parts[0];
    const Expr &Right = *E.Parts[1];
    if (E.Op == Operator::Add && Sources.fileAt(E.Loc).byteAt(E.Loc)[1] == '+')
      Diags.report(SourceRange{E.Loc, E.Loc.advanced(2)}, DoublePlus)
          .note("to join two lists, write 'append a b'");
    if (E.Op == Operator::Subtract && functionNamed(Left))
      Diags.report(E.Loc, FunctionMinus, Left.Text)
          .note("to pass a negative number, write '{0} (-{1})'", Left.Text,
                asArgument(Right))
          .replace(E.Span, Left.Text + " (-" + asArgument(Right) + ")");
  }

  void checkApplication(const Expr &E) {
    const Expr &Head = *E.Parts.front();
    llvm::ArrayRef<Expr *> Arguments = llvm::ArrayRef(E.Parts).drop_front();
    const Binding *Callee = functionNamed(Head);
    if (!Callee)
      return checkInfix(E);
    for (auto [Argument, Parameter] : llvm::zip(Arguments, Callee->Params))
      // Elsewhere, `(- 1)` is how a negative number is written.
      if (Applied.contains(Parameter) && Argument->Is == Expr::Unary &&
          Argument->Op == Operator::Negate)
        reportSection(*Argument);
    if (Arguments.size() > Callee->Params.size() && givesData(*Callee))
      reportSurplus(E.Span, Head, Arguments, Callee->Params.size());
  }

  /// `x mod 2`
  void checkInfix(const Expr &Call) {
    const Expr &Head = *Call.Parts.front();
    llvm::ArrayRef<Expr *> Arguments = llvm::ArrayRef(Call.Parts).drop_front();
    const Expr &Middle = *Arguments.front();
    if (Arguments.size() == 2 && functionNamed(Middle) &&
        (Middle.Text == "mod" || Middle.Text == "div"))
      Diags.report(Middle.Span, InfixFunction, Middle.Text)
          .note("write '{0} {1} {2}'", Middle.Text, asArgument(Head),
                asArgument(*Arguments[1]))
          .replace(Call.Span, Middle.Text + " " + asArgument(Head) + " " +
                                  asArgument(*Arguments[1]));
  }

  bool followsParenthesis(const Expr &E) const {
    return Sources.text({Sources.fileAt(E.Loc).start(), E.Loc})
        .rtrim()
        .ends_with("(");
  }

  /// `(+ 1)`
  void reportSection(const Expr &E) {
    std::string Call = preludeFunctionFor(E.Text, /*Flipped=*/true).str() +
                       " " + asArgument(*E.Parts[0]);
    Diags.report(E.Span, OperatorSection, text(E))
        .note("write '({0})'", Call)
        .replace(E.Span, Call);
  }

  void reportSurplus(SourceSpan Whole, const Expr &Head,
                     llvm::ArrayRef<Expr *> Arguments, size_t Arity) {
    Diagnostic &Warning = Diags.report(
        Arguments[Arity]->Span, SurplusArgument, Head.Text,
        formatMessage("{0} parameter{1}", Arity, Arity == 1 ? "" : "s"),
        formatMessage("{0} arguments", Arguments.size()));
    // Most often the last argument was meant to be a call.
    const Expr &Last = *Arguments[Arity - 1];
    const Binding *Inner = functionNamed(Last);
    size_t Takes = Inner ? Inner->Params.size() : Last.Is == Expr::Selector;
    if (Takes != Arguments.size() - Arity) {
      Warning.note("an argument that is itself a call needs parentheses, as in "
                   "'f (g x)'");
      return;
    }
    std::string Call = Head.Text.str();
    for (const Expr *Argument : Arguments)
      Call += (Argument == &Last ? " (" : " ") + asArgument(*Argument);
    Warning.note("write '{0})'", Call).replace(Whole, Call + ")");
  }

  /// Whether some branch of \p Function gives what is plainly no function.
  bool givesData(const Binding &Function) {
    // This bounds the recursion along a long chain of calls.
    constexpr unsigned MostDepth = 100;
    auto [Known, IsNew] = GivesData.try_emplace(&Function, false);
    if (!IsNew || Depth == MostDepth)
      return Known->second;
    ++Depth;
    bool Answer = isData(*Function.Body);
    --Depth;
    GivesData[&Function] = Answer;
    return Answer;
  }

  bool isData(const Expr &E) {
    switch (E.Is) {
    case Expr::Name:
      return Numbers.contains(E.Target);
    case Expr::Error:
    case Expr::Selector:
      return false;
    case Expr::Unary:
      return E.Op != Operator::Head && E.Op != Operator::Tail &&
             E.Op != Operator::Fail;
    case Expr::Binary:
      return E.Op != Operator::Seq || isData(*E.Parts[1]);
    case Expr::If:
      return isData(*E.Parts[1]) || isData(*E.Parts[2]);
    case Expr::Local:
      return isData(*E.Parts[0]);
    case Expr::Apply: {
      const Binding *Callee = functionNamed(*E.Parts[0]);
      return Callee && Callee->Params.size() + 1 == E.Parts.size() &&
             givesData(*Callee);
    }
    default:
      return true;
    }
  }

  const Tree &Ast;
  const SourceManager &Sources;
  Diagnostics &Diags;
  /// The variables that are applied somewhere, and those that arithmetic takes.
  llvm::DenseSet<const Variable *> Applied, Numbers;
  llvm::DenseMap<const Binding *, bool> GivesData;
  unsigned Depth = 0;
};
} // namespace

void sasl::warnOfSlips(const Tree &Ast, const SourceManager &Sources,
                       Diagnostics &Diags) {
  SlipFinder(Ast, Sources, Diags).run();
}

/// The `HD` or `TL` of \p List that evaluating \p E is sure to reach, if any.
static const Expr *findSelection(const Expr &E, const Variable *List) {
  if (E.Is == Expr::Unary &&
      (E.Op == Operator::Head || E.Op == Operator::Tail) &&
      E.Parts[0]->Target == List)
    return &E;
  for (const Expr *Part : E.Parts) {
    if (const Expr *Found = findSelection(*Part, List))
      return Found;
    if (E.Is == Expr::If)
      break;
  }
  return nullptr;
}

void sasl::warnOfUnguardedOperands(const Tree &Ast, Diagnostics &Diags) {
  for (const Expr &E : Ast.Exprs) {
    if (E.Is != Expr::Binary || (E.Op != Operator::And && E.Op != Operator::Or))
      continue;
    const Expr &Guard = *E.Parts[0];
    Operator Test =
        E.Op == Operator::And ? Operator::NotEqual : Operator::Equal;
    if (Guard.Is != Expr::Binary || Guard.Op != Test ||
        !Guard.Parts[0]->Target || !Guard.Parts[1]->isNil())
      continue;
    if (const Expr *Risky = findSelection(*E.Parts[1], Guard.Parts[0]->Target))
      Diags.report(Risky->Span, UnguardedOperand, E.Text)
          .note(E.Op == Operator::And
                    ? "write 'IF {0} ~= [] THEN ... ELSE FALSE'"
                    : "write 'IF {0} == [] THEN TRUE ELSE ...'",
                Guard.Parts[0]->Text);
  }
}
