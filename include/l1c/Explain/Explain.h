//===- Explain.h - Do the papers' exercises -------------------------------===//
//
// Reduces a term step by step, or builds its proof tree, by the rules of the
// language's paper. Both work on the syntax tree by substitution, and share
// nothing else with the compiler, so each is also a check on it.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_EXPLAIN_EXPLAIN_H
#define L1C_EXPLAIN_EXPLAIN_H

#include "l1c/Frontend/Frontend.h"
#include <optional>

namespace l1c::explain {

/// The values are the exit statuses of a compiled program.
enum class Outcome : uint8_t {
  Finished = 0,
  /// An error in the source, or a term to which no rule applies.
  Failed = 1,
  BadArgument = 2,
  LimitReached = 3,
};

struct Request {
  /// What the program is applied to.
  llvm::ArrayRef<const char *> Arguments;
  /// The most rules to apply, in place of the default.
  std::optional<uint64_t> MaxSteps;
};

enum class StepStyle : uint8_t { Plain, ColouredRedex, Json };

/// `--step`: reads an L1 program, and gives Show a line for each small step as
/// it is taken, for as long as Show returns true.
Outcome step(const FrontendInput &Input, const Request &Asked, StepStyle Style,
             llvm::function_ref<bool(llvm::StringRef)> Show);

enum class Judgement : uint8_t { Evaluation, Typing };
enum class Format : uint8_t { Text, Latex, Json };

/// `--derive`: reads a Reynolds program and prints its proof tree. Prints
/// nothing unless the outcome is Finished.
Outcome derive(const FrontendInput &Input, const Request &Asked, Judgement What,
               Format How, llvm::raw_ostream &OS);

} // namespace l1c::explain

#endif // L1C_EXPLAIN_EXPLAIN_H
