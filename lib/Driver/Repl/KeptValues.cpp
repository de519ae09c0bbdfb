//===- KeptValues.cpp - Compute each definition once ----------------------===//
//
// The *spine* of a program is its main block, and the blocks in which that goes
// on after a test, as it does after a pattern of LAMB. Its statements are
// hashed forward, and then rewritten backward, when it is known which results
// are used.
//
//===----------------------------------------------------------------------===//

#include "KeptValues.h"
#include "Session.h"
#include "StatementHash.h"
#include "l1c/Basic/Containers.h"
#include "l1c/Basic/Dependencies.h"
#include "l1c/Core/Create.h"
#include "l1c/Core/Walk.h"

#include "llvm/ADT/DenseSet.h"

#include <unordered_set>

using namespace l1c;
using namespace l1c::core;
using namespace l1c::repl;

static llvm::SmallVector<Var *> resultsOf(Stmt *S) {
  llvm::SmallVector<Var *> Results;
  for (const Stmt *Binding : bindings(S))
    llvm::append_range(Results, Binding->Results);
  return Results;
}

static bool onlyMakesCode(const Stmt *S) {
  return S->isLambdaOrDelay() || isa<Rec>(S);
}

namespace l1c::repl {
class Linker {
public:
  Linker(KeptValues &Kept, Module &M, const SourceManager &Sources,
         unsigned Line)
      : Kept(Kept), M(M), Sources(Sources), Line(Line) {}

  void run() {
    hash(M.Main);
    rewrite(M.Main);
    M.Main.Stmts.insert(M.Main.Stmts.begin(), Recalls.begin(), Recalls.end());
  }

private:
  void hash(Block &Spine);
  void split(Rec &Group, std::vector<Stmt *> &Into);
  void rewrite(Block &Spine);
  bool recall(Stmt *S, const KeptValues::Record &Earlier);
  void keep(Stmt *S, std::vector<Stmt *> &Reversed);
  bool isOfEntry(Stmt *S) const;

  KeptValues &Kept;
  Module &M;
  const SourceManager &Sources;
  unsigned Line;
  VariableHashes OfVariables;
  /// A statement of the spine that is not here is one that the spine goes on
  /// in.
  llvm::DenseMap<const Stmt *, StatementHash> OfStatements;
  llvm::DenseSet<const Var *> Needed;
  /// The hashes of the statements that this entry keeps the results of.
  std::unordered_set<uint64_t> Recorded;
  std::vector<Stmt *> Recalls;
};
} // namespace l1c::repl

/// Parts a `rec` into its cycles, so that a new member leaves the rest the
/// same.
void Linker::split(Rec &Group, std::vector<Stmt *> &Into) {
  std::vector<Stmt *> &Members = Group.members();
  llvm::DenseMap<const Var *, unsigned> Positions;
  for (auto [Position, Member] : llvm::enumerate(Members))
    Positions[Member->result()] = Position;
  std::vector<DefinitionList> Uses(Members.size());
  for (auto [Member, Used] : llvm::zip_equal(Members, Uses))
    forEachStmt(Member, [&](const Stmt *S) {
      for (Atom A : S->Operands)
        if (Positions.contains(A.var()))
          Used.push_back(Positions.lookup(A.var()));
    });
  for (const DefinitionList &Cycle : dependencyGroups(Uses)) {
    std::vector<Stmt *> Some;
    for (unsigned Position : Cycle)
      Some.push_back(Members[Position]);
    Into.push_back(createRec(M, std::move(Some)));
  }
}

