//===- Eval.h - The reference evaluator -----------------------------------===//
//
// Runs Core just as it stands, with no optimiser and no LLVM. It shares only
// the shell with compiled code, so it is what every other mode is compared
// with.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_EVAL_EVAL_H
#define L1C_EVAL_EVAL_H

#include "l1c/Basic/SourceManager.h"
#include "l1c/Core/Module.h"

namespace l1c {

/// Runs \p M as its executable would, and ends the process as that would.
/// Argv[0] is the program's name. Only the tail calls that \p M shows take no
/// stack: see core::exposeTailCalls().
[[noreturn]] void interpret(const core::Module &M, const SourceManager &Sources,
                            llvm::ArrayRef<const char *> Argv);

} // namespace l1c

#endif // L1C_EVAL_EVAL_H
