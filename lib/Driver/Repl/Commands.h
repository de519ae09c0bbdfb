//===- Commands.h - The REPL's commands, and their completion -------------===//

#ifndef L1C_LIB_DRIVER_REPL_COMMANDS_H
#define L1C_LIB_DRIVER_REPL_COMMANDS_H

#include "Editor.h"
#include "Session.h"

namespace l1c::repl {

struct Command {
  enum Action : uint8_t {
    Type,
    Info,
    Browse,
    Load,
    Reload,
    Strategy,
    Step,
    Derive,
    Emit,
    Time,
    Block,
    Help,
    Quit,
  };
  Action Does;
  llvm::StringRef Name;
  /// What must follow it, as an error would say. Empty if nothing must.
  llvm::StringRef Needs;
  /// These two are its line of the help.
  llvm::StringRef Usage, Effect;
};

/// The first command that \p Word is short for, or null.
const Command *findCommand(llvm::StringRef Word);
llvm::StringRef closestCommand(llvm::StringRef Word);
std::string commandHelp();

/// The names, commands or files that could finish the end of \p Line.
Completions complete(llvm::StringRef Line, const Session &Current);

} // namespace l1c::repl

#endif // L1C_LIB_DRIVER_REPL_COMMANDS_H
