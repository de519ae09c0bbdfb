//===- SecondRun.h - Run a program again, to explain its failure ----------===//
//
// Ordinary code keeps no chain of calls. But programs are pure, so one that has
// failed will fail again in the same way when it is compiled with `--debug`.
//
// Before l1c runs a program, it leaves a copy of its process waiting. If the
// program fails, the copy compiles it again, runs it quietly for a bounded
// time, and hands back what it reports. So no source is read twice, and nothing
// is printed twice.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_DRIVER_SECONDRUN_H
#define L1C_LIB_DRIVER_SECONDRUN_H

#include "Backend.h"

#include "l1c/Runtime/Explainer.h"

namespace l1c {

class SecondRun {
public:
  /// How long the second run may take. A REPL has little patience, since that
  /// run computes again all that the session has kept.
  enum class Patience : uint8_t { Little, Usual, Endless };

  /// Splits the process in two. The first gets nothing, and goes on to run the
  /// program. The second returns only when it is needed.
  static std::optional<SecondRun> standBy(Patience Has);
  /// In the first process: ends the second.
  static void dismiss();

  /// In the second process: compiles and runs \p M, and ends the process.
  [[noreturn]] void run(core::Module &M, const SourceManager &Sources,
                        Diagnostics &Diags,
                        llvm::ArrayRef<const char *> Argv) const;

private:
  SecondRun(rt::Failure First, Patience Has) : First(First), Has(Has) {}

  /// How the first run ended. Its Site is of the other process.
  rt::Failure First;
  Patience Has;
};

} // namespace l1c

#endif // L1C_LIB_DRIVER_SECONDRUN_H
