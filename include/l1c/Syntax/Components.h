//===- Components.h - Definitions that need one another -------------------===//
//
// The definitions of a group all see one another, but few really depend on one
// another. Those that do form a strongly connected component. Types are
// generalised, and recursive code is built, one component at a time.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_SYNTAX_COMPONENTS_H
#define L1C_SYNTAX_COMPONENTS_H

#include "l1c/Basic/Dependencies.h"

#include <optional>

namespace l1c {

template <typename Definition> struct Component {
  llvm::SmallVector<Definition *, 1> Members;
  bool IsRecursive = false;
};

/// Records who uses whom in one group, while its names are resolved.
class UseGraph {
public:
  /// Calls \p Resolve on each definition of \p Group, and gives its components.
  /// Each comes after those that it uses.
  template <typename Definition, typename ResolveFn>
  std::vector<Component<Definition>>
  resolve(const std::vector<Definition *> &Group, ResolveFn Resolve) {
    Uses.resize(Group.size());
    for (unsigned Position = 0; Position != Group.size(); ++Position) {
      User = Position;
      Resolve(*Group[Position]);
    }
    User.reset();

    std::vector<Component<Definition>> Components;
    for (const DefinitionList &Members : dependencyGroups(Uses)) {
      Component<Definition> &Next = Components.emplace_back();
      for (unsigned Position : Members)
        Next.Members.push_back(Group[Position]);
      Next.IsRecursive = isRecursive(Members, Uses);
    }
    return Components;
  }

  /// Notes a use of the definition at \p Position. Only a use from within the
  /// group counts.
  void addUse(unsigned Position) {
    if (User)
      Uses[*User].push_back(Position);
  }

private:
  std::vector<DefinitionList> Uses;
  /// The definition that is being resolved, if any.
  std::optional<unsigned> User;
};

} // namespace l1c

#endif // L1C_SYNTAX_COMPONENTS_H
