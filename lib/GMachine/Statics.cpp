//===- Statics.cpp - The constant data of a program -----------------------===//
//
// A constant is named after what it belongs to: `fib.info` is the info table of
// `fib`, and `site.3.14` describes the error at line 3, column 14.
//
//===----------------------------------------------------------------------===//

#include "Statics.h"

#include "Partials.h"

#include "l1c/Core/Places.h"
#include "l1c/Core/Selectors.h"
#include "l1c/Core/Terms.h"

#include "llvm/ADT/DenseSet.h"

#include <bit>

using namespace l1c;
using namespace l1c::gm;
using llvm::StringRef;
using llvm::Twine;
using super::Combinator;

static Operand tagged(Operand Object, Word Tag) {
  Object.Bits += Tag;
  return Object;
}

static Word tagOf(const core::Stmt &Static) {
  const auto *Built = dyn_cast<core::Construct>(&Static);
  return Built ? rt::pointerTagOf(Built->Con) : rt::FunctionTag;
}

Statics::Statics(const super::Program &Source, const SourceManager &Sources,
                 const Options &Opts, Program &Out)
    : Source(Source), Sources(Sources), Opts(Opts), Out(Out), Section(Out),
      HasOwnPartials(Opts.isOptimized() && appliesToOneArgument(Source)) {
  for (const Combinator &C : Source.Combinators) {
    Codes[&C] = {Operand::Code, static_cast<uint32_t>(Out.Functions.size())};
    Function &F = Out.Functions.emplace_back();
    F.Name = CodeNames.take(C.Name->Name);
    F.Sort = super::spelling(C.Is);
    F.Loc = C.Loc;
  }
  // All get their addresses first, since they may form cycles.
  for (const core::Stmt *S : Source.Statics) {
    StringRef Name = S->result()->Name;
    Values[core::Atom(S->result()).identity()] =
        tagged(Section.add(Name.empty() ? "value" : Name, {}), tagOf(*S));
  }
  for (const core::Stmt *S : Source.Statics)
    buildStatic(*S);
}

void Statics::buildStatic(const core::Stmt &S) {
  std::vector<Operand> Words;
  if (const auto *Built = dyn_cast<core::Construct>(&S)) {
    if (rt::firstFieldOf(Built->Con) != 0)
      Words.push_back(Operand::word(rt::headerOf(Built->Con)));
    for (core::Atom Field : S.Operands)
      Words.push_back(valueOf(Field));
  } else {
    Words.push_back(infoOf(Source.targetOf(S)));
  }
  Out.Data[valueOf(S.result()).Index].Holds = objectOf(tagOf(S), Words);
}

Operand Statics::site(SourceLoc Loc, StringRef Message) {
  const core::Module &M = Source.Core;
  SourceLoc Shown = Loc.isValid() ? Loc : M.Loc;
  std::string Place = core::placeOf(Sources, Shown);
  Operand &Known = Sites[Place + Message.str()];
  if (Known.Is != Operand::Unused)
    return Known;

  Position At = Sources.position(Shown);
  std::string Name = ("site." + Twine(At.Line) + "." + Twine(At.Column)).str();
  Record<Site> Error;
  Error.point(Error->Place, Section.text(Name + ".place", Place));
  Error.point(Error->Context,
              Section.text(Name + ".context", M.contextOf(Loc)));
  Error.point(Error->Message, Section.text(Name + ".message", Message));
  Known = Section.add(Name, Error).Value;
  return Known;
}

Operand Statics::valueOf(core::Atom A) {
  if (auto Known = Values.find(A.identity()); Known != Values.end())
    return Known->second;
  if (!A.literal())
    return {};
  Operand Built = buildLiteral(*A.literal());
  Values[A.identity()] = Built;
  return Built;
}

/// Puts \p Header before the fields of \p Object.
Operand Statics::buildRaw(StringRef Name, Word Header, Content Object) {
  Object.Parts.insert(Object.Parts.begin(),
                      Content::word(Operand::word(Header)).named("header"));
  return tagged(Section.add(Name, std::move(Object)), rt::BoxedTag);
}

static Content stringOf(const std::string &Text) {
  Word Characters =
      llvm::count_if(Text, [](char Byte) { return (Byte & 0xC0) != 0x80; });
  return Content::record("String." + std::to_string(Text.size()),
                         {Content::number(Text.size()).named("bytes"),
                          Content::number(Characters).named("characters"),
                          Content::text(Text).named("text")});
}

