//===- Narrowing.h - What `--function` leaves of a listing ----------------===//
//
// `--function=f` selects the code that comes from the definition of `f`: its
// own, that of the thunks and lambdas in it, and any copies that the optimiser
// made. It may also name just one of those, such as `f.thunk.1`.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_DRIVER_NARROWING_H
#define L1C_LIB_DRIVER_NARROWING_H

#include "l1c/Basic/Diagnostics.h"
#include "l1c/Core/SourceFunctions.h"
#include "l1c/GMachine/GCode.h"

namespace l1c {

/// Gives the names of the lambdas and delays that \p Name selects. If there are
/// none, it reports why.
super::Selection selectFunction(llvm::StringRef Name, const core::Module &M,
                                const core::SourceFunctions &Source,
                                const core::CodeOrigins &Origins,
                                Diagnostics &Diags);

/// The same for \p Name, such as `gm.add`, among the helpers of \p Code.
super::Selection selectHelper(llvm::StringRef Name, const gm::Program &Code,
                              Diagnostics &Diags);

/// Adds the supercombinators that have since been split off selected ones.
void selectParts(const super::Program &P, const core::CodeOrigins &Origins,
                 super::Selection &Only);

void printSelected(const core::Module &M, const super::Selection &Only,
                   llvm::raw_ostream &OS);

/// Of a \p Program in SUPER, prints the definition of \p Name and those of its
/// lambdas. If there is none, it reports that.
void printSelectedSuper(llvm::StringRef Program, llvm::StringRef Name,
                        Diagnostics &Diags, llvm::raw_ostream &OS);

} // namespace l1c

#endif // L1C_LIB_DRIVER_NARROWING_H
