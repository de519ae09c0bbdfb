//===- Analysis.h - Parse and check a program -----------------------------===//
//
// The stages before Core, for the driver and for tools that explain a program.
// Each accepts what the one before has left, errors and all, so that
// independent mistakes are reported together.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_FRONTEND_REYNOLDS_ANALYSIS_H
#define L1C_FRONTEND_REYNOLDS_ANALYSIS_H

#include "l1c/Frontend/Frontend.h"
#include "l1c/Frontend/Reynolds/Ast.h"
#include "l1c/Types/TypeStore.h"

#include <optional>

namespace l1c::reynolds {

/// The type of every node, by its Id. A use of a polymorphic name has the type
/// of that instance, and the pattern that binds it has the general type.
struct Typing {
  types::TypeStore Store;
  std::vector<types::Type> OfExpr;
  std::vector<types::Type> OfPattern;
};

struct Analysis {
  Tree Syntax;
  /// Absent under `--untyped`.
  std::optional<Typing> Types;
  Strategy Evaluation = Strategy::Strict;
};

const Lexicon &lexicon();

Tree parse(const SourceFile &File, SourceManager &Sources, Diagnostics &Diags);

/// Sets the Binder of each name. Also refuses the forms of recursion that
/// \p Evaluation lacks.
void resolveNames(Tree &Syntax, Strategy Evaluation, Diagnostics &Diags);

/// The language generalises what a `let` or `letrec` binds. The slides do not.
enum class LetRule : uint8_t { Polymorphic, Monomorphic };

Typing inferTypes(const Tree &Syntax, Diagnostics &Diags,
                  LetRule Rule = LetRule::Polymorphic);

/// All of the above, in order.
Analysis analyze(const FrontendInput &Input);

} // namespace l1c::reynolds

#endif // L1C_FRONTEND_REYNOLDS_ANALYSIS_H
