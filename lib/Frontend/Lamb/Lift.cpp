//===- Lift.cpp - Translate LAMBASIC to SUPER -----------------------------===//
//
// Each lambda becomes a supercombinator, whose first parameters are the
// lambda's free variables, outermost first. In its place stands that
// supercombinator, applied to them.
//
// A function with a name goes further, as in Johnsson's lifter: its definition
// is dropped, and every use of the name becomes such an application. Whoever
// uses it then needs its free variables too. Along a chain of functions those
// would add up without bound, so past a few the name stays a local variable.
//
// The definitions that enclose the whole program are evaluated at most once,
// and become supercombinators as they are.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"

#include "l1c/Basic/Containers.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace l1c;
using namespace l1c::lamb;

constexpr size_t MaxPassedVariables = 8;

namespace {
using VariableSet = llvm::SmallSetVector<Variable *, 4>;

class Lifter {
public:
  explicit Lifter(Tree &Ast) : Ast(Ast) {}

  void run();

private:
  /// Of a variable that is not a supercombinator from the start.
  struct Local {
    /// Outer variables have lower numbers.
    unsigned Order;
    /// How many lambdas it is bound within.
    size_t Depth;
  };

  Expr *takeOutermost(Expr *E, std::vector<Definition> &Outermost);
  void findFree(Expr &E);
  void bind(Variable *V);

  VariableSet variablesFor(const Expr &Lambda);
  bool planFunctions(llvm::ArrayRef<Definition> Together);
  void lift(Expr *&E);
  void liftGroup(Group &G);
  void addCombinator(Variable *Name, const VariableSet &Free, Expr *Value);
  Expr *applied(Variable *Combinator, const VariableSet &Free, SourceLoc Loc);
  std::vector<Variable *> byLevel(const VariableSet &Free);

  Tree &Ast;
  llvm::DenseMap<const Variable *, Local> Locals;
  llvm::DenseMap<const Expr *, VariableSet> FreeIn;
  std::vector<const Expr *> OpenLambdas;
  /// The local functions that are supercombinators now, and what they are
  /// given.
  llvm::DenseMap<const Variable *, VariableSet> Passed;
  std::vector<Definition> Combinators;
  /// What to name a lambda after.
  llvm::StringRef Hint;
};
} // namespace

static bool onlySelects(const Expr &Let) {
  return llvm::all_of(Let.Groups, [](const Group &G) {
    return llvm::all_of(G.Definitions, [](const Definition &D) {
      return D.Value->Performs && D.Value->Performs->Does == Op::El &&
             D.Value->Parts[0]->isAtom() && D.Value->Parts[1]->isAtom();
    });
  });
}

/// `LAM (a, b). LAM c.` has selections between its two lambdas. They test
/// nothing and cost little, so they can wait for the second argument.
static void mergeLambdas(Expr &Lambda) {
  Expr *Between = Lambda.body();
  while (Between->Is == Expr::Let && Between->body()->Is == Expr::Lambda &&
         onlySelects(*Between)) {
    Expr *Inner = Between->body();
    llvm::append_range(Lambda.Patterns, Inner->Patterns);
    Between = Between->body() = Inner->body();
  }
}

/// Removes the definitions around the program, and around what its tests guard.
Expr *Lifter::takeOutermost(Expr *E, std::vector<Definition> &Outermost) {
  if (E->Is == Expr::If && E->Parts[1]->Is == Expr::Undefined)
    E->Parts[2] = takeOutermost(E->Parts[2], Outermost);
  if (E->Is != Expr::Let)
    return E;
  for (const Group &G : E->Groups)
    llvm::append_range(Outermost, G.Definitions);
  return takeOutermost(E->body(), Outermost);
}

void Lifter::bind(Variable *V) {
  Locals.insert({V, {Locals.size(), OpenLambdas.size()}});
}

void Lifter::findFree(Expr &E) {
  if (auto Found = Locals.find(E.Target); Found != Locals.end())
    for (const Expr *Lambda :
         llvm::reverse(llvm::drop_begin(OpenLambdas, Found->second.Depth)))
      if (!FreeIn[Lambda].insert(E.Target))
        break;

  if (E.Is == Expr::Lambda) {
    mergeLambdas(E);
    OpenLambdas.push_back(&E);
  }
  for (const Pattern *Param : E.Patterns)
    bind(Param->Name);
  for (const Group &G : E.Groups)
    for (const Definition &D : G.Definitions)
      bind(D.name());
  E.forEachChild([&](Expr *Child) { findFree(*Child); });
  if (E.Is == Expr::Lambda)
    OpenLambdas.pop_back();
}

/// The free variables of \p Lambda, once the functions that it uses are lifted.
VariableSet Lifter::variablesFor(const Expr &Lambda) {
  VariableSet Needed;
  for (Variable *V : FreeIn[&Lambda])
    if (auto Function = Passed.find(V); Function != Passed.end())
      insertAll(Needed, Function->second);
    else
      Needed.insert(V);
  return Needed;
}

