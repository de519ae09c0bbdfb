//===- NativeHost.h - Compiled code, as the shell sees it -----------------===//

#ifndef L1C_RUNTIME_MACHINE_NATIVEHOST_H
#define L1C_RUNTIME_MACHINE_NATIVEHOST_H

#include "Values.h"

#include "l1c/Runtime/Host.h"

namespace l1c::rt {

/// The shell's stack of values is the bottom of the root stack.
class NativeHost final : public Host {
public:
  NativeHost(const Program &Compiled, Word *Sp, Word *Hp)
      : Compiled(Compiled), Sp(Sp), Hp(Hp) {}

  /// Takes over from compiled code that is about to fail.
  void resume(Word *NewSp, Word *NewHp, Word Culprit) {
    Sp = NewSp;
    push({NewHp, Culprit});
  }
  Word *heapPointer() const { return Hp; }

  void pushProgram() override;
  void pushInteger(std::string_view Digits) override;
  void pushFloat(double Value) override;
  void pushString(std::string_view Utf8) override;
  void construct(Constructor Con) override;
  void pick(size_t Depth) override;
  void swap() override;
  void drop() override { --Sp; }
  void force() override;
  void apply() override;
  Kind kind() override { return kindOf(top()); }
  Constructor constructor() override { return constructorOfValue(top()); }
  uint32_t term() override;
  std::string_view text() override;
  double floatValue() override;
  size_t expand() override;
  void printCharacters() override;

private:
  Word top() const { return Sp[-1]; }
  Word pop() { return *--Sp; }
  void push(Result R) {
    Hp = R.Hp;
    *Sp++ = R.Value;
  }
  void call(Code Target, Word First, Word Second);

  const Program &Compiled;
  Word *Sp;
  Word *Hp;
  Scratch Text;
};

} // namespace l1c::rt

#endif // L1C_RUNTIME_MACHINE_NATIVEHOST_H
