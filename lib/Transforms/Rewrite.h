//===- Rewrite.h - The edits that passes make to Core ---------------------===//

#ifndef L1C_LIB_TRANSFORMS_REWRITE_H
#define L1C_LIB_TRANSFORMS_REWRITE_H

#include "l1c/Core/Module.h"
#include "l1c/Core/Walk.h"

#include "llvm/ADT/DenseMap.h"

namespace l1c::transforms {

using Substitution = llvm::DenseMap<const core::Var *, core::Atom>;

/// Replaces the uses of variables in \p B.
void substitute(const core::Block &B, const Substitution &With);

/// A copy of \p B with binders and labels of its own, and \p With applied.
core::Block clone(core::Module &M, const core::Block &B,
                  Substitution With = Substitution());

/// Fresh variables like \p Vars. Adds them to \p Renaming, if one is given.
llvm::SmallVector<core::Var *> copyVars(core::Module &M,
                                        llvm::ArrayRef<core::Var *> Vars,
                                        Substitution *Renaming = nullptr);
/// A copy of the body of \p L, with \p Args for its parameters.
core::Block instantiate(core::Module &M, const core::Lambda &L,
                        llvm::ArrayRef<core::Atom> Args);
llvm::SmallVector<core::Var *> createVars(core::Module &M, size_t Count);
llvm::SmallVector<core::Atom> atomsOf(llvm::ArrayRef<core::Var *> Vars);

/// Visits each block of a function's body that ends in a `return`.
template <typename Fn> void forEachReturn(core::Block &Body, Fn &&Visit) {
  core::forEachBlock(Body, core::Reach::SameFunction, [&](core::Block &B) {
    if (isa<core::Return>(B.Exit))
      Visit(B);
  });
}

/// Visits each block that ends in a jump to \p Point.
template <typename Fn> void forEachJumpTo(core::Join &Point, Fn &&Visit) {
  core::forEachBlock(Point.body(), core::Reach::SameFunction,
                     [&](core::Block &B) {
                       const auto *J = dyn_cast<core::Jump>(B.Exit);
                       if (J && J->Target == Point.Name)
                         Visit(B);
                     });
}

/// Has \p B go on with \p More, in place of its exit.
void append(core::Block &B, const core::Block &More);

/// Makes \p Call apply \p Callee, to all but its first \p Count arguments.
void dropArguments(core::Apply *Call, size_t Count, core::Atom Callee);

/// Makes \p Second, which applies the result of \p First, do both calls.
void prependCall(const core::Apply &First, core::Apply *Second);

/// A statement that only binds \p Name to \p Value.
core::Join *createBinding(core::Module &M, core::Var *Name, core::Atom Value);

core::Join *createJoin(core::Module &M, llvm::ArrayRef<core::Var *> Results,
                       core::Label *Name, core::Block Body);

/// A statement that runs the body of a function in place, and binds \p Results
/// to what that returns.
core::Join *runInPlace(core::Module &M, llvm::ArrayRef<core::Var *> Results,
                       core::Block Body);

/// The last statement of \p B if that forces what B returns, or null.
const core::Stmt *finalForce(const core::Block &B);

/// Where a thunk ends by forcing something, gives that back unforced instead.
/// For a body that is about to be run where the thunk would have been built.
void dropFinalForces(core::Block &Body);

core::Lambda *createLambda(core::Module &M, core::Var *Name,
                           llvm::ArrayRef<core::Var *> Params, core::Block Body,
                           SourceLoc Loc);
core::Apply *createCall(core::Module &M, llvm::ArrayRef<core::Var *> Results,
                        core::Atom Callee, llvm::ArrayRef<core::Atom> Args);
/// A block that only passes \p Args to \p Callee, and returns its one result.
core::Block tailCallOf(core::Module &M, core::Atom Callee,
                       llvm::ArrayRef<core::Atom> Args);
core::Construct *createConstruct(core::Module &M, core::Var *Name,
                                 Constructor Con,
                                 llvm::ArrayRef<core::Atom> Fields);
core::Field *createField(core::Module &M, core::Var *Name, core::Atom Of,
                         Constructor Con, unsigned Index);
/// A variable for `deepen` to count with, and one step of that count.
core::Var *createDepth(core::Module &M);
core::Prim *createDeepen(core::Module &M, core::Atom Depth);
core::Rec *createRec(core::Module &M, std::vector<core::Stmt *> Members);
core::Case *createCase(core::Module &M, core::Atom Value,
                       llvm::ArrayRef<core::Pattern> Patterns,
                       std::vector<core::Block> Arms);
/// A block for a place that is proven never to be reached.
core::Block unreachableBlock(core::Module &M);
bool isUnreachable(const core::Block &B);

/// The number of statements in \p B, or anything above \p Limit if there are
/// more.
unsigned sizeOf(const core::Block &B, unsigned Limit,
                core::Reach How = core::Reach::Everything);

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_REWRITE_H
