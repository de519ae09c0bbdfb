//===- Jit.cpp - Run a program inside the compiler ------------------------===//
//
// The compiler contains the same runtime that executables are linked with. ORC
// loads the program's object into memory and binds it to that runtime.
//
//===----------------------------------------------------------------------===//

#include "l1c/CodeGen/CodeGen.h"
#include "l1c/Runtime/Runtime.h"

#include "llvm/ExecutionEngine/Orc/Debugging/DebuggerSupport.h"
#include "llvm/ExecutionEngine/Orc/LLJIT.h"

using namespace l1c;
using namespace llvm::orc;

static SymbolMap runtimeSymbols(LLJIT &Jit) {
  SymbolMap Symbols;
  auto Add = [&](llvm::StringRef Name, auto *Address) {
    Symbols[Jit.mangleAndIntern(Name)] = {
        ExecutorAddr(reinterpret_cast<uintptr_t>(Address)),
        llvm::JITSymbolFlags::Exported};
  };
#define SYMBOL(Name) Add(#Name, &rt::Name);
  SYMBOL(l1c_machine)
  SYMBOL(l1c_start)
  SYMBOL(l1c_infinite_loop)
#define ROUTINE(Name, Spelling, MayCollect) SYMBOL(l1c_##Spelling)
#define APPLY(Arity, Count) SYMBOL(l1c_apply_##Arity##_##Count)
#include "l1c/Runtime/Routines.def"
#undef SYMBOL
  return Symbols;
}

llvm::Error codegen::runObject(llvm::StringRef Object, bool Debuggable,
                               llvm::ArrayRef<const char *> Argv) {
  llvm::Expected<std::unique_ptr<LLJIT>> Created =
      LLJITBuilder().setPlatformSetUp(setUpInactivePlatform).create();
  if (!Created)
    return Created.takeError();
  LLJIT &Jit = **Created;
  if (Debuggable)
    if (llvm::Error Problem = enableDebuggerSupport(Jit))
      return Problem;
  if (llvm::Error Problem =
          Jit.getMainJITDylib().define(absoluteSymbols(runtimeSymbols(Jit))))
    return Problem;
  if (llvm::Error Problem =
          Jit.addObjectFile(llvm::MemoryBuffer::getMemBufferCopy(Object)))
    return Problem;
  llvm::Expected<ExecutorAddr> Main = Jit.lookup("main");
  if (!Main)
    return Main.takeError();
  Main->toPtr<int(int, const char *const *)>()(static_cast<int>(Argv.size()),
                                               Argv.data());
  llvm_unreachable("a program ends its process");
}
