//===- NativeHost.cpp - Compiled code, as the shell sees it ---------------===//

#include "NativeHost.h"
#include "../Shell/Output.h"

#include <algorithm>
#include <bit>

using namespace l1c;
using namespace l1c::rt;

void NativeHost::call(Code Target, Word First, Word Second) {
  push(Target(Sp, Hp, First, Second, 0, 0, 0, 0, 0, 0));
  // None of the program's code is running now.
  l1c_machine.At = 0;
  l1c_machine.Context = 0;
}

void NativeHost::pushProgram() { call(Compiled.Main, 0, 0); }

void NativeHost::pushInteger(std::string_view Digits) {
  push(parseInteger(Sp, Hp, Digits));
}

void NativeHost::pushFloat(double Value) {
  Word *Object = beginRaw(Sp, Hp, 2);
  Object[1] = std::bit_cast<Word>(Value);
  push(finishRaw(Hp, Object, rawHeader(Raw::Float, 1)));
}

void NativeHost::pushString(std::string_view Utf8) {
  push(makeString(Sp, Hp, Utf8));
}

void NativeHost::construct(Constructor Con) {
  if (isImmediate(Con)) {
    push({Hp, immediateOf(Con)});
    return;
  }
  size_t Words = firstFieldOf(Con) + Con.Arity;
  if (Hp + Words > l1c_machine.HeapLimit)
    Hp = TheHeap.collect(Sp, Hp, Words);
  Sp -= Con.Arity;
  Hp[0] = headerOf(Con);
  std::copy_n(Sp, Con.Arity, Hp + firstFieldOf(Con));
  push({Hp + Words, toWord(Hp) | pointerTagOf(Con)});
}

void NativeHost::pick(size_t Depth) { push({Hp, *(Sp - 1 - Depth)}); }

void NativeHost::swap() { std::swap(Sp[-1], Sp[-2]); }

void NativeHost::force() {
  if (tagOf(top()) != ThunkTag)
    return;
  Word Thunk = pop();
  Word First = *objectOf(Thunk);
  if (tagOf(First) == ThunkTag)
    call(thunkInfo(First).Enter, Thunk, 0);
  else
    push({Hp, First});
}

void NativeHost::apply() {
  Word Argument = pop();
  Word Function = pop();
  call(functionInfo(Function).Apply[0], Function, Argument);
}

uint32_t NativeHost::term() {
  bool IsData = tagOf(*objectOf(top())) == ConstructorMark;
  return IsData || !Compiled.Talk.Terms ? NoTerm : functionInfo(top()).Term;
}

std::string_view NativeHost::text() {
  return kind() == Kind::String ? bytesOf(top()) : formatInteger(top(), Text);
}

double NativeHost::floatValue() {
  return std::bit_cast<double>(objectOf(top())[1]);
}

size_t NativeHost::expand() {
  Word Value = pop();
  const Word *Object = objectOf(Value);
  if (tagOf(Value) == FunctionTag) {
    const FunctionInfo &Info = functionInfo(Value);
    for (size_t I = Info.NumTermValues; I-- != 0;) {
      Word Held = Info.TermValues[I];
      if (tagOf(Held) == ThunkTag)
        Held = Held == termSlot(0) ? Value : Object[Held >> FamilyShift];
      *Sp++ = Held;
    }
    return Info.NumTermValues;
  }
  Constructor Con = constructorOfValue(Value);
  for (size_t I = Con.Arity; I-- != 0;)
    *Sp++ = Object[firstFieldOf(Con) + I];
  return Con.Arity;
}

void NativeHost::printCharacters() {
  for (force(); tagOf(top()) == ConsTag; force()) {
    Word Head = objectOf(top())[0];
    if (tagOf(Head) == ThunkTag) {
      push({Hp, Head});
      force();
      Head = pop();
    }
    if (isPointer(Head) || kindOf(Head) != Kind::Char)
      return;
    putCharacter(constructorOfValue(Head).Tag);
    Sp[-1] = objectOf(top())[1];
  }
}
