//===- Trace.h - Show the machine at work ---------------------------------===//

#ifndef L1C_RUNTIME_MACHINE_TRACE_H
#define L1C_RUNTIME_MACHINE_TRACE_H

#include "l1c/Runtime/Layout.h"

namespace l1c::rt {

void startTrace(const Program &Compiled);

} // namespace l1c::rt

#endif // L1C_RUNTIME_MACHINE_TRACE_H
