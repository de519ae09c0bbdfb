//===- EmitVariables.cpp - Show a function's variables to a debugger ------===//
//
// Each name of the source is one variable to the debugger. `n` and
// `n.evaluated` are two registers, but one value, so they share it.
//
//===----------------------------------------------------------------------===//

#include "FunctionEmitter.h"

#include "llvm/ADT/StringExtras.h"

using namespace l1c;
using namespace l1c::codegen;
using namespace l1c::gm;
using llvm::StringRef;

/// In place of a copy's count of collections: nothing has been assigned yet.
constexpr uint64_t Unassigned = UINT64_MAX;

/// What the debugger calls a register. Empty if the source has no name for it.
static StringRef variableNameOf(const RegInfo &Info) {
  StringRef Name = Info.Name.split(".evaluated").first;
  // Besides a number that tells two variables apart, what follows a dot was
  // put there by the compiler.
  StringRef Suffix = Name.split('.').second;
  bool IsMadeUp = Name.starts_with("%") || !llvm::all_of(Suffix, llvm::isDigit);
  return IsMadeUp ? "" : Name;
}

FunctionEmitter::Variable FunctionEmitter::describeVariable(StringRef Name,
                                                            unsigned Position,
                                                            bool IsFloat) {
  using Storage = DebugInfo::Storage;
  DebugInfo &Debug = *Globals.debugInfo();
  if (IsFloat || !Debug.copiesVariables())
    return {Debug.variable(Name, Position,
                           IsFloat ? Storage::Float : Storage::Word, F)};
  Variable Copied = {
      Debug.variable(Name, Position, Storage::Copy, F),
      allocate(llvm::ArrayType::get(WordType, 2), Name + ".copy")};
  llvm::StoreInst *Start = B.CreateStore(
      B.getInt64(Unassigned), wordsFrom(Copied.Copy, 1, Name + ".collections"));
  Debug.declare(Copied.Described, Copied.Copy, Start);
  return Copied;
}

void FunctionEmitter::describeVariables() {
  if (Helper || !Globals.debugInfo() || !Globals.debugInfo()->hasVariables())
    return;
  llvm::StringMap<Variable> ByName;
  auto Describe = [&](Reg R, unsigned Position) {
    StringRef Name = variableNameOf(From.Regs[R]);
    if (Name.empty())
      return;
    bool IsFloat = From.Regs[R].Holds == RegInfo::Float;
    Variable &Known = ByName[Name];
    if (!Known.Described)
      Known = describeVariable(Name, Position, IsFloat);
    Variables[R] = Known;
  };
  // A closure or a thunk is passed itself, which is no parameter of the source.
  unsigned Position = 0;
  for (Reg R : llvm::drop_begin(From.Params, From.TakesSelf))
    Describe(R, ++Position);
  for (Reg R = 0; R != From.Regs.size(); ++R)
    Describe(R, 0);
}

void FunctionEmitter::noteAssignment(Reg R, llvm::StoreInst *Assignment) {
  auto Found = Variables.find(R);
  if (Found == Variables.end())
    return;
  auto [Described, Copy] = Found->second;
  llvm::Value *Assigned = Assignment->getValueOperand();
  if (!Copy)
    return Globals.debugInfo()->assign(Described, Assigned, Assignment);
  B.CreateStore(Assigned, Copy);
  B.CreateStore(machineField(offsetof(rt::Machine, Collections), "collections"),
                wordsFrom(Copy, 1, Described->getName() + ".collections"));
}
