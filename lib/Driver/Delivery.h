//===- Delivery.h - Name a result and hand it over ------------------------===//
//
// What a build does last, whether it began with a source file or with one of
// l1c's own earlier outputs.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_DRIVER_DELIVERY_H
#define L1C_LIB_DRIVER_DELIVERY_H

#include "Options.h"

namespace l1c {

/// The input's stem, which is also what a running program calls itself.
std::string programName(const Options &Opts);

/// The arguments of a program that l1c runs, after \p Name.
std::vector<const char *> argumentsFor(const std::string &Name,
                                       const Options &Opts);

/// Writes \p Result where Opts asks, with the file of dependencies if it asks
/// for one. A listing that goes to a terminal is coloured.
bool deliver(llvm::StringRef Result, const Options &Opts,
             const SourceManager &Sources, Diagnostics &Diags);

} // namespace l1c

#endif // L1C_LIB_DRIVER_DELIVERY_H
