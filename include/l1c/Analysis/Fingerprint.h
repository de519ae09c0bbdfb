//===- Fingerprint.h - Find lambdas that differ only in names -------------===//
//
// Inlining makes many copies of one lambda, which often stay the same but for
// the names of their variables: they are alpha-equivalent. A fingerprint spells
// out a lambda with numbers for names, so such copies have equal ones.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_ANALYSIS_FINGERPRINT_H
#define L1C_ANALYSIS_FINGERPRINT_H

#include "l1c/Core/Core.h"

#include "llvm/ADT/DenseMap.h"

namespace l1c::analysis {

class Fingerprint {
public:
  /// The \p Captured variables are numbered too, and so may differ between
  /// copies. Any other free variable must be the very same in each.
  Fingerprint(const core::Lambda &L, llvm::ArrayRef<core::Var *> Captured);

  /// The shape of \p B. It leaves out the values that B works on, and the
  /// places in the source that no error can name.
  explicit Fingerprint(const core::Block &B);

  const std::vector<uint64_t> &words() const { return Words; }
  /// The variables that the code binds, in the same order for each copy.
  llvm::ArrayRef<core::Var *> boundVariables() const { return Bound; }
  /// Leaves on the variables that this code binds only what is true of those of
  /// \p Copy too, so that it can stand for both.
  void widenToCover(const Fingerprint &Copy) const;
  /// The operands that a shape leaves out, in the same order for each block.
  llvm::ArrayRef<core::Atom *> blanks() const { return Blanks; }

private:
  void number(const void *Name);
  void addName(const void *Name);
  void addConstructor(Constructor Con);
  void addKinds(KindSet Kinds);
  void addPattern(const core::Pattern &Test);
  void addDetail(const core::Stmt &S);
  void addOperands(core::Stmt &S);
  void add(const core::Block &B);
  void add(core::Stmt *S);

  std::vector<uint64_t> Words;
  std::vector<core::Var *> Bound;
  bool IsShape = false;
  std::vector<core::Atom *> Blanks;
  llvm::DenseMap<const void *, uint64_t> Numbers;
};

} // namespace l1c::analysis

#endif // L1C_ANALYSIS_FINGERPRINT_H
