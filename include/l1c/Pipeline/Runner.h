//===- Runner.h - Run one step of the compiler, by name -------------------===//
//
// Every step from Core to G-code goes through the runner. So any of them can be
// timed, dumped and verified from the command line, and skipped unless the
// program would be wrong without it. Steps.def lists them.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_PIPELINE_RUNNER_H
#define L1C_PIPELINE_RUNNER_H

#include "l1c/Pipeline/Remarks.h"
#include "l1c/Pipeline/StageTimer.h"

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Error.h"

namespace l1c {

enum class Step : uint8_t {
#define STEP(Id, Name, Need) Id,
#include "l1c/Pipeline/Steps.def"
};

llvm::ArrayRef<Step> allSteps();
llvm::StringRef nameOf(Step S);
/// Whether the compiled program would be wrong without \p S.
bool isRequired(Step S);
bool isCorePass(Step S);

struct RunnerOptions {
  bool TimePasses = false;
  bool VerifyEach = false;
  bool Remarks = false;
  std::vector<Step> DumpAfter;
  std::vector<Step> Skip;
};

/// The program as the runner sees it, whichever language it is in by then.
struct ProgramView {
  llvm::function_ref<void(llvm::raw_ostream &)> Print;
  llvm::function_ref<llvm::Error()> Verify;
};

class Runner {
public:
  explicit Runner(const RunnerOptions &Opts)
      : Timer(Opts.TimePasses), Notes(Opts.Remarks), Opts(Opts) {}

  /// Does the \p Work of \p S unless it is skipped, and then dumps and verifies
  /// the program if that was asked for. Returns what Work returns, which is
  /// whether it changed the program.
  bool run(Step S, llvm::function_ref<bool()> Work, ProgramView After);

  /// Once the verifier has found a fault, every step is skipped.
  bool skips(Step S) const;

  /// Calls \p Verify if that was asked for. \p When says where a fault arose.
  void verify(const llvm::Twine &When,
              llvm::function_ref<llvm::Error()> Verify);
  bool hasFault() const { return !Fault.empty(); }
  /// The first fault that the verifier found, or success.
  llvm::Error fault() const;

  StageTimer Timer;
  Remarks Notes;

private:
  const RunnerOptions &Opts;
  std::string Fault;
};

} // namespace l1c

#endif // L1C_PIPELINE_RUNNER_H
