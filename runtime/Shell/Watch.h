//===- Watch.h - What happens while a program computes --------------------===//
//
// Compiled code never stops to look at the clock or at its memory. Timers do so
// for it. They are the process's own, and leave `alarm` to whoever started it.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_SHELL_WATCH_H
#define L1C_RUNTIME_SHELL_WATCH_H

#include "Limits.h"

namespace l1c::rt {

/// From now on, the program ends with status 3 if the process holds more than
/// \p Budget bytes, or after \p Seconds of wall time unless that is 0.
void startWatch(size_t Budget, double Seconds);
/// From now on, tickOutput() is called many times a second.
void startTicks();
void stopWatch();

} // namespace l1c::rt

#endif // L1C_RUNTIME_SHELL_WATCH_H
