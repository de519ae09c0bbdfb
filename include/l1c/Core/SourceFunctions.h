//===- SourceFunctions.h - The functions that the user wrote --------------===//
//
// The optimiser copies, splits and inlines functions, but statements keep their
// locations. This table is made before it runs, and leads from a location back
// to the definition that holds it. Names in listings, `--function`, chains of
// calls and profiles all rest on it.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_CORE_SOURCEFUNCTIONS_H
#define L1C_CORE_SOURCEFUNCTIONS_H

#include "l1c/Core/Module.h"

#include "llvm/ADT/DenseMap.h"

namespace l1c::core {

/// A named function, a named constant of the top level, or the program itself.
struct SourceFunction {
  /// As the source spells it.
  llvm::StringRef SourceName;
  /// The same, or `outer.inner` where a local name would not say enough.
  std::string Name;
  SourceLoc Loc;
  /// The definition that this one is local to. Null at the top level.
  const SourceFunction *Parent = nullptr;
  /// It belongs to a prelude, or the front end made it.
  bool InLibrary = false;
};

class SourceFunctions {
public:
  /// \p M is as its front end left it.
  explicit SourceFunctions(const Module &M);

  const std::deque<SourceFunction> &all() const { return Functions; }
  const SourceFunction &program() const { return Functions.front(); }

  /// The innermost definition that holds the statement at \p Loc, or null.
  const SourceFunction *holderOf(SourceLoc Loc) const {
    return Holders.lookup(Loc.raw());
  }
  /// The definition that a lambda or delay is, or lies in. Null if the
  /// optimiser made it from nothing.
  const SourceFunction *originOf(const Stmt &Code) const {
    return Origins.lookup(keyOf(Code));
  }

private:
  using Key = std::pair<uint32_t, unsigned>;
  static Key keyOf(const Stmt &Code) {
    return {Code.Loc.raw(), static_cast<unsigned>(Code.Is)};
  }
  void visit(const Module &M, const Block &B, const SourceFunction &Holder);
  void visit(const Module &M, const Stmt &S, const SourceFunction &Holder);
  void qualifyNames();

  std::deque<SourceFunction> Functions;
  llvm::DenseMap<uint32_t, const SourceFunction *> Holders;
  llvm::DenseMap<Key, const SourceFunction *> Origins;
};

/// For the name of each lambda and delay, the definition that it comes from.
using CodeOrigins = llvm::StringMap<const SourceFunction *>;

/// Gives each lambda and delay a name that no other has, and that it keeps in
/// every later stage. The nameless thunks of `f` are `f.thunk`, `f.thunk.1`,
/// and so on. The name `main` is left for the program itself.
CodeOrigins nameCode(Module &M, const SourceFunctions &Source);

} // namespace l1c::core

#endif // L1C_CORE_SOURCEFUNCTIONS_H
