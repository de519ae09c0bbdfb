//===- Places.h - Places, as run-time errors name them --------------------===//

#ifndef L1C_CORE_PLACES_H
#define L1C_CORE_PLACES_H

#include "l1c/Basic/SourceManager.h"

namespace l1c::core {

/// `FILE:LINE:COL`. For an invalid location it is empty, and the error then
/// starts with the program's name.
std::string placeOf(const SourceManager &Sources, SourceLoc Loc);

} // namespace l1c::core

#endif // L1C_CORE_PLACES_H
