//===- Partials.h - Code for partial applications -------------------------===//
//
// The runtime can build and enter a partial application of any function, at the
// price of one more unknown jump. For a small function that jump is much of the
// work. So it gets code of its own for being given one argument, as if it had
// been curried:
//
//     code @f.partial(%f, %x)               code @f.resume(%partial, %y)
//       reserve 3                             %f = load captured.0 %partial
//       %p = new @f.resume.info %f %x         %x = load captured.1 %partial
//       return %p                             tail-call @f %f %x %y
//
// The object is laid out as the runtime's are, and prints in the same way.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_GMACHINE_PARTIALS_H
#define L1C_LIB_GMACHINE_PARTIALS_H

#include "l1c/GMachine/GCode.h"

namespace l1c::gm {

/// Whether some unknown call of \p Source passes just one argument.
bool appliesToOneArgument(const super::Program &Source);

/// Whether the closure \p C is short enough to gain from such code.
bool gainsFromOwnPartials(const super::Combinator &C);

/// Fills in \p F, to build an object whose info table is \p Info.
void emitPartial(Function &F, Operand Info);

/// Fills in \p F, to run \p Code on the argument that such an object holds and
/// on \p NumMissing more.
void emitResume(Function &F, Operand Code, size_t NumMissing);

} // namespace l1c::gm

#endif // L1C_LIB_GMACHINE_PARTIALS_H
