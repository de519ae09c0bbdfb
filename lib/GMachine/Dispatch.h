//===- Dispatch.h - Test what a value is ----------------------------------===//

#ifndef L1C_LIB_GMACHINE_DISPATCH_H
#define L1C_LIB_GMACHINE_DISPATCH_H

#include "Emitter.h"

namespace l1c::gm {

struct Arm {
  core::Pattern Test;
  BlockId Target;
  /// The word of the pattern's literal, if it has one.
  Operand Literal = {};
};

/// Ends the current block by going to the first arm that accepts \p Value,
/// which is known to be of the \p Possible kinds. One arm does accept it.
void dispatch(Emitter &E, Operand Value, KindSet Possible,
              llvm::ArrayRef<Arm> Arms);

/// Goes on in a new block if \p Value is a thunk. If it is none, it is of the
/// \p Possible kinds.
void requireThunk(Emitter &E, Operand Value, KindSet Possible,
                  BlockId Otherwise);

} // namespace l1c::gm

#endif // L1C_LIB_GMACHINE_DISPATCH_H
