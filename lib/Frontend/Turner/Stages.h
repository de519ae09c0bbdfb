//===- Stages.h - The stages of the front end, in order -------------------===//

#ifndef L1C_LIB_FRONTEND_TURNER_STAGES_H
#define L1C_LIB_FRONTEND_TURNER_STAGES_H

#include "Ast.h"
#include "l1c/Frontend/Frontend.h"
#include "l1c/Syntax/TopLevel.h"

namespace l1c::turner {

const Lexicon &lexicon();
llvm::StringRef preludeText();
llvm::ArrayRef<GlossaryEntry> glossary();
extern const TopLevel DefsAndQueries;

/// Reads the prelude, the program and the files that it gets.
void parse(const FrontendInput &Input, Tree &Ast);

/// Whether \p File has no syntax error. No other file is read.
bool fitsGrammar(const SourceFile &File);

/// Finds what each name means, and which definitions the queries reach.
void resolve(Tree &Ast, const SourceManager &Sources, Diagnostics &Diags);

void printAst(const Tree &Ast, llvm::raw_ostream &OS);
void lower(const Tree &Ast, const SourceManager &Sources, core::Module &M);

} // namespace l1c::turner

#endif // L1C_LIB_FRONTEND_TURNER_STAGES_H
