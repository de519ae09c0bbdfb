//===- Dependencies.h - Find the groups of definitions --------------------===//
//
// Definitions are generalised group by group, where a group holds those that
// really depend on one another. A helper is then polymorphic in its users,
// wherever it stands in the source.
//
//
//===----------------------------------------------------------------------===//

#ifndef L1C_TYPES_DEPENDENCIES_H
#define L1C_TYPES_DEPENDENCIES_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"

#include <vector>

namespace l1c::types {

/// Definitions, by their positions in the source.
using DefinitionList = llvm::SmallVector<unsigned, 2>;

/// `Uses[I]` lists the definitions that definition I mentions. Each group comes
/// after those that it uses, and lists its members in source order.
std::vector<DefinitionList>
dependencyGroups(llvm::ArrayRef<DefinitionList> Uses);

} // namespace l1c::types

#endif // L1C_TYPES_DEPENDENCIES_H
