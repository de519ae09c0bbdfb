//===- Installation.h - The files that come with l1c ----------------------===//
//
// Each lies at the same place relative to l1c in a build and in any prefix.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_DRIVER_INSTALLATION_H
#define L1C_LIB_DRIVER_INSTALLATION_H

#include "l1c/CodeGen/Target.h"

#include <string>

namespace l1c {

/// The library that every executable is linked with. That of another target
/// has a folder of its own, which holds its GMP too.
std::string runtimeLibraryPath(const codegen::Target &Machine);
/// The script with which gdb shows a program's values.
std::string debuggerScriptPath();

} // namespace l1c

#endif // L1C_LIB_DRIVER_INSTALLATION_H
