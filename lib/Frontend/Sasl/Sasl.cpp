//===- Sasl.cpp - The two dialects of SASL --------------------------------===//
//
// The stages of the front end in order: parse, resolve, infer types where the
// dialect has them, and lower.
//
//===----------------------------------------------------------------------===//

#include "l1c/Frontend/Sasl/Sasl.h"

#include "Infer.h"
#include "Lower.h"
#include "Parser.h"
#include "Resolve.h"
#include "Slips.h"

#include "l1c/Types/Export.h"
#include "l1c/Types/TypeErrors.h"

using namespace l1c;
using namespace l1c::sasl;

bool sasl::fitsGrammar(const SourceFile &File) {
  SourceManager Scratch;
  Diagnostics Unseen(Scratch);
  FrontendInput Trial{.Sources = Scratch,
                      .Diags = Unseen,
                      .File = &Scratch.addText("", File.text()),
                      .NeedsEntry = false};
  Tree Discarded;
  if (looksTyped(File))
    parseTypedProgram(Trial, Discarded);
  else
    parseLazyFileAlone(Trial, Discarded);
  return !Unseen.hasErrors();
}

/// Adds a note to a syntax error in a file that may be meant as Turner's SASL.
static void suggestTurner(const FrontendInput &Input, const Dialect &Syntax) {
  if (!Input.File || !Input.Diags.hasErrors())
    return;
  auto IsTurners = [](const Token &T) {
    return T.is(TokenKind::Unknown) && (T.Text == "'" || T.Text == "{");
  };
  Diagnostic *Error = Input.Diags.firstError();
  if (Error &&
      llvm::any_of(scanQuietly(*Input.File, Syntax.Words).Tokens, IsTurners))
    Error->note("if this is Turner's SASL, give --lang=sasl-turner");
}

namespace {

class SaslProgram : public Program {
public:
  void printAst(llvm::raw_ostream &OS) override { sasl::printAst(Ast, OS); }

protected:
  explicit SaslProgram(const FrontendInput &Input)
      : Evaluation(Input.Evaluation) {}

  void lowerTree(core::Module &M, const Dialect &Syntax) const {
    M.Loc = Ast.Entry->Span.Caret;
    M.Lazy = Evaluation == Strategy::Lazy;
    sasl::lower(Ast, Syntax, M);
  }

  Tree Ast;

private:
  Strategy Evaluation;
};

class TypedProgram : public SaslProgram {
public:
  explicit TypedProgram(const FrontendInput &Input)
      : SaslProgram(Input), Diags(Input.Diags) {
    parseTypedProgram(Input, Ast);
    suggestTurner(Input, typedDialect());
    resolve(Ast, typedDialect(), Input.Sources, Diags);
    Types = inferTypes(Ast, Diags);
    if (!Diags.hasErrors() && Input.Evaluation == Strategy::Strict)
      warnOfUnguardedOperands(Ast, Diags);
  }

  void lower(core::Module &M) override {
    M.Spelling = {.True = "TRUE",
                  .False = "FALSE",
                  .Arguments =
                      KindSet::integer() | KindSet::list() | Kind::Bool};
    M.OnExtraArgument = core::Misuse::Impossible;
    M.Type = types::exportType(Types.Store, Types.OfEntry);
    lowerTree(M, typedDialect());
  }

  void printTypes(llvm::raw_ostream &OS) override {
    for (const Binding *B : Ast.Definitions.Bindings)
      OS << B->Name->Name << " :: " << text(Types.OfVariable[B->Name->Id])
         << '\n';
  }

  void printEntryType(llvm::raw_ostream &OS) override {
    if (Ast.Entry && Types.Store.isPrintable(Types.OfEntry))
      OS << text(Types.OfEntry) << '\n';
    else if (Ast.Entry)
      types::reportTooLarge(Diags, Ast.Entry->Span, "this expression");
  }

private:
  std::string text(types::Type T) const {
    return types::TypePrinter(Types.Store, {}).print(T);
  }

  Diagnostics &Diags;
  Typing Types;
};

class LazyProgram : public SaslProgram {
public:
  explicit LazyProgram(const FrontendInput &Input) : SaslProgram(Input) {
    parseLazyProgram(Input, Ast);
    suggestTurner(Input, lazyDialect());
    resolve(Ast, lazyDialect(), Input.Sources, Input.Diags);
    if (!Input.Diags.hasErrors())
      warnOfSlips(Ast, Input.Sources, Input.Diags);
  }

  void lower(core::Module &M) override {
    M.Spelling = {.True = "true",
                  .False = "false",
                  .Nil = "nil",
                  .StringEscapes = true,
                  .Arguments = KindSet::integer() | KindSet::list() |
                               Kind::Bool | Kind::String};
    for (const Binding *B : Ast.Prelude.Bindings)
      if (B->Reached)
        M.Contexts.push_back(
            {{B->Name->Loc, B->End},
             formatMessage("in the prelude's '{0}': ", B->Name->Name)});
    lowerTree(M, lazyDialect());
  }
};

template <typename T>
std::unique_ptr<Program> analyze(const FrontendInput &Input) {
  return std::make_unique<T>(Input);
}

} // namespace

const Language &sasl::typedLanguage() {
  static const Language Row = {.Name = "sasl-typed",
                               .Extensions = {".sasl"},
                               .DefaultStrategy = Strategy::Strict,
                               .Features = {Feature::BothStrategies,
                                            Feature::EntryExpression,
                                            Feature::EmitTypes},
                               .Words = &typedDialect().Words,
                               .Definitions = &TypedTopLevel,
                               .Claims = looksTyped,
                               .Analyze = analyze<TypedProgram>};
  return Row;
}

const Language &sasl::lazyLanguage() {
  static const Language Row = {
      .Name = "sasl-lazy",
      .Extensions = {".sasl"},
      .DefaultStrategy = Strategy::Lazy,
      .Features = {Feature::BothStrategies, Feature::EntryExpression},
      .Words = &lazyDialect().Words,
      .Definitions = &LazyTopLevel,
      .Glossary = glossary(),
      .Analyze = analyze<LazyProgram>};
  return Row;
}
