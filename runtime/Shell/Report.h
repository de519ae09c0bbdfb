//===- Report.h - How a program ends when something is wrong --------------===//

#ifndef L1C_RUNTIME_SHELL_REPORT_H
#define L1C_RUNTIME_SHELL_REPORT_H

#include "Limits.h"
#include "l1c/Runtime/Shell.h"

#include <initializer_list>

namespace l1c::rt {

enum ExitStatus : uint8_t {
  ExitSuccess,
  ExitFailure,
  ExitBadCall,
  ExitLimitReached,
};

/// Tells the reports what they speak of. Both must outlive the process's run.
void setProgram(const char *Name, const Interface &Program);
void setMachine(Host &Machine, size_t MaxHeap);
size_t heapLimit();

struct TimeLimit {
  /// Zero if there is none.
  double Seconds = 0;
  const char *AsTyped = "";
};
void setLimits(const Limits &Memory, TimeLimit Time);

/// Writes to standard error.
void say(std::initializer_list<std::string_view> Pieces);
/// Ends the output, and says `PLACE: `, or the program's name if that is empty.
void beginReport(std::string_view Place);
/// Runs what atFinish() has asked for, once.
void runFinishHooks();

/// Reports `bad WHAT 'WORD': ` and the pieces of the reason, and finishes.
[[noreturn]] void badCall(std::string_view What, std::string_view Word,
                          std::initializer_list<std::string_view> Reason);
[[noreturn]] void outputFailed(int Error);

/// These report a limit, and finish. They are safe in a signal handler.
[[noreturn]] void budgetSpent();
[[noreturn]] void outOfTime();
[[noreturn]] void tooMuchOutput(size_t Limit);

} // namespace l1c::rt

#endif // L1C_RUNTIME_SHELL_REPORT_H
