//===- Parser.cpp - Read Core from text -----------------------------------===//
//
// Recursive descent. The parser resolves names, and leaves every other rule to
// the verifier. After an error it sees the end of the file, so that all its
// loops stop and nothing more is reported.
//
//===----------------------------------------------------------------------===//

#include "l1c/Core/Parser.h"

#include "Tokens.h"
#include "l1c/Core/Spelling.h"
#include "l1c/Core/Verifier.h"
#include "l1c/Core/Walk.h"

#include "llvm/ADT/ScopedHashTable.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace l1c;
using namespace l1c::core;
using llvm::StringRef;

namespace {
L1C_ERROR(ExpectedInCore, "expected {0} in Core");
L1C_ERROR(UnboundInCore, "'{0}' is not bound here");
L1C_ERROR(MalformedCore, "malformed Core: {0}");

constexpr unsigned MaxNesting = 100'000;

class Parser {
public:
  Parser(const SourceFile &File, Module &M, Diagnostics &Diags)
      : File(File), M(M), Diags(Diags), Tokens(tokenize(File.body())) {}

  bool run();

private:
  using VarTable = llvm::ScopedHashTable<StringRef, Var *>;
  using LabelTable = llvm::ScopedHashTable<StringRef, Label *>;
  struct Binder {
    StringRef Word;
    Var *Bound;
  };
  using Binders = llvm::SmallVector<Binder, 1>;

  StringRef peek() const { return Failed ? "" : Tokens[Next].Text; }
  SourceLoc here() const { return File.locationOf(Tokens[Next].Text.data()); }
  bool accept(StringRef Text) { return peek() == Text && (++Next, true); }
  void expect(StringRef Text) { require(accept(Text), "'" + Text.str() + "'"); }
  bool atBlockEnd() {
    while (accept("\n") || accept(";"))
      ;
    return peek().empty() || peek() == "}";
  }
  bool atOperand() const {
    return !peek().empty() &&
           (isWordCharacter(peek().front()) || peek().starts_with("\""));
  }
  void error(const DiagnosticKind &Kind, StringRef Detail) {
    if (!std::exchange(Failed, true))
      Diags.report(here(), Kind, Detail);
  }
  void require(bool Condition, StringRef Expected) {
    if (!Condition)
      error(ExpectedInCore, Expected);
  }

  /// Takes the next token, if \p Read finds a meaning in it.
  template <typename T>
  T take(std::optional<T> (*Read)(StringRef), StringRef Expected) {
    std::optional<T> Meaning = Read(peek());
    require(Meaning.has_value(), Expected);
    Next += Meaning.has_value();
    return Meaning.value_or(T{});
  }
  Constructor constructor() {
    return noted(take(readConstructor, "a constructor"));
  }
  /// Keeps the optimiser from giving the tag of \p Con to another closure.
  Constructor noted(Constructor Con) {
    if (Con.Of == Family::Closure)
      M.NumClosureTags = std::max(M.NumClosureTags, Con.Tag + 1);
    return Con;
  }
  StringRef message() { return M.save(take(unquote, "a string")); }
  template <typename Table> auto lookUp(Table &Names) {
    auto *Found = Names.lookup(peek());
    if (!Found)
      error(UnboundInCore, peek());
    Next += !Failed;
    return Found;
  }

  const Literal *acceptLiteral();
  Atom parseAtom();
  Pattern parsePattern();
  Binder parseBinder(bool InRec);
  Label *parseLabel();
  void parseBlock(Block &B, bool InRec = false);
  void parseBody(Stmt &S, const Binders &Params = {});
  Stmt *parseLambda();
  Stmt *parseRec();
  Stmt *parseJoin();
  Stmt *parseLoop();
  Stmt *parseCase();
  Stmt *parseCheck();
  Stmt *parseCompound(StringRef Keyword);
  Stmt *parseHead(StringRef Keyword);
  Stmt *parseStmt(bool InRec);

  const SourceFile &File;
  Module &M;
  Diagnostics &Diags;
  std::vector<Token> Tokens;
  size_t Next = 0;
  unsigned Nesting = 0;
  bool Failed = false;
  VarTable Vars;
  LabelTable Labels;
};
} // namespace

static std::optional<uint32_t> readNumber(StringRef Word) {
  uint32_t Number = 0;
  return llvm::to_integer(Word, Number, 10) ? std::optional(Number)
                                            : std::nullopt;
}

static std::optional<StringRef> readName(StringRef Word) {
  if (Word.empty() || !isWordCharacter(Word.front()) || readLiteral(Word))
    return std::nullopt;
  return Word;
}

/// A word that starts with `%` is what the printer calls a nameless variable.
static StringRef sourceName(StringRef Word) {
  return Word.starts_with("%") ? "" : Word;
}

