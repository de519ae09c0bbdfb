//===- Simplifier.h - The state of one run of the simplifier --------------===//
//
// Simplify.cpp has the walk, and the rules for data and control.
// SimplifyCalls.cpp has those for functions, and SimplifyThunks.cpp those for
// thunks.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_TRANSFORMS_SIMPLIFY_SIMPLIFIER_H
#define L1C_LIB_TRANSFORMS_SIMPLIFY_SIMPLIFIER_H

#include "Passes.h"
#include "Simplify/Facts.h"
#include "Simplify/Inlining.h"

#include "l1c/Analysis/Occurrences.h"

namespace l1c::transforms {

class Simplifier {
public:
  explicit Simplifier(PassContext &Context)
      : Context(Context), M(Context.M), Policy(Context, Known) {}
  bool run();

private:
  /// The statements of a block that are still to be simplified.
  struct Remainder {
    /// They are in reverse, so that the next is the last.
    std::vector<core::Stmt *> Reversed;
    core::Stmt *Exit = nullptr;

    static Remainder of(core::Block B);
    void pushFront(core::Stmt *S) { Reversed.push_back(S); }
    core::Stmt *popFront();
  };

  /// What becomes of the jumps to a join.
  struct Continuation {
    enum Form : uint8_t {
      /// The join stays.
      Kept,
      /// What follows the join takes the place of its only jump.
      Moved,
      /// Only an exit follows, and a copy takes the place of each jump.
      Copied,
    };
    Form Fate = Kept;
    core::Join *Point = nullptr;
    Remainder After;
    /// If it is kept: how many jumps are, and the kinds of their arguments.
    unsigned NumJumps = 0;
    llvm::SmallVector<KindSet, 2> Kinds;
  };

  void rewrite(core::Block &B);
  void rewriteBodyOf(core::Stmt *LambdaOrDelay);
  void resolveOperands(core::Stmt *S);
  void visit(core::Stmt *S);
  void emit(core::Stmt *S);
  void replace(const core::Var *V, core::Atom With);
  void failWith(const core::Stmt *S, llvm::StringRef Message);
  void runHere(llvm::ArrayRef<core::Var *> Results, core::Block Body);

  void visitPrim(core::Prim *S);
  bool dividesExactly(const core::Prim &Quotient);
  void visitField(core::Field *S);
  void emitUnlessComputed(core::Stmt *S);
  void visitCheck(core::Check *S);
  void visitCase(core::Case *S);
  void visitJoin(core::Join *S);
  bool isRemainderCopyable();
  void keepJoin(core::Join *S);
  void visitJump(core::Jump *S);

  void visitLambda(core::Lambda *S);
  void finishLambda(core::Lambda *S);
  void visitRec(core::Rec *S);
  void visitApply(core::Apply *S);
  void applyUnknown(core::Apply *S);
  void etaExpand(core::Apply *S, const core::Lambda *L);
  void inlineCall(core::Apply *S, const core::Lambda &L,
                  llvm::ArrayRef<core::Var *> Params, core::Block Body);
  void inlineCopy(core::Apply *S, const core::Lambda &L);
  bool mergeWithNextCall(core::Apply *S);

  void spliceValues(core::Rec *S);
  void visitDelay(core::Delay *S);
  bool isCheapBody(core::Block &Body);
  void runCheapThunk(core::Delay *S);
  void hoistFields(core::Delay *S);
  void visitForce(core::Force *S);

  PassContext &Context;
  core::Module &M;
  analysis::Occurrences Counts;
  Facts Known;
  InliningPolicy Policy;
  /// The lambdas and delays that wait, unsimplified, for their only use.
  core::VarMap<core::Stmt *> Waiting;
  llvm::DenseMap<const core::Label *, Continuation> Continuations;

  /// The walk takes statements from Input, and adds them to Output.
  Remainder Input;
  core::Block *Output = nullptr;
  /// How many blocks are open.
  unsigned Nesting = 0;
  /// How many statements the function that is being written has so far.
  unsigned FunctionSize = 0;
  bool Changed = false;
};

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_SIMPLIFY_SIMPLIFIER_H
