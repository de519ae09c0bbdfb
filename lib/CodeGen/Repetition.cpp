//===- Repetition.cpp - Find the code that may run many times -------------===//

#include "Repetition.h"
#include "l1c/Basic/Dependencies.h"

#include "llvm/Analysis/CFG.h"
#include "llvm/IR/Instruction.h"

using namespace l1c;
using llvm::GlobalObject;

/// Calls \p Visit with each function or datum that mentions \p Used.
static void forEachOwner(const llvm::Value &Used,
                         llvm::function_ref<void(const GlobalObject *)> Visit) {
  for (const llvm::User *U : Used.users()) {
    if (const auto *I = dyn_cast<llvm::Instruction>(U))
      Visit(I->getFunction());
    else if (const auto *Owner = dyn_cast<GlobalObject>(U))
      Visit(Owner);
    else
      forEachOwner(*U, Visit);
  }
}

static bool hasLoop(const GlobalObject *Global) {
  const auto *F = dyn_cast<llvm::Function>(Global);
  llvm::SmallVector<
      std::pair<const llvm::BasicBlock *, const llvm::BasicBlock *>>
      Back;
  if (F && !F->isDeclaration())
    llvm::FindFunctionBackedges(*F, Back);
  return !Back.empty();
}

llvm::DenseSet<const GlobalObject *>
codegen::findRepeatedCode(llvm::Module &M) {
  std::vector<const GlobalObject *> Globals;
  llvm::DenseMap<const GlobalObject *, unsigned> Positions;
  for (const GlobalObject &Global : M.global_objects()) {
    Positions[&Global] = Globals.size();
    Globals.push_back(&Global);
  }
  std::vector<DefinitionList> Uses(Globals.size());
  for (auto [Position, Global] : llvm::enumerate(Globals))
    forEachOwner(*Global, [&](const GlobalObject *Owner) {
      // A datum may hold its own address, which makes no code run again.
      if (Owner != Global || isa<llvm::Function>(Owner))
        Uses[Positions.lookup(Owner)].push_back(Position);
    });
  // Nor does the one mention of its own info table by which a thunk's code
  // finds its black hole.
  for (auto [Position, Used] : llvm::enumerate(Uses)) {
    auto *Own = llvm::find_if(Used, [&](unsigned Other) {
      return isa<llvm::Function>(Globals[Position]) &&
             isa<llvm::GlobalVariable>(Globals[Other]) &&
             llvm::is_contained(Uses[Other], Position);
    });
    if (Own != Used.end())
      Used.erase(Own);
  }

  // Each group is looked at before those that it uses.
  llvm::DenseSet<const GlobalObject *> Repeated;
  std::vector<DefinitionList> Groups = dependencyGroups(Uses);
  for (const DefinitionList &Group : llvm::reverse(Groups)) {
    const GlobalObject *First = Globals[Group.front()];
    if (!isRecursive(Group, Uses) && !Repeated.contains(First) &&
        !hasLoop(First))
      continue;
    for (unsigned Member : Group) {
      Repeated.insert(Globals[Member]);
      for (unsigned Used : Uses[Member])
        Repeated.insert(Globals[Used]);
    }
  }
  return Repeated;
}
