//===- Defunctionalize.cpp - Turn unknown calls into known ones -----------===//
//
// Where all the calls of some functions are known, and each call can reach only
// a few of them, the functions become data, as in Reynolds' definitional
// interpreters:
//
//     f = lambda(x) { ... y ... }       f = construct Closure1/1 y
//     r = apply g a                     case g { Closure1/1 -> f.code g a ... }
//
// The code has no free variables left, and moves to the top of the program.
// Every other pass can now see through these calls.
//
//===----------------------------------------------------------------------===//

#include "Equivalence.h"
#include "Passes.h"
#include "Utils/Rewrite.h"

#include "llvm/ADT/EquivalenceClasses.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::analysis;
using namespace l1c::core;
using namespace l1c::transforms;

namespace {
class Defunctionalize {
public:
  Defunctionalize(Module &M, Flow &Found)
      : M(M), Found(Found), Vars(M.Main), Free(M.Main) {}

  bool run() {
    findStatics(M.Main);
    choose();
    if (Converted.empty())
      return false;
    rewrite(M.Main);
    M.Main.Stmts.insert(M.Main.Stmts.begin(), createRec(M, std::move(Top)));
    exposeTailCalls(M);
    return true;
  }

private:
  struct Closure {
    Constructor Con;
    Var *Code;
    llvm::SmallVector<Var *> Captured;
    /// Another has the same constructor, and provides the code.
    bool IsCopy = false;
  };
  using Callees = llvm::SmallVector<Lambda *>;

  llvm::SmallVector<Var *> mentionsOf(const Stmt *S) { return Free.of(S); }

  /// Marks the bindings that need nothing from run time. A thunk is never one:
  /// code that mentioned it from the top would keep its value for ever.
  void findStatics(const Block &B) {
    for (Stmt *const &S : B.Stmts) {
      llvm::ArrayRef<Stmt *> Group = bindings(S);
      if (B.Exit && llvm::all_of(Group, llvm::IsaPred<Lambda, Construct>)) {
        for (const Stmt *Member : Group)
          IsStatic[Member->result()] = true;
        bool Closed = llvm::all_of(Group, [&](const Stmt *Member) {
          return llvm::all_of(mentionsOf(Member),
                              [&](Var *V) { return IsStatic[V]; });
        });
        for (const Stmt *Member : Group)
          IsStatic[Member->result()] = Closed;
      }
      for (const Block &Inner : S->Blocks)
        findStatics(Inner);
    }
    if (B.Exit)
      for (const Block &Inner : B.Exit->Blocks)
        findStatics(Inner);
  }

  Callees calleesOf(const Apply *Call) {
    if (auto *Known = Vars.defOf<Lambda>(Call->callee()))
      return {Known};
    Callees All;
    for (const FlowValue *V : Found.subjectOf(Call).Values)
      if (auto *L = dyn_cast_if_present<Lambda>(V->Site))
        All.push_back(L);
    return All;
  }

  /// Functions that share a call are converted together, or not at all.
  void choose() {
    constexpr size_t MostCallees = 12;
    constexpr size_t MostArms = 400;
    llvm::EquivalenceClasses<Lambda *> Classes;
    std::vector<Callees> UnknownCalls;
    for (Lambda *L : Vars.lambdas())
      Classes.insert(L);
    forEachStmt(M.Main, [&](const Stmt *S) {
      const auto *Call = dyn_cast<Apply>(S);
      if (!Call || Vars.defOf<Lambda>(Call->callee()) ||
          calleesOf(Call).empty())
        return;
      const Callees &All = UnknownCalls.emplace_back(calleesOf(Call));
      for (Lambda *L : All)
        Classes.unionSets(All.front(), L);
    });

    llvm::DenseMap<Lambda *, size_t> Arms;
    for (const Callees &All : UnknownCalls)
      Arms[Classes.getLeaderValue(All.front())] +=
          All.size() > MostCallees ? MostArms + 1 : All.size() - 1;
    for (Lambda *L : Vars.lambdas())
      if (Found.escapes(L) || !Found.isCalledExactly(L))
        Arms[Classes.getLeaderValue(L)] += MostArms + 1;

    auto ConvertClass = [&](Lambda *L) {
      if (Converted.contains(L) ||
          Arms.lookup(Classes.getLeaderValue(L)) > MostArms)
        return;
      Callees Distinct;
      for (Lambda *Member : Classes.members(L))
        convert(Member, Distinct);
    };
    if (M.NumClosureTags + Vars.lambdas().size() > Constructor::Limit)
      return;
    for (const Callees &All : UnknownCalls)
      ConvertClass(All.front());
    // Calls of a local function would be unknown ones from the top.
    for (size_t I = 0; I != Converted.size(); ++I)
      for (Var *V : llvm::to_vector(Converted.begin()[I].second.Captured))
        if (auto *L = Vars.defOf<Lambda>(V))
          ConvertClass(L);
  }

