//===- Parser.h - The parser of Turner's SASL -----------------------------===//
//
// [Offside rule] What follows a clause's `=`, or a `->`, is a body. It has a
// margin, and a token that starts a line left of the margin is offside:
//
//     size x = x = () -> 0
//              1 + rest                 || ends the body of `->`
//              WHERE rest = size (tl x)
//     next = 1                          || ends those of `rest` and of `size`
//
// No tokens are inserted. Where the grammar may stop, the parser asks
// continuesWith(), which is false of an offside token, and so the body ends.
// Where it cannot stop, as after an operator, it calls requireOnside(). That
// pardons a token which is still right of the start of its clause.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_TURNER_PARSER_H
#define L1C_LIB_FRONTEND_TURNER_PARSER_H

#include "Ast.h"
#include "l1c/Frontend/Frontend.h"
#include "l1c/Syntax/ParserBase.h"

#include "llvm/Support/FileSystem/UniqueID.h"

namespace l1c::turner {

/// What the parsers of all the files of one program share.
struct Reading {
  const FrontendInput &Input;
  Tree &Ast;
  /// The files that are being read, outermost first.
  std::vector<std::optional<llvm::sys::fs::UniqueID>> OpenFiles = {};
  size_t BytesRead = 0;
  bool FollowsGets = true;
};

class Parser : ParserBase {
public:
  Parser(const SourceFile &File, Reading &Shared);

  /// Adds the `DEF`s and queries of the file to the tree.
  void parseFile();
  /// Reads the whole text as the definitions of one `DEF`.
  void parseAsDefinitions();
  /// Reads the text of `-e`.
  void parseOneQuery();

  /// Whether the text starts with a name, and has no `?` and no `DEF`.
  bool mayBeBareDefinitions() const;

private:
  // Offside.cpp
  struct Body {
    unsigned Margin;
    /// The token that set the margin.
    SourceLoc SetAt;
    /// The column of the first token of its clause, or 0 if it follows `->`.
    unsigned ClauseColumn;
  };
  void measureColumns();
  unsigned column() const { return Columns[position()]; }
  bool isOffside() const;
  bool continuesWith(llvm::StringRef Spelling) const {
    return at(Spelling) && !isOffside();
  }
  bool pardon();
  void requireOnside();
  /// Opens the body that follows the last token.
  void openBody(unsigned ClauseColumn);
  /// Returns whether an offside token ended it, which stands for a `;`.
  bool closeBody();
  Diagnostic &explainMargin(Diagnostic &Error, const Body &Broken) const;

  // ParseExpr.cpp
  Expr *parseExpr();
  Expr *parseConditional();
  Expr *parseArms(Expr *Condition);
  Expr *parseCommas(Expr *First, bool IsPattern);
  Expr *parseListOperators();
  Expr *parseRange();
  Expr *parseOperators(unsigned MinLevel);
  Expr *parsePrefixed(unsigned MinLevel);
  Expr *parseApplication();
  Expr *parseAtom();
  Expr *parseConstant();
  Expr *parseBracketed(bool IsPattern);
  Expr *parseComprehension();
  Expr *parseQualifier();
  Expr *parseRead();
  bool atConstant() const;
  bool atAtom() const;
  bool atOperand() const;

  // ParseDefinitions.cpp
  Group *parseDefinitions(bool IsTopLevel);
  bool parseClause(Group &Into);
  Expr *parsePattern();
  Expr *parseStructure();
  Expr *parseFormal();
  bool atFormal() const;
  bool atPattern() const { return atFormal() || at("-"); }

  // ParseFile.cpp
  void parseQuery();
  void parseGet();
  bool atMessageEnd() const { return atEnd() || atAny({"?", "DEF", "GET"}); }

  // Mistakes.cpp
  /// Reports that \p What should come next, or the habit that is to blame.
  Diagnostic &reject(llvm::StringRef What);
  void rejectOperand();
  void rejectLeftSide(const Expr &Left, bool IsTopLevel);
  void rejectLeftover(llvm::StringRef Closer, const Token *Open);
  void warnOfPercent();
  /// Skips from the token at \p Start to a line that starts at \p Column or
  /// left of it, or else to the end of the `DEF` or query.
  void recover(size_t Start, unsigned Column);

  /// A node for the text from \p First to the last token that was consumed.
  Expr *make(Expr::Form Is, SourceSpan Span, llvm::ArrayRef<Expr *> Parts = {});
  Expr *makeLeaf(Expr::Form Is, const Token &T);
  Expr *makeInfix(Expr::Form Is, const Token &Symbol,
                  llvm::ArrayRef<Expr *> Parts);

  Reading &Shared;
  Tree &Ast;
  /// For each token, its column with tabs expanded.
  std::vector<unsigned> Columns;
  /// The open bodies within the innermost brackets, outermost first.
  llvm::SmallVector<Body> Bodies;
  /// The position of the last token that was pardoned.
  std::optional<size_t> Pardoned;
  /// The last body that a token ended by being offside, and its position.
  std::optional<std::pair<Body, size_t>> LastEnded;
};

} // namespace l1c::turner

#endif // L1C_LIB_FRONTEND_TURNER_PARSER_H
