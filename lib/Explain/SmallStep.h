//===- SmallStep.h - The small-step rules of Untyped L1 -------------------===//
//
// A step has two halves. focus() follows the rules that have a premise down to
// the one subterm that changes, the redex. contract() replaces that subterm.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_EXPLAIN_SMALLSTEP_H
#define L1C_LIB_EXPLAIN_SMALLSTEP_H

#include "l1c/Explain/Explain.h"
#include "l1c/Frontend/L1/Ast.h"

namespace l1c::explain {

/// A step's result may have this many nodes and digits together.
constexpr size_t MaxTermSize = 2'000'000;

struct Focus {
  /// Null if the whole term is a value.
  const l1::Term *Redex = nullptr;
  /// The names of the rules used, outermost first.
  std::vector<llvm::StringRef> Rules;
  /// Why no rule applies to Redex, or nothing if one does.
  std::string WhyStuck;
};

/// Root must be closed, and a tree: no subterm is shared.
Focus focus(const l1::Term &Root, Strategy Evaluation);

bool isArithmetic(l1::Operator Op);

/// The result of an operator on two numbers. The right operand of an `and` or
/// an `or` may be any term if the left one decides.
BigInt calculate(const l1::Term &Binary);

/// The term after one step, in a tree of its own. Gives nothing if it would be
/// larger than MaxTermSize, or nested too deeply to be read back.
std::optional<l1::Ast> contract(const l1::Term &Root, const l1::Term &Redex);

/// The line that shows \p Root, to which \p Rules have led. \p Redex is that of
/// the next step, and may be null.
std::string stepLine(llvm::ArrayRef<llvm::StringRef> Rules,
                     const l1::Term &Root, const l1::Term *Redex,
                     StepStyle Style);

} // namespace l1c::explain

#endif // L1C_LIB_EXPLAIN_SMALLSTEP_H
