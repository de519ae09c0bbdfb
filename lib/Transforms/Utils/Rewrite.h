//===- Rewrite.h - The edits that many passes make ------------------------===//
//
// These are substitution, copying with fresh names, and running the body of a
// function in place of its call.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_TRANSFORMS_UTILS_REWRITE_H
#define L1C_LIB_TRANSFORMS_UTILS_REWRITE_H

#include "l1c/Core/Module.h"

#include "llvm/ADT/DenseMap.h"

namespace l1c::transforms {

using Substitution = llvm::DenseMap<const core::Var *, core::Atom>;

/// Replaces the uses of variables in \p B.
void substitute(const core::Block &B, const Substitution &With);

/// A copy of \p B with binders and labels of its own, and \p With applied.
core::Block clone(core::Module &M, const core::Block &B,
                  Substitution With = Substitution());

/// A copy of the body of \p L, with \p Args for its parameters.
core::Block instantiate(core::Module &M, const core::Lambda &L,
                        llvm::ArrayRef<core::Atom> Args);

/// Fresh variables like \p Vars. Adds them to \p Renaming, if one is given.
llvm::SmallVector<core::Var *> copyVars(core::Module &M,
                                        llvm::ArrayRef<core::Var *> Vars,
                                        Substitution *Renaming = nullptr);

/// Has \p B go on with \p More, in place of its exit.
void append(core::Block &B, const core::Block &More);
/// Puts \p First before the statements of \p B.
void prepend(core::Block &B, llvm::ArrayRef<core::Stmt *> First);

/// Makes \p Call apply \p Callee, to all but its first \p Count arguments.
void dropArguments(core::Apply *Call, size_t Count, core::Atom Callee);

/// Makes \p Second, which applies the result of \p First, do both calls.
void prependCall(const core::Apply &First, core::Apply *Second);

/// Makes \p Outer take its first \p Count parameters, and return a lambda of
/// the rest, which is the result.
core::Lambda *splitParameters(core::Module &M, core::Lambda *Outer,
                              size_t Count);

/// A statement that runs the body of a function in place, and binds \p Results
/// to what that returns.
core::Join *runInPlace(core::Module &M, llvm::ArrayRef<core::Var *> Results,
                       core::Block Body);

/// A statement that only binds \p Name to \p Value.
core::Join *createBinding(core::Module &M, core::Var *Name, core::Atom Value);

core::Fill *createFill(core::Module &M, core::Atom Cell, Constructor Con,
                       unsigned Index, core::Atom Value);

enum class TailCalls : uint8_t { Count, Skip };
/// The places in \p Body, but not in its closures, where it calls \p Callee.
std::vector<core::Stmt **>
findCalls(core::Block &Body, const core::Lambda &Callee, TailCalls Last);

/// Where a thunk ends by forcing something, gives that back unforced instead.
/// This is for a body that is about to run where the thunk would be built.
void dropFinalForces(core::Block &Body);

// [Depth] Recursion that never ends must overflow the stack at every level. So
// a loop that replaces recursion counts the calls that it stands for, with the
// primitive `deepen`, which overflows where so many calls would have.

core::Var *createDepth(core::Module &M);
/// One step of that count.
core::Prim *createDeepen(core::Module &M, core::Atom Depth);

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_UTILS_REWRITE_H
