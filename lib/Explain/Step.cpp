//===- Step.cpp - Print the small steps of an L1 program ------------------===//

#include "SmallStep.h"
#include "l1c/Explain/Explain.h"
#include "l1c/Frontend/L1/Parser.h"
#include "l1c/Syntax/ParserBase.h"
#include "llvm/ADT/StringExtras.h"

using namespace l1c;
using namespace l1c::explain;
using namespace l1c::l1;
using llvm::StringRef;

L1C_ERROR(StuckTerm, "no rule applies: {0}");
L1C_ERROR(TooManySteps, "there is no value after step {0}");
L1C_ERROR(TermTooLarge, "the term after step {0} is too large");
L1C_ERROR(NotAnInteger, "the argument '{0}' is not an integer");

constexpr uint64_t DefaultMaxSteps = 10'000;

static bool applyToArguments(Ast &Tree, llvm::ArrayRef<const char *> Arguments,
                             Diagnostics &Diags) {
  for (StringRef Word : Arguments) {
    StringRef Digits = Word.trim();
    Digits.consume_front("-");
    if (Digits.empty() || !llvm::all_of(Digits, llvm::isDigit)) {
      Diags.report({}, NotAnInteger, Word);
      return false;
    }
    Term *Argument = Tree.create(TermKind::Number, Tree.Root->Loc);
    Argument->Value = parseBigInt(Word.trim());
    Tree.Root =
        Tree.create(TermKind::Apply, Tree.Root->Loc, {Tree.Root, Argument});
  }
  return true;
}

static Outcome printSteps(Ast Tree, Strategy Evaluation, uint64_t MaxSteps,
                          StepStyle Style, Diagnostics &Diags,
                          llvm::function_ref<bool(StringRef)> Show) {
  std::vector<StringRef> LastRules;
  for (uint64_t Steps = 0;; ++Steps) {
    Focus Next = focus(*Tree.Root, Evaluation);
    if (!Show(stepLine(LastRules, *Tree.Root, Next.Redex, Style)) ||
        !Next.Redex)
      return Outcome::Finished;
    if (!Next.WhyStuck.empty()) {
      Diags.report(Next.Redex->Loc, StuckTerm, Next.WhyStuck);
      return Outcome::Failed;
    }
    if (Steps == MaxSteps) {
      Diags.report({}, TooManySteps, Steps)
          .note("the program may never end; '--max-steps=N' allows more");
      return Outcome::LimitReached;
    }
    std::optional<Ast> After = contract(*Tree.Root, *Next.Redex);
    if (!After) {
      Diags.report({}, TermTooLarge, Steps + 1)
          .note("a term may have {0} symbols, nested {1} deep", MaxTermSize,
                MaxNesting);
      return Outcome::LimitReached;
    }
    LastRules = std::move(Next.Rules);
    Tree = std::move(*After);
  }
}

Outcome explain::step(const FrontendInput &Input, const Request &Asked,
                      StepStyle Style,
                      llvm::function_ref<bool(StringRef)> Show) {
  Ast Tree = parse(*Input.File, Input.Sources, Input.Diags);
  resolveNames(Tree, Input.Diags);
  if (Input.Diags.hasFailed())
    return Outcome::Failed;
  if (!applyToArguments(Tree, Asked.Arguments, Input.Diags))
    return Outcome::BadArgument;
  return printSteps(std::move(Tree), Input.Evaluation,
                    Asked.MaxSteps.value_or(DefaultMaxSteps), Style,
                    Input.Diags, Show);
}
