//===- SuperParser.cpp - Read SUPER ---------------------------------------===//
//
// Every form is prefix, so the grammar needs nothing to end a definition. With
// [Hindsight], a line that starts at the margin and reads `name ... =` is taken
// to begin one.
//
//===----------------------------------------------------------------------===//

#include "Parser.h"

#include "l1c/Basic/Typos.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::lamb;
using llvm::StringRef;

L1C_ERROR(NoSuperEntry, "the program does not define '$MOD_LAMB'");
L1C_ERROR(InfixInSuper, "'{0}' comes before its operands in SUPER");
L1C_ERROR(BodyIsComplete, "the body is already complete before {0}");
L1C_ERROR(PatternInSuper, "a parameter must be a name in SUPER");
L1C_ERROR(LocalFunction, "a local definition has no parameters in SUPER");

namespace {
class SuperParser : TreeParser {
public:
  SuperParser(const SourceFile &File, const FrontendInput &Input,
              bool HasHindsight, Tree &Ast)
      : TreeParser(File, superWords(), Input, Ast), HasHindsight(HasHindsight) {
  }

  std::vector<Definition> parseProgram();
  Expr *parseExpression();

private:
  void parseSupercombinator(std::vector<Definition> &Program);
  Pattern *parseBinder(bool IsTyped, StringRef What);
  Expr *parseBody();
  std::vector<Expr *> parseOperands(unsigned Count);
  Expr *parseLet();
  Expr *parseBrackets();

  bool atBody() const;
  bool atHeader(size_t Ahead = 0) const;
  bool atMargin() const;
  bool atNextDefinition() const;
  void rejectLeftOver();

  bool HasHindsight;
};
} // namespace

/// Whether the line goes on with names and `=`, from so many tokens \p Ahead.
bool SuperParser::atHeader(size_t Ahead) const {
  size_t End = Ahead + 1;
  while (peek(End).is(TokenKind::Name) && !peek(End).StartsLine)
    ++End;
  return peek(Ahead).is("CFUN") ||
         (peek(Ahead).is(TokenKind::Name) && peek(End).is("="));
}

bool SuperParser::atMargin() const {
  return peek().StartsLine && Sources.position(peek().Loc).Column == 1;
}

bool SuperParser::atNextDefinition() const {
  return HasHindsight && atMargin() && atHeader();
}

bool SuperParser::atBody() const {
  return !atEnd() && !atAny({")", ">", ",", "IN", "CFUN"}) &&
         !atNextDefinition();
}

std::vector<Definition> SuperParser::parseProgram() {
  // A foreign keyword is bound only by a header that starts its line.
  bool InHeader = false;
  if (HasHindsight)
    findBinders([&](size_t Ahead) {
      const Token &T = peek(Ahead);
      if (T.StartsLine || !T.is(TokenKind::Name))
        InHeader = T.StartsLine && atHeader(Ahead);
      return InHeader || peek(Ahead + 1).is("=");
    });

  consume("PROG");
  std::vector<Definition> Program;
  while (!atEnd()) {
    size_t Start = position();
    size_t Earlier = Program.size();
    parseSupercombinator(Program);
    if (HasHindsight && !atEnd() && !atMargin() &&
        (!atHeader() || !Words.adviceForKeyword(peek().Text).empty()))
      rejectLeftOver();
    if (!isLost())
      continue;
    if (Program.size() != Earlier)
      Program.back().Value = placeholder();
    while (!atEnd() && (position() == Start || !atNextDefinition()))
      skip();
    resume();
  }
  return Program;
}

Expr *SuperParser::parseExpression() {
  Expr *Body = parseBody();
  if (!atEnd())
    rejectLeftOver();
  return isLost() ? placeholder() : Body;
}

/// Reports what follows a whole body, and starts no definition.
void SuperParser::rejectLeftOver() {
  // A word that starts a header is a name that is being defined, out of place.
  if (!atHeader())
    checkName(peek());
  if (asOperator(peek(), 2))
    error(peek().Loc, InfixInSuper, peek().Text)
        .note("write '{0} a b'", peek().Text);
  else if (at(")"))
    expectEnd();
  else if (at(TokenKind::Unknown) || !adviceFor(peek()).empty())
    expected("a definition");
  else if (atAny({"<", ">", "="}) && !peek().touches(peek(1)))
    expected("a definition")
        .note("comparisons are written 'LS a b', "
              "'GR a b' and 'EQ a b'");
  else
    error(peek().Loc, BodyIsComplete, describe(peek()))
        .note("each argument needs an 'AP': write 'AP f x', or 'AP AP f x y'");
}

Pattern *SuperParser::parseBinder(bool IsTyped, StringRef What) {
  if (IsTyped)
    expectName("a type");
  Token Name = expectName(What);
  return Ast.binder(Ast.variable(Name.Text, Name.Loc));
}

void SuperParser::parseSupercombinator(std::vector<Definition> &Program) {
  bool IsTyped = consume("CFUN");
  if (!at(TokenKind::Name) && !IsTyped && adviceFor(peek()).empty())
    expected("a definition")
        .note("a program is a list of definitions, and its value is that of "
              "'$MOD_LAMB = body'");
  Pattern *Name = parseBinder(IsTyped, "the name of a supercombinator");
  if (isLost())
    return;
  std::vector<Pattern *> Params;
  while (!isLost() && at(TokenKind::Name) && !atNextDefinition())
    Params.push_back(parseBinder(IsTyped, "a parameter after its type"));
  if (!peek().StartsLine && (atAny({"(", "<", "?"}) || at(TokenKind::Integer)))
    error(peek().Loc, PatternInSuper)
        .note("write '{0} x y = body', and test or select in the body",
              Name->Name->Name);
  else if (at(TokenKind::Keyword) && peek(1).is("="))
    expectName();
  if (!isLost())
    expect("=", "after the parameters");
  Program.push_back({Name, Ast.lambda(Params, parseBody(), Name->Loc)});
}

