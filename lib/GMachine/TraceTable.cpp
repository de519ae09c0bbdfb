//===- TraceTable.cpp - The constant data of a trace ----------------------===//

#include "TraceTable.h"

#include "l1c/Basic/SourceManager.h"

using namespace l1c;
using namespace l1c::gm;
using llvm::ArrayRef;
using super::Combinator;

SourceRange TraceTable::rangeOf(const core::Stmt &S,
                                const Combinator &In) const {
  if (S.Extent.Begin.isValid())
    return S.Extent;
  return S.Loc.isValid() ? Sources.tokenAt(S.Loc) : rangeOf(In);
}

SourceRange TraceTable::rangeOf(const Combinator &Code) const {
  return Code.Extent.Begin.isValid() ? Code.Extent : Sources.tokenAt(Code.Loc);
}

Address<const char *> TraceTable::namesOf(ArrayRef<core::Var *> Variables) {
  std::string Names;
  for (const core::Var *V : Variables)
    Names += V->Name.str() + " ";
  return Data.section().text("trace.names", Names);
}

template <typename T>
void TraceTable::setRange(Record<T> &Owner, SourceRange Text) {
  if (!Text.Begin.isValid())
    return;
  Position Start = Sources.position(Text.Begin);
  Position End = Sources.position(Text.End);
  Owner->Range = {nullptr, Start.Line, Start.Column, End.Line, End.Column};
  Owner.point(Owner->Range.File, Data.section().text("trace.file", Start.File));
}

Operand TraceTable::event(rt::TraceEvent Numbers, const Combinator &Of,
                          SourceRange Text, ArrayRef<core::Var *> Variables) {
  const std::string &Name = Data.nameOf(Of);
  Record Event(Numbers);
  Event.point(Event->Name, Data.section().text(Name + ".name", Name));
  if (isJson()) {
    Event.point(Event->Variables, namesOf(Variables));
    setRange(Event, Text);
  }
  return Data.section().add(Name + ".event", Event).Value;
}

Address<const rt::Tracing *>
TraceTable::describe(const super::Program &Source) {
  DataSection &Section = Data.section();
  std::vector<Operand> Codes;
  for (const Combinator &C : Source.Combinators) {
    if (!isJson() || C.Is == Combinator::Direct)
      continue;
    const std::string &Name = Data.nameOf(C);
    Record<rt::TracedCode> Code;
    Operand Untagged = Data.infoOf(C);
    Untagged.Bits = 0;
    Code.point(Code->Info, Address<const void *>{Untagged});
    Code.point(Code->Name, Section.text(Name + ".name", Name));
    Code.point(Code->Captures, namesOf(C.Captures));
    setRange(Code, rangeOf(C));
    Codes.push_back(Section.add(Name + ".traced", Code).Value);
  }
  Record<rt::Tracing> Whole;
  Whole->Is = Format;
  Whole->NumCodes = Codes.size();
  Whole.point(Whole->Codes, Section.addWords("trace.codes", Codes));
  return Section.add("trace", Whole);
}
