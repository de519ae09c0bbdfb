//===- Evaluator.h - A stack machine that runs Core -----------------------===//
//
// There is one stack of values, and one of frames that say what is to be done
// with them. The native stack is not used, so recursion may go as deep as the
// limit allows. Whatever ends a frame leaves its results on top, where the
// frame below it expects them.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_EVAL_EVALUATOR_H
#define L1C_LIB_EVAL_EVALUATOR_H

#include "Code.h"
#include "l1c/Basic/SourceManager.h"
#include "l1c/Core/Module.h"
#include "l1c/Runtime/Shell.h"

#include "llvm/ADT/DenseMap.h"

namespace l1c::eval {

class Evaluator {
public:
  Evaluator(const core::Module &M, const SourceManager &Sources,
            const rt::Options &Opts)
      : M(M), Sources(Sources), MaxStack(Opts.MaxStack), Values(Opts.MaxHeap),
        Resolved(resolve(M, Values)) {}

  Heap &heap() { return Values; }
  llvm::SmallVectorImpl<Value> &stack() { return Stack; }

  /// Each of these runs until its result is on top, as its namesake in
  /// rt::Host.
  void pushProgram();
  void force();
  void apply();

private:
  struct Frame {
    enum Task : uint8_t {
      /// Owns a function's slots, and goes on at At.
      Run,
      /// Owns a thunk, and waits for its value.
      Update,
      /// Owns arguments, the last lowest, and waits for a function to apply to
      /// them. At is the application.
      Apply,
    };
    const Instruction *At;
    /// Where its values start. They end where those of the next frame start.
    size_t Base : 56;
    Task Does : 8;
  };

  void run();
  void pushFrame(Frame::Task Does, size_t Base, const Instruction *At);
  void popFrame() { Stack.truncate(Frames.pop_back_val().Base); }
  void enter(const Code &Body, llvm::ArrayRef<Value> Captured);
  void startForcing(Value V);
  void update();
  void applyTop();
  void misapply(Value Callee);

  void execute(const Instruction &I);
  void readOperands(const Instruction &I);
  Value allocate(const Instruction &I);
  void executePrim(const core::Prim &S);
  void executeApply(const Instruction &I);
  void executeRec(const Instruction &I);
  void executeFill(const core::Fill &S);
  const Instruction *chooseArm(const Instruction &I) const;
  [[noreturn]] void fail(SourceLoc Loc, llvm::StringRef Message,
                         std::optional<Value> Culprit = std::nullopt);

  void collect();

  const core::Module &M;
  const SourceManager &Sources;
  size_t MaxStack;
  Heap Values;
  Program Resolved;
  llvm::SmallVector<Value, 0> Stack;
  llvm::SmallVector<Frame, 0> Frames;
  /// The operands of the statement that is being executed.
  llvm::SmallVector<Value, 8> Operands;
  llvm::DenseMap<std::pair<const Instruction *, uint32_t>, std::vector<bool>>
      SlotsInUse;
};

} // namespace l1c::eval

#endif // L1C_LIB_EVAL_EVALUATOR_H
