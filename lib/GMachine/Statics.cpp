//===- Statics.cpp - The constant data of a program -----------------------===//

#include "Statics.h"

#include "l1c/Core/Places.h"
#include "l1c/Core/Selectors.h"
#include "l1c/Core/Terms.h"
#include "l1c/Core/Walk.h"

#include "llvm/ADT/DenseSet.h"

#include <bit>

using namespace l1c;
using namespace l1c::gm;
using llvm::StringRef;
using llvm::Twine;
using super::Combinator;

// Each table is written below as a list of words.
static_assert(sizeof(rt::FunctionInfo) == (rt::MaxArity + 3) * sizeof(Word));
static_assert(sizeof(rt::ThunkInfo) == 3 * sizeof(Word));
static_assert(sizeof(rt::TraceEvent) == 3 * sizeof(Word));
static_assert(sizeof(rt::Program) == 12 * sizeof(Word));
static_assert(std::endian::native == std::endian::little);

static Operand word(Word Bits) { return Operand::word(Bits); }
static Operand halves(uint32_t First, uint32_t Second) {
  return word(Word{Second} << 32 | First);
}

Statics::Statics(const super::Program &Source, const SourceManager &Sources,
                 Program &Out)
    : Source(Source), Sources(Sources), Out(Out) {
  for (const Combinator &C : Source.Combinators) {
    Codes[&C] = {Operand::Code, static_cast<uint32_t>(Out.Functions.size())};
    Function &F = Out.Functions.emplace_back();
    F.Name = unique(C.Name->Name);
    F.SourceName = C.Name->Name;
    F.Loc = C.Loc;
  }
  // All get their addresses first, since they may form cycles.
  for (const core::Stmt *S : Source.Statics) {
    const auto *Built = dyn_cast<core::Construct>(S);
    StringRef Name = S->result()->Name;
    Values[core::Atom(S->result()).identity()] =
        add(Name.empty() ? "value" : Name + ".value", {}, {},
            Built ? rt::pointerTagOf(Built->Con) : rt::FunctionTag);
  }
  for (const core::Stmt *S : Source.Statics)
    buildStatic(*S);
}

void Statics::buildStatic(const core::Stmt &S) {
  std::vector<Operand> Words;
  if (const auto *Built = dyn_cast<core::Construct>(&S)) {
    if (rt::firstFieldOf(Built->Con) != 0)
      Words.push_back(word(rt::headerOf(Built->Con)));
    for (core::Atom Field : S.Operands)
      Words.push_back(valueOf(Field));
  } else {
    Words.push_back(infoOf(Source.targetOf(S)));
  }
  Out.Data[valueOf(S.result()).Index].Words = std::move(Words);
}

std::string Statics::unique(const Twine &Name) {
  std::string Text = Name.str();
  // No name in any of the languages has a '#'.
  unsigned Earlier = Names[Text]++;
  return Earlier == 0 ? Text : Text + "#" + std::to_string(Earlier + 1);
}

Operand Statics::add(const Twine &Name, std::vector<Operand> Words,
                     std::string Bytes, Word Tag) {
  Out.Data.push_back({unique(Name), std::move(Words), std::move(Bytes)});
  return {Operand::Data, static_cast<uint32_t>(Out.Data.size() - 1), Tag};
}

template <typename T>
Operand Statics::addTable(StringRef Name, llvm::ArrayRef<T> Rows) {
  static_assert(std::has_unique_object_representations_v<T>,
                "padding would make builds differ");
  if (Rows.empty())
    return word(0);
  return add(
      Name, {},
      {reinterpret_cast<const char *>(Rows.data()), Rows.size() * sizeof(T)});
}

Operand Statics::text(StringRef Text) {
  Operand &Known = Texts[Text];
  if (Known.Is == Operand::Unused)
    Known = add("text", {}, Text.str() + '\0');
  return Known;
}

Operand Statics::external(const Twine &Name) {
  Operand &Known = Externals[Name.str()];
  if (Known.Is == Operand::Unused) {
    Known = {Operand::External, static_cast<uint32_t>(Out.Externals.size())};
    Out.Externals.push_back(Name.str());
  }
  return Known;
}

Operand Statics::site(SourceLoc Loc, StringRef Message) {
  const core::Module &M = Source.Core;
  std::string Place = core::placeOf(Sources, Loc.isValid() ? Loc : M.Loc);
  Operand &Known = Sites[Place + Message.str()];
  if (Known.Is == Operand::Unused)
    Known = add("site", {text(Place), text(M.contextOf(Loc)), text(Message)});
  return Known;
}

Operand Statics::traceEvent(rt::TraceEvent Event, StringRef Name) {
  return add("event", {halves(Event.Is, Event.NumValues), word(Event.RawFloats),
                       text(Name)});
}

Operand Statics::valueOf(core::Atom A) {
  if (auto Known = Values.find(A.identity()); Known != Values.end())
    return Known->second;
  if (!A.literal())
    return {};
  return Values[A.identity()] = buildLiteral(*A.literal());
}

