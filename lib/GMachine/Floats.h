//===- Floats.h - Where floats travel unboxed -----------------------------===//
//
// A float is boxed only to be stored, or to cross a call whose other side does
// not know that it is one.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_GMACHINE_FLOATS_H
#define L1C_LIB_GMACHINE_FLOATS_H

#include "l1c/Super/Super.h"

namespace l1c::gm {

inline bool isFloat(core::Atom A) { return A.kinds() == Kind::Float; }

/// Only known calls reach a direct supercombinator, so they can all agree.
inline bool takesUnboxed(const super::Combinator &C, core::Var *Param) {
  return C.Is == super::Combinator::Direct && isFloat(Param);
}

class FloatResults {
public:
  explicit FloatResults(const super::Program &P);

  bool isUnboxed(const super::Combinator &C, size_t Result) const {
    return Result < MaskBits && (Masks.lookup(&C) >> Result & 1) != 0;
  }

  /// Whether \p From can leave its results to \p To. If not, To unboxes more,
  /// so no chain of tail calls leads back, and the stack cannot grow for ever.
  bool allowsTailCall(const super::Combinator &From,
                      const super::Combinator &To) const {
    return Masks.lookup(&From) == Masks.lookup(&To);
  }

private:
  static constexpr size_t MaskBits = 32;
  llvm::DenseMap<const super::Combinator *, uint32_t> Masks;
};

} // namespace l1c::gm

#endif // L1C_LIB_GMACHINE_FLOATS_H
