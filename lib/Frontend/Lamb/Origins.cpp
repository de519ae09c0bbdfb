//===- Origins.cpp - Let each `?` know where it came from -----------------===//
//
// Under `--debug`, the result of each operation that may give `?` is tested:
//
//     r = ... a PLUS b ...
//     case r { undefined -> origin r ("'PLUS' was given", a, b); _ -> r }
//
// The runtime keeps what the first such operation was given.
//
//===----------------------------------------------------------------------===//

#include "Lower.h"

using namespace l1c;
using namespace l1c::lamb;

constexpr llvm::StringRef Misfit = "this pattern does not fit";

Atom Lowering::withOrigin(Atom Result, const llvm::Twine &What,
                          llvm::ArrayRef<Atom> Operands, SourceLoc Loc) {
  if (!M.WantsOrigins || !Result.kinds().overlaps(Kind::Undefined))
    return Result;
  auto Remember = [&] {
    llvm::SmallVector<Atom> Cause = {M.string(What.str())};
    llvm::append_range(Cause, Operands);
    return B.prim(
        core::PrimOp::Origin,
        {Result, B.construct(Constructor::tuple(Cause.size()), Cause)}, Loc);
  };
  if (Result.kinds() == Kind::Undefined)
    return Remember();
  return B.ifMatches(Result, Kind::Undefined, Remember, [&] { return Result; });
}

Atom Lowering::withOrigin(Atom Result, const Expr &E,
                          llvm::ArrayRef<Atom> Operands) {
  if (E.Performs && isFromPattern(E))
    return withOrigin(Result, Misfit, Operands.front(), E.Loc);
  llvm::StringRef Name =
      E.Performs ? E.Performs->Spelling : E.Parts[0]->Target->Name;
  return withOrigin(Result, "'" + Name + "' was given", Operands, E.Loc);
}

/// Passes one argument at a time, so that it is known which was one too many.
Atom Lowering::applyWithOrigins(Atom Callee, llvm::ArrayRef<Atom> Args,
                                SourceLoc Loc) {
  for (Atom Argument : Args) {
    auto Call = [&] {
      return B.apply(Callee, Argument, Loc, core::Misuse::GivesUndefined);
    };
    auto Misuse = [&] {
      return withOrigin(Seq.undefined(),
                        "only a function takes an argument, but this is",
                        Callee, Loc);
    };
    Callee = B.ifMatches(Callee, Kind::Function, Call, Misuse);
  }
  return Callee;
}

/// The variable that a condition which was made from a pattern is about.
static const Expr *subjectOf(const Expr &Condition) {
  if (Condition.Is == Expr::Name)
    return Condition.Target->Auxiliary ? nullptr : &Condition;
  if (Condition.Is == Expr::Apply || Condition.Is == Expr::Operation)
    for (const Expr *Operand : Condition.Parts)
      if (const Expr *Found = subjectOf(*Operand))
        return Found;
  return nullptr;
}

Atom Lowering::failedMatch(const Expr &Condition) {
  llvm::SmallVector<Atom, 1> Operands;
  if (const Expr *Subject = subjectOf(Condition))
    Operands.push_back(existing(*Subject).Value);
  return withOrigin(Seq.undefined(), Misfit, Operands, Condition.Loc);
}