Operand Statics::buildLiteral(const core::Literal &L) {
  auto Boxed = [&](StringRef Name, std::vector<Operand> Words,
                   std::string Bytes = {}) {
    return add(Name, std::move(Words), std::move(Bytes), rt::BoxedTag);
  };
  if (const Constructor *Con = L.constructor()) {
    if (rt::isImmediate(*Con))
      return Operand::value(rt::immediateOf(*Con));
    return add("closure", {word(rt::headerOf(*Con))}, {}, rt::FunctionTag);
  }
  if (const double *Real = L.real())
    return Boxed("float", {word(rt::rawHeader(rt::Raw::Float, 1)),
                           word(std::bit_cast<Word>(*Real))});
  if (const std::string *Text = L.string()) {
    Word Header = rt::rawHeader(rt::Raw::String, rt::stringWords(Text->size()));
    Word Characters =
        llvm::count_if(*Text, [](char Byte) { return (Byte & 0xC0) != 0x80; });
    return Strings[*Text] = Boxed(
               "string", {word(Header), word(Text->size()), word(Characters)},
               *Text);
  }
  const BigInt &N = *L.integer();
  if (L.kind() == Kind::Small)
    return Operand::value(rt::fromSmall(N.get_si()));
  size_t Size = mpz_size(N.get_mpz_t());
  return Boxed("big", {word(rt::rawHeader(rt::Raw::Big, Size, N < 0))},
               {reinterpret_cast<const char *>(mpz_limbs_read(N.get_mpz_t())),
                Size * sizeof(Word)});
}

Operand Statics::codeOf(const Combinator &C) const { return Codes.lookup(&C); }

Operand Statics::infoOf(const Combinator &C) {
  if (auto Known = Infos.find(&C); Known != Infos.end())
    return Known->second;
  return Infos[&C] = C.Is == Combinator::Thunk ? buildThunkInfo(C)
                                               : buildFunctionInfo(C);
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

Operand Statics::buildFunctionInfo(const Combinator &C) {
  std::string Name = nameOf(C);
  std::vector<Operand> Words;
  for (unsigned Count = 1; Count <= rt::MaxArity; ++Count) {
    if (C.Params.size() > rt::MaxArity)
      Words.push_back(word(0)); // Only known calls reach it.
    else if (Count == C.Params.size())
      Words.push_back(codeOf(C));
    else
      Words.push_back(
          external("l1c_apply_" + Twine(C.Params.size()) + "_" + Twine(Count)));
  }

  llvm::DenseMap<const core::Var *, Word> SlotOf;
  for (auto [Index, Captured] : llvm::enumerate(C.Captures))
    SlotOf[Captured] = 1 + Index;
  std::vector<Operand> Held;
  for (core::Atom A : C.TermValues) {
    Operand Static = valueOf(A);
    Held.push_back(Static.Is != Operand::Unused
                       ? Static
                       : word(rt::termSlot(SlotOf.lookup(A.var()))));
  }
  Words.push_back(halves(wordsOf(C), C.Term));
  Words.push_back(halves(Held.size(), ignoredBy(C, Source.Core)));
  Words.push_back(Held.empty() ? word(0) : add(Name + ".term", Held));
  return add(Name + ".info", std::move(Words));
}

Operand Statics::buildThunkInfo(const Combinator &C) {
  std::string Name = nameOf(C);
  std::vector<Operand> Path;
  std::optional<core::Selector> Selects = core::matchSelector(C.Body);
  if (Selects && !C.Captures.empty() && C.Captures.front() == Selects->Root)
    for (const core::Field *F : Selects->Path)
      Path.insert(Path.end(), {word(rt::headerOf(F->Con)), word(F->Index)});
  return add(Name + ".info",
             {codeOf(C), halves(wordsOf(C), Path.size() / 2),
              Path.empty() ? word(0) : add(Name + ".path", Path),
              external("l1c_infinite_loop"), halves(1, 0),
              site(C.Loc, message::InfiniteLoop)},
             {}, rt::ThunkTag);
}

Operand Statics::describeProgram(bool Traced) {
  const core::Module &M = Source.Core;
  std::vector<Operand> Sorted;
  llvm::append_range(Sorted, llvm::make_second_range(Strings));
  return add(
      "program",
      {addTable<Notation>("notation", M.Spelling),
       text(core::placeOf(Sources, M.Loc)), addTable<TypeNode>("type", M.Type),
       word(M.Type.size()), addTable<TermNode>("terms", M.Terms.Nodes),
       addTable<uint32_t>("binders", M.Terms.Binders), text(M.Terms.Text),
       word(M.OnExtraArgument == core::Misuse::GivesUndefined),
       codeOf(Source.Combinators.front()),
       Sorted.empty() ? word(0) : add("strings", Sorted), word(Sorted.size()),
       word(Traced)});
}
