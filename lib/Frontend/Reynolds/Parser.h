//===- Parser.h - Parse Reynolds' languages -------------------------------===//
//
// Recursive descent, with a function for each rule of the grammar.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_REYNOLDS_PARSER_H
#define L1C_LIB_FRONTEND_REYNOLDS_PARSER_H

#include "l1c/Frontend/Reynolds/Analysis.h"
#include "l1c/Syntax/ParserBase.h"

namespace l1c::reynolds {

inline bool startsAtom(const Token &T) {
  return T.is(TokenKind::Name) || T.is(TokenKind::Integer) || T.is("True") ||
         T.is("False") || T.is("nil") || T.is("(") || T.is("[") || T.is("⟨") ||
         T.is("sumcase") || T.is("listcase");
}

inline bool startsLet(const Token &T) { return T.is("let") || T.is("letrec"); }

inline bool startsOpen(const Token &T) {
  return T.is("\\") || T.is("if") || startsLet(T);
}

inline bool startsPattern(const Token &T) {
  return T.is(TokenKind::Name) || T.is("_") || T.is("(") || T.is("⟨");
}

inline bool isEquals(const Token &T) { return T.is("=") || T.is("≡"); }

/// How \p T changes the number of open brackets.
inline int bracketChange(const Token &T) {
  if (T.is("(") || T.is("[") || T.is("⟨"))
    return 1;
  return T.is(")") || T.is("]") || T.is("⟩") ? -1 : 0;
}

class Parser : ParserBase {
public:
  Parser(const SourceFile &File, SourceManager &Sources, Diagnostics &Diags)
      : ParserBase(File, lexicon(), Sources, Diags) {}

  Tree run() {
    findBinders([&](size_t Ahead) { return mayBind(Ahead); });
    Result.Root = startsLet(peek()) ? parseLet(true) : parseLastExpr();
    return std::move(Result);
  }

private:
  using ExprList = llvm::SmallVector<Expr *, 2>;

  /// A node for the text from \p Start to the last token that was consumed.
  Expr *make(Expr::Form Is, SourceSpan Start, llvm::ArrayRef<Expr *> Parts = {},
             llvm::StringRef Text = {}) {
    unsigned Id = Result.Exprs.size();
    return &Result.Exprs.emplace_back(
        Expr{Is, Id, spanFrom(Start), Start.Caret, ExprList(Parts), Text});
  }

  Pattern *makePattern(Pattern::Form Is, const Token &First) {
    unsigned Id = Result.Patterns.size();
    return &Result.Patterns.emplace_back(
        Pattern{Is, Id, First.Loc, First.Text});
  }

  Expr *invalid() { return make(Expr::Invalid, peek().Loc); }

  Expr *binary(Expr::Form Is, const Token &Op, Expr *Left, Expr *Right) {
    Expr *E = make(Is, Left->Span, {Left, Right}, Op.Text);
    E->Loc = Op.Loc;
    return E;
  }

  /// A prefix operator, and the operand that \p Rule parses.
  Expr *prefix(Expr::Form Is, Expr *(Parser::*Rule)()) {
    NestingGuard Guard(*this);
    SourceLoc Loc = advance().Loc;
    return make(Is, Loc, (this->*Rule)());
  }

  // ParseExpr.cpp
  Expr *parseLastExpr();
  Expr *parseExpr();
  Expr *parseDisjunction();
  Expr *parseNegation();
  Expr *parseSigned();
  Expr *parseFactor();
  Expr *parseApplication();
  Expr *parseHead();
  Expr *parseOperand();
  Expr *parseField();
  Expr *parseOpen();
  Expr *parseIf();
  Expr *parseAtom();
  Expr *parseTuple();
  Expr *parseCase();
  Expr *rejectAtom();
  std::string functionForSection() const;
  unsigned parseIndex(llvm::StringRef What);
  ExprList parseList(const Token &Open, llvm::StringRef Close);
  bool parseFields(llvm::function_ref<void()> Field);
  bool closesAngleTuple() const;
  Diagnostic &rejectAngleTuple(SourceLoc Loc);

  // ParseBinding.cpp
  Expr *parseLambda();
  Expr *parseLet(bool IsOutermost);
  Binding parseBinding();
  void rejectEndOfBinding(const Token &Keyword);
  void skipBinding(size_t Start);
  bool mayBind(size_t Ahead) const;
  const Pattern *parsePattern();

  Tree Result;
  /// The first argument in the current binding that starts a line.
  SourceLoc WrappedArgument;
};

} // namespace l1c::reynolds

#endif // L1C_LIB_FRONTEND_REYNOLDS_PARSER_H
