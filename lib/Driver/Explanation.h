//===- Explanation.h - --step and --derive --------------------------------===//

#ifndef L1C_LIB_DRIVER_EXPLANATION_H
#define L1C_LIB_DRIVER_EXPLANATION_H

#include "Options.h"

namespace l1c {

/// Prints the steps or the proof tree that Opts asks for.
ExitStatus explainProgram(const Options &Opts, const FrontendInput &Input);

} // namespace l1c

#endif // L1C_LIB_DRIVER_EXPLANATION_H
