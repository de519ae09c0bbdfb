//===- Builder.h - Write Core in direct style -----------------------------===//
//
// A front end lowers an expression by calling the builder in the order of
// evaluation, and gets back the atom that holds the value. Inner blocks are
// filled by callbacks. Whatever is built after a `jump` or `fail` in the same
// block is dropped, so a callback need not know whether it falls through.
//
// Directly nested lambdas should be one lambda of several parameters.
//
// [Selectors] The collector resolves a thunk that does no more than force one
// variable, test it (with `check`, or a `case`), take a field, and so on down,
// and return the last field forced. The space rules rest on that, so a front
// end lowers a suspended selection in line, and not as a call.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_CORE_BUILDER_H
#define L1C_CORE_BUILDER_H

#include "l1c/Core/Module.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace l1c::core {

class Builder {
public:
  using ValueFn = llvm::function_ref<Atom()>;
  using BlockFn = llvm::function_ref<void()>;

  /// Builds the module's main block, until finish().
  explicit Builder(Module &M) : M(M), Current(&M.Main) {}
  void finish(Atom Result);

  Module &module() const { return M; }

  /// While one of these lasts, what is built has \p Text as its Extent.
  class InExpression {
  public:
    InExpression(Builder &B, SourceRange Text);
    InExpression(const InExpression &) = delete;
    ~InExpression();

  private:
    Builder &B;
    SourceRange Outer;
  };

  /// Gives \p Value the source's name for it unless it has one, and returns it.
  Atom name(Atom Value, llvm::StringRef Name);

  Atom prim(PrimOp Op, llvm::ArrayRef<Atom> Operands, SourceLoc Loc = {});
  /// Gives a literal when there are no fields.
  Atom construct(Constructor Con, llvm::ArrayRef<Atom> Fields = {});
  /// \p Elements in front of \p Tail, or of the empty list.
  Atom list(llvm::ArrayRef<Atom> Elements, Atom Tail = {});
  Atom field(Atom Value, Constructor Con, unsigned Index);
  /// Builds nothing when \p Value plainly is no thunk.
  Atom force(Atom Value);
  void check(Atom Value, KindSet Allowed, llvm::StringRef Message,
             SourceLoc Loc);
  Atom apply(Atom Callee, llvm::ArrayRef<Atom> Args, SourceLoc Loc,
             Misuse OnMisuse);
  /// In a strict `f a b`, the body of f may run before b does. So an argument
  /// joins the call before it only if f is known to wait for it, by \p Arity,
  /// or if \p Pass runs none of the program to give it, as \p IsInert says.
  template <typename Range, typename IsInertFn, typename PassFn>
  Atom applyCurried(Atom Callee, size_t Arity, const Range &Arguments,
                    IsInertFn IsInert, PassFn Pass, SourceLoc Loc,
                    Misuse OnMisuse) {
    llvm::SmallVector<Atom> Passed;
    for (const auto *Next : Arguments) {
      bool MayRun = !Passed.empty() && Passed.size() >= Arity;
      if (MayRun && !M.Lazy && !IsInert(*Next)) {
        Callee = apply(Callee, Passed, Loc, OnMisuse);
        Passed.clear();
        Arity = 0;
      }
      Passed.push_back(Pass(*Next));
    }
    return apply(Callee, Passed, Loc, OnMisuse);
  }

  /// These two bind \p Name, which may be null outside recursive().
  Lambda *lambda(Var *Name, llvm::ArrayRef<Var *> Params, SourceLoc Loc,
                 ValueFn Body);
  Atom delay(Var *Name, SourceLoc Loc, ValueFn Body);
  /// \p Members builds lambdas and delays that may use one another.
  void recursive(BlockFn Members);

  /// The closed function called \p Name, in scope everywhere, and built on the
  /// first request. \p Body may ask for it again, or for others.
  Var *global(llvm::StringRef Name, llvm::ArrayRef<llvm::StringRef> Params,
              llvm::function_ref<Atom(llvm::ArrayRef<Var *>)> Body);

  /// A `case` as an expression. \p Arm is given the index of its pattern.
  Atom match(Atom Value, llvm::ArrayRef<Pattern> Patterns,
             llvm::function_ref<Atom(unsigned)> Arm);
  Atom ifMatches(Atom Value, Pattern Test, ValueFn Then, ValueFn Else);
  /// \p Condition is known to be a boolean.
  Atom ifThenElse(Atom Condition, ValueFn Then, ValueFn Else);
  Atom negate(Atom Condition);
  /// These two run \p Right only where \p Left does not settle the answer.
  Atom both(Atom Left, ValueFn Right);
  Atom either(Atom Left, ValueFn Right);

  /// Every path through the callbacks of these three ends in one of the exits
  /// below. join() binds \p Results for what is built next.
  void join(llvm::ArrayRef<Var *> Results,
            llvm::function_ref<void(Label *)> Body);
  void loop(llvm::ArrayRef<Var *> Params, llvm::ArrayRef<Atom> Initial,
            llvm::function_ref<void(Label *)> Body);
  void branch(Atom Value, llvm::ArrayRef<Pattern> Patterns,
              llvm::function_ref<void(unsigned)> Arm);

  /// The exits return an atom that is never used, for a callback to return.
  Atom jump(Label *Target, llvm::ArrayRef<Atom> Args = {});
  Atom fail(llvm::StringRef Message, SourceLoc Loc, Atom Culprit = {});

private:
  Var *bind(Stmt *S);
  SourceRange extentOf(const Stmt &S) const;
  void append(Stmt *S);
  void fill(Block &B, BlockFn Body);
  void fillCode(Stmt *Code, ValueFn Body);

  Module &M;
  Block *Current;
  /// The innermost expression that is being built, and the last that was
  /// finished in the current block. Either may be nowhere.
  SourceRange Enclosing, Finished;
  Block Globals;
  llvm::StringMap<Var *> GlobalNames;
};

/// Where the languages' equalities differ. One module has one set of rules.
struct EqualityRules {
  /// A function differs from what is no function, so only two give `?`.
  bool FunctionsDifferFromData = false;
  /// An integer equals the float that is nearest to it. No float is a whole
  /// number below 2^53 then, since the language makes an integer of that.
  bool IntegersEqualFloats = false;
};

/// Compares two evaluated values by structure, left to right, forcing no more
/// than it must. Gives True, False, or `?` on reaching a function on either
/// side. It knows numbers, characters, strings, constants, lists and nodes.
Atom buildEqual(Builder &B, Atom Left, Atom Right, EqualityRules Rules = {});

} // namespace l1c::core

#endif // L1C_CORE_BUILDER_H
