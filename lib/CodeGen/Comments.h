//===- Comments.h - Comment the instructions of a listing -----------------===//
//
// LLVM's printer calls this class before and after each instruction. It shows
// the source line where that changes, and spells the words that stand for
// values:
//
//     ; fib.l1:1: letrec fib = ...
//     %is.True = icmp eq i64 %lt, -134217729  ; True
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_CODEGEN_COMMENTS_H
#define L1C_LIB_CODEGEN_COMMENTS_H

#include "Annotations.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/IR/AssemblyAnnotationWriter.h"

namespace l1c::codegen {

class Comments final : public llvm::AssemblyAnnotationWriter {
public:
  /// Notes the line of each instruction, after which \p M no longer needs its
  /// debug information.
  Comments(const llvm::Module &M, const Annotations &Notes);

  void emitFunctionAnnot(const llvm::Function *F,
                         llvm::formatted_raw_ostream &OS) override;
  void emitInstructionAnnot(const llvm::Instruction *I,
                            llvm::formatted_raw_ostream &OS) override;
  void printInfoComment(const llvm::Value &V,
                        llvm::formatted_raw_ostream &OS) override;

private:
  std::string meaningOf(const llvm::Value &Operand, bool IsWord) const;

  const Annotations &Notes;
  /// The instructions at which a new line of the source starts.
  llvm::DenseMap<const llvm::Instruction *, llvm::StringRef> LineStarts;
};

} // namespace l1c::codegen

#endif // L1C_LIB_CODEGEN_COMMENTS_H
