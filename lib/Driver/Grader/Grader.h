//===- Grader.h - --test --------------------------------------------------===//

#ifndef L1C_LIB_DRIVER_GRADER_GRADER_H
#define L1C_LIB_DRIVER_GRADER_GRADER_H

#include "../Options.h"

namespace l1c::grader {

/// Runs each test of Opts.Tests in the scope of the input, and reports on
/// standard output. Gives Success only if all pass.
ExitStatus run(const Options &Opts, SourceManager &Sources, Diagnostics &Diags);

} // namespace l1c::grader

#endif // L1C_LIB_DRIVER_GRADER_GRADER_H
