//===- Walk.h - Visit every statement of a program ------------------------===//

#ifndef L1C_CORE_WALK_H
#define L1C_CORE_WALK_H

#include "l1c/Core/Core.h"

#include <array>
#include <memory>

namespace l1c::core {

template <typename Fn> void forEachStmt(const Block &B, Fn &&Visit);

/// Visits \p S, then everything inside it.
template <typename Fn> void forEachStmt(Stmt *S, Fn &&Visit) {
  Visit(S);
  for (const Block &Inner : S->Blocks)
    forEachStmt(Inner, Visit);
}

/// Visits the statements and the exit of \p B, and everything inside them.
template <typename Fn> void forEachStmt(const Block &B, Fn &&Visit) {
  for (Stmt *S : B.Stmts)
    forEachStmt(S, Visit);
  if (B.Exit)
    forEachStmt(B.Exit, Visit);
}

/// Whether a walk enters the blocks of lambdas and delays.
enum class Reach : uint8_t { SameFunction, Everything };

/// Visits the blocks inside \p B, then \p B, which \p Visit may rewrite. The
/// members of a Rec do not count as a block.
template <typename Fn> void forEachBlock(Block &B, Reach How, Fn &&Visit) {
  auto Enter = [&](Stmt *S) {
    if (How == Reach::Everything || !S->isLambdaOrDelay())
      for (Block &Inner : S->Blocks)
        forEachBlock(Inner, How, Visit);
  };
  for (Stmt *S : B.Stmts)
    Enter(S);
  if (!B.Exit)
    return;
  Enter(B.Exit);
  Visit(B);
}

/// The statements that \p S binds variables with: its members, or itself.
inline llvm::ArrayRef<Stmt *> bindings(Stmt *const &S) {
  return isa<Rec>(S) ? llvm::ArrayRef(cast<Rec>(S)->members())
                     : llvm::ArrayRef(S);
}

/// Something for each variable of a module. Adding variables does not move what
/// is there. The entries are kept in pages, so that a pass over one function
/// does not pay for the variables of all the others.
template <typename T> class VarMap {
public:
  T &operator[](const Var *V) {
    size_t Number = V->Id / PageSize;
    if (Number >= Pages.size())
      Pages.resize(Number + 1);
    if (!Pages[Number])
      Pages[Number] = std::make_unique<Page>();
    return (*Pages[Number])[V->Id % PageSize];
  }

  /// The entry of \p V, or an empty one.
  const T &lookup(const Var *V) const {
    static const T Empty{};
    size_t Number = V->Id / PageSize;
    bool Exists = Number < Pages.size() && Pages[Number];
    return Exists ? (*Pages[Number])[V->Id % PageSize] : Empty;
  }

private:
  static constexpr size_t PageSize = 64;
  using Page = std::array<T, PageSize>;
  std::vector<std::unique_ptr<Page>> Pages;
};

} // namespace l1c::core

#endif // L1C_CORE_WALK_H