static Content bigOf(const BigInt &N) {
  Content Limbs = Content::array({}).named("limbs");
  for (Word Limb :
       llvm::ArrayRef(mpz_limbs_read(N.get_mpz_t()), mpz_size(N.get_mpz_t())))
    Limbs.Parts.push_back(Content::number(Limb));
  return Content::record("Big." + std::to_string(Limbs.Parts.size()), {Limbs});
}

Operand Statics::buildLiteral(const core::Literal &L) {
  if (const Constructor *Con = L.constructor()) {
    if (rt::isImmediate(*Con))
      return Operand::value(rt::immediateOf(*Con));
    Content Object =
        objectOf(rt::FunctionTag, Operand::word(rt::headerOf(*Con)));
    return tagged(Section.add("closure", Object), rt::FunctionTag);
  }
  if (const double *Real = L.real()) {
    Content Bits = {Content::Float, Operand::word(std::bit_cast<Word>(*Real))};
    return buildRaw("float", rt::rawHeader(rt::Raw::Float, 1),
                    Content::record("Float", {std::move(Bits).named("value")}));
  }
  if (const std::string *Text = L.string()) {
    Word Header = rt::rawHeader(rt::Raw::String, rt::stringWords(Text->size()));
    Strings[*Text] = buildRaw("string", Header, stringOf(*Text));
    return Strings[*Text];
  }
  const BigInt &N = *L.integer();
  if (L.kind() == Kind::Small)
    return Operand::value(rt::fromSmall(N.get_si()));
  Word Header = rt::rawHeader(rt::Raw::Big, mpz_size(N.get_mpz_t()), N < 0);
  return buildRaw("big", Header, bigOf(N));
}

Operand Statics::codeOf(const Combinator &C) const { return Codes.lookup(&C); }

Operand Statics::infoOf(const Combinator &C) {
  if (auto Known = Infos.find(&C); Known != Infos.end())
    return Known->second;
  Operand Built =
      C.Is == Combinator::Thunk ? buildThunkInfo(C) : buildFunctionInfo(C);
  Infos[&C] = Built;
  return Built;
}

Operand Statics::blackHoleOf(const Combinator &Thunk) {
  Operand Info = infoOf(Thunk);
  Info.Bits += sizeof(rt::ThunkInfo);
  return Info;
}

static uint32_t wordsOf(const Combinator &C) {
  return std::max<uint32_t>(1 + C.Captures.size(), rt::MinObjectWords);
}

static uint32_t ignoredBy(const Combinator &C, const core::Module &M) {
  llvm::SmallDenseSet<const core::Var *> Mentioned;
  core::forEachStmt(C.Body, [&](const core::Stmt *S) {
    for (core::Atom A : S->Operands)
      Mentioned.insert(A.var());
  });
  uint32_t Ignored = 0;
  // No partial application holds the last argument.
  for (size_t I = 0; I + 1 < C.Params.size(); ++I)
    if (!Mentioned.contains(C.Params[I]) && !core::printsArgument(M, C.Term, I))
      Ignored |= 1U << I;
  return Ignored;
}

/// Where the runtime finds each value of the term that \p C prints as.
std::vector<Operand> Statics::termValuesOf(const Combinator &C) {
  llvm::DenseMap<const core::Var *, Word> SlotOf;
  for (auto [Index, Captured] : llvm::enumerate(C.Captures))
    SlotOf[Captured] = 1 + Index;
  std::vector<Operand> Held;
  for (core::Atom A : C.TermValues) {
    Operand Static = valueOf(A);
    Held.push_back(Static.Is != Operand::Unused
                       ? Static
                       : Operand::word(rt::termSlot(SlotOf.lookup(A.var()))));
  }
  return Held;
}

/// \p Code is for so many arguments, and the runtime deals with other numbers.
void Statics::fillEntries(Record<rt::FunctionInfo> &Info, size_t Arity,
                          Operand Code) {
  for (unsigned Count = 1; Count <= rt::MaxArity; ++Count)
    Info.point(Info->Apply[Count - 1],
               Count == Arity ? Address<rt::Code>{Code}
                              : Section.external("l1c_apply_" + Twine(Arity) +
                                                 "_" + Twine(Count)));
}

/// Adds an empty closure's code to Added, and names it after \p C.
Operand Statics::addCode(const Combinator &C, StringRef Suffix) {
  const size_t Index = Source.Combinators.size() + Added.size();
  Function &F = Added.emplace_back();
  F.Name = CodeNames.take(nameOf(C) + Suffix);
  F.Sort = super::spelling(Combinator::Closure);
  F.TakesSelf = true;
  F.Loc = C.Loc;
  return {Operand::Code, static_cast<uint32_t>(Index)};
}

