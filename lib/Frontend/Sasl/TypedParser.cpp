//===- TypedParser.cpp - Parse typed SASL's top level ---------------------===//
//
//     program    = [ "DEF" { definition } "END" [ "." ] ] [ expr [ "?" ] ]
//     definition = "FUN" NAME [ [ "::" ] type ] [ ";" ] binding [ ";" ]
//                  "ENDFUN" [ ";" ]
//     type       = btype [ "->" type ]
//     btype      = "List" btype | "Int" | "Bool" | NAME | "(" type ")"
//
//===----------------------------------------------------------------------===//

#include "ExprParser.h"
#include "Parser.h"

#include "l1c/Basic/Unicode.h"

using namespace l1c;
using namespace l1c::sasl;

L1C_ERROR(BindingNameDiffers, "this defines '{0}', but its 'FUN' names '{1}'");
L1C_ERROR(UnknownType, "'{0}' is not a type");
L1C_ERROR(FunOutsideDef, "'FUN' must stand between 'DEF' and 'END'");
L1C_ERROR(NameNotRepeated, "'FUN {0}' needs a whole definition after it");
L1C_ERROR(NoTypedEntry, "there is no expression to evaluate");

namespace {
class TypedParser : ExprParser {
public:
  TypedParser(const SourceFile &File, const FrontendInput &Input, Tree &Ast)
      : ExprParser(File, typedDialect(), Ast, Input.Sources, Input.Diags) {}

  Expr *parseProgram(bool NeedsEntry);
  Expr *parseEntry();

private:
  void parseDefinitions();
  void parseDefinition();
  const TypeExpr *parseSignature();
  const TypeExpr *parseType();
  const TypeExpr *parseBasicType();
  void expectEndFun(const Token &Fun);
  const TypeExpr *createType(TypeExpr::Form Is, SourceLoc Loc,
                             llvm::StringRef Name,
                             llvm::ArrayRef<const TypeExpr *> Parts = {});
};
} // namespace

Expr *TypedParser::parseProgram(bool NeedsEntry) {
  if (at("DEF")) {
    parseDefinitions();
  } else if (at("FUN")) {
    error(peek().Loc, FunOutsideDef).note("write 'DEF' before it");
    Ast.Skipped.IsUnread = true;
  }
  if (!atEnd())
    return parseEntry();
  if (NeedsEntry && !Diags.hasErrors())
    Diags.report(peek().Loc, NoTypedEntry)
        .note("end the file with one, such as 'f 1 ?', or give one with -e");
  return nullptr;
}

Expr *TypedParser::parseEntry() {
  Expr *Entry = parseExpr();
  consume("?");
  if (at("FUN"))
    error(peek().Loc, FunOutsideDef);
  expectEndOfProgram();
  return finishEntry(Entry);
}

void TypedParser::parseDefinitions() {
  const Token &Def = advance();
  unsigned ErrorsBefore = Diags.errorCount();
  while (!isLost() && at("FUN"))
    parseDefinition();
  if (consume("END")) {
    consume(".");
    return;
  }
  // Recovery may have skipped the `END`.
  if (atEnd() && Diags.errorCount() != ErrorsBefore)
    return;
  Ast.Skipped.IsUnread = true;
  expected("'FUN' or 'END'")
      .noteAt(Def.Loc, "this 'DEF' holds definitions, each written "
                       "'FUN f; f x = ... ENDFUN', and then 'END'");
}