void Linker::hash(Block &Spine) {
  for (Stmt *S : std::exchange(Spine.Stmts, {})) {
    if (auto *Group = dyn_cast<Rec>(S))
      split(*Group, Spine.Stmts);
    else
      Spine.Stmts.push_back(S);
  }
  for (Stmt *S : Spine.Stmts) {
    StatementHash Hash = hashStatement(*S, OfVariables, Sources);
    for (auto [Index, Result] : llvm::enumerate(resultsOf(S)))
      OfVariables[Result] = Hash.Value + Index;
    bool GivesProgramValue =
        S == Spine.Stmts.back() && S->Results.size() == 1 &&
        S->result()->Name.empty() &&
        llvm::equal(atomsOf(S->Results), Spine.Exit->Operands) &&
        isa<Return, Jump>(Spine.Exit);
    if (isa<Join>(S) && (Hash.Leaves || GivesProgramValue))
      hash(S->body());
    else
      OfStatements[S] = std::move(Hash);
  }
  if (isa<Case>(Spine.Exit))
    for (Block &Arm : Spine.Exit->Blocks)
      hash(Arm);
}

void Linker::rewrite(Block &Spine) {
  auto NeedOperands = [&](const Stmt *S) {
    for (Atom A : S->Operands)
      Needed.insert(A.var());
  };
  if (isa<Case>(Spine.Exit)) {
    NeedOperands(Spine.Exit);
    for (Block &Arm : Spine.Exit->Blocks)
      rewrite(Arm);
  } else {
    forEachStmt(Spine.Exit, NeedOperands);
  }

  std::vector<Stmt *> Reversed;
  for (Stmt *S : llvm::reverse(Spine.Stmts)) {
    auto Hash = OfStatements.find(S);
    if (Hash == OfStatements.end()) {
      rewrite(S->body());
      Reversed.push_back(S);
      continue;
    }
    auto Earlier = Kept.Records.find(Hash->second.Value);
    bool HasRun =
        Earlier != Kept.Records.end() && !Recorded.contains(Earlier->first);
    if (HasRun && recall(S, Earlier->second))
      continue;
    // A function is compiled when it is first needed.
    if (onlyMakesCode(S) &&
        llvm::none_of(resultsOf(S), [&](Var *V) { return Needed.contains(V); }))
      continue;
    insertAll(Needed, Hash->second.FreeVariables);
    if (Line != 0)
      keep(S, Reversed);
    Reversed.push_back(S);
  }
  Spine.Stmts.assign(Reversed.rbegin(), Reversed.rend());
}

/// Returns false if some result of \p S is needed, and is not in a slot.
bool Linker::recall(Stmt *S, const KeptValues::Record &Earlier) {
  std::vector<Stmt *> Made;
  for (auto [Result, Slot] : llvm::zip_equal(resultsOf(S), Earlier.Slots)) {
    if (!Needed.contains(Result))
      continue;
    if (!Slot || !rt::isSlotFilled(*Slot))
      return false;
    Made.push_back(createPrim(M, Result, PrimOp::Recall, {M.integer(*Slot)}));
  }
  llvm::append_range(Recalls, Made);
  return true;
}

/// Keeps what a definition may have named. The values on the way to it are not
/// kept, and if an entry does need one, its statement runs again.
void Linker::keep(Stmt *S, std::vector<Stmt *> &Reversed) {
  uint64_t Hash = OfStatements.find(S)->second.Value;
  // This entry may have two such statements, and then the later one keeps.
  if (!Recorded.insert(Hash).second)
    return;
  KeptValues::Record &Made = Kept.Records[Hash];
  if (Made.Slots.empty())
    Made.Line = isOfEntry(S) ? Line : 0;
  llvm::SmallVector<Var *> Results = resultsOf(S);
  Made.Slots.resize(Results.size());
  for (auto [Result, Slot] : llvm::zip_equal(Results, Made.Slots)) {
    if (isa<Force>(S) || (Result->Name.empty() && !onlyMakesCode(S)))
      continue;
    if (!Slot)
      Slot = Kept.newSlot();
    Reversed.push_back(
        createPrim(M, M.createVar(), PrimOp::Keep, {M.integer(*Slot), Result}));
  }
}

bool Linker::isOfEntry(Stmt *S) const {
  SourceLoc Loc = bindings(S).front()->Loc;
  if (!Loc.isValid())
    return !onlyMakesCode(S);
  Position Where = Sources.position(Loc);
  return Where.File == EntryName && Where.Line >= Line;
}

