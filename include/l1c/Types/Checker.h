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

  /// Advice for an argument that is one too many.
  static constexpr const char *CallAsArgument =
      "an argument that is itself a call needs parentheses, as in 'f (g x)'";

  /// Where a function and its arguments are, and the function's type.
  struct Call {
    Type Callee;
    SourceSpan Function;
    llvm::ArrayRef<SourceSpan> Arguments;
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

  /// Generalises \p T, the type of the definition of \p Name at \p Loc.
  void generalise(Type T, SourceLoc Loc, llvm::StringRef Name);

  /// Reports that the type of \p Subject is too large. No error follows it.
  void giveUp(SourceSpan Where, llvm::StringRef Subject);
  bool hasGivenUp() const { return GaveUp; }
  /// The errors met so far, whether or not each was worth reporting. A
  /// definition that adds to them should fit every use.
  unsigned numFaults() const { return NumFaults; }

  /// Tells an editor the type of each name that \p Binders declare. Call it
  /// last, when the types are settled.
  template <typename Range, typename TypeFn>
  void indexTypes(const Range &Binders, TypeFn TypeOf) {
    if (!Diags.index() || GaveUp)
      return;
    std::vector<std::pair<SourceLoc, Type>> Declared;
    for (const auto &Binder : Binders)
      Declared.emplace_back(Binder.Loc, TypeOf(Binder));
    printIntoIndex(std::move(Declared));
  }

  std::string quote(Type T) const {
    return TypePrinter(Store, Notation).quote(T);
  }

  /// The names in JSON of the two errors of requireFunction().
  llvm::StringRef NotAFunctionName = "NotApplicable";
  llvm::StringRef ExtraArgumentName = "ExtraArgument";

  TypeStore &Store;
  TypeNotation Notation;
  Diagnostics &Diags;

private:
  void printIntoIndex(std::vector<std::pair<SourceLoc, Type>> Declared);

  unsigned NumFaults = 0;
  bool GaveUp = false;
};

} // namespace l1c::types

#endif // L1C_TYPES_CHECKER_H
