//===- PackingPlan.h - Which objects get a leaner form --------------------===//
//
// `repack` changes the form of whole *classes* of objects. Objects of one
// constructor are in one class if any variable may hold both.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_TRANSFORMS_DATA_PACKINGPLAN_H
#define L1C_LIB_TRANSFORMS_DATA_PACKINGPLAN_H

#include "Passes.h"

namespace l1c::transforms {

/// The new form of one class.
struct Packing {
  /// The constructor that it had.
  Constructor Old{};
  /// The fields that are ever read. With none it becomes `Nil`, with one it is
  /// that field itself, and with two it is a `Cons`.
  llvm::SmallVector<unsigned, 2> Fields;
  /// The kinds that it has then.
  KindSet Kinds;
};

using PackingPlan = llvm::DenseMap<const analysis::FlowValue *, Packing>;

PackingPlan planPacking(PassContext &Context);

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_DATA_PACKINGPLAN_H
