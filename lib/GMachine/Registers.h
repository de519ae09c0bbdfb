//===- Registers.h - Where the value of each variable is ------------------===//

#ifndef L1C_LIB_GMACHINE_REGISTERS_H
#define L1C_LIB_GMACHINE_REGISTERS_H

#include "Emitter.h"
#include "Floats.h"
#include "Statics.h"

#include <bit>

namespace l1c::gm {

class Registers {
public:
  Registers(Emitter &E, Statics &Data) : E(E), Data(Data) {}

  /// Gives \p V a register, which holds an unboxed float if \p Unboxed.
  Reg define(const core::Var *V, bool Unboxed = false) {
    constexpr KindSet InWord = {Kind::Small, Kind::Bool, Kind::Nil,
                                Kind::Undefined, Kind::Char};
    RegInfo::Form Holds = RegInfo::Value;
    if (Unboxed)
      Holds = RegInfo::Float;
    else if (V->Kinds.within(InWord))
      Holds = V->Kinds == Kind::Small ? RegInfo::Small : RegInfo::Bits;
    return Assigned[V] = E.function().addReg(Holds, V->Name);
  }

  bool isUnboxed(Reg R) const {
    return E.function().Regs[R].Holds == RegInfo::Float;
  }

  /// \p A as a word of the machine. May allocate a box.
  Operand value(core::Atom A) {
    Operand Place = find(A);
    if (!Place.isReg() || !isUnboxed(Place.Index))
      return Place;
    Reg Box = E.function().addReg(RegInfo::Value);
    E.emit({Op::Reserve, {}, {}, 2});
    E.emit({Op::New,
            {Box},
            {Operand::word(rt::rawHeader(rt::Raw::Float, 1)), Place},
            rt::BoxedTag});
    return Operand::reg(Box);
  }

  /// \p A, which is a float, unboxed.
  Operand real(core::Atom A) {
    if (const core::Literal *L = A.literal())
      return Operand::word(L->real() ? std::bit_cast<Word>(*L->real()) : 0);
    Operand Place = find(A);
    if (Place.isReg() && isUnboxed(Place.Index))
      return Place;
    return E.compute(Op::Load, RegInfo::Float, Place,
                     offsetOf(1, rt::BoxedTag));
  }

  Operand get(core::Atom A, bool Unboxed) {
    return Unboxed ? real(A) : value(A);
  }

  /// \p A as it is held, boxed or not.
  Operand find(core::Atom A) {
    auto Known = Assigned.find(A.var());
    return Known != Assigned.end() ? Operand::reg(Known->second)
                                   : Data.valueOf(A);
  }

private:
  Emitter &E;
  Statics &Data;
  llvm::DenseMap<const core::Var *, Reg> Assigned;
};

} // namespace l1c::gm

#endif // L1C_LIB_GMACHINE_REGISTERS_H
