//===- Parser.h - Parse Amaral's language ---------------------------------===//
//
// Recursive descent, with a function for each rule of the grammar.
//
// An item is a declaration or a statement. After a syntax error the parser
// skips to the next item, and the clause that held the error loses its body.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_AMARAL_PARSER_H
#define L1C_LIB_FRONTEND_AMARAL_PARSER_H

#include "Stages.h"
#include "l1c/Syntax/ParserBase.h"

namespace l1c::amaral {

class Parser : ParserBase {
public:
  Parser(const SourceFile &File, const FrontendInput &Input, Tree &Ast);

  void parseFile();
  void parseEntry();

private:
  // ParseDecl.cpp
  void parseDeclaration(Group &Into);
  void parseSignature(const Token &Name, Group &Into);
  void parseClause(Clause &C);
  const TypeExpr *parseType();
  const TypeExpr *parseBasicType();
  Pattern *parsePattern();
  Pattern *parsePatternAtom();
  Pattern *parseBracketedPattern();
  Pattern *parseListPattern();
  Pattern *makePattern(Pattern::Form Is, SourceLoc Loc, llvm::StringRef Text);

  // ParseExpr.cpp
  Expr *parseExpr();
  Expr *parseOperand();
  Expr *parseApplication();
  Expr *parseAtom();
  Expr *parseCondition();
  Expr *parseArms(const Token &If, Expr *Condition);
  Expr *parseArm();
  /// A node for the text from \p Start to the last token that was consumed.
  Expr *make(Expr::Form Is, SourceSpan Start, llvm::ArrayRef<Expr *> Parts = {},
             llvm::StringRef Text = {});

  // ParseProcedure.cpp
  Expr *parseProcedure();
  Block parseBlock();
  Statement parseStatement();
  Expr *parseConditional(bool NeedsBlocks);
  Block parseArmBlock();
  Expr *parseLoop();

  // Recovery.cpp
  void parseItemsInBraces(llvm::function_ref<void()> Item);
  void expectSemicolon();
  void expectCloser(llvm::StringRef Spelling, const Token &Open);
  void skipItem(size_t Start, bool IsInBraces);
  void rejectAtom();
  void rejectUnderscoreName();
  void rejectAfterExpr();
  bool atAssignment() const;
  bool atItemOnNewLine() const;
  bool atMissingBrace() const;

  static bool startsAtom(const Token &T);
  static bool startsPattern(const Token &T);

  Tree &Ast;
  /// Whether the body of the current clause has a syntax error.
  bool IsDamaged = false;
  /// Whether the file has more `{` than `}`.
  bool LacksBrace = false;
  /// The `{` of `if` arms that the current item has yet to close.
  unsigned OpenArms = 0;
};

} // namespace l1c::amaral

#endif // L1C_LIB_FRONTEND_AMARAL_PARSER_H
