//===- Names.cpp - Choose the names that are printed ----------------------===//
//
// A variable keeps the source's name unless it would hide another that is used
// in its scope, or SUPER forbids that name there. Those variables, and the ones
// that the compiler made, get a number that sets them apart from every other.
//
//===----------------------------------------------------------------------===//

#include "Passes.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

using namespace l1c;
using namespace l1c::lamb;
using llvm::StringRef;

namespace {
class Namer {
public:
  Namer(Tree &Ast, Dialect Target) : Ast(Ast), Target(Target) {}

  void run();

private:
  void visit(const Expr &E);
  void bind(Variable *V, llvm::StringSet<> *Together = nullptr);
  void use(Variable *V);
  void number();

  Tree &Ast;
  Dialect Target;
  /// The variables in scope that still have each name, innermost last.
  llvm::StringMap<llvm::SmallVector<Variable *, 1>> Visible;
  std::vector<Variable *> InScope;
  llvm::SetVector<Variable *> ToNumber;
};
} // namespace

/// \p Together holds the names that \p V must differ from, even if unused.
void Namer::bind(Variable *V, llvm::StringSet<> *Together) {
  if (V->IsGenerated || (Target == Dialect::Super &&
                         (llvm::is_contained(superWords().Keywords, V->Name) ||
                          (Together && !Together->insert(V->Name).second))))
    ToNumber.insert(V);
  if (ToNumber.contains(V))
    return;
  Visible[V->Name].push_back(V);
  InScope.push_back(V);
}

void Namer::use(Variable *V) {
  if (ToNumber.contains(V))
    return;
  for (auto &Namesakes = Visible[V->Name]; Namesakes.back() != V;)
    ToNumber.insert(Namesakes.pop_back_val());
}

void Namer::visit(const Expr &E) {
  if (E.Target)
    return use(E.Target);
  size_t Outer = InScope.size();
  llvm::StringSet<> Together;
  for (const Pattern *Param : E.Patterns)
    bind(Param->Name, &Together);
  for (const Group &G : E.Groups) {
    Together.clear();
    // No other supercombinator may take the name of the program's value.
    Variable *Entry =
        Target == Dialect::Super && &E == Ast.Root ? E.body().Target : nullptr;
    if (Entry)
      bind(Entry, &Together);
    for (const Definition &D : G.Definitions)
      if (G.IsRecursive && D.name() != Entry)
        bind(D.name(), &Together);
    for (const Definition &D : G.Definitions) {
      visit(*D.Value);
      if (!G.IsRecursive)
        bind(D.name());
    }
  }
  for (const Expr *Operand : E.Parts)
    visit(*Operand);
  for (; InScope.size() != Outer; InScope.pop_back())
    if (!ToNumber.contains(InScope.back()))
      Visible[InScope.back()->Name].pop_back();
}

void Namer::number() {
  llvm::StringSet<> Taken;
  for (const Variable &V : Ast.Variables)
    Taken.insert(V.Name);
  llvm::StringMap<unsigned> Counts;
  for (Variable *V : ToNumber) {
    // Primes and stars can only end a name.
    StringRef Stem = V->Name.rtrim("'*+");
    StringRef Gap = Stem.size() == 1 || Stem == "$S" ? "" : "_";
    std::string Name;
    do
      Name = formatMessage("{0}{1}{2}{3}", Stem, Gap, ++Counts[Stem],
                           V->Name.drop_front(Stem.size()));
    while (!Taken.insert(Name).second);
    V->Name = Ast.save(Name);
  }
}

void Namer::run() {
  for (Variable &V : Ast.Variables)
    if (V.Auxiliary)
      bind(&V);
  visit(*Ast.Root);
  number();
}

void lamb::chooseNames(Tree &Ast, Dialect Target) { Namer(Ast, Target).run(); }