/// Works out what each function among \p Together is given, which includes what
/// it hands on to the others. Does nothing, and says so, if that is too much.
bool Lifter::planFunctions(llvm::ArrayRef<Definition> Together) {
  std::vector<Definition> Functions;
  llvm::copy_if(
      Together, std::back_inserter(Functions),
      [](const Definition &D) { return D.Value->Is == Expr::Lambda; });
  for (const Definition &D : Functions)
    Passed[D.name()] = {};

  llvm::DenseMap<const Variable *, std::vector<Variable *>> Users;
  std::vector<Variable *> Grown;
  for (const Definition &D : Functions) {
    for (Variable *V : FreeIn[D.Value])
      Users[V].push_back(D.name());
    Passed[D.name()] = variablesFor(*D.Value);
    Grown.push_back(D.name());
    if (Passed[D.name()].size() > MaxPassedVariables)
      break;
  }
  while (!Grown.empty() && Passed[Grown.back()].size() <= MaxPassedVariables) {
    Variable *Function = Grown.back();
    Grown.pop_back();
    for (Variable *User : Users[Function])
      if (Passed[User].set_union(Passed[Function]))
        Grown.push_back(User);
  }
  if (!Grown.empty())
    for (const Definition &D : Functions)
      Passed.erase(D.name());
  return Grown.empty();
}

std::vector<Variable *> Lifter::byLevel(const VariableSet &Free) {
  std::vector<Variable *> Sorted(Free.begin(), Free.end());
  llvm::sort(Sorted, [&](const Variable *A, const Variable *B) {
    return Locals[A].Order < Locals[B].Order;
  });
  return Sorted;
}

Expr *Lifter::applied(Variable *Combinator, const VariableSet &Free,
                      SourceLoc Loc) {
  Expr *Application = Ast.use(Combinator, Loc);
  for (Variable *V : byLevel(Free))
    Application = Ast.apply(Application, Ast.use(V, Loc));
  return Application;
}

/// \p Free is empty unless \p Value is a lambda.
void Lifter::addCombinator(Variable *Name, const VariableSet &Free,
                           Expr *Value) {
  if (!Name->Name.starts_with("$") && !Name->Name.starts_with("-"))
    Name->Name = Ast.save("$" + Name->Name.str());
  std::vector<Pattern *> Params;
  for (Variable *V : byLevel(Free))
    Params.push_back(Ast.binder(V));
  // It is listed before those that are lifted out of it.
  size_t Index = Combinators.size();
  Combinators.push_back({Ast.binder(Name), nullptr});
  llvm::SaveAndRestore Inside(Hint,
                              Name->Name == EntryName ? "$S" : Name->Name);
  lift(Value->Is == Expr::Lambda ? Value->body() : Value);
  Combinators[Index].Value = Ast.lambda(Params, Value, Name->Loc);
}

void Lifter::liftGroup(Group &G) {
  bool IsPlanned = G.IsRecursive && planFunctions(G.Definitions);
  std::vector<Definition> Staying;
  for (Definition &D : G.Definitions) {
    if (D.Value->Is == Expr::Lambda &&
        (G.IsRecursive ? IsPlanned : planFunctions(D))) {
      addCombinator(D.name(), Passed[D.name()], D.Value);
      continue;
    }
    llvm::SaveAndRestore Named(Hint, D.name()->Name);
    lift(D.Value);
    Staying.push_back(D);
  }
  G.Definitions = std::move(Staying);
}

void Lifter::lift(Expr *&E) {
  if (auto Function = Passed.find(E->Target); Function != Passed.end()) {
    E = applied(E->Target, Function->second, E->Loc);
    return;
  }
  if (E->Is == Expr::Lambda) {
    Variable *Name = Ast.temporary(Hint, E->Loc);
    VariableSet Free = variablesFor(*E);
    addCombinator(Name, Free, E);
    E = applied(Name, Free, E->Loc);
    return;
  }
  for (Group &G : E->Groups)
    liftGroup(G);
  for (Expr *&Operand : E->Parts)
    lift(Operand);
  if (E->Is == Expr::Let)
    E = Ast.let(std::move(E->Groups), E->body(), E->Loc);
  else if (E->Is == Expr::Apply)
    E = Ast.apply(E->Parts[0], llvm::ArrayRef(E->Parts).drop_front());
}

void Lifter::run() {
  std::vector<Definition> Outermost;
  Expr *Value = takeOutermost(Ast.Root, Outermost);
  Variable *Entry = Ast.variable(EntryName, Value->Loc);
  Outermost.push_back({Ast.binder(Entry), Value});
  for (const Definition &D : Outermost) {
    findFree(*D.Value);
    addCombinator(D.name(), {}, D.Value);
  }
  Ast.Root = Ast.let({{true, std::move(Combinators)}},
                     Ast.use(Entry, Entry->Loc), Entry->Loc);
}

void lamb::liftLambdas(Tree &Ast) { Lifter(Ast).run(); }
