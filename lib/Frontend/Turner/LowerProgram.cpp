//===- LowerProgram.cpp - Queries, arguments and input --------------------===//
//
// A program is a function from the list of its arguments to the list of the
// values of its queries, which the shell prints in turn: see [Queries].
//
//     DEF f x = ... ?             rec { f = ... }
//     f 1 ?                =>     return lambda(arguments) {
//     f INTERACTIVE                 return [f 1, (f ARGUMENTS) input] }
//
//===----------------------------------------------------------------------===//

#include "Lower.h"
#include "Stages.h"
#include "l1c/Core/Places.h"

using namespace l1c;
using namespace l1c::core;
using namespace l1c::turner;

void Lowering::run() {
  M.Lazy = true;
  M.Loc = Ast.Queries.back().Value->Span.Caret;
  M.Spelling = {.True = "TRUE",
                .False = "FALSE",
                .Nil = "()",
                .ListOpen = '(',
                .ListClose = ')',
                .ImproperLists = false,
                .Flat = true,
                .Arguments = KindSet::number() | KindSet::list() | Kind::Bool |
                             Kind::Char};

  std::vector<Definition *> Reached;
  for (const Group *G : llvm::concat<Group *const>(Ast.Prelude, Ast.Defs)) {
    for (Definition *D : G->Definitions) {
      if (!D->IsReached)
        continue;
      Reached.push_back(D);
      if (llvm::is_contained(Ast.Prelude, G))
        M.Contexts.push_back(
            {{D->Left->Loc, D->End},
             formatMessage("in the prelude's '{0}': ", D->Left->Text)});
    }
  }

  for (const Expr &E : Ast.Exprs)
    if (E.Is == Expr::Read)
      Files[&E] = B.delay(nullptr, E.Loc, [&] {
        return readAll(E.Text, /*MayReadAhead=*/true, E.Loc);
      });
  defineTogether(Reached);

  Atom ApplyAll = defineApplyAll(M.Loc);
  Var *Arguments = M.createVar("arguments");
  auto Body = [&] { return lowerQueries(ApplyAll, Arguments); };
  B.finish(B.lambda(M.createVar("queries"), Arguments, M.Loc, Body)->result());
}

Atom Lowering::lowerQueries(Atom ApplyAll, Atom Arguments) {
  Atoms Answers;
  for (const Query &Q : Ast.Queries) {
    SourceLoc Loc = Q.Value->Span.Caret;
    Answers.push_back(B.delay(nullptr, Loc, [&] {
      Atom Value = evaluate(*Q.Value);
      if (&Q == &Ast.Queries.back())
        Value = call(ApplyAll, {Value, Arguments}, Loc);
      if (!Q.Interactive.isValid())
        return Value;
      B.check(Value, Kind::Function, "'INTERACTIVE' expects a function",
              Q.Interactive);
      // A later query, or a later entry of a REPL, gets what is left unread.
      const bool IsLastReader = &Q == &Ast.Queries.back() && !M.IsOpen;
      Atom Input = B.delay(M.createVar("input"), Q.Interactive, [&] {
        return readAll("", IsLastReader, Q.Interactive);
      });
      return call(Value, Input, Q.Interactive);
    }));
  }
  return B.list(Answers);
}

/// The function that applies a value to each of a list of arguments.
Atom Lowering::defineApplyAll(SourceLoc Loc) {
  Var *Callee = M.createVar("value");
  Var *Left = M.createVar("arguments");
  Callee->Kinds = KindSet::evaluated();
  return recursiveFunction("applyAll", {Callee, Left}, Loc, [&](Atom Self) {
    Atom List = B.force(Left);
    auto ApplyFirst = [&] {
      Atom First = B.field(List, Constructor::cons(), 0);
      Atom Others = B.field(List, Constructor::cons(), 1);
      B.check(
          Callee, KindSet::list() | Kind::Function,
          formatMessage("one argument too many: {0}", message::NotAFunction),
          Loc);
      return call(Self, {applyOrIndex(Callee, First, Loc), Others}, Loc);
    };
    return B.ifMatches(List, Constructor::cons(), ApplyFirst,
                       [&] { return Callee; });
  });
}

/// The list of \p First, then of the characters that are at hand after it, and
/// then of the \p Rest. Only that needs a thunk.
Atom Lowering::readRun(Atom Stream, Atom First, ValueFn Rest, SourceLoc Loc) {
  Var *Head = M.createVar("character");
  Head->Kinds = Kind::Char;
  Atom Run = recursiveFunction("run", Head, Loc, [&](Atom Self) {
    Atom Next = B.prim(PrimOp::Buffered, Stream, Loc);
    return B.ifMatches(
        Next, Constructor::nil(), [&] { return cons(Head, Rest, Loc); },
        [&] { return B.list(Atom(Head), call(Self, Next, Loc)); });
  });
  return call(Run, First, Loc);
}

/// Opens a file, or standard input, and gives the lazy list of its characters.
Atom Lowering::readAll(llvm::StringRef Path, bool MayReadAhead, SourceLoc Loc) {
  Atom Stream = B.prim(PrimOp::Open,
                       {M.string(Path), M.string(placeOf(Sources, Loc))}, Loc);
  Var *From = M.createVar("stream");
  From->Kinds = Kind::Small;
  Atom Characters = recursiveFunction("characters", From, Loc, [&](Atom Self) {
    Atom Next = B.prim(PrimOp::Read, Atom(From), Loc);
    auto Rest = [&] { return call(Self, Atom(From), Loc); };
    return B.ifMatches(
        Next, Constructor::nil(), [&] { return B.list({}); },
        [&] {
          return MayReadAhead ? readRun(From, Next, Rest, Loc)
                              : cons(Next, Rest, Loc);
        });
  });
  return call(Characters, Stream, Loc);
}

void turner::lower(const Tree &Ast, const SourceManager &Sources, Module &M) {
  Lowering(Ast, Sources, M).run();
}
