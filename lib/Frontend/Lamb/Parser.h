//===- Parser.h - Read LAMB and SUPER -------------------------------------===//
//
// [Hindsight] Nearly any run of words is in these grammars: `if a then b` is an
// application in LAMB, and an operator that lacks an operand in SUPER takes the
// name of the next definition. So a program that turns out to be wrong is read
// a second time, by a parser that knows it, and that takes hints from words and
// layout which the grammar gives no meaning.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_LAMB_PARSER_H
#define L1C_LIB_FRONTEND_LAMB_PARSER_H

#include "Ast.h"

#include "l1c/Frontend/Frontend.h"
#include "l1c/Syntax/ParserBase.h"

#include "llvm/Support/SaveAndRestore.h"

namespace l1c::lamb {

/// See [Hindsight]: every name that the first reading found a definition of.
using Hindsight = std::optional<llvm::StringSet<>>;

void parseLamb(const FrontendInput &Input, const Hindsight &Defined, Tree &Ast);
void parseSuper(const FrontendInput &Input, const Hindsight &Defined,
                Tree &Ast);

/// What the two parsers share.
class TreeParser : protected ParserBase {
protected:
  TreeParser(const SourceFile &File, const Lexicon &Words,
             const FrontendInput &Input, const Hindsight &Defined, Tree &Ast)
      : ParserBase(File, Words, Input.Sources, Input.Diags), Defined(Defined),
        Ast(Ast) {}

  /// Null unless a number, a string, a truth or `?` comes next.
  Expr *parseConstant();
  Expr *parseName();
  /// Reports the next token if hindsight shows it to be a foreign keyword.
  bool rejectForeignKeyword();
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

  const Hindsight &Defined;
  Tree &Ast;

private:
  unsigned Links = 0;
};

extern const TopLevel LambTopLevel, SuperTopLevel;

} // namespace l1c::lamb

#endif // L1C_LIB_FRONTEND_LAMB_PARSER_H
