//===- Builder.cpp - Write Core in direct style ---------------------------===//

#include "l1c/Core/Builder.h"

#include "l1c/Core/Create.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace l1c;
using namespace l1c::core;
using llvm::ArrayRef;
using llvm::function_ref;
using llvm::StringRef;

void Builder::finish(Atom Result) {
  append(M.create<Return>({}, Result));
  if (Globals.Stmts.empty())
    return;
  auto *Group = M.create<Rec>();
  Group->Blocks.push_back(std::move(Globals));
  M.Main.Stmts.insert(M.Main.Stmts.begin(), Group);
}

Builder::InExpression::InExpression(Builder &B, SourceRange Text)
    : B(B), Outer(B.Enclosing) {
  if (Text.Begin.isValid())
    B.Enclosing = Text;
}

Builder::InExpression::~InExpression() {
  B.Finished = B.Enclosing;
  B.Enclosing = Outer;
}

SourceRange Builder::extentOf(const Stmt &S) const {
  // A definition is only a part of the expression around it.
  if (isa<Lambda, Rec>(S) && S.Loc != Enclosing.Begin)
    return {};
  // A thunk is built just after its body.
  if (isa<Delay>(S))
    return Finished;
  if (!isa<Return, Jump>(S))
    return Enclosing;

  // To pass a value on is the last part of working it out.
  const Stmt *Last = Current->Stmts.empty() ? nullptr : Current->Stmts.back();
  if (Last && Last->Extent.Begin.isValid() && S.Operands.size() == 1 &&
      llvm::is_contained(Last->Results, S.Operands.front().var()))
    return Last->Extent;
  return Finished.Begin.isValid() ? Finished : Enclosing;
}

void Builder::append(Stmt *S) {
  if (Current->Exit)
    return;
  S->Extent = extentOf(*S);
  if (S->isExit())
    Current->Exit = S;
  else
    Current->Stmts.push_back(S);
}

Var *Builder::bind(Stmt *S) {
  append(S);
  return S->result();
}

void Builder::fill(Block &B, BlockFn Body) {
  llvm::SaveAndRestore Inside(Current, &B);
  Finished = {};
  Body();
}

void Builder::fillCode(Stmt *Code, ValueFn Body) {
  llvm::SaveAndRestore Apart(Enclosing, SourceRange());
  fill(Code->Blocks.emplace_back(),
       [&] { append(M.create<Return>({}, Body())); });
}

Atom Builder::name(Atom Value, StringRef Name) {
  if (Value.var() && Value.var()->Name.empty())
    Value.var()->Name = M.save(Name);
  return Value;
}

Atom Builder::prim(PrimOp Op, ArrayRef<Atom> Operands, SourceLoc Loc) {
  return bind(createPrim(M, M.createVar(), Op, Operands, Loc));
}

Atom Builder::construct(Constructor Con, ArrayRef<Atom> Fields) {
  if (Fields.empty())
    return M.constant(Con);
  return bind(createConstruct(M, M.createVar(), Con, Fields));
}

Atom Builder::list(ArrayRef<Atom> Elements, Atom Tail) {
  Atom List = Tail ? Tail : M.constant(Constructor::nil());
  for (Atom Element : llvm::reverse(Elements))
    List = construct(Constructor::cons(), {Element, List});
  return List;
}

Atom Builder::field(Atom Value, Constructor Con, unsigned Index) {
  return bind(createField(M, M.createVar(), Value, Con, Index));
}

Atom Builder::force(Atom Value) {
  if (!Value.kinds().overlaps(Kind::Thunk))
    return Value;
  Var *Evaluated = M.createVar(Value.var()->Name);
  return bind(createForce(M, Evaluated, Value));
}

void Builder::check(Atom Value, KindSet Allowed, StringRef Message,
                    SourceLoc Loc) {
  if (Value.kinds().within(Allowed))
    return;
  auto *S = M.create<Check>({}, Value, Loc);
  S->Allowed = Allowed;
  S->Message = M.save(Message);
  append(S);
}

Atom Builder::apply(Atom Callee, ArrayRef<Atom> Args, SourceLoc Loc,
                    Misuse OnMisuse) {
  Apply *S = createCall(M, M.createVar(), Callee, Args, Loc);
  S->OnMisuse = OnMisuse;
  return bind(S);
}

