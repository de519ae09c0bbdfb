//===- Purposes.h - What the source calls the result of a call ------------===//
//
// A heap that is full of cells from `upto` is of more help to its reader if it
// is known that they are the list `l`. In both of these, that is the *purpose*
// of the call of `upto`:
//
//     l = upto 1 n            mean (upto 1 n)  where  mean l = ...
//
// The table is made before the optimiser runs, and is asked by location.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_CORE_PURPOSES_H
#define L1C_CORE_PURPOSES_H

#include "l1c/Core/SourceFunctions.h"

namespace l1c::core {

struct Purpose {
  /// Empty if there is none.
  llvm::StringRef Name;
  /// The expression whose value gets that name.
  SourceLoc Loc;
};

class Purposes {
public:
  /// \p M is as its front end left it.
  Purposes(const Module &M, const SourceFunctions &Source);

  /// Of the statement at \p Loc.
  Purpose of(SourceLoc Loc) const { return ByPlace.lookup(Loc.raw()); }
  /// Of the one call of \p F from outside it. Empty if there are several.
  Purpose ofOnlyCall(const SourceFunction &F) const {
    return ByCallee.lookup(&F);
  }
  /// The name to which the source binds the delay at \p Loc, if any.
  llvm::StringRef nameOfThunk(SourceLoc Loc) const {
    return ThunkNames.lookup(Loc.raw());
  }

private:
  void nameArguments(const Apply &Call);
  void visit(const Block &B, Purpose Around);
  void visit(const Stmt &S, Purpose Around);

  const SourceFunctions &Source;
  llvm::DenseMap<const Var *, const Lambda *> Lambdas;
  /// For a nameless argument, the name of its parameter.
  llvm::DenseMap<const Var *, llvm::StringRef> PassedAs;
  llvm::DenseMap<uint32_t, Purpose> ByPlace;
  llvm::DenseMap<const SourceFunction *, Purpose> ByCallee;
  llvm::DenseMap<uint32_t, llvm::StringRef> ThunkNames;
};

} // namespace l1c::core

#endif // L1C_CORE_PURPOSES_H
