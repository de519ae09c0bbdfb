//===- CommonErrors.h - Errors that several languages have ----------------===//
//
// A front end declares its own diagnostics where it reports them. These are the
// ones that more than one reports, each with advice in its own syntax.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_SYNTAX_COMMONERRORS_H
#define L1C_SYNTAX_COMMONERRORS_H

#include "l1c/Basic/Diagnostics.h"

namespace l1c {

L1C_ERROR(BareEquals, "'=' only defines a name; {0}");
L1C_ERROR(DefinedTwice, "'{0}' is defined twice");
L1C_ERROR(ClausesApart, "the clauses of '{0}' must stand together");
L1C_ERROR(LetRecInTwoWords, "'letrec' is one word");
L1C_ERROR(MissingOperand, "'{0}' takes {1}, but has {2}");
L1C_ERROR(NeedsParentheses, "'{0}' needs parentheses here");
L1C_ERROR(NoTuples, "there are no tuples");
L1C_ERROR(SeveralParameters, "{0} has only one parameter");
L1C_WARNING(DefinitionReplaced,
            "this definition of '{0}' replaces an earlier one");

} // namespace l1c

#endif // L1C_SYNTAX_COMMONERRORS_H
