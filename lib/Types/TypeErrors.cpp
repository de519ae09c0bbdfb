//===- TypeErrors.cpp - Say what is wrong with a type ---------------------===//
//
// A mismatch names the two whole types, and its notes name the parts of them
// that clash.
//
//===----------------------------------------------------------------------===//

#include "l1c/Types/TypeErrors.h"

using namespace l1c;
using namespace l1c::types;

L1C_ERROR(TypeMismatch, "{0} has type {1}, but {2} is expected");
L1C_ERROR(InfiniteType,
          "{0} would need an infinite type: {1} would have to be {2}");
L1C_ERROR(SignatureTooGeneral,
          "the signature of '{0}' is too general: it says {1}, but the "
          "definition has type {2}");
L1C_ERROR(TooManyParameters,
          "'{0}' has more parameters than its signature {1} allows");
L1C_ERROR(TypeTooLarge, "the type of {0} is too large");

static Diagnostic &reportInfinite(Diagnostics &Diags, const TypeStore &Store,
                                  TypePrinter &Printer, const Mismatch &M,
                                  SourceSpan Where, llvm::StringRef Subject) {
  bool FoundIsVariable = Store.form(M.FoundPart) == Form::Variable;
  std::string Inner =
      Printer.quote(FoundIsVariable ? M.FoundPart : M.ExpectedPart);
  std::string Outer =
      Printer.quote(FoundIsVariable ? M.ExpectedPart : M.FoundPart);
  std::string Found = Printer.quote(M.Found);
  return Diags.report(Where, InfiniteType, Subject, Inner, Outer)
      .note("it has type {0}, but {1} is expected", Found,
            Printer.quote(M.Expected));
}

Diagnostic &types::reportMismatch(Diagnostics &Diags, const TypeStore &Store,
                                  const TypeNotation &Notation,
                                  const Mismatch &M, SourceSpan Where,
                                  llvm::StringRef Subject) {
  TypePrinter Printer(Store, Notation);
  if (M.Why == Mismatch::Infinite)
    return reportInfinite(Diags, Store, Printer, M, Where, Subject);

  std::string Found = Printer.quote(M.Found);
  std::string Expected = Printer.quote(M.Expected);
  Diagnostic &D = Diags.report(Where, TypeMismatch, Subject, Found, Expected);

  std::string FoundPart = Printer.quote(M.FoundPart);
  std::string ExpectedPart = Printer.quote(M.ExpectedPart);
  if (M.Why == Mismatch::WidthsDiffer)
    D.note("{0} and {1} differ in their number of {2}", FoundPart, ExpectedPart,
           Store.form(M.FoundPart) == Form::Sum ? "alternatives" : "fields");
  else if (FoundPart != Found)
    D.note("they differ where one has {0} and the other {1}", FoundPart,
           ExpectedPart);

  if (SourceLoc Origin = Store.origin(M.ExpectedPart);
      Origin.isValid() && Origin != Where.Caret)
    D.noteAt(Origin, "{0} is expected because of this", ExpectedPart);
  return D;
}

bool types::isOwnElement(const TypeStore &Store, const Mismatch &M) {
  if (M.Why != Mismatch::Infinite)
    return false;
  Type Inner = Store.resolve(M.FoundPart);
  Type Outer = Store.resolve(M.ExpectedPart);
  if (Store.form(Inner) != Form::Variable)
    std::swap(Inner, Outer);
  while (Store.form(Outer) == Form::List)
    Outer = Store.first(Outer);
  return Outer == Inner;
}

Diagnostic &types::reportTooGeneral(Diagnostics &Diags, const TypeStore &Store,
                                    const TypeNotation &Notation, SourceLoc Loc,
                                    llvm::StringRef Name, Type Declared,
                                    Type Inferred) {
  std::string Promised = TypePrinter(Store, Notation).quote(Declared);
  std::string Actual = TypePrinter(Store, Notation).quote(Inferred);
  Diagnostic &D =
      Diags.report(Loc, SignatureTooGeneral, Name, Promised, Actual);
  if (Promised == Actual)
    return D.note("a signature's variables stand for every type, but here one "
                  "is fixed by a name from outside '{0}'",
                  Name);
  return D.note("a signature's variables stand for every type; write {0}, or "
                "leave the signature out",
                Actual);
}

Diagnostic &types::reportTooManyParameters(Diagnostics &Diags, SourceLoc Loc,
                                           llvm::StringRef Name,
                                           llvm::StringRef Declared) {
  return Diags.report(Loc, TooManyParameters, Name, Declared);
}

Diagnostic &types::reportTooLarge(Diagnostics &Diags, SourceSpan Where,
                                  llvm::StringRef Subject) {
  return Diags.report(Where, TypeTooLarge, Subject)
      .note("a type may have {0} parts when written out, and the uses of large "
            "polymorphic types {1} in all",
            TypeStore::MaxTypeSize, TypeStore::MaxCopies);
}