/// Returns the code that applies \p C to its first argument alone.
Operand Statics::buildPartials(const Combinator &C) {
  const size_t NumMissing = C.Params.size() - 1;
  Record<rt::FunctionInfo> Info;
  fillEntries(Info, NumMissing, addCode(C, ".resume"));
  emitResume(Added.back(), codeOf(C), NumMissing);
  const std::string Name = Added.back().Name;
  const Operand Held[] = {Operand::word(rt::termSlot(1)),
                          Operand::word(rt::termSlot(2))};
  Info->Words = 1 + std::size(Held);
  Info->Term = PartialTerm;
  Info->NumTermValues = std::size(Held);
  Info->Ignored = rt::AsHeldFunction;
  Info.point(Info->TermValues, Section.addWords(Name + ".term", Held));

  const Operand Builder = addCode(C, ".partial");
  emitPartial(Added.back(), Section.add(Name + ".info", Info).Value);
  return Builder;
}

Operand Statics::buildFunctionInfo(const Combinator &C) {
  Record<rt::FunctionInfo> Info;
  Info->Ignored = ignoredBy(C, Source.Core);
  // Only known calls reach a function with more parameters than that.
  if (C.Params.size() <= rt::MaxArity) {
    fillEntries(Info, C.Params.size(), codeOf(C));
    if (HasOwnPartials && Info->Ignored == 0 && gainsFromOwnPartials(C))
      Info.point(Info->Apply[0], Address<rt::Code>{buildPartials(C)});
  }
  Info->Words = wordsOf(C);
  Info->Term = C.Term;
  Info->NumTermValues = C.TermValues.size();
  Info.point(Info->TermValues,
             Section.addWords(nameOf(C) + ".term", termValuesOf(C)));
  return Section.add(nameOf(C) + ".info", Info).Value;
}

Operand Statics::buildThunkInfo(const Combinator &C) {
  std::vector<rt::Selection> Path;
  std::optional<core::Selector> Selects = core::matchSelector(C.Body);
  if (Selects && !C.Captures.empty() && C.Captures.front() == Selects->Root)
    for (const core::Field *F : Selects->Path)
      Path.push_back({.Header = rt::headerOf(F->Con), .Index = F->Index});

  Record<rt::ThunkInfo> Waiting;
  Waiting.point(Waiting->Enter, entryOf(C));
  // See [Inherited words].
  Waiting->Words = Opts.Observed ? 2 + C.Captures.size() : wordsOf(C);
  Waiting->NumSelections = Path.size();
  Waiting.point(Waiting->Detail,
                Section.addTable<rt::Selection>(nameOf(C) + ".path", Path));

  Record<rt::ThunkInfo> BlackHole;
  BlackHole.point(BlackHole->Enter, Section.external("l1c_infinite_loop"));
  BlackHole->Words = 1;
  BlackHole.point(BlackHole->Detail,
                  Address<const Site *>{site(C.Loc, message::InfiniteLoop)});

  Content Pair = Content::array({Waiting.content(), BlackHole.content()});
  return tagged(Section.add(nameOf(C) + ".info", Pair), rt::ThunkTag);
}

Record<rt::Program> Statics::describeProgram() {
  const core::Module &M = Source.Core;
  Record<rt::Program> Whole;
  Interface &Talk = Whole->Talk;
  Whole.point(Talk.Spelling, Section.add("notation", Record(M.Spelling)));
  Whole.point(Talk.Place,
              Section.text("program.place", core::placeOf(Sources, M.Loc)));
  Whole.point(Talk.Types, Section.addTable<TypeNode>("type", M.Type));
  Talk.NumTypes = M.Type.size();
  Whole.point(Talk.Terms, Section.addTable<TermNode>("terms", M.Terms.Nodes));
  Whole.point(Talk.TermBinders,
              Section.addNumbers("terms.binders", M.Terms.Binders));
  Whole.point(Talk.TermText, Section.text("terms.text", M.Terms.Text));
  Talk.MisuseIsUndefined = M.OnExtraArgument == core::Misuse::GivesUndefined;

  std::vector<Operand> Sorted;
  llvm::append_range(Sorted, llvm::make_second_range(Strings));
  Whole.point(Whole->Main, entryOf(Source.Combinators.front()));
  Whole.point(Whole->Strings, Section.addWords("strings", Sorted));
  Whole->NumStrings = Sorted.size();
  return Whole;
}
