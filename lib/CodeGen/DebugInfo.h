//===- DebugInfo.h - Tell a debugger of lines and variables ---------------===//
//
// Under `-g`, each supercombinator is a function of the source's name, with the
// source's variables. A variable is a word of the machine, and the script
// tools/l1c/l1c-gdb.py shows it as the value that it stands for.
//
// [Variables at -O0] A value that is no longer needed is in no register, but a
// student still wants to see it. So at -O0 each variable is also copied to the
// native stack. The collector does not know of the copy and may move what it
// points to, so the number of collections so far is kept beside it.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_CODEGEN_DEBUGINFO_H
#define L1C_LIB_CODEGEN_DEBUGINFO_H

#include "Annotations.h"

#include "l1c/CodeGen/CodeGen.h"

#include "llvm/IR/DIBuilder.h"

namespace l1c::codegen {

class DebugInfo {
public:
  /// \p Start is a place in the program's own file.
  DebugInfo(llvm::Module &M, const SourceManager &Sources, SourceLoc Start,
            const Options &Opts, Annotations &Notes);

  void describe(const gm::Function &From, llvm::Function &F);
  /// Null if \p F is a helper, whose code is put down to its caller.
  llvm::DILocation *locate(SourceLoc Loc, llvm::Function &F);

  bool hasVariables() const { return Opts.DebugInfo; }
  /// See [Variables at -O0].
  bool copiesVariables() const { return Opts.OptLevel == 0; }

  enum class Storage : uint8_t { Word, Float, Copy };
  /// \p Position counts parameters from 1, and is 0 for a local name.
  llvm::DILocalVariable *variable(llvm::StringRef Name, unsigned Position,
                                  Storage Kept, llvm::Function &F);
  /// Says that \p Variable is in \p Slot, from \p At on.
  void declare(llvm::DILocalVariable *Variable, llvm::Value *Slot,
               llvm::Instruction *At);
  /// Says that \p Variable has the value \p V, from \p At on.
  void assign(llvm::DILocalVariable *Variable, llvm::Value *V,
              llvm::Instruction *At);

  /// Names gdb's script in the executable, and leaves that a way to find the
  /// rt::Program and the rt::Machine.
  void introduceProgram(llvm::Constant *Program, llvm::Constant *Machine);
  void finish() { Builder.finalize(); }

private:
  llvm::DIFile *fileOf(llvm::StringRef Name);
  llvm::DIType *typeOf(Storage Kept);

  llvm::Module &M;
  const SourceManager &Sources;
  SourceLoc Start;
  const Options &Opts;
  Annotations &Notes;
  llvm::DIBuilder Builder;
  llvm::SmallString<128> Folder;
};

} // namespace l1c::codegen

#endif // L1C_LIB_CODEGEN_DEBUGINFO_H
