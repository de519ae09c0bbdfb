//===- Parser.h - Read LAMB and SUPER -------------------------------------===//
//
// [Hindsight] Nothing ends a definition in SUPER, so an operator that lacks an
// operand takes the name of the next definition. A SUPER program that turns out
// to be wrong is therefore read a second time, by a parser that takes hints
// from the layout, to which the grammar gives no meaning.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_LAMB_PARSER_H
#define L1C_LIB_FRONTEND_LAMB_PARSER_H

#include "Ast.h"

#include "l1c/Frontend/Frontend.h"
#include "l1c/Syntax/ParserBase.h"

#include "llvm/Support/SaveAndRestore.h"

namespace l1c::lamb {

void parseLamb(const FrontendInput &Input, Tree &Ast);
void parseSuper(const FrontendInput &Input, bool HasHindsight, Tree &Ast);

/// What the two parsers share.
class TreeParser : protected ParserBase {
protected:
  TreeParser(const SourceFile &File, const Lexicon &Words,
             const FrontendInput &Input, Tree &Ast)
      : ParserBase(File, Words, Input.Sources, Input.Diags), Ast(Ast) {}

  /// Null unless a number, a string, a truth or `?` comes next.
  Expr *parseConstant();
  Expr *parseName();
  /// Gives \p E the text from \p Start to the last token that was consumed.
  Expr *finish(Expr *E, SourceLoc Start) const {
    E->Span = spanFrom(Start);
    return E;
  }
  /// Reports a number with a point, if one comes next.
  void rejectFraction();
  /// Moves past a token that cannot be understood.
  void skip();
  Expr *placeholder() { return Ast.make(Expr::Undefined, peek().Loc); }

  /// Calls \p Parse for the next link of what people write as a flat chain,
  /// such as the arms of a conditional. Ten links count as one level of
  /// [Nesting].
  template <typename ParseFn> auto parseLink(const ParseFn &Parse) {
    llvm::SaveAndRestore Longer(Links, Links + 1);
    NestingGuard Guard(*this, Links % 10 == 0 ? 1 : 0);
    return Parse();
  }

  Tree &Ast;

private:
  unsigned Links = 0;
};

llvm::ArrayRef<GlossaryEntry> glossary();
extern const TopLevel LambTopLevel, SuperTopLevel;

} // namespace l1c::lamb

#endif // L1C_LIB_FRONTEND_LAMB_PARSER_H
