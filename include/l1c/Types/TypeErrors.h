//===- TypeErrors.h - Say what is wrong with a type -----------------------===//
//
// The errors that every typed language has, worded once. Each function returns
// its diagnostic, so that a front end can add advice in its own syntax.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_TYPES_TYPEERRORS_H
#define L1C_TYPES_TYPEERRORS_H

#include "l1c/Basic/Diagnostics.h"
#include "l1c/Types/TypePrinter.h"

namespace l1c::types {

/// Reports `SUBJECT has type 'Bool', but 'Int' is expected` at \p Where.
/// \p Subject is such as "this argument" or "the condition". A note points at
/// the origin of the expected part that is to blame, if it has one.
Diagnostic &reportMismatch(Diagnostics &Diags, const TypeStore &Store,
                           const TypeNotation &Notation, const Mismatch &M,
                           SourceSpan Where, llvm::StringRef Subject);

/// Whether \p M is about a list that would have to be its own element.
bool isOwnElement(const TypeStore &Store, const Mismatch &M);

/// For a signature at \p Loc that TypeStore::areGeneral() has refused.
Diagnostic &reportTooGeneral(Diagnostics &Diags, const TypeStore &Store,
                             const TypeNotation &Notation, SourceLoc Loc,
                             llvm::StringRef Name, Type Declared,
                             Type Inferred);

/// For a definition at \p Loc whose signature, quoted, has too few arrows.
Diagnostic &reportTooManyParameters(Diagnostics &Diags, SourceLoc Loc,
                                    llvm::StringRef Name,
                                    llvm::StringRef Declared);

/// For a type past one of the store's limits. Inference should stop there.
Diagnostic &reportTooLarge(Diagnostics &Diags, SourceSpan Where,
                           llvm::StringRef Subject);

} // namespace l1c::types

#endif // L1C_TYPES_TYPEERRORS_H
