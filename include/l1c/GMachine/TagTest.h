//===- TagTest.h - The fewest bits that tell one tag from the rest --------===//
//
// A tag has three bits, but the kinds that a value may have often differ in one
// of them. A lazy list is a thunk (001), a cell (011) or nil (111), so the
// middle bit says whether it is a thunk. A processor tests one bit in a single
// instruction, and needs three for more.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_GMACHINE_TAGTEST_H
#define L1C_GMACHINE_TAGTEST_H

#include "l1c/Runtime/Layout.h"

namespace l1c::gm {

/// It holds of a word whose bits under the Mask are these Bits.
struct TagTest {
  rt::Word Mask;
  rt::Word Bits;
};

/// A test for \p Wanted, which is a thunk, a list cell or a function, on a
/// value that is otherwise of the \p Possible kinds.
TagTest testFor(Kind Wanted, KindSet Possible);

} // namespace l1c::gm

#endif // L1C_GMACHINE_TAGTEST_H
