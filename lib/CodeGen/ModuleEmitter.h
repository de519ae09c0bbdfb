//===- ModuleEmitter.h - A program's globals in LLVM IR -------------------===//

#ifndef L1C_LIB_CODEGEN_MODULEEMITTER_H
#define L1C_LIB_CODEGEN_MODULEEMITTER_H

#include "l1c/CodeGen/CodeGen.h"

#include "llvm/IR/DIBuilder.h"
#include "llvm/IR/IRBuilder.h"

namespace l1c::codegen {

/// Emits the data and `main`, and declares what functions refer to.
class ModuleEmitter {
public:
  ModuleEmitter(const gm::Program &Code, const SourceManager &Sources,
                const Options &Opts, llvm::Module &M);

  void run();

  /// The word that an operand other than a register stands for.
  llvm::Constant *constant(const gm::Operand &Use);
  llvm::Constant *address(const gm::Operand &Use);
  llvm::Function *routine(gm::Routine R);
  /// The runtime's rt::Machine.
  llvm::Constant *machine() const { return Machine; }
  /// Whether LLVM should inline a call of \p Callee that \p Caller makes.
  bool shouldInline(const gm::Operand &Callee,
                    const gm::Function &Caller) const;
  /// Null without debug information, or where \p Loc is not in \p F's file.
  llvm::DILocation *locate(SourceLoc Loc, llvm::Function &F) const;

  llvm::IntegerType *const WordType;
  llvm::PointerType *const PointerType;
  /// See [Calling convention].
  llvm::FunctionType *const CodeType;
  static constexpr llvm::CallingConv::ID Convention =
      llvm::CallingConv::PreserveNone;

private:
  llvm::Function *declareRuntime(const llvm::Twine &Name,
                                 llvm::FunctionType *Type);
  llvm::Function *declare(const gm::Function &F);
  llvm::GlobalVariable *declare(const gm::Datum &D);
  void define(const gm::Datum &D, llvm::GlobalVariable &Global);
  void defineMain();
  void describe(const gm::Function &From, llvm::Function &F);

  const gm::Program &Code;
  const SourceManager &Sources;
  const Options &Opts;
  llvm::Module &M;
  llvm::GlobalVariable *Machine = nullptr;
  std::vector<llvm::Function *> Functions, Externals;
  std::vector<llvm::GlobalVariable *> Data;
  llvm::DIBuilder Debug;
  llvm::DICompileUnit *Unit = nullptr;
};

void emitFunction(const gm::Function &From, llvm::Function &F,
                  ModuleEmitter &Globals);

struct PrimResult {
  llvm::Value *Value;
  /// Null unless it was asked for.
  llvm::Value *Overflowed = nullptr;
};

/// A primitive on small integers, which are words, or on doubles.
PrimResult emitPrim(llvm::IRBuilder<> &B, core::PrimOp Op,
                    llvm::ArrayRef<llvm::Value *> Operands, bool Checked);

} // namespace l1c::codegen

#endif // L1C_LIB_CODEGEN_MODULEEMITTER_H