  /// Inlining makes copies of a lambda, which need no constructors of their
  /// own.
  void convert(Lambda *L, Callees &Distinct) {
    Closure &C = Converted[L];
    for (Var *V : mentionsOf(L))
      if (!IsStatic[V] && V != L->result())
        C.Captured.push_back(V);
    auto *Same = llvm::find_if(Distinct, [&](Lambda *Other) {
      return mergeIfAlike(*Other, Converted[Other].Captured, *L, C.Captured);
    });
    if (Same != Distinct.end()) {
      C = {Converted[*Same].Con, Converted[*Same].Code, C.Captured, true};
    } else {
      C.Con = {Family::Closure, M.NumClosureTags++,
               static_cast<uint32_t>(C.Captured.size())};
      C.Code = M.createVar(L->result()->Name);
      Distinct.push_back(L);
    }
    if (C.Captured.empty())
      Constants[L->result()] = M.constant(C.Con);
  }

  Atom resolve(Atom A) {
    if (Atom Constant = Constants.lookup(A.var()))
      return Constant;
    return Renamed.lookup_or(A.var(), A);
  }

  /// Makes code of \p L, and returns what builds its closure, if anything does.
  Stmt *rewriteLambda(Lambda *L, const Closure &C) {
    Stmt *Built = nullptr;
    llvm::SmallVector<Atom> Fields;
    for (Var *V : C.Captured)
      Fields.push_back(resolve(V));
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

    if (!Fields.empty()) {
      Built = createConstruct(M, L->result(), C.Con, Fields);
      L->Params.insert(L->Params.begin(), Self);
    }
    L->body().Stmts.insert(L->body().Stmts.begin(), Reads.begin(), Reads.end());
    L->Results = {C.Code};
    L->Term = NoTerm;
    L->Operands.clear();
    if (!C.IsCopy)
      Top.push_back(L);
    return Built;
  }

  Stmt *rewriteCall(Apply *Call, const Callees &All) {
    Label *Done = M.createLabel();
    llvm::SmallVector<Pattern> Patterns;
    std::vector<Block> Arms;
    for (Lambda *L : All) {
      const Closure &C = Converted.find(L)->second;
      if (llvm::is_contained(Patterns, Pattern(C.Con)))
        continue;
      auto Results = copyVars(M, Call->Results);
      Apply *Known = createCall(
          M, Results, C.Code,
          llvm::ArrayRef(Call->Operands).drop_front(C.Captured.empty()));
      Known->Loc = Call->Loc;
      Known->Generation = Call->Generation;
      Patterns.push_back(C.Con);
      Arms.push_back({{Known}, M.createJump(Done, atomsOf(Results))});
    }
    if (!Found.subjectOf(Call).kinds().within(Kind::Function) &&
        Call->OnMisuse != Misuse::Impossible) {
      // The simplifier knows what becomes of applying anything else.
      Stmt *Misused = M.shallowCopy(*Call);
      Misused->Results = {M.createVar()};
      Patterns.push_back(KindSet::evaluated() - Kind::Function);
      Arms.push_back({{Misused}, M.createJump(Done, Atom(Misused->result()))});
    }
    return createJoin(
        M, Call->Results, Done,
        {{}, createCase(M, Call->callee(), Patterns, std::move(Arms))});
  }

  Stmt *rewrite(Stmt *S) {
    if (auto *L = dyn_cast<Lambda>(S); L && Converted.contains(L))
      return rewriteLambda(L, Converted.find(L)->second);
    auto *Call = dyn_cast<Apply>(S);
    Callees All = Call ? calleesOf(Call) : Callees();
    for (Atom &A : S->Operands)
      A = resolve(A);
    if (!All.empty() && Converted.contains(All.front()))
      return rewriteCall(Call, All);
    for (Block &Inner : S->Blocks)
      rewrite(Inner);
    if (isa<Lambda, Construct>(S) && IsStatic[S->result()]) {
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
  Flow &Found;
  Uses Vars;
  FreeVariables Free;
  VarMap<bool> IsStatic;
  llvm::MapVector<Lambda *, Closure> Converted;
  /// The closures that hold nothing, and the variables that the code being
  /// rewritten now reads from its own.
  Substitution Constants, Renamed;
  std::vector<Stmt *> Top;
};
} // namespace

bool transforms::defunctionalize(PassContext &Context) {
  Module &M = Context.M;
  Flow *Found = Context.flow();
  return Found && Defunctionalize(M, *Found).run();
}
