//===- Slips.cpp - Warn of what is accepted, but hardly meant -------------===//
//
// L1 has no types, so applying a number fails only at run time. Two ways of
// doing so are plain from the text: `n -1`, and an argument too many for a
// function whose body is arithmetic.
//
//===----------------------------------------------------------------------===//

#include "Slips.h"

#include "llvm/ADT/DenseSet.h"

using namespace l1c;
using namespace l1c::l1;

L1C_WARNING(NumberApplied, "this applies {0}, which is a number");

static bool givesNumber(const Term &T) {
  const Term *Result = &T;
  while (Result->isDefinition())
    Result = &Result->body();
  if (Result->is(TermKind::If))
    return givesNumber(Result->consequent()) &&
           givesNumber(Result->alternative());
  return Result->is(TermKind::Number) || Result->is(TermKind::Not) ||
         (Result->is(TermKind::Binary) && Result->Op != Operator::And &&
          Result->Op != Operator::Or);
}

namespace {
class SlipFinder {
public:
  SlipFinder(const Ast &Tree, Diagnostics &Diags) : Tree(Tree), Diags(Diags) {}

  void run() {
    for (const Term &T : Tree.terms())
      if (T.is(TermKind::Binary))
        for (const Term *Operand : T.Parts)
          if (Operand->Binder)
            Operands.insert(Operand->Binder);
    for (const Term &T : Tree.terms())
      if (T.is(TermKind::Apply))
        check(T);
  }

private:
  void check(const Term &Application) {
    const Term &Function = Application.function();
    const Term &Argument = Application.argument();
    // With no space before it, the parser has warned of the minus already.
    if (Operands.contains(Function.Binder) && Argument.is(TermKind::Number) &&
        Argument.Value < 0 && Function.Span.Range.End != Argument.Loc)
      Diags.report(Application.Span, NumberApplied, "'" + Function.Name + "'")
          .note("to subtract, write '- {0} {1}'", Function.Name,
                toString(-Argument.Value))
          .replace(Application.Span,
                   "- " + Function.Name + " " + toString(-Argument.Value));
    else if (const Term *Callee = findSaturatedCallee(Function))
      Diags
          .report(Argument.Span, NumberApplied,
                  "the result of '" + Callee->Name + "'")
          .note("it is an argument too many; one that is itself a call needs "
                "parentheses, as in 'f (g x)'");
  }

  /// The definition that \p Call gives all its arguments, if that gives a
  /// number.
  const Term *findSaturatedCallee(const Term &Call) {
    // Longer calls are left alone, which keeps the search linear.
    constexpr unsigned MostArguments = 16;
    const Term *Head = &Call;
    unsigned Given = 0;
    for (; Head->is(TermKind::Apply) && Given != MostArguments; ++Given)
      Head = &Head->function();
    if (Given == 0 || !Head->Binder || !Head->Binder->isDefinition())
      return nullptr;
    const Term *Body = &Head->Binder->bound();
    for (; Given != 0 && Body->is(TermKind::Lambda); --Given)
      Body = &Body->body();
    if (Given != 0)
      return nullptr;
    auto [Known, IsNew] = GivesNumber.try_emplace(Body);
    if (IsNew)
      Known->second = givesNumber(*Body);
    return Known->second ? Head->Binder : nullptr;
  }

  const Ast &Tree;
  Diagnostics &Diags;
  /// The binders of the variables that some operator takes.
  llvm::DenseSet<const Term *> Operands;
  llvm::DenseMap<const Term *, bool> GivesNumber;
};
} // namespace

void l1::warnOfSlips(const Ast &Tree, Diagnostics &Diags) {
  SlipFinder(Tree, Diags).run();
}
