//===- ObjectNames.h - Tell objects apart in a trace ----------------------===//
//
// An object gets a number when it is first shown, and keeps it when the
// collector moves it. So a reader can see that it is shared. Thunks are counted
// apart from other objects.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_TRACE_OBJECTNAMES_H
#define L1C_RUNTIME_TRACE_OBJECTNAMES_H

#include "../Machine/Heap.h"

namespace l1c::rt {

struct NamedObject {
  /// Its address, with its tag.
  Word Value;
  size_t Number;
  // These two are for a trace in JSON.
  /// A hash of its words when it was last described.
  Word Described;
  /// The last event that has led to it.
  size_t VisitedAt;
};

/// The result lasts until the next call.
NamedObject &nameOf(Word Object);

/// Call just after a collection. \p Before is the spaces as they were.
void followNamedObjects(const Generations &Before, bool Major);

} // namespace l1c::rt

#endif // L1C_RUNTIME_TRACE_OBJECTNAMES_H
