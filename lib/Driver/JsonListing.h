//===- JsonListing.h - A stage, line by line, for tools -------------------===//

#ifndef L1C_LIB_DRIVER_JSONLISTING_H
#define L1C_LIB_DRIVER_JSONLISTING_H

#include "Backend.h"

namespace l1c {

/// \p Text, which shows \p Shown, with one JSON object in place of each line.
/// That has the line's coloured pieces, and where in the source it comes from.
std::string listingAsJson(llvm::StringRef Text, Stage Shown);

} // namespace l1c

#endif // L1C_LIB_DRIVER_JSONLISTING_H