/// Makes the subject of \p Choice this module's own literal, if it equals one.
/// A `case` compares addresses, and a string may be another module's literal.
static Stmt *adoptString(Module &M, Case &Choice) {
  Atom Subject = Choice.Operands[0];
  Label *Done = M.createLabel();
  Block Search = jumpBlock(M, Done, Subject);
  for (const Pattern &Test : Choice.Patterns) {
    if (!Test.literal() || !Test.literal()->string())
      continue;
    Var *Same = M.createVar();
    Stmt *Compare =
        createPrim(M, Same, PrimOp::StrEq, {Subject, Test.literal()});
    Label *Differs = M.createLabel();
    Stmt *Branch = createCase(
        M, Same, {Constructor::boolean(true), Constructor::boolean(false)},
        {jumpBlock(M, Done, {Test.literal()}), jumpBlock(M, Differs)});
    Search.Stmts.push_back(createJoin(M, {}, Differs, {{Compare}, Branch}));
  }
  if (Search.Stmts.empty())
    return nullptr;
  Var *Adopted = M.copyVar(Subject.var());
  Choice.Operands[0] = Adopted;
  Stmt *IfString = createCase(M, Subject, {Kind::String, Pattern()},
                              {Search, jumpBlock(M, Done, Subject)});
  return createJoin(M, Adopted, Done, {{}, IfString});
}

void KeptValues::link(Module &M, const SourceManager &Sources, unsigned Line) {
  assert(M.IsOpen && "only an open module can share values");
  Linker(*this, M, Sources, Line).run();
  shareTerms(M);
  forEachBlock(M.Main, Reach::Everything, [&](Block &B) {
    auto *Choice = dyn_cast<Case>(B.Exit);
    if (Choice && Choice->Operands[0].var())
      if (Stmt *Adoption = adoptString(M, *Choice))
        B.Stmts.push_back(Adoption);
  });
}

/// Moves the terms of \p M to the end of the session's table.
void KeptValues::shareTerms(Module &M) {
  TermTable Own = std::exchange(M.Terms, {});
  auto FirstNode = static_cast<uint32_t>(Terms.Nodes.size());
  bool IsUsed = Terms.Nodes.empty();
  forEachStmt(M.Main, [&](Stmt *S) {
    if (auto *Function = dyn_cast<Lambda>(S);
        Function && Function->Term != NoTerm) {
      Function->Term += FirstNode;
      IsUsed = true;
    }
  });
  if (!IsUsed)
    return;
  for (TermNode Node : Own.Nodes) {
    Node.Text += Terms.Text.size();
    Node.FirstFree += Terms.Binders.size();
    for (uint32_t &Part : Node.Parts)
      Part += FirstNode;
    Terms.Nodes.push_back(Node);
  }
  for (uint32_t Binder : Own.Binders)
    Terms.Binders.push_back(Binder + FirstNode);
  Terms.Text += Own.Text;
}

rt::EntryOptions KeptValues::optionsForRun(bool IsQuiet) const {
  return {NumSlots, IsQuiet, Terms.Nodes.empty() ? nullptr : Terms.Nodes.data(),
          Terms.Binders.data(), Terms.Text.c_str()};
}

size_t KeptValues::newSlot() {
  if (FreeSlots.empty())
    return NumSlots++;
  size_t Slot = FreeSlots.back();
  FreeSlots.pop_back();
  return Slot;
}

void KeptValues::release(const Record &Old) {
  for (std::optional<size_t> Slot : Old.Slots) {
    if (Slot) {
      rt::emptySlot(*Slot);
      FreeSlots.push_back(*Slot);
    }
  }
}

void KeptValues::forgetEntry(unsigned Line) {
  assert(Line != 0 && "lines count from 1");
  std::erase_if(Records, [&](const auto &Entry) {
    if (Entry.second.Line == Line)
      release(Entry.second);
    return Entry.second.Line == Line;
  });
}

void KeptValues::forgetAll() {
  for (const auto &[Hash, Old] : std::exchange(Records, {}))
    release(Old);
  Terms = {};
}
