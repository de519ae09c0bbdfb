//===- Tracing.h - How a program tells what it does -----------------------===//
//
// Code that is compiled with `--trace` calls the runtime at each event, with a
// TraceEvent and some values. The first values are the event's *subjects*. For
// a trace in JSON, the variables that the code still needs follow them.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_TRACING_H
#define L1C_RUNTIME_TRACING_H

#include <cstdint>

namespace l1c::rt {

/// Some text of the source, up to but not including its end. Lines and columns
/// count from 1.
struct TracedRange {
  /// Null if the text is not known.
  const char *File;
  uint32_t Line, Column;
  uint32_t EndLine, EndColumn;
};

struct TraceEvent {
  /// Each says what its subjects are.
  enum Form : uint32_t {
    Enter,      ///< The arguments.
    Repeat,     ///< The new values of a loop that goes round again.
    Build,      ///< The new object. As text, only thunks are traced.
    PushUpdate, ///< The thunk.
    Update,     ///< The thunk and its value.
    Force,      ///< What is forced, which need not be a thunk.
    // A trace as text has none of the rest.
    Call,     ///< None.
    TailCall, ///< None.
    Return,   ///< The results.
  };
  static constexpr unsigned MostValues = 64;
  Form Is;
  uint32_t NumSubjects;
  /// Bit i is set if value i is the bits of a float.
  uint64_t RawFloats;
  /// The supercombinator.
  const char *Name;
  // These two are for JSON only.
  /// The names of the variables, each with a space after it.
  const char *Variables;
  TracedRange Range;
};

/// The code of a thunk or of a closure.
struct TracedCode {
  /// The info table of the objects that have this code.
  const void *Info;
  const char *Name;
  /// The names of what they capture, each with a space after it.
  const char *Captures;
  TracedRange Range;
};

struct Tracing {
  enum Form : uint32_t { Text, Json };
  Form Is;
  uint32_t NumCodes;
  /// The addresses of the TracedCodes, for JSON only.
  const uint64_t *Codes;
};

} // namespace l1c::rt

#endif // L1C_RUNTIME_TRACING_H
