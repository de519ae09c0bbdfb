//===- Probes.h - How a program tells where it is -------------------------===//
//
// Code that is compiled with `--debug` or `--profile` is *observed*. Before
// each step it stores the address of a Probe in Machine::At, and on entry it
// calls the runtime. The runtime answers with a *context*: the depth of the
// chain of calls, or a node of the profile's tree of calls. The code stores
// that in Machine::Context after each call that it makes, so a return costs
// little.
//
// [Inherited words] A thunk runs long after the call that built it has
// returned. So an observed thunk has one more word, in which the runtime notes
// where it came from. The word is even, and the collector takes it for an
// integer.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_PROBES_H
#define L1C_RUNTIME_PROBES_H

#include <cstdint>

namespace l1c::rt {

/// A named function of the source, a constant of its top level, or the program.
struct Definition {
  const char *Name;
  /// Empty if the compiler made it.
  const char *Place;
  /// If it is called from one place only, the Probe::Name of that call.
  const char *OnlyUse;
  /// Less than Observation::NumDefinitions.
  uint32_t Index;
  /// It belongs to a prelude, or the compiler made it.
  uint32_t InLibrary;
};

/// A point in the code.
struct Probe {
  enum Form : uint32_t {
    Step, ///< Any operation, or a call that will return here.
    TailCall,
    Allocation,
    // These four are the start of some code.
    Function, ///< The code of Within itself.
    Lambda,
    Thunk,
    Part, ///< A part of code that was too large, which is no call of its own.
  };
  /// How many arguments, or variables of a thunk, a chain of calls shows.
  static constexpr unsigned MostValues = 6;

  Form Is;
  /// Less than Observation::NumProbes.
  uint32_t Index;
  /// The words that are allocated, or the values that the code has.
  uint32_t Count;
  /// The tag of what is allocated. For code, bit i is set if value i is the
  /// bits of a float.
  uint32_t Bits;
  const Definition *Within;
  const char *Place;
  /// For a thunk, its name in the source. For a step or an allocation, what the
  /// result is for, such as "'l' at a.sasl:3:7". Empty if there is none.
  const char *Name;
  /// For a thunk, the names of its variables, each with a space after it.
  const char *Variables;
  /// The line of the source, and the line that marks the place in it.
  const char *Line;
  const char *Marks;
};

struct Observation {
  enum Form : uint32_t { Chain, Profile };
  Form Is;
  uint32_t OptLevel;
  uint32_t NumDefinitions;
  uint32_t NumProbes;
};

} // namespace l1c::rt

#endif // L1C_RUNTIME_PROBES_H
