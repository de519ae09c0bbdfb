//===- ModuleEmitter.h - A program's globals in LLVM IR -------------------===//
//
// Emits each supercombinator and `main`. Helpers, data and the runtime's
// symbols are added when something first refers to them, so a module has only
// those that it uses.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_CODEGEN_MODULEEMITTER_H
#define L1C_LIB_CODEGEN_MODULEEMITTER_H

#include "Annotations.h"
#include "DebugInfo.h"

#include "l1c/CodeGen/CodeGen.h"

#include "llvm/IR/IRBuilder.h"

namespace l1c::codegen {

class ModuleEmitter {
public:
  /// \p Notes is filled in only for a listing.
  ModuleEmitter(const gm::Program &Code, const SourceManager &Sources,
                const Options &Opts, llvm::Module &M, Annotations &Notes);

  void run();

  /// The word that an operand other than a register stands for.
  llvm::Constant *constant(const gm::Operand &Use);
  /// The address of the code or datum of \p Use, with nothing added.
  llvm::Constant *address(const gm::Operand &Use);
  llvm::Function *routine(gm::Routine R);
  llvm::Function *helper(const gm::Helper &H);
  /// The runtime's rt::Machine.
  llvm::Constant *machine();

  /// The named type of one of the runtime's structs.
  template <typename T> llvm::StructType *recordType() {
    T Blank{};
    return cast<llvm::StructType>(typeOf(gm::contentOf(
        rt::layoutOf<T>(), &Blank, [](size_t) { return gm::Operand(); })));
  }
  /// The named type of an object of so many words.
  llvm::StructType *objectType(gm::Word Tag, size_t NumWords);

  bool keepsNames() const { return Opts.keepsNames(); }
  /// Null unless there is debug information, or a listing wants source lines.
  DebugInfo *debugInfo() { return Debug ? &*Debug : nullptr; }

  llvm::IntegerType *const WordType;
  llvm::PointerType *const PointerType;
  /// What a routine returns, as rt::Result, and what code returns.
  llvm::StructType *const ResultType, *const ResultsType;
  /// See [Calling convention].
  llvm::FunctionType *const CodeType;
  static constexpr llvm::CallingConv::ID Convention =
      llvm::CallingConv::PreserveNone;

private:
  bool isListing() const { return Opts.Makes == Product::Listing; }
  std::string symbolFor(llvm::StringRef Prefix, llvm::StringRef Name) const;
  llvm::Function *declareRuntime(const llvm::Twine &Name,
                                 llvm::FunctionType *Type);
  llvm::Function *declare(const gm::Function &From);
  llvm::FunctionType *prototypeOf(const gm::Helper &H) const;
  void defineMain();

  // In EmitData.cpp.

  llvm::GlobalVariable *datum(uint32_t Index);
  llvm::Type *typeOf(const gm::Content &C);
  llvm::StructType *namedType(const gm::Content &Record);
  llvm::Constant *valueOf(const gm::Content &C, llvm::Type *Type);
  llvm::Constant *textOf(llvm::StringRef Bytes);
  void noteMeaning(const gm::Operand &Immediate);
  void noteMessage(const gm::Datum &D, const llvm::GlobalVariable &Global);

  const gm::Program &Code;
  const SourceManager &Sources;
  const Options &Opts;
  llvm::Module &M;
  Annotations &Notes;
  std::optional<DebugInfo> Debug;
  llvm::GlobalVariable *Machine = nullptr;
  std::vector<llvm::Function *> Functions;
  llvm::MapVector<const gm::Helper *, llvm::Function *> Helpers;
  llvm::MapVector<uint32_t, llvm::GlobalVariable *> Data;
  /// By the name of a record and the unnamed struct of its fields.
  std::map<std::pair<std::string, llvm::Type *>, llvm::StructType *> Records;
};

/// \p Helper is the one that \p From is the code of, or null.
void emitFunction(const gm::Function &From, const gm::Helper *Helper,
                  llvm::Function &F, ModuleEmitter &Globals);

struct PrimResult {
  llvm::Value *Value;
  /// Null unless it was asked for.
  llvm::Value *Overflowed = nullptr;
};

/// A primitive on small integers, which are words, or on doubles.
PrimResult emitPrim(llvm::IRBuilderBase &B, core::PrimOp Op,
                    llvm::ArrayRef<llvm::Value *> Operands, bool Checked);

} // namespace l1c::codegen

#endif // L1C_LIB_CODEGEN_MODULEEMITTER_H
