//===- Lamb.cpp - LAMB, LAMBASIC and SUPER --------------------------------===//
//
// The stages of the front end in order:
//
//     LAMB -> LAMBASIC -> Core
//                 \-> SUPER
//
// SUPER as input is LAMBASIC in another syntax, and goes the same way. Native
// code is lifted from optimised Core, whose supercombinators hold thunks, join
// points and primitives that SUPER cannot spell; hence the lifter here.
//
//===----------------------------------------------------------------------===//

#include "l1c/Frontend/Lamb/Lamb.h"

#include "Parser.h"
#include "Passes.h"

#include "l1c/Basic/SourceIndex.h"

using namespace l1c;
using namespace l1c::lamb;

namespace {
class LambProgram : public Program {
public:
  LambProgram(const FrontendInput &Input, Dialect Source,
              bool HasHindsight = false) {
    if (Source == Dialect::Lamb)
      parseLamb(Input, Ast);
    else
      parseSuper(Input, HasHindsight, Ast);
    resolve(Ast, Source, Input.Diags);
  }

  void printAst(llvm::raw_ostream &OS) override { lamb::printAst(Ast, OS); }

  void lower(core::Module &M) override {
    matchAtCalls(Ast);
    removePatterns(Ast);
    lamb::lower(Ast, M);
  }

  void printLambasic(llvm::raw_ostream &OS) override {
    removePatterns(Ast);
    chooseNames(Ast, Dialect::Lamb);
    lamb::printLambasic(Ast, OS);
  }

  void printSuper(llvm::raw_ostream &OS) override {
    removePatterns(Ast);
    liftLambdas(Ast);
    etaReduce(Ast);
    chooseNames(Ast, Dialect::Super);
    lamb::printSuper(Ast, OS);
  }

private:
  Tree Ast;
};
} // namespace

static std::unique_ptr<Program> analyzeLamb(const FrontendInput &Input) {
  return std::make_unique<LambProgram>(Input, Dialect::Lamb);
}

/// Only a second reading reports anything: see [Hindsight].
static std::unique_ptr<Program> analyzeSuper(const FrontendInput &Input) {
  Diagnostics Unseen(Input.Sources);
  FrontendInput Trial{.Sources = Input.Sources,
                      .Diags = Unseen,
                      .File = Input.File,
                      .Expression = Input.Expression,
                      .NeedsEntry = Input.NeedsEntry};
  auto First = std::make_unique<LambProgram>(Trial, Dialect::Super);
  if (Unseen.pending().empty())
    return First;
  First.reset();
  if (SourceIndex *Index = Input.Sources.Index)
    Index->forgetNames();
  return std::make_unique<LambProgram>(Input, Dialect::Super,
                                       Unseen.hasErrors());
}

const Language &lamb::lambLanguage() {
  static const Language Row = {
      .Name = "lamb",
      .Extensions = {".lamb", ".lambasic"},
      .DefaultStrategy = Strategy::Lazy,
      .Features = {Feature::EmitLambasic, Feature::EmitSuper},
      .Words = &lambWords(),
      .Definitions = &LambTopLevel,
      .Glossary = glossary(),
      .Analyze = analyzeLamb};
  return Row;
}

const Language &lamb::superLanguage() {
  static const Language Row = {.Name = "super",
                               .Extensions = {".super"},
                               .DefaultStrategy = Strategy::Lazy,
                               .Features = {Feature::EntryExpression,
                                            Feature::RequiredEntry,
                                            Feature::EmitSuper},
                               .Words = &superWords(),
                               .Definitions = &SuperTopLevel,
                               .Glossary = glossary(),
                               .Analyze = analyzeSuper};
  return Row;
}
