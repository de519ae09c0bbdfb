//===- Export.h - Hand a program's type to the runtime --------------------===//
//
// A typed program checks its command-line arguments against its type, so the
// type travels in the executable as a flat table.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_TYPES_EXPORT_H
#define L1C_TYPES_EXPORT_H

#include "l1c/Runtime/Interface.h"
#include "l1c/Types/TypeStore.h"

#include <vector>

namespace l1c::types {

/// The table for core::Module::Type. An open Number counts as Integer.
std::vector<TypeNode> exportType(const TypeStore &Store, Type Root);

} // namespace l1c::types

#endif // L1C_TYPES_EXPORT_H