/// What the builder would know of the statement's result.
static KindSet plainKinds(const Stmt &S) {
  if (const auto *Primitive = dyn_cast<Prim>(&S))
    return resultKinds(Primitive->Op);
  if (const auto *Built = dyn_cast<Construct>(&S))
    return Built->Con.kind();
  if (isa<Force>(S) || (isa<Apply>(S) && S.Results.size() == 1))
    return KindSet::evaluated();
  return isa<Lambda>(S) ? Kind::Function : KindSet::any();
}

const Literal *Parser::acceptLiteral() {
  if (peek().starts_with("\""))
    return M.string(take(unquote, "a string"));
  std::optional<Literal> L = readLiteral(peek());
  if (!L)
    return nullptr;
  ++Next;
  if (L->integer())
    return M.integer(*L->integer());
  return L->real() ? M.real(*L->real()) : M.constant(noted(*L->constructor()));
}

Atom Parser::parseAtom() {
  require(atOperand(), "an operand");
  if (const Literal *L = acceptLiteral())
    return L;
  return lookUp(Vars);
}

Pattern Parser::parsePattern() {
  if (readConstructor(peek()))
    return constructor();
  if (const Literal *L = acceptLiteral())
    return L;
  return take(readKinds, "a pattern");
}

Parser::Binder Parser::parseBinder(bool InRec) {
  StringRef Word = take(readName, "a name");
  Var *V = InRec ? Vars.lookup(Word) : nullptr;
  if (!V)
    V = M.createVar(sourceName(Word));
  if (accept(":")) {
    V->Kinds = take(readKinds, "kinds");
    if (atOperand())
      V->Shape = constructor();
  }
  return {Word, V};
}

Label *Parser::parseLabel() {
  StringRef Word = take(readName, "a label");
  Label *L = M.createLabel(sourceName(Word));
  Labels.insert(Word, L);
  return L;
}

void Parser::parseBlock(Block &B, bool InRec) {
  llvm::SaveAndRestore Deeper(Nesting, Nesting + 1);
  require(Nesting < MaxNesting, "less deeply nested blocks");
  while (!atBlockEnd() && !B.Exit) {
    Stmt *S = parseStmt(InRec);
    if (S->isExit())
      B.Exit = S;
    else
      B.Stmts.push_back(S);
  }
  require(atBlockEnd(), "nothing after a block's exit");
  require(B.Exit || InRec, "'return', 'jump', 'loop', 'case' or 'fail'");
}

void Parser::parseBody(Stmt &S, const Binders &Params) {
  VarTable::ScopeTy Scope(Vars);
  for (auto [Word, Bound] : Params) {
    Vars.insert(Word, Bound);
    S.Params.push_back(Bound);
  }
  expect("{");
  parseBlock(S.Blocks.emplace_back());
  expect("}");
}

Stmt *Parser::parseLambda() {
  auto *S = M.create<Lambda>();
  Binders Params;
  expect("(");
  do
    Params.push_back(parseBinder(false));
  while (accept(","));
  expect(")");
  if (accept("results"))
    S->NumResults = take(readNumber, "a number");
  if (accept("term"))
    for (S->Term = take(readNumber, "a number"); atOperand();)
      S->Operands.push_back(parseAtom());
  parseBody(*S, Params);
  return S;
}

Stmt *Parser::parseRec() {
  auto *S = M.create<Rec>();
  // The members see one another, so their names are looked for first.
  size_t End = Tokens[Next].Closer;
  expect("{");
  bool AtStart = true;
  for (size_t I = Next; I < End; I = std::max(I, Tokens[I].Closer) + 1) {
    StringRef Word = Tokens[I].Text;
    if (AtStart && readName(Word))
      Vars.insert(Word, M.createVar(sourceName(Word)));
    AtStart = Word == "\n" || Word == ";";
  }
  parseBlock(S->Blocks.emplace_back(), /*InRec=*/true);
  expect("}");
  return S;
}

Stmt *Parser::parseJoin() {
  auto *S = M.create<Join>();
  LabelTable::ScopeTy Scope(Labels);
  S->Name = parseLabel();
  parseBody(*S);
  return S;
}

Stmt *Parser::parseLoop() {
  auto *S = M.create<Loop>();
  LabelTable::ScopeTy Scope(Labels);
  S->Name = parseLabel();
  Binders Params;
  expect("(");
  while (Params.empty() ? atOperand() : accept(",")) {
    Params.push_back(parseBinder(false));
    expect("=");
    S->Operands.push_back(parseAtom());
  }
  expect(")");
  parseBody(*S, Params);
  return S;
}

Stmt *Parser::parseCase() {
  auto *S = M.create<Case>({}, parseAtom());
  expect("{");
  while (!atBlockEnd()) {
    S->Patterns.push_back(parsePattern());
    expect("->");
    parseBody(*S);
  }
  expect("}");
  return S;
}

Stmt *Parser::parseCheck() {
  auto *S = M.create<Check>({}, parseAtom());
  S->Allowed = take(readKinds, "kinds");
  S->Message = message();
  return S;
}

