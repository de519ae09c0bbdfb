//===- Checker.h - What every type checker does ---------------------------===//
//
// A front end's inference derives from this class, and adds the rules of its
// own syntax. The class keeps one mistake to one error, and stops inference
// at the store's limits.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_TYPES_CHECKER_H
#define L1C_TYPES_CHECKER_H

#include "l1c/Basic/Diagnostics.h"
#include "l1c/Types/TypePrinter.h"

namespace l1c::types {

class Checker {
protected:
  Checker(TypeStore &Store, const TypeNotation &Notation, Diagnostics &Diags)
      : Store(Store), Notation(Notation), Diags(Diags) {}

  /// Advice for a function that stands where something else is expected.
  static constexpr const char *MissingArgument =
      "is an argument missing? A call or a negative number needs parentheses "
      "to be one, as in 'f (g x) (-1)'";

  /// Where a function and its arguments start, and the function's type.
  struct Call {
    Type Callee;
    SourceLoc Start;
    llvm::ArrayRef<SourceLoc> Arguments;
  };

  /// Gives the mismatch if there is one and it is worth reporting.
  std::optional<Mismatch> unify(Type Expected, Type Found);
  /// The type of an expression whose error has been reported.
  Type unknown();
  /// The type of one use of the name whose general type is \p T.
  Type instantiate(Type T, SourceLoc Use, llvm::StringRef Name);
  /// Makes \p Rest, what is left of \p C after \p Taken arguments, a function
  /// type. If it cannot be one, it is replaced, and the error is returned.
  Diagnostic *requireFunction(Type &Rest, const Call &C, unsigned Taken);

  /// Reports that the type of \p Subject is too large. No error follows it.
  void giveUp(SourceLoc Loc, llvm::StringRef Subject);
  bool hasGivenUp() const { return GaveUp; }
  /// The errors met so far, whether or not each was worth reporting. A
  /// definition that adds to them should fit every use.
  unsigned numFaults() const { return NumFaults; }

  std::string quote(Type T) const {
    return TypePrinter(Store, Notation).quote(T);
  }

  TypeStore &Store;
  TypeNotation Notation;
  Diagnostics &Diags;

private:
  unsigned NumFaults = 0;
  bool GaveUp = false;
};

} // namespace l1c::types

#endif // L1C_TYPES_CHECKER_H
