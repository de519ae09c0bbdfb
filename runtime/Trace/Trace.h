//===- Trace.h - Show the machine at work ---------------------------------===//
//
// Code that is compiled with `--trace` calls Trace.cpp at each event. That has
// TextTrace.cpp or JsonTrace.cpp write one line on standard error. Showing a
// value never evaluates anything.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_TRACE_TRACE_H
#define L1C_RUNTIME_TRACE_TRACE_H

#include "l1c/Runtime/Layout.h"
#include "l1c/Runtime/Tracing.h"

namespace l1c::rt {

void startTrace(const Tracing &Program);

/// How one form of the trace is written. These two write a whole line, or
/// nothing.
struct TraceWriter {
  void (*Event)(const TraceEvent &Event, const Word *Values);
  void (*Collection)(bool Major, size_t BytesKept);
};

TraceWriter textTraceWriter();
TraceWriter jsonTraceWriter(const Tracing &Program);

void endTraceLine();

} // namespace l1c::rt

#endif // L1C_RUNTIME_TRACE_TRACE_H
