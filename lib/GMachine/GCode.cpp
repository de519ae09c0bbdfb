//===- GCode.cpp - Code for the spineless G-machine -----------------------===//

#include "Graph.h"
#include "Passes.h"

using namespace l1c;
using namespace l1c::gm;

namespace {
struct RoutineInfo {
  llvm::StringLiteral Spelling;
  bool MayCollect;
};
} // namespace

static constexpr RoutineInfo Routines[] = {
#define ROUTINE(Name, Spelling, MayCollect) {#Spelling, MayCollect},
#include "l1c/Runtime/Routines.def"
};

llvm::StringRef gm::spelling(Routine R) {
  return Routines[static_cast<unsigned>(R)].Spelling;
}

Routine gm::routineOf(core::PrimOp Op) {
  switch (Op) {
#define SAME(Name)                                                             \
  case core::PrimOp::Name:                                                     \
    return Routine::Name
    SAME(Add);
    SAME(Sub);
    SAME(Mul);
    SAME(Quot);
    SAME(Rem);
    SAME(Div);
    SAME(Mod);
    SAME(ToFloat);
    SAME(Truncate);
    SAME(StrCompare);
    SAME(StrConcat);
    SAME(StrJoin);
    SAME(StrLength);
    SAME(StrAt);
    SAME(StrDrop);
    SAME(IntToStr);
    SAME(StrToInt);
#undef SAME
  default:
    return Routine::Compare;
  }
}

size_t Function::size() const {
  size_t Count = 0;
  for (const BasicBlock &B : Blocks)
    Count += B.Instrs.size();
  return Count;
}

bool Instr::mayCollect() const {
  if (Does == Op::Routine)
    return Routines[static_cast<unsigned>(Calls)].MayCollect;
  return isCall() || Does == Op::Eval || Does == Op::Reserve;
}

Program gm::compile(const super::Program &Source, const SourceManager &Sources,
                    bool Trace) {
  Program Out;
  Statics Data(Source, Sources, Out);
  Context Shared{Source, Data, FloatResults(Source), Trace};
  for (auto [C, F] : llvm::zip_equal(Source.Combinators, Out.Functions)) {
    lower(C, Shared, F);
    tidy(F);
    markLoopsWithCalls(F);
    for (auto *Pass : {mergeHeapChecks, speculate, layOutFrames}) {
      tidy(F);
      Pass(F);
    }
    tidy(F);
  }
  Out.Descriptor = Data.describeProgram(Trace);
  return Out;
}
