//===- Operand.h - What an instruction or a constant refers to ------------===//
//
// An operand is a register, a word, or the address of something that the
// program or the runtime defines.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_GMACHINE_OPERAND_H
#define L1C_GMACHINE_OPERAND_H

#include "l1c/Runtime/Layout.h"

namespace l1c::gm {

using rt::Word;
using Reg = uint32_t;

struct Operand {
  enum Form : uint8_t {
    Unused,
    Register,
    Immediate,
    Data,     ///< The address of a Datum, plus Bits.
    Code,     ///< The address of a Function.
    External, ///< The address of a symbol of the runtime.
  };
  Form Is = Unused;
  uint32_t Index = 0;
  Word Bits = 0;
  /// The immediate is a value of the machine, and not a header, tag or float.
  bool IsValue = false;

  static Operand reg(Reg R) { return {Register, R}; }
  static Operand word(Word Bits) { return {Immediate, 0, Bits}; }
  static Operand value(Word Bits) { return {Immediate, 0, Bits, true}; }
  bool isReg() const { return Is == Register; }
};

} // namespace l1c::gm

#endif // L1C_GMACHINE_OPERAND_H
