//===- Warnings.h - The names of warnings on the command line -------------===//
//
// A warning that is declared as `MissingCase` is `-Wno-missing-case` to the
// user. Options are read before any front end runs, so one table lists them
// all.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_BASIC_WARNINGS_H
#define L1C_BASIC_WARNINGS_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

namespace l1c {

struct WarningName {
  /// As it is declared, and as JSON has it.
  llvm::StringRef Name;
  llvm::StringRef Flag;
  /// Plain `-Werror` makes it an error. That is so only of the warnings of the
  /// first release, so that a build which passed then still does.
  bool ObeysWerror;
};

llvm::ArrayRef<WarningName> allWarnings();
/// By either of its names. Null if there is no such warning.
const WarningName *findWarning(llvm::StringRef Name);

} // namespace l1c

#endif // L1C_BASIC_WARNINGS_H
