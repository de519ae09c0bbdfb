//===- Warnings.cpp - The names of warnings on the command line -----------===//
//
// docs/command-line.md says what each of these is about.
//
//===----------------------------------------------------------------------===//

#include "l1c/Basic/Warnings.h"

using namespace l1c;

llvm::ArrayRef<WarningName> l1c::allWarnings() {
  static constexpr WarningName Table[] = {
      {"CallBeforeOperator", "call-before-operator", false},
      {"ClashingModules", "clashing-modules", false},
      {"ClausesReplaced", "clauses-replaced", false},
      {"CommentLikeOperator", "comment-like-operator", true},
      {"DefinitionReplaced", "definition-replaced", true},
      {"DoublePlus", "double-plus", false},
      {"FloatByUse", "float-by-use", false},
      {"FunctionMinus", "function-minus", false},
      {"InfixFunction", "infix-function", false},
      {"MisleadingGrouping", "misleading-grouping", true},
      {"MissingCase", "missing-case", true},
      {"NegativeArgument", "negative-argument", true},
      {"NotDefinedYet", "not-defined-yet", false},
      {"NumberApplied", "number-applied", false},
      {"OperatorSection", "operator-section", false},
      {"PercentIsCharacter", "percent-is-character", false},
      {"PerhapsMissingDot", "perhaps-missing-dot", true},
      {"RepeatedExpression", "repeated-expression", false},
      {"SurplusArgument", "surplus-argument", false},
      {"UnboundOutOfReach", "unbound-out-of-reach", true},
      {"UnchangingLoop", "unchanging-loop", false},
      {"UnguardedOperand", "unguarded-operand", false},
      {"UnknownStrategy", "unknown-strategy", true},
      {"UnreachableClause", "unreachable-clause", true},
      {"UnreadAssignment", "unread-assignment", false},
      {"UnusedValue", "unused-value", false},
  };
  return Table;
}

const WarningName *l1c::findWarning(llvm::StringRef Name) {
  for (const WarningName &Known : allWarnings())
    if (Known.Name == Name || Known.Flag == Name)
      return &Known;
  return nullptr;
}
