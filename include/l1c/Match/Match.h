//===- Match.h - Check and compile a match --------------------------------===//
//
// The two things that a front end does with its clauses. Both take time about
// in proportion to the patterns, however the clauses overlap.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_MATCH_MATCH_H
#define L1C_MATCH_MATCH_H

#include "l1c/Core/Builder.h"
#include "l1c/Match/Clauses.h"

#include <string>

namespace l1c::match {

/// Deciding these is as hard as satisfiability. On a match that defeats the
/// search some faults go unreported, but every one that is reported is real.
struct Coverage {
  /// A pattern for each subject, such as `[]`, `(_:_)` or `_`, which together
  /// describe values that no clause accepts.
  std::optional<std::vector<std::string>> Missing;
  /// The clauses that accept nothing but what earlier ones do.
  std::vector<unsigned> Unreachable;
};

/// The match is strict and typed.
Coverage checkCoverage(const Clauses &Match);

/// Is given a clause, and the values of its variables.
using ClauseFn = llvm::function_ref<void(unsigned, llvm::ArrayRef<core::Atom>)>;

/// Is given the place of a guard and its operands, which may be thunks. Builds
/// the guard's boolean.
using GuardFn =
    llvm::function_ref<core::Atom(Place, llvm::ArrayRef<core::Atom>)>;

/// Builds the tests that choose the first clause that accepts \p Subjects.
/// \p OnMatch is called at most once for each clause, and \p OnFailure at most
/// once. Both must end what they build with an exit.
void emitMatch(core::Builder &B, const Clauses &Match,
               llvm::ArrayRef<core::Atom> Subjects, ClauseFn OnMatch,
               core::Builder::BlockFn OnFailure, GuardFn OnGuard = nullptr);

} // namespace l1c::match

#endif // L1C_MATCH_MATCH_H