/// The statements that do not simply end in their operands, or null.
Stmt *Parser::parseCompound(StringRef Keyword) {
  if (Keyword == "delay") {
    Stmt *S = M.create<Delay>();
    parseBody(*S);
    return S;
  }
  static constexpr std::pair<StmtKind, Stmt *(Parser::*)()> Parsers[] = {
      {StmtKind::Lambda, &Parser::parseLambda},
      {StmtKind::Rec, &Parser::parseRec},
      {StmtKind::Join, &Parser::parseJoin},
      {StmtKind::Loop, &Parser::parseLoop},
      {StmtKind::Case, &Parser::parseCase},
      {StmtKind::Check, &Parser::parseCheck}};
  for (auto [Is, Parse] : Parsers)
    if (Keyword == spelling(Is))
      return (this->*Parse)();
  return nullptr;
}

/// Any other statement up to its operands, or null.
Stmt *Parser::parseHead(StringRef Keyword) {
  auto With = [&]<typename T, typename U>(U T::*Member, U Value) {
    T *S = M.create<T>();
    S->*Member = Value;
    return S;
  };
  auto WithIndex = [&](auto *S) {
    S->Index = take(readNumber, "a number");
    return S;
  };
  for (PrimOp Op : allPrims())
    if (Keyword == spelling(Op))
      return With(&Prim::Op, Op);
  for (Misuse How : {Misuse::Impossible, Misuse::Fails, Misuse::GivesUndefined})
    if (Keyword == spelling(How))
      return With(&Apply::OnMisuse, How);
  if (Keyword == "construct")
    return With(&Construct::Con, constructor());
  if (Keyword == "field")
    return WithIndex(With(&Field::Con, constructor()));
  if (Keyword == "fill")
    return WithIndex(With(&Fill::Con, constructor()));
  if (Keyword == "jump")
    return With(&Jump::Target, lookUp(Labels));
  if (Keyword == "fail")
    return With(&Fail::Message, message());
  if (Keyword == "force")
    return M.create<Force>();
  if (Keyword == "unreachable")
    return M.create<Unreachable>();
  return Keyword == "return" ? M.create<Return>() : nullptr;
}

Stmt *Parser::parseStmt(bool InRec) {
  Binders Results;
  if (llvm::is_contained({"=", ",", ":"}, Tokens[Next + 1].Text)) {
    do
      Results.push_back(parseBinder(InRec));
    while (accept(","));
    expect("=");
  }
  SourceLoc Loc = here();
  size_t Start = Next;
  StringRef Keyword = take(readName, "a statement");
  Stmt *S = parseCompound(Keyword);
  if (!S && (S = parseHead(Keyword)))
    while (atOperand())
      S->Operands.push_back(parseAtom());
  if (!S) {
    Next = Start;
    require(false, "a statement");
    return M.create<Fail>();
  }
  require(llvm::is_contained({"\n", ";", "}", ""}, peek()),
          "the end of the line");
  S->Loc = Loc;
  for (auto [Word, Bound] : Results) {
    Vars.insert(Word, Bound);
    S->Results.push_back(Bound);
  }
  // Kinds that contradict the statement are kept, for the verifier to report.
  for (Var *Bound : S->Results)
    if (Bound->Kinds.overlaps(plainKinds(*S)))
      Bound->Kinds &= plainKinds(*S);
  return S;
}

bool Parser::run() {
  VarTable::ScopeTy Scope(Vars);
  M.Lazy = !atBlockEnd() && Tokens[Next + 1].Text == "\n" && accept("lazy");
  M.Spelling.Arguments = KindSet::evaluated();
  M.Spelling.StringEscapes = true;
  parseBlock(M.Main);
  require(peek().empty(), "the end of the file");
  if (Failed)
    return false;
  M.Loc = M.Main.Exit->Loc;
  std::optional<Fault> Found = findFault(M);
  if (Found)
    Diags.report(Found->Where->Loc, MalformedCore, Found->Message);
  return !Found;
}

/// The text does not say which cells a `fill` will complete. So each one that
/// has an integer where some `fill` stores is taken to be open.
static void findOpenCells(Module &M) {
  llvm::SmallVector<std::pair<Constructor, unsigned>> Holes;
  forEachStmt(M.Main, [&](const Stmt *S) {
    if (const auto *Store = dyn_cast<Fill>(S))
      if (!llvm::is_contained(Holes, std::pair(Store->Con, Store->Index)))
        Holes.emplace_back(Store->Con, Store->Index);
  });
  forEachStmt(M.Main, [&](Stmt *S) {
    if (auto *Cell = dyn_cast<Construct>(S))
      for (auto [Con, Index] : Holes)
        Cell->IsOpen |= Cell->Con == Con && Cell->Operands[Index].integer();
  });
}

bool core::parse(const SourceFile &File, Module &M, Diagnostics &Diags) {
  if (!Parser(File, M, Diags).run())
    return false;
  findOpenCells(M);
  return true;
}