void TypedParser::parseDefinition() {
  const Token &Fun = advance();
  Token Name = expectName("the name of the function");
  const TypeExpr *Signature = parseSignature();
  bool HasSemicolon = consume(";");

  bool IsShortForm = !isLost() && !HasSemicolon && !Signature &&
                     !peek().StartsLine &&
                     !peek().Text.equals_insensitive(Name.Text) &&
                     (at("=") || at(TokenKind::Name));
  if (IsShortForm) {
    Diags.report(Name.Loc, NameNotRepeated, Name.Text)
        .note("the name comes twice: 'FUN {0}; {0} x = ... ENDFUN'", Name.Text)
        .insert(Name.Loc, Name.Text + "; ");
    rewind(position() - 1);
  }

  Binding *B = parseBinding();
  B->Signature = Signature;
  B->Heading = Name.Loc;
  if (B->Name->Name != Name.Text) {
    complain(B->Name->Loc, BindingNameDiffers, B->Name->Name, Name.Text)
        .noteAt(Name.Loc, "write the same name here and there")
        .replace(B->Name->Loc, Name.Text);
    Ast.Skipped.Names.insert(B->Name->Name);
    B->Name->Name = Name.Text;
  }
  Ast.Definitions.Bindings.push_back(B);

  expectEndFun(Fun);
  finishDefinition(*B, [&] {
    return atAny({"FUN", "ENDFUN"}) || (at("END") && peek(1).is("."));
  });
  if (consume("ENDFUN"))
    consume(";");
}

/// Leaves the `ENDFUN`, which is also where recovery stops.
void TypedParser::expectEndFun(const Token &Fun) {
  consume(";");
  if (at("ENDFUN"))
    return;
  blameSuspect();
  bool IsClause = previous().is(";") && at(TokenKind::Name);
  Diagnostic &Error = expected("'ENDFUN'");
  Error.noteAt(Fun.Loc, "to go with this 'FUN'");
  if (IsClause)
    Error.note("a 'FUN' holds one equation; tell cases apart with 'IF'");
}

const TypeExpr *TypedParser::parseSignature() {
  if (at(":"))
    expected("'::' before the type");
  if (!consume("::") && !atAny({"List", "Int", "Bool", "("}))
    return nullptr;
  return parseType();
}

const TypeExpr *
TypedParser::createType(TypeExpr::Form Is, SourceLoc Loc, llvm::StringRef Name,
                        llvm::ArrayRef<const TypeExpr *> Parts) {
  return &Ast.TypeExprs.emplace_back(
      TypeExpr{Is, Loc, Name, {Parts.begin(), Parts.end()}});
}

const TypeExpr *TypedParser::parseType() {
  const TypeExpr *Parameter = parseBasicType();
  if (!consume("->"))
    return Parameter;
  NestingGuard Guard(*this);
  return createType(TypeExpr::Function, Parameter->Loc, "->",
                    {Parameter, parseType()});
}

const TypeExpr *TypedParser::parseBasicType() {
  NestingGuard Guard(*this);
  const Token &First = peek();
  if (consume("List"))
    return createType(TypeExpr::List, First.Loc, First.Text, parseBasicType());
  if (consume("Int"))
    return createType(TypeExpr::Int, First.Loc, First.Text);
  if (consume("Bool"))
    return createType(TypeExpr::Bool, First.Loc, First.Text);
  if (consume("(")) {
    const TypeExpr *Inner = parseType();
    if (at(","))
      expected("'->' between the types of parameters");
    expectClosing(")", First);
    return Inner;
  }

  constexpr const char *Advice = "the types are 'Int', 'Bool', 'List t', "
                                 "'t -> u' and variables in lower case";
  if (!at(TokenKind::Name))
    expected("a type").note(Advice);
  else if (isUpperCase(firstCharacter(advance().Text).Code))
    error(First.Loc, UnknownType, First.Text).note(Advice);
  return createType(TypeExpr::Variable, First.Loc, First.Text);
}

void sasl::parseTypedProgram(const FrontendInput &Input, Tree &Ast) {
  bool HasBoth = Input.File && Input.Expression;
  const SourceFile &Main = Input.File ? *Input.File : *Input.Expression;
  Ast.Entry =
      TypedParser(Main, Input, Ast).parseProgram(Input.NeedsEntry && !HasBoth);
  if (HasBoth)
    Ast.Entry = TypedParser(*Input.Expression, Input, Ast).parseEntry();
}
