//===- Simplifier.h - The state of one run of the simplifier --------------===//
//
// Simplify.cpp has the walk, data and control. SimplifyCode.cpp has functions
// and thunks.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_SIMPLIFIER_H
#define L1C_SIMPLIFIER_H

#include "Facts.h"
#include "Inlining.h"
#include "UseCounts.h"

namespace l1c::transforms {

class Simplifier {
public:
  explicit Simplifier(core::Module &M) : M(M), Policy(Known) {}
  bool run();

private:
  /// What is left of a block.
  struct Rest {
    /// The next statement is the last.
    std::vector<core::Stmt *> Backward;
    core::Stmt *Exit = nullptr;

    static Rest of(core::Block B);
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
    Form Is = Kept;
    core::Join *Point = nullptr;
    Rest After;
    /// If it is kept: how many jumps are, and the kinds of their arguments.
    unsigned NumJumps = 0;
    llvm::SmallVector<KindSet, 2> Kinds;
  };

  void rewrite(core::Block &B);
  void visit(core::Stmt *S);
  void emit(core::Stmt *S);
  void replace(const core::Var *V, core::Atom With);
  void failWith(const core::Stmt *S, llvm::StringRef Message);

  void visitPrim(core::Prim *S);
  void visitField(core::Field *S);
  void emitUnlessComputed(core::Stmt *S);
  void visitCheck(core::Check *S);
  void visitCase(core::Case *S);
  void visitJoin(core::Join *S);
  void keepJoin(core::Join *S);
  void visitJump(core::Jump *S);

  void rewriteCode(core::Stmt *S);
  void runHere(llvm::ArrayRef<core::Var *> Results, core::Block Body);
  void visitLambda(core::Lambda *S);
  void finishLambda(core::Lambda *S);
  void visitRec(core::Rec *S);
  void spliceValues(core::Rec *S);
  void visitApply(core::Apply *S);
  void applyUnknown(core::Apply *S);
  void saturate(core::Apply *S, const core::Lambda *L);
  void inlineCall(core::Apply *S, core::Lambda *L, bool Copy);
  bool mergeWithNextCall(core::Apply *S);
  void visitDelay(core::Delay *S);
  void hoistFields(core::Delay *S);
  void visitForce(core::Force *S);

  core::Module &M;
  UseCounts Uses;
  Facts Known;
  InliningPolicy Policy;
  /// The lambdas and delays that wait, unsimplified, for their only use.
  core::VarMap<core::Stmt *> Waiting;
  llvm::DenseMap<const core::Label *, Continuation> Continuations;

  Rest Ahead;
  core::Block *Out = nullptr;
  /// How many blocks are open.
  unsigned Nesting = 0;
  /// How many statements the function that is being written has so far.
  unsigned FunctionSize = 0;
  bool Changed = false;
};

} // namespace l1c::transforms

#endif // L1C_SIMPLIFIER_H
