//===- Dependencies.h - Find the groups of definitions --------------------===//
//
// A group holds definitions that really depend on one another. Types are
// generalised group by group, so that a helper is polymorphic in its users
// wherever it stands, and the optimiser splits each `rec` in the same way.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_BASIC_DEPENDENCIES_H
#define L1C_BASIC_DEPENDENCIES_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"

#include <vector>

namespace l1c {

/// Definitions, by their positions in the source.
using DefinitionList = llvm::SmallVector<unsigned, 2>;

/// `Uses[I]` lists the definitions that definition I mentions. Each group comes
/// after those that it uses, and lists its members in source order.
std::vector<DefinitionList>
dependencyGroups(llvm::ArrayRef<DefinitionList> Uses);

/// Whether the members of \p Group need one another, or its only member itself.
bool isRecursive(const DefinitionList &Group,
                 llvm::ArrayRef<DefinitionList> Uses);

} // namespace l1c

#endif // L1C_BASIC_DEPENDENCIES_H
