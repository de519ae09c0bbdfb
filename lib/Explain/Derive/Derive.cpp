//===- Derive.cpp - Print the proof tree of a Reynolds program ------------===//
//
// Checks the program, builds its tree, and writes the tree down.
//
//===----------------------------------------------------------------------===//

#include "Proof.h"
#include "l1c/Syntax/ParserBase.h"
#include "l1c/Types/TypePrinter.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace l1c;
using namespace l1c::explain;
using llvm::StringRef;
using reynolds::Analysis;

L1C_ERROR(NotAValue,
          "the argument '{0}' is not an integer, a boolean or a list");
L1C_ERROR(ArgumentsDoNotFit, "the arguments do not fit the program's type {0}");
L1C_ERROR(TooManyRules, "stopped after {0} rules with no proof");
L1C_ERROR(ProofTooLarge, "the proof is too large to write down");

constexpr uint64_t DefaultMaxSteps = 10'000;

static Expr *add(reynolds::Tree &Syntax, Expr Node) {
  Node.Id = Syntax.Exprs.size();
  return &Syntax.Exprs.emplace_back(std::move(Node));
}

/// Copies \p E into \p Syntax if it spells a value that an argument can be.
static Expr *copyValue(const Expr &E, reynolds::Tree &Syntax) {
  bool IsNegative = E.Is == Expr::Negate && E.Parts[0]->Is == Expr::Number;
  if (!IsNegative &&
      !llvm::is_contained({Expr::Number, Expr::Boolean, Expr::List}, E.Is))
    return nullptr;
  Expr Copy = E;
  for (Expr *&Part : Copy.Parts) {
    Part = copyValue(*Part, Syntax);
    if (!Part)
      return nullptr;
  }
  return add(Syntax, std::move(Copy));
}

static std::string typeOf(const reynolds::Typing &Types, const Expr &E) {
  return types::TypePrinter(Types.Store, {}).print(Types.OfExpr[E.Id]);
}

static bool applyToArguments(Analysis &Program, const FrontendInput &Input,
                             llvm::ArrayRef<const char *> Arguments) {
  reynolds::Tree &Syntax = Program.Syntax;
  Expr *Function = Syntax.Root;
  Diagnostics Trial(Input.Sources);
  for (StringRef Word : Arguments) {
    bool IsText = llvm::isASCII(Word);
    reynolds::Tree Spelled =
        reynolds::parse(Input.Sources.addText("<argument>", IsText ? Word : ""),
                        Input.Sources, Trial);
    Expr *Value = copyValue(*Spelled.Root, Syntax);
    if (!Value || Trial.hasErrors()) {
      Input.Diags.report({}, NotAValue, Word);
      return false;
    }
    Syntax.Root = add(Syntax, {Expr::Apply,
                               0,
                               Function->Span,
                               Function->Span.Caret,
                               {Syntax.Root, Value}});
  }
  if (!Program.Types || Arguments.empty())
    return true;
  reynolds::Typing Applied = reynolds::inferTypes(Syntax, Trial);
  if (Trial.hasErrors())
    Input.Diags.report({}, ArgumentsDoNotFit,
                       "'" + typeOf(*Program.Types, *Function) + "'");
  Program.Types = std::move(Applied);
  return !Trial.hasErrors();
}

/// The slides' rules have no polymorphism. Where they give the program the same
/// type, theirs is the tree that a student should have.
static bool useSimpleTypes(reynolds::Typing &Types,
                           const reynolds::Tree &Syntax,
                           const SourceManager &Sources) {
  Diagnostics Trial(Sources);
  reynolds::Typing Simple =
      reynolds::inferTypes(Syntax, Trial, reynolds::LetRule::Monomorphic);
  if (Trial.hasErrors() ||
      typeOf(Simple, *Syntax.Root) != typeOf(Types, *Syntax.Root))
    return false;
  Types = std::move(Simple);
  return true;
}

static std::string write(const Proof &P, Format How) {
  if (How == Format::Json)
    return writeJson(P);
  return How == Format::Latex ? writeLatex(P) : writeText(P);
}

static Outcome reportTooLarge(Diagnostics &Diags) {
  Diags.report({}, ProofTooLarge)
      .note("a proof may take {0} MB, and it and its terms may be nested {1} "
            "deep",
            MaxProofSize >> 20, MaxNesting);
  return Outcome::LimitReached;
}

Outcome explain::derive(const FrontendInput &Input, const Request &Asked,
                        Judgement What, Format How, llvm::raw_ostream &OS) {
  Diagnostics &Diags = Input.Diags;
  Analysis Program = reynolds::analyze(Input);
  if (Diags.hasFailed())
    return Outcome::Failed;
  if (!applyToArguments(Program, Input, Asked.Arguments))
    return Outcome::BadArgument;

  Terms Store;
  Proof P{What, Input.Evaluation};
  uint64_t MaxSteps = Asked.MaxSteps.value_or(
      What == Judgement::Typing ? UINT64_MAX : DefaultMaxSteps);
  Outcome Result = Outcome::Finished;
  if (What == Judgement::Typing && Program.Types) {
    reynolds::Typing &Types = *Program.Types;
    bool IsSimple = useSimpleTypes(Types, Program.Syntax, Input.Sources);
    const Term *Whole = Store.translate(Program);
    if (!Store.isExhausted())
      proveTyping(*Whole, Store, Types.Store, !IsSimple, P);
    if (P.Steps.size() > MaxSteps)
      Result = Outcome::LimitReached;
  } else {
    Result =
        proveEvaluation(*Store.translate(Program), Store, MaxSteps, Diags, P);
  }

  if (Result == Outcome::Failed)
    return Result;
  if (Result == Outcome::LimitReached && P.Steps.size() >= MaxSteps) {
    Diags.report({}, TooManyRules, MaxSteps)
        .note("the program may never end; '--max-steps=N' allows more");
    return Result;
  }
  if (Result == Outcome::LimitReached || Store.isExhausted())
    return reportTooLarge(Diags);

  P.Book.abbreviate();
  std::string Text = write(P, How);
  if (Text.size() > MaxProofSize)
    return reportTooLarge(Diags);
  OS << Text;
  return Outcome::Finished;
}
