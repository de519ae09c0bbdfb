//===- KeptValues.h - Compute each definition once ------------------------===//
//
// Every entry is lowered as a whole program, with all the definitions that it
// needs. The statements at the top of that program are then compared with those
// of earlier entries. One that has run before is replaced by its result:
//
//     fib = lambda(n) { ... }            fib = recall 0
//     big = apply fib 39          =>     big = recall 1
//     it = add big 1                     it = add big 1;  keep 2 it
//
// Two statements are the same if they have the same form and place in the
// source, and their free variables come from statements that are the same. The
// languages are pure, so that is enough. A definition that depends on one that
// has been replaced is no longer the same, and is computed afresh. A thunk is
// kept as it is, so what one entry forces is there for the next.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_DRIVER_REPL_KEPTVALUES_H
#define L1C_LIB_DRIVER_REPL_KEPTVALUES_H

#include "l1c/Basic/SourceManager.h"
#include "l1c/Core/Module.h"
#include "l1c/Runtime/Resident.h"

#include <unordered_map>

namespace l1c::repl {

class KeptValues {
public:
  /// Rewrites \p M, which must then run to its end, or be undone with the
  /// whole process.
  /// \p Line is where the entry starts, or 0 if nothing new is to be kept.
  void link(core::Module &M, const SourceManager &Sources, unsigned Line);
  rt::EntryOptions optionsForRun(bool IsQuiet) const;

  /// Lets go of what the entry at \p Line itself computed.
  void forgetEntry(unsigned Line);
  void forgetAll();

private:
  friend class Linker;

  /// A statement that has run.
  struct Record {
    /// For each of its results, the slot that it was kept in, if any.
    llvm::SmallVector<std::optional<size_t>, 1> Slots;
    /// The line of the entry that it is part of, or 0 if it is of a definition.
    unsigned Line = 0;
  };

  size_t newSlot();
  void release(const Record &Old);
  void shareTerms(core::Module &M);

  /// By the hash of the statement.
  std::unordered_map<uint64_t, Record> Records;
  size_t NumSlots = 0;
  std::vector<size_t> FreeSlots;
  /// The terms of all the entries so far, one table after another.
  core::TermTable Terms;
};

} // namespace l1c::repl

#endif // L1C_LIB_DRIVER_REPL_KEPTVALUES_H
