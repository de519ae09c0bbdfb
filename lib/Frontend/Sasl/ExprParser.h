//===- ExprParser.h - Parse expressions and bindings ----------------------===//
//
// The grammar that the dialects share. A parser for each dialect adds its own
// top level.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_SASL_EXPRPARSER_H
#define L1C_LIB_FRONTEND_SASL_EXPRPARSER_H

#include "Dialect.h"

namespace l1c::sasl {

class ExprParser : protected ParserBase {
protected:
  ExprParser(const SourceFile &File, const Dialect &Syntax, Tree &Ast,
             SourceManager &Sources, Diagnostics &Diags)
      : ParserBase(File, Syntax.Words, Sources, Diags), Syntax(Syntax),
        Ast(Ast) {}

  Expr *parseExpr();
  Binding *parseBinding();
  bool atAtom() const;

  /// Reports what is left over after the final expression.
  void expectEndOfProgram();
  /// Ends a top-level definition. If it has an error, drops its body and skips
  /// to the next token that \p AtNextPart accepts.
  void finishDefinition(Binding &Definition,
                        llvm::function_ref<bool()> AtNextPart);
  /// Gives \p Entry, or an Error in its place if it has a syntax error.
  Expr *finishEntry(Expr *Entry);

  const Dialect &Syntax;
  Tree &Ast;
  /// Whether a `.` could still end lazy SASL's definitions.
  bool AwaitsDot = false;

private:
  void parseBindings(Group &G, Expr *(ExprParser::*ParseBody)());
  Binding *parseBindingHead();
  Expr *parseCons();
  Expr *parseOperand();
  Expr *parseIf();
  Expr *parseApplication();
  Expr *parseAtom();
  Expr *parseName();
  Expr *parseInteger();
  Expr *parseParentheses();
  Expr *parseList();
  Expr *parseLets();

  bool atSelector() const;
  bool atBindingHead() const;
  bool atDashComment() const;
  bool atFraction() const;
  void rejectAfterApplication();
  void adviseOnSection(Diagnostic &Error);
  void expectKeyword(llvm::StringRef Spelling, const Token &Open);
  void skipUntil(llvm::function_ref<bool()> AtNextPart);

  Expr *create(Expr::Form Is, SourceLoc Loc,
               llvm::ArrayRef<Expr *> Operands = {});
  /// Makes \p E end at the last token that was consumed.
  Expr *extend(Expr *E);
  Expr *createOperation(Expr::Form Is, const Token &Symbol,
                        llvm::ArrayRef<Expr *> Operands);
  Variable *createVariable(const Token &Name);

  /// An atom that was parsed before the expression that it starts.
  Expr *PendingAtom = nullptr;
};

} // namespace l1c::sasl

#endif // L1C_LIB_FRONTEND_SASL_EXPRPARSER_H
