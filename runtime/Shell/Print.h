//===- Print.h - The forms in which a result is printed -------------------===//
//
// Each function prints the evaluated value on top of the machine's stack, with
// no newline, and drops it. None of them recurses.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_SHELL_PRINT_H
#define L1C_RUNTIME_SHELL_PRINT_H

#include "l1c/Runtime/Shell.h"

namespace l1c::rt {

/// Forces the whole value as it goes.
void printValue(Host &Machine, const Notation &Spelling);

/// Prints each value of a list, and ends each with a newline: see [Queries].
void printQueries(Host &Machine, const Notation &Spelling);

/// Decodes a list that L1's paper encodes as a function.
void printEncodedList(Host &Machine, const Interface &Program);

/// These two show a value of strict L1 as the closed term that it stands for.
void printTerm(Host &Machine, const Interface &Program);
void printTermGraph(Host &Machine, const Interface &Program);

} // namespace l1c::rt

#endif // L1C_RUNTIME_SHELL_PRINT_H
