//===- Stages.h - The stages of the front end -----------------------------===//
//
// In the order in which they run. Up to inferTypes(), each accepts what the one
// before has left, errors and all, so that independent mistakes are reported
// together. The rest need a program with no errors.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_AMARAL_STAGES_H
#define L1C_LIB_FRONTEND_AMARAL_STAGES_H

#include "Ast.h"
#include "l1c/Frontend/Frontend.h"
#include "l1c/Types/TypePrinter.h"

namespace l1c::amaral {

/// An open Number is shown as what it would be in the end.
constexpr types::TypeNotation TypeSpelling = {.Integer = "Integer",
                                              .Number = "Integer",
                                              .Unit = "()",
                                              .BracketedLists = true};

const Lexicon &lexicon();
extern const TopLevel Declarations;

/// Reads the file, and the text of `-e`.
void parse(const FrontendInput &Input, Tree &Ast);

/// Gathers the clauses and signatures of every scope into definitions.
void collectDefinitions(Tree &Ast, Diagnostics &Diags);

/// Finds what each name stands for, and which definitions use which.
void resolveNames(Tree &Ast, Diagnostics &Diags);

void inferTypes(Tree &Ast, types::TypeStore &Store, Diagnostics &Diags);

/// Warns of missing cases and unreachable clauses.
void checkCoverage(const Tree &Ast, const types::TypeStore &Store,
                   Diagnostics &Diags);

void findLiveVariables(Tree &Ast);

/// Warns of statements that have no effect, and of the like.
void warnOfSlips(const Tree &Ast, const types::TypeStore &Store,
                 Diagnostics &Diags);

void lower(const Tree &Ast, const types::TypeStore &Store, core::Module &M);

void printAst(const Tree &Ast, llvm::raw_ostream &OS);

} // namespace l1c::amaral

#endif // L1C_LIB_FRONTEND_AMARAL_STAGES_H
