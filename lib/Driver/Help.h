//===- Help.h - What --help and --version print ---------------------------===//

#ifndef L1C_LIB_DRIVER_HELP_H
#define L1C_LIB_DRIVER_HELP_H

#include <string>

namespace l1c {

std::string helpText();
std::string versionText();

} // namespace l1c

#endif // L1C_LIB_DRIVER_HELP_H
