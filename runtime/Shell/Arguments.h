//===- Arguments.h - The values on a program's command line ---------------===//
//
// All the arguments are read and checked before the program runs, so they are
// kept apart from the machine, as the steps that will build them on its stack.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_SHELL_ARGUMENTS_H
#define L1C_RUNTIME_SHELL_ARGUMENTS_H

#include "Stack.h"

namespace l1c::rt {

struct Step {
  enum Action : uint8_t {
    PushInteger,
    PushFloat,
    /// A float, or the integer that it equals if it is whole and exact.
    PushReal,
    PushString,
    Construct,
    /// Ends an argument, which Text spells.
    Apply,
  };
  Action Does;
  /// For a number or a string, the part of the argument that spells it.
  std::string_view Text = "";
  Constructor Con = {};
};

/// Appends the steps of one argument, or reports that it is a bad one.
void readArgument(const char *Word, const Interface &Program,
                  Stack<Step> &Steps);

/// Appends the steps that build an argument in the flat notation, without the
/// Apply, or reports that it is a bad one.
void readFlatArgument(const char *Word, Stack<Step> &Steps);

/// Reports the first argument that does not fit the program's type. An integer
/// that stands for a float becomes one.
void fitArguments(const Interface &Program, Stack<Step> &Steps);

/// Carries out any step but Apply.
void perform(const Step &Next, const Notation &Spelling, Host &Machine);

} // namespace l1c::rt

#endif // L1C_RUNTIME_SHELL_ARGUMENTS_H
