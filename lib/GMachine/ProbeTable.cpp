//===- ProbeTable.cpp - The probes of an observed program -----------------===//
//
// A probe holds all the text that a report needs, so an executable explains
// itself with no source file at hand.
//
//===----------------------------------------------------------------------===//

#include "ProbeTable.h"

#include "l1c/Basic/Quote.h"
#include "l1c/Core/Places.h"

using namespace l1c;
using namespace l1c::gm;
using core::SourceFunction;
using llvm::StringRef;
using rt::Probe;
using super::Combinator;

static bool isProgram(const Combinator &C) { return C.Name->Name == "main"; }

const SourceFunction *ProbeTable::holderOf(SourceLoc Loc,
                                           const Combinator &C) const {
  if (isProgram(C) && Loc == C.Loc)
    return &Watch.Source.program();
  if (const SourceFunction *Holder = Watch.Source.holderOf(Loc))
    return Holder;
  if (const SourceFunction *Holder = Watch.Source.holderOf(C.Loc))
    return Holder;
  return C.Loc.isValid() || isProgram(C) ? &Watch.Source.program() : nullptr;
}

std::string ProbeTable::spell(core::Purpose Use) const {
  if (Use.Name.empty() || keepsChain())
    return "";
  return "'" + Use.Name.str() + "' at " + core::placeOf(Sources, Use.Loc);
}

Operand ProbeTable::definitionAt(SourceLoc Loc, const Combinator &C) {
  const SourceFunction *Holder = holderOf(Loc, C);
  const void *Key = Holder;
  auto [Known, IsNew] = Definitions.try_emplace(Holder ? Key : &C);
  if (!IsNew)
    return Known->second;

  std::string Name = Holder ? Holder->Name : C.Name->Name.str();
  auto Text = [&](StringRef Field, StringRef Holds) {
    return Section.text(Name + "." + Field, Holds);
  };
  Record<rt::Definition> New;
  New.point(New->Name, Text("name", Name));
  New.point(New->Place,
            Text("place", Holder ? core::placeOf(Sources, Holder->Loc) : ""));
  New.point(New->OnlyUse,
            Text("use", Holder ? spell(Watch.Uses.ofOnlyCall(*Holder)) : ""));
  New->Index = Definitions.size() - 1;
  New->InLibrary = !Holder || Holder->InLibrary;
  Known->second = Section.add(Name + ".definition", New).Value;
  return Known->second;
}

Probe::Form ProbeTable::formOf(const Combinator &C) const {
  if (C.IsPart)
    return Probe::Part;
  if (C.Is == Combinator::Thunk)
    return Probe::Thunk;
  const SourceFunction *Holder = holderOf(C.Loc, C);
  if (Holder == &Watch.Source.program())
    return isProgram(C) ? Probe::Function : Probe::Lambda;
  return !Holder || Holder->Loc == C.Loc ? Probe::Function : Probe::Lambda;
}

Operand ProbeTable::probe(Probe Numbers, SourceLoc Loc, const Combinator &C,
                          StringRef Variables) {
  Operand Within = definitionAt(Loc, C);
  bool StartsCode = !llvm::is_contained(
      {Probe::Step, Probe::TailCall, Probe::Allocation}, Numbers.Is);
  Operand Unshared;
  Operand &Known = StartsCode ? Unshared
                              : Shared[{Numbers.Is, Numbers.Count, Numbers.Bits,
                                        Loc.raw(), Within.Index}];
  if (Known.Is != Operand::Unused)
    return Known;

  Position At = Sources.position(Loc);
  std::string Name =
      "probe." + std::to_string(At.Line) + "." + std::to_string(At.Column);
  auto Text = [&](StringRef Field, StringRef Holds) {
    return Section.text(Name + "." + Field, Holds);
  };
  Quote Shown;
  if (Loc.isValid() && keepsChain())
    Shown = quoteAround(Sources, Loc);
  std::string Purpose = StartsCode ? "" : spell(Watch.Uses.of(Loc));

  Record New(Numbers);
  New->Index = NumProbes++;
  New.point(New->Within, Address<const rt::Definition *>{Within});
  New.point(New->Place, Text("place", core::placeOf(Sources, Loc)));
  New.point(New->Name, Text("name", Numbers.Is == Probe::Thunk
                                        ? Watch.Uses.nameOfThunk(Loc)
                                        : StringRef(Purpose)));
  New.point(New->Variables, Text("variables", Variables));
  New.point(New->Line, Text("line", Shown.Line));
  New.point(New->Marks, Text("marks", Shown.Blanks + Shown.Marks));
  Known = Section.add(Name, New).Value;
  return Known;
}

Address<const rt::Observation *> ProbeTable::describe() {
  return Section.add("observation", Record<rt::Observation>(
                                        {.Is = Watch.Keeps,
                                         .OptLevel = Watch.OptLevel,
                                         .NumDefinitions = Definitions.size(),
                                         .NumProbes = NumProbes}));
}