Lambda *Builder::lambda(Var *Name, ArrayRef<Var *> Params, SourceLoc Loc,
                        ValueFn Body) {
  auto *S = M.create<Lambda>(Name ? Name : M.createVar(), {}, Loc);
  S->Params.assign(Params.begin(), Params.end());
  bind(S)->Kinds &= Kind::Function;
  fillCode(S, Body);
  return S;
}

Atom Builder::delay(Var *Name, SourceLoc Loc, ValueFn Body) {
  auto *S = M.create<Delay>(Name ? Name : M.createVar(), {}, Loc);
  fillCode(S, Body);
  // Its kind is not just Thunk: the collector replaces an evaluated thunk by
  // its value.
  return bind(S);
}

void Builder::recursive(BlockFn Members) {
  auto *S = M.create<Rec>();
  fill(S->Blocks.emplace_back(), Members);
  if (!S->members().empty())
    append(S);
}

Var *Builder::global(StringRef Name, ArrayRef<StringRef> Params,
                     function_ref<Atom(ArrayRef<Var *>)> Body) {
  if (Var *Known = GlobalNames.lookup(Name))
    return Known;
  Var *Function = GlobalNames[Name] = M.createVar(Name);
  llvm::SmallVector<Var *> Vars;
  for (StringRef Param : Params)
    Vars.push_back(M.createVar(Param));
  fill(Globals,
       [&] { lambda(Function, Vars, {}, [&] { return Body(Vars); }); });
  return Function;
}

Atom Builder::match(Atom Value, ArrayRef<Pattern> Patterns,
                    function_ref<Atom(unsigned)> Arm) {
  Var *Result = M.createVar();
  KindSet Kinds;
  join(Result, [&](Label *Done) {
    branch(Value, Patterns, [&](unsigned Index) {
      Atom Given = Arm(Index);
      if (!Current->Exit)
        Kinds |= Given.kinds();
      jump(Done, Given);
    });
  });
  Result->Kinds = Kinds.empty() ? KindSet::evaluated() : Kinds;
  return Result;
}

Atom Builder::ifMatches(Atom Value, Pattern Test, ValueFn Then, ValueFn Else) {
  return match(Value, {Test, Pattern()},
               [&](unsigned Arm) { return Arm == 0 ? Then() : Else(); });
}

Atom Builder::ifThenElse(Atom Condition, ValueFn Then, ValueFn Else) {
  return match(Condition,
               {Constructor::boolean(true), Constructor::boolean(false)},
               [&](unsigned Arm) { return Arm == 0 ? Then() : Else(); });
}

Atom Builder::negate(Atom Condition) {
  return ifThenElse(
      Condition, [&] { return M.boolean(false); },
      [&] { return M.boolean(true); });
}

Atom Builder::both(Atom Left, ValueFn Right) {
  return ifThenElse(Left, Right, [&] { return M.boolean(false); });
}

Atom Builder::either(Atom Left, ValueFn Right) {
  return ifThenElse(Left, [&] { return M.boolean(true); }, Right);
}

void Builder::join(ArrayRef<Var *> Results, function_ref<void(Label *)> Body) {
  auto *S = M.create<Join>(Results);
  S->Name = M.createLabel();
  fill(S->Blocks.emplace_back(), [&] { Body(S->Name); });
  append(S);
}

void Builder::loop(ArrayRef<Var *> Params, ArrayRef<Atom> Initial,
                   function_ref<void(Label *)> Body) {
  auto *S = M.create<Loop>({}, Initial);
  S->Name = M.createLabel();
  S->Params.assign(Params.begin(), Params.end());
  fill(S->Blocks.emplace_back(), [&] { Body(S->Name); });
  append(S);
}

void Builder::branch(Atom Value, ArrayRef<Pattern> Patterns,
                     function_ref<void(unsigned)> Arm) {
  auto *S = M.create<Case>({}, Value);
  S->Patterns.assign(Patterns.begin(), Patterns.end());
  S->Blocks.resize(Patterns.size());
  for (unsigned I = 0; I != Patterns.size(); ++I)
    fill(S->Blocks[I], [&] { Arm(I); });
  append(S);
}

Atom Builder::jump(Label *Target, ArrayRef<Atom> Args) {
  append(M.createJump(Target, Args));
  return M.integer(0);
}

Atom Builder::fail(StringRef Message, SourceLoc Loc, Atom Culprit) {
  auto *S = M.create<Fail>({}, {}, Loc);
  S->Message = M.save(Message);
  if (Culprit)
    S->Operands.push_back(Culprit);
  append(S);
  return M.integer(0);
}
