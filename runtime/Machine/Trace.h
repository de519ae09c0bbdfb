//===- Trace.h - Show the machine at work ---------------------------------===//

#ifndef L1C_RUNTIME_MACHINE_TRACE_H
#define L1C_RUNTIME_MACHINE_TRACE_H

namespace l1c::rt {

void startTrace();

} // namespace l1c::rt

#endif // L1C_RUNTIME_MACHINE_TRACE_H
