//===- Sandbox.h - Keep strangers' programs from the host -----------------===//

#ifndef L1C_TOOLS_PLAYGROUND_SERVER_SANDBOX_H
#define L1C_TOOLS_PLAYGROUND_SERVER_SANDBOX_H

#include "Child.h"

namespace l1c::playground {

class Sandbox {
public:
  /// Tries bubblewrap out on \p Compiler.
  explicit Sandbox(std::string Compiler);

  /// Why there is no sandbox. Empty if there is one.
  const std::string &problem() const { return Problem; }

  /// The words that run the compiler in \p Folder, up to its own arguments.
  std::vector<std::string> compilerIn(const std::string &Folder) const;

private:
  std::string Compiler, Bubblewrap, Problem;
};

} // namespace l1c::playground

#endif // L1C_TOOLS_PLAYGROUND_SERVER_SANDBOX_H
