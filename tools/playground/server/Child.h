//===- Child.h - A process that cannot outlive its owner ------------------===//

#ifndef L1C_TOOLS_PLAYGROUND_SERVER_CHILD_H
#define L1C_TOOLS_PLAYGROUND_SERVER_CHILD_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringRef.h"

#include <optional>
#include <string>
#include <vector>

namespace l1c::playground {

struct Command {
  /// The first is the path of the program. No shell sees them.
  std::vector<std::string> Words;
  /// All of its environment, as `NAME=VALUE`.
  std::vector<std::string> Environment = {};
  std::string Folder = "/";
  std::string Input = "";
  /// Its limits: of wall time, and of address space.
  unsigned Seconds = 10;
  unsigned Megabytes = 1024;
};

/// A child writes to the descriptors from 1 to this.
constexpr int LastOutput = 4;

struct Ending {
  enum Form : uint8_t { Exited, Signalled, OutOfTime, Stopped, NotStarted };
  Form How;
  /// The status, the signal, or for NotStarted the value of errno.
  int Number = 0;
};

/// Runs \p Wanted, and gives \p OnOutput what it writes. Several times a second
/// it asks \p ShouldStop. When it returns, every process that the child started
/// has ended too.
Ending runChild(
    const Command &Wanted,
    llvm::function_ref<void(int Descriptor, llvm::StringRef Bytes)> OnOutput,
    llvm::function_ref<bool()> ShouldStop);

/// Runs a command of the server's own, and gives its standard output if it
/// succeeds. Its standard error is added to \p Errors.
std::optional<std::string> outputOf(const Command &Wanted, std::string &Errors);

} // namespace l1c::playground

#endif // L1C_TOOLS_PLAYGROUND_SERVER_CHILD_H