Expr *SuperParser::parseBody() {
  if (isLost())
    return placeholder();
  rejectFraction();
  if (Expr *Constant = parseConstant())
    return Constant;
  if (at(TokenKind::Name) && !atNextDefinition())
    return parseName();
  if (atAny({"(", "<"}))
    return parseBrackets();

  SourceLoc Loc = peek().Loc;
  if (atAny({"LET", "DEF"}))
    return finish(parseLet(), Loc);
  if (at("IF"))
    return finish(Ast.make(Expr::If, Loc, parseOperands(3)), Loc);
  if (at("AP")) {
    std::vector<Expr *> Pair = parseOperands(2);
    return finish(Ast.apply(Pair[0], Pair[1]), Loc);
  }
  for (unsigned Arity : {1, 2})
    if (const Operator *Prefix = asOperator(peek(), Arity))
      return finish(Ast.operation(Prefix->Does, Loc, parseOperands(Arity)),
                    Loc);
  expected("a body");
  return placeholder();
}

/// Reads a keyword and its operands.
std::vector<Expr *> SuperParser::parseOperands(unsigned Count) {
  constexpr const char *Numbers[] = {"none", "only one", "only two"};
  constexpr const char *Wanted[] = {"", "one operand", "two operands",
                                    "three operands"};
  constexpr const char *Examples[] = {"", "a", "a b", "test yes no"};
  const Token &Word = advance();
  std::vector<Expr *> Operands;
  while (Operands.size() != Count) {
    if (!atBody())
      error(Word.Loc, MissingOperand, Word.Text, Wanted[Count],
            Numbers[Operands.size()])
          .note("they all come after it: '{0} {1}'", Word.Text,
                Examples[Count]);
    Operands.push_back(parseLink([&] { return parseBody(); }));
  }
  return Operands;
}

Expr *SuperParser::parseLet() {
  SourceLoc Loc = peek().Loc;
  std::vector<Group> Groups;
  while (!isLost() && atAny({"LET", "DEF"})) {
    NestingGuard Guard(*this);
    const Token &Open = advance();
    Group &G = Groups.emplace_back(Group{Open.is("DEF")});
    do {
      Pattern *Name = parseBinder(false, "a name");
      if (at(TokenKind::Name))
        error(peek().Loc, LocalFunction)
            .note("define '{0}' as a supercombinator, outside any other",
                  Name->Name->Name);
      expect("=", "in the definition");
      G.Definitions.push_back({Name, parseBody()});
    } while (!isLost() && at(TokenKind::Name) &&
             (!HasHindsight || (peek(1).is("=") && !atNextDefinition())));
    checkName(peek());
    expectClosing("IN", Open);
  }
  return Ast.let(std::move(Groups), parseLink([&] { return parseBody(); }),
                 Loc);
}

Expr *SuperParser::parseBrackets() {
  NestingGuard Guard(*this);
  const Token &Open = advance();
  std::vector<Expr *> Items;
  while (!isLost() && (atBody() || (!Items.empty() && consume(","))))
    Items.push_back(parseBody());
  if (!isLost())
    expectClosing(Open.is("(") ? ")" : ">", Open);
  if (Items.size() == 1 && Open.is("("))
    return Items.front();
  return finish(Ast.make(Expr::Sequence, Open.Loc, std::move(Items)), Open.Loc);
}

/// The use of `$MOD_LAMB` that is the program's value.
static Expr *entryOf(llvm::ArrayRef<Definition> Program,
                     const FrontendInput &Input, Tree &Ast) {
  SpellingSuggester Suggester(EntryName);
  for (const Definition &D : Program) {
    if (D.name()->Name == EntryName) {
      Expr *Entry = Ast.make(Expr::Name, D.Left->Loc);
      Entry->Text = EntryName;
      return Entry;
    }
    Suggester.consider(D.name()->Name);
  }
  if (Input.NeedsEntry && !Ast.Skipped.mayDefine(EntryName) &&
      !Input.Diags.hasErrors()) {
    Diagnostic &Error = Input.Diags.report(Input.File->start(), NoSuperEntry);
    if (!Suggester.best().empty())
      Error.note("is '{0}' meant to be it?", Suggester.best());
    Error.note("add '$MOD_LAMB = body' for the program's value, or give a "
               "body with -e");
  }
  return Ast.make(Expr::Undefined, Input.File->start());
}

void lamb::parseSuper(const FrontendInput &Input, bool HasHindsight,
                      Tree &Ast) {
  Group Program{true};
  if (Input.File)
    Program.Definitions =
        SuperParser(*Input.File, Input, HasHindsight, Ast).parseProgram();
  Expr *Entry = Input.Expression
                    ? SuperParser(*Input.Expression, Input, HasHindsight, Ast)
                          .parseExpression()
                    : entryOf(Program.Definitions, Input, Ast);
  Ast.Root = Ast.let({std::move(Program)}, Entry, Entry->Loc);
}
