//===- Defunctionalize.cpp - Turn unknown calls into known ones -----------===//
//
// This is defunctionalization, as in Reynolds' definitional interpreters. Where
// all the calls of some functions are known, and each call can reach only a few
// of them, the functions become data:
//
//     f = lambda(x) { ... y ... }        code = lambda(self, x) {
//                                          y = field Closure1/1 0 self; ... }
//                                =>      f = construct Closure1/1 y
//     r = apply g a                      case g { Closure1/1 -> apply code g a
//                                                 ... }
//
// The code has no free variables left, and moves to the top of the program,
// with the static functions and objects that it may mention. Every other pass
// can now see through these calls. ClosurePlan.cpp chooses the functions.
//
//===----------------------------------------------------------------------===//

#include "Calls/ClosurePlan.h"
#include "Utils/Rewrite.h"

#include "l1c/Basic/Containers.h"
#include "llvm/ADT/SmallVectorExtras.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
class Defunctionalize {
public:
  Defunctionalize(PassContext &Context, const ClosurePlan &Plan)
      : M(Context.M), Values(Context.flow()), Plan(Plan) {
    for (const auto &[L, C] : Plan.Converted)
      if (C.Captured.empty())
        Constants[L->result()] = M.constant(C.Con);
  }

  void run() {
    rewrite(M.Main);
    prepend(M.Main, createRec(M, std::move(Top)));
    core::exposeTailCalls(M);
  }

private:
  const Closure *closureOf(Stmt *S) const {
    const auto *Entry = Plan.Converted.find(dyn_cast<Lambda>(S));
    return Entry == Plan.Converted.end() ? nullptr : &Entry->second;
  }

  Atom resolve(Atom A) const {
    if (Atom Constant = Constants.lookup(A.var()))
      return Constant;
    return lookupOr(Renamed, A.var(), A);
  }

  /// Has the body of \p L read what it captured from its first parameter.
  void rewriteBody(Lambda *L, const Closure &C) {
    Var *Self = M.createVar("self");
    Substitution Outer = std::exchange(Renamed, Substitution());
    Renamed[L->result()] = Self;
    std::vector<Stmt *> Reads;
    for (auto [Index, V] : llvm::enumerate(C.Captured)) {
      Reads.push_back(createField(M, M.createVar(V->Name), Self, C.Con, Index));
      Renamed[V] = Reads.back()->result();
    }
    rewrite(L->body());
    Renamed = std::move(Outer);
    prepend(L->body(), Reads);
    if (!C.Captured.empty())
      L->Params.insert(L->Params.begin(), Self);
  }

  /// Makes code of \p L. Returns what builds its closure here, or null if that
  /// is a constant or static.
  Stmt *rewriteLambda(Lambda *L, const Closure &C) {
    rewriteBody(L, C);
    Stmt *Built = nullptr;
    if (!C.Captured.empty()) {
      auto Fields =
          llvm::map_to_vector(C.Fields, [&](Atom A) { return resolve(A); });
      Built = createConstruct(M, L->result(), C.Con, Fields);
    }
    // Static code that moves to the top may mention it.
    if (Built && Plan.IsStatic.lookup(L->result())) {
      Top.push_back(Built);
      Built = nullptr;
    }
    L->Results = {C.Code};
    L->Term = NoTerm;
    L->Operands.clear();
    if (!C.IsCopy)
      Top.push_back(L);
    return Built;
  }

  /// The arm that does \p Call when its function is \p C.
  Block callCode(const Apply *Call, const Closure &C, Label *Done) {
    llvm::ArrayRef<Atom> Args =
        C.Captured.empty() ? Call->args() : llvm::ArrayRef(Call->Operands);
    auto Results = copyVars(M, Call->Results);
    Apply *Known = createCall(M, Results, C.Code, Args, Call->Loc);
    Known->Generation = Call->Generation;
    return {{Known}, M.createJump(Done, atomsOf(Results))};
  }

  Stmt *rewriteCall(Apply *Call, llvm::ArrayRef<Lambda *> Callees) {
    Label *Done = M.createLabel();
    llvm::SmallVector<Pattern> Patterns;
    std::vector<Block> Arms;
    for (Lambda *L : Callees) {
      const Closure &C = *closureOf(L);
      if (llvm::is_contained(Patterns, Pattern(C.Con)))
        continue;
      Patterns.push_back(C.Con);
      Arms.push_back(callCode(Call, C, Done));
    }
    if (!Values.subjectOf(Call).kinds().within(Kind::Function) &&
        Call->OnMisuse != Misuse::Impossible) {
      // The simplifier knows what becomes of applying anything else.
      Stmt *Misused = M.shallowCopy(*Call);
      Misused->Results = {M.createVar()};
      Patterns.push_back(KindSet::evaluated() - Kind::Function);
      Arms.push_back({{Misused}, M.createJump(Done, Atom(Misused->result()))});
    }
    Case *Choice = createCase(M, Call->callee(), Patterns, std::move(Arms));
    return createJoin(M, Call->Results, Done, {{}, Choice});
  }

  /// Returns what is left in the place of \p S, if anything is.
  Stmt *rewrite(Stmt *S) {
    if (const Closure *C = closureOf(S))
      return rewriteLambda(cast<Lambda>(S), *C);
    for (Atom &A : S->Operands)
      A = resolve(A);
    if (auto *Call = dyn_cast<Apply>(S)) {
      llvm::ArrayRef<Lambda *> Callees = Plan.Callees.at(Call);
      if (!Callees.empty() && closureOf(Callees.front()))
        return rewriteCall(Call, Callees);
    }
    for (Block &Inner : S->Blocks)
      rewrite(Inner);
    if (isa<Lambda, Construct>(S) && Plan.IsStatic.lookup(S->result())) {
      Top.push_back(S);
      return nullptr;
    }
    return S;
  }

  void rewrite(Block &B) {
    for (Stmt *&S : B.Stmts)
      S = rewrite(S);
    llvm::erase(B.Stmts, nullptr);
    if (B.Exit)
      rewrite(B.Exit);
  }

  Module &M;
  const Flow &Values;
  const ClosurePlan &Plan;
  /// The closures that hold nothing.
  Substitution Constants;
  /// The variables that the code being rewritten now reads from its closure.
  Substitution Renamed;
  std::vector<Stmt *> Top;
};
} // namespace

bool transforms::defunctionalize(PassContext &Context) {
  const ClosurePlan Plan = planClosures(Context);
  if (Plan.Converted.empty())
    return false;
  Defunctionalize(Context, Plan).run();
  return true;
}
