//===- Linker.h - From an object to an executable -------------------------===//
//
// The last step of a build, and the only one that runs another program.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_DRIVER_LINKER_H
#define L1C_LIB_DRIVER_LINKER_H

#include "l1c/Basic/Diagnostics.h"
#include "l1c/CodeGen/Target.h"
#include "llvm/ADT/SmallString.h"

namespace l1c {

enum class LinkInput : uint8_t { Object, Assembly };

struct LinkOptions {
  LinkInput From = LinkInput::Object;
  /// What messages call the input, if it was the user's own file.
  llvm::StringRef Name = {};
  /// If not, assembly is only turned into an object.
  bool MakesExecutable = true;
  bool Verbose = false;
  const codegen::Target *Machine = &codegen::hostTarget();
};

/// Replaces \p Bytes by those of the executable. Reports and returns false if
/// it cannot.
bool linkInPlace(llvm::SmallString<0> &Bytes, const LinkOptions &Opts,
                 Diagnostics &Diags);

/// Replaces this process by the executable \p Bytes. Returns only if it cannot.
std::error_code becomeProgram(llvm::StringRef Bytes,
                              llvm::ArrayRef<const char *> Argv);

} // namespace l1c

#endif // L1C_LIB_DRIVER_LINKER_H
