//===- SourceFunctions.cpp - The functions that the user wrote ------------===//
//
// One walk finds the definitions and what each holds. A second, after the
// optimiser, names the lambdas and delays that are left after them.
//
//===----------------------------------------------------------------------===//

#include "l1c/Core/SourceFunctions.h"

#include "l1c/Core/Spelling.h"
#include "l1c/Core/UniqueNames.h"

using namespace l1c;
using namespace l1c::core;
using llvm::StringRef;

SourceFunctions::SourceFunctions(const Module &M) {
  Functions.push_back({"main", "main", M.Loc});
  visit(M, M.Main, program());
  qualifyNames();
}

void SourceFunctions::visit(const Module &M, const Block &B,
                            const SourceFunction &Holder) {
  for (const Stmt *S : B.Stmts)
    visit(M, *S, Holder);
  if (B.Exit)
    visit(M, *B.Exit, Holder);
}

void SourceFunctions::visit(const Module &M, const Stmt &S,
                            const SourceFunction &Holder) {
  const SourceFunction *Inner = &Holder;
  bool AtTopLevel = &Holder == &program();
  if (S.isLambdaOrDelay() && !S.result()->Name.empty() &&
      (isa<Lambda>(S) || AtTopLevel)) {
    bool InLibrary = !S.Loc.isValid() || !M.contextOf(S.Loc).empty();
    Functions.push_back({S.result()->Name, asWord(S.result()->Name), S.Loc,
                         AtTopLevel ? nullptr : &Holder, InLibrary});
    Inner = &Functions.back();
  }
  if (S.Loc.isValid() && S.isLambdaOrDelay())
    Origins.try_emplace(keyOf(S), Inner);
  if (S.Loc.isValid())
    Holders[S.Loc.raw()] = Inner;
  for (const Block &B : S.Blocks)
    visit(M, B, *Inner);
}

/// A local function is named after the top-level one that holds it, if another
/// has its name or if the user has never seen it: `reverse.go`.
void SourceFunctions::qualifyNames() {
  llvm::StringMap<unsigned> Count;
  for (const SourceFunction &F : Functions)
    ++Count[F.Name];
  for (SourceFunction &F : Functions) {
    if (!F.Parent || (Count[F.Name] == 1 && !F.InLibrary))
      continue;
    const SourceFunction *Outermost = F.Parent;
    while (Outermost->Parent)
      Outermost = Outermost->Parent;
    F.Name = Outermost->Name + "." + F.Name;
  }
}

namespace {
class CodeNamer {
public:
  CodeNamer(Module &M, const SourceFunctions &Source) : M(M), Source(Source) {}

  CodeOrigins run() {
    Origins[Taken.take("main")] = &Source.program();
    visit(M.Main, Source.program());
    return std::move(Origins);
  }

private:
  static std::string wantedName(const Stmt &Code,
                                const SourceFunction &Origin) {
    StringRef Name = Code.result()->Name;
    if (Name.empty())
      return Origin.Name + (isa<Delay>(Code) ? ".thunk" : ".lambda");
    // A pass that copies a function may have put more after its name.
    if (Code.Loc == Origin.Loc && Name.consume_front(Origin.SourceName))
      return Origin.Name + Name.str();
    return asWord(Name);
  }

  void visit(const Block &B, const SourceFunction &Holder) {
    for (const Stmt *S : B.Stmts)
      visit(*S, Holder);
    if (B.Exit)
      visit(*B.Exit, Holder);
  }

  void visit(const Stmt &S, const SourceFunction &Holder) {
    const SourceFunction *Origin = &Holder;
    if (S.isLambdaOrDelay()) {
      if (const SourceFunction *Known = Source.originOf(S))
        Origin = Known;
      StringRef Name = Taken.take(wantedName(S, *Origin));
      S.result()->Name = M.save(Name);
      Origins[Name] = Origin;
    }
    for (const Block &B : S.Blocks)
      visit(B, *Origin);
  }

  Module &M;
  const SourceFunctions &Source;
  UniqueNames Taken;
  CodeOrigins Origins;
};
} // namespace

CodeOrigins core::nameCode(Module &M, const SourceFunctions &Source) {
  return CodeNamer(M, Source).run();
}
