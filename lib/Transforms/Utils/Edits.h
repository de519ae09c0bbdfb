//===- Edits.h - Changes that are planned first, and then made ------------===//
//
// A pass that inserted statements as it went would disturb the blocks that it
// is walking, and the analyses that it is asking. So it notes its edits, and
// they are made afterwards in one walk.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_TRANSFORMS_UTILS_EDITS_H
#define L1C_LIB_TRANSFORMS_UTILS_EDITS_H

#include "l1c/Core/Module.h"

#include "llvm/ADT/DenseMap.h"

namespace l1c::transforms {

class Edits {
public:
  void insertBefore(const core::Stmt *S, core::Stmt *New) {
    Planned[S].Before.push_back(New);
  }
  void insertAfter(const core::Stmt *S, core::Stmt *New) {
    Planned[S].After.push_back(New);
  }
  void remove(const core::Stmt *S) { Planned[S].Removed = true; }
  void replace(const core::Stmt *S, core::Stmt *New) {
    insertBefore(S, New);
    remove(S);
  }

  /// Returns whether there were any. New statements may have edits of their
  /// own.
  bool apply(core::Block &Program);

private:
  struct Plan {
    llvm::SmallVector<core::Stmt *, 1> Before;
    llvm::SmallVector<core::Stmt *, 1> After;
    bool Removed = false;
  };
  void visit(core::Block &B);
  void place(core::Stmt *S, std::vector<core::Stmt *> &Out);

  llvm::DenseMap<const core::Stmt *, Plan> Planned;
};

/// Plans to read every field of \p Object just before \p Place.
llvm::SmallVector<core::Atom> readFields(core::Module &M, Edits &Plan,
                                         const core::Stmt *Place,
                                         core::Atom Object, Constructor Con);

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_UTILS_EDITS_H
