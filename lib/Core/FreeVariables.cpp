//===- FreeVariables.cpp - What each lambda and delay mentions ------------===//

#include "l1c/Core/FreeVariables.h"

using namespace l1c;
using namespace l1c::core;

namespace {
class FreeVariables {
public:
  VarMap<Usage> run(Module &M) {
    forEachStmt(M.Main, [&](Stmt *S) {
      if (isa<Lambda>(S))
        Found[S->result()].Arity = S->Params.size();
    });
    visit(M.Main);
    for (Stmt *Code : AllCode)
      if (isa<Delay>(Code) || Found[Code->result()].Escapes)
        for (Var *V : Found[Code->result()].Free)
          Found[V].Captured = true;
    return std::move(Found);
  }

private:
  void visit(const Block &B) {
    for (Stmt *S : B.Stmts)
      visit(S);
    if (B.Exit)
      visit(B.Exit);
  }

  void visit(Stmt *S) {
    for (Stmt *Binding : bindings(S))
      for (Var *V : Binding->Results)
        Depth[V] = Open.size();
    if (S->isCode()) {
      Open.push_back(S->result());
      AllCode.push_back(S);
    }
    for (Var *V : S->Params)
      Depth[V] = Open.size();
    for (auto [Index, A] : llvm::enumerate(S->Operands))
      if (Var *V = A.var())
        use(V,
            isa<Apply>(S) && Index == 0 && S->Operands.size() > Found[V].Arity);
    for (const Block &Inner : S->Blocks)
      visit(Inner);
    if (S->isCode())
      Open.pop_back();
  }

  void use(Var *V, bool IsCall) {
    Found[V].Escapes |= !IsCall;
    for (size_t I = Open.size(); I > Depth[V]; --I)
      if (!Found[Open[I - 1]].Free.insert(V))
        break;
  }

  VarMap<Usage> Found;
  /// How many lambdas and delays enclose the binding of a variable.
  VarMap<unsigned> Depth;
  /// The names of those that enclose the statement being visited.
  std::vector<Var *> Open;
  std::vector<Stmt *> AllCode;
};
} // namespace

VarMap<Usage> core::findUsage(Module &M) { return FreeVariables().run(M); }
