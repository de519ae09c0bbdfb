//===- Module.h - A whole program in Core ---------------------------------===//
//
// The module owns every node in flat lists, so that destroying a deeply nested
// program does not recurse.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_CORE_MODULE_H
#define L1C_CORE_MODULE_H

#include "l1c/Core/Core.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

#include <deque>
#include <memory>

namespace l1c::core {

/// The source of a strict L1 program: see [Printable functions].
struct TermTable {
  std::vector<TermNode> Nodes;
  std::vector<uint32_t> Binders;
  std::string Text;
};

/// Text whose run-time errors say more than a place, such as a function of a
/// prelude that the user has never seen.
struct ErrorContext {
  SourceRange Range;
  /// Such as "in the prelude's 'at': ".
  std::string Text;
};

class Module {
public:
  /// Returns the program's value.
  Block Main;
  /// Where the program's final expression is.
  SourceLoc Loc;
  /// A program that could fail in several places may report any of them.
  bool Lazy = false;
  /// It is one entry of a REPL's session. It shares values with other modules,
  /// through `keep` and `recall`, so no pass may assume that it sees every call
  /// of a function or every use of an object. This is set before lowering.
  bool IsOpen = false;
  /// Set before lowering, to ask for an `origin` wherever a `?` may be made.
  bool WantsOrigins = false;

  Notation Spelling;
  /// What applying the program's value to too many arguments does.
  Misuse OnExtraArgument = Misuse::Fails;
  /// Empty when the program is untyped.
  std::vector<TypeNode> Type;
  /// Empty unless functions print as terms.
  TermTable Terms;
  std::vector<ErrorContext> Contexts;
  /// How many tags the constructors of Family::Closure have used.
  uint32_t NumClosureTags = 0;

  /// The text of the context that \p Where lies in, or nothing.
  llvm::StringRef contextOf(SourceLoc Where) const;

  Var *createVar(llvm::StringRef Name = {});
  /// A new variable with the name of \p V, and what is known of it.
  Var *copyVar(const Var *V);
  Label *createLabel(llvm::StringRef Name = {});
  unsigned numVars() const { return Vars.size(); }

  /// A statement that is in no block yet.
  template <typename T>
  T *create(llvm::ArrayRef<Var *> Results = {},
            llvm::ArrayRef<Atom> Operands = {}, SourceLoc Where = {}) {
    T *S = own(std::make_unique<T>());
    S->Results.assign(Results.begin(), Results.end());
    S->Operands.assign(Operands.begin(), Operands.end());
    S->Loc = Where;
    return S;
  }
  Jump *createJump(Label *Target, llvm::ArrayRef<Atom> Args);
  /// A copy of \p S that shares its variables and inner statements.
  Stmt *shallowCopy(const Stmt &S);

  const Literal *integer(const BigInt &Value);
  const Literal *real(double Value);
  const Literal *string(llvm::StringRef Utf8);
  const Literal *constant(Constructor Con);
  const Literal *boolean(bool B) { return constant(Constructor::boolean(B)); }

  /// A copy of \p Text that lasts as long as the module.
  llvm::StringRef save(llvm::StringRef Text);

private:
  template <typename T> T *own(std::unique_ptr<T> S) {
    T *Result = S.get();
    Stmts.push_back(std::move(S));
    return Result;
  }
  const Literal *intern(const std::string &Key, Literal L);

  std::deque<Var> Vars;
  std::deque<Label> Labels;
  std::vector<std::unique_ptr<Stmt>> Stmts;
  llvm::StringMap<Literal> Literals;
  llvm::StringSet<> Strings;
};

/// Rewrites `x = join j { ... jump j a }; return x` to `... return a`, which
/// makes tail calls of the calls in its branches. Front ends lower every
/// conditional alike, and leave this to the driver.
/// Returns whether it changed anything.
bool exposeTailCalls(Module &M);

} // namespace l1c::core

#endif // L1C_CORE_MODULE_H
