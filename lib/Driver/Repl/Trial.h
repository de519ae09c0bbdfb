//===- Trial.h - A program made of a session's text, and checked ----------===//

#ifndef L1C_LIB_DRIVER_REPL_TRIAL_H
#define L1C_LIB_DRIVER_REPL_TRIAL_H

#include "Session.h"

namespace l1c::repl {

struct Trial {
  /// What is new in it starts at \p FirstLine of the session. Earlier text has
  /// had its warnings.
  Trial(const Session &Owner, llvm::ArrayRef<Definition> Definitions,
        const std::optional<Excerpt> &Expression, unsigned FirstLine,
        std::optional<bool> Untyped = std::nullopt);

  /// Whether a parser needed more than the text that it had.
  bool ranOut() const;
  /// Whether the name \p Name is used and not defined.
  bool lacks(llvm::StringRef Name) const;
  /// Prints what was found, and returns whether the program may run.
  bool report();

  SourceManager Sources;
  Diagnostics Diags;
  FrontendInput Input{Sources, Diags};
  SourceLoc End;
  std::unique_ptr<Program> Checked;
};

} // namespace l1c::repl

#endif // L1C_LIB_DRIVER_REPL_TRIAL_H
