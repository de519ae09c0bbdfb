//===- ChainReport.cpp - Show the chain of calls --------------------------===//
//
// After the first line of a failure come the line of the source, and the calls
// from the innermost outward:
//
//     def fac n = if n = 0 then 1 / n else n * fac (n - 1)
//                                 ^
//       in fac 0, at fac.sasl:1:29
//       called from fac 1, at fac.sasl:1:42
//       called from fac 2, at fac.sasl:1:42
//       and 9,997 more calls of fac
//       called from fac 10000, at fac.sasl:1:42
//
// Of each function, only the innermost few calls and the outermost are shown.
// What a prelude does on behalf of one call is shown as that call.
//
//===----------------------------------------------------------------------===//

#include "Chain.h"

#include "../Shell/Output.h"
#include "../Shell/Report.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <unistd.h>

using namespace l1c;
using namespace l1c::rt;
using std::string_view;

/// How many of the innermost calls of one function are shown.
constexpr size_t MostOfOneFunction = 3;
/// After this many calls have been shown, only the outermost few are.
constexpr size_t MostShown = 30, OutermostShown = 4;

namespace {
/// What the report has counted of the calls of one piece of code.
struct Tally {
  size_t Total;
  size_t Seen;
};
} // namespace

static Tally *Tallies;
static size_t NumTallies;
static Word LoopingThunk;

void rt::noteInfiniteLoop(Word Thunk) { LoopingThunk = Thunk; }

void rt::quote(const Probe &Where) {
  if (*Where.Line != '\0')
    say({Where.Line, "\n", Where.Marks, "\n"});
}

/// Whether a call is not worth a line, such as a part of what a prelude does
/// for the call before it.
static bool isHidden(size_t Index) {
  const Call &Running = chain()[Index];
  // Where the source has a `main`, the program does no more than force that.
  if (Index == 0 && chain().size() > 1 && chain()[1].isThunk() &&
      string_view(chain()[1].Code->Name) == Running.Code->Within->Name)
    return !Running.isThunk();
  if (!Running.inLibrary())
    return false;
  if (*Running.Code->Within->Place == '\0')
    return true;
  return Index != 0 && chain()[Index - 1].inLibrary() &&
         chain()[Index - 1].Origin == Running.Origin;
}

/// The user knows a prelude's `map.go` only as `map`.
static string_view publicNameOf(const Definition &Named) {
  return {Named.Name, std::strcspn(Named.Name, Named.InLibrary ? "." : "")};
}

static const Probe *positionOf(size_t Index) {
  return Index + 1 == chain().size() ? currentProbe() : chain()[Index].At;
}

namespace {
class ChainPrinter {
public:
  void run() {
    std::fill_n(Tallies, NumTallies, Tally());
    for (size_t Index = 0; Index != chain().size(); ++Index)
      Tallies[chain()[Index].Code->Index].Total += !isHidden(Index);
    for (size_t Index = chain().size(); Index-- != 0;)
      visit(Index);
    flushSkipped();
    if (!chain().empty() && chain().front().isThunk())
      say({"  needed to print the result\n"});
  }

private:
  struct Skipped {
    /// Null for tail calls of several functions.
    const Probe *Code;
    size_t Count;
  };

  void visit(size_t Index) {
    const Call &Running = chain()[Index];
    if (Running.NumForgotten != 0)
      skip(Running.Forgotten, Running.NumForgotten);
    if (isHidden(Index))
      return;
    Tally &Counted = Tallies[Running.Code->Index];
    ++Counted.Seen;
    // A line that counted one call would be no shorter than that call's own.
    bool IsTelling =
        Counted.Seen <= MostOfOneFunction || Counted.Seen == Counted.Total ||
        (Counted.Total == MostOfOneFunction + 2 && NumSkipped == 0);
    if (IsTelling && (NumShown < MostShown || Index < OutermostShown)) {
      flushSkipped();
      show(Index);
    } else {
      skip(Running.Code, 1);
    }
    InnerIsThunk = Running.isThunk();
  }

  void skip(const Probe *Code, size_t Count) {
    Skipped *End = Pending + NumSkipped;
    Skipped *Known = std::find_if(
        Pending, End, [&](const Skipped &S) { return S.Code == Code; });
    if (Known != End)
      Known->Count += Count;
    else if (NumSkipped != std::size(Pending))
      Pending[NumSkipped++] = {Code, Count};
    else
      NumOthers += Count;
  }

  static void sayMore(size_t Count, string_view Noun) {
    say({"  and ", grouped(Count), " more ", Noun, Count == 1 ? "" : "s"});
  }

  void flushSkipped() {
    for (const Skipped &S : std::span(Pending, NumSkipped)) {
      if (!S.Code) {
        sayMore(S.Count, "tail call");
        say({"\n"});
        continue;
      }
      sayMore(S.Count, S.Code->Is == Probe::Thunk ? "thunk" : "call");
      say({S.Code->Is == Probe::Lambda ? " of a lambda in " : " of ",
           S.Code->Within->Name, "\n"});
    }
    if (NumOthers != 0) {
      sayMore(NumOthers, "call");
      say({" of other functions\n"});
    }
    NumSkipped = 0;
    NumOthers = 0;
  }

  void show(size_t Index) {
    const Call &Running = chain()[Index];
    Text Line;
    if (NumShown++ == 0)
      Line.add("  in ");
    else
      Line.add(InnerIsThunk ? "  needed by " : "  called from ");
    if (Running.isThunk())
      describeThunk(Running, Line);
    else
      describeCall(Running, Line);

    const Probe *At = positionOf(Index);
    if (Running.inLibrary())
      Line.add(", of the prelude");
    else if (At && *At->Place != '\0')
      Line.add({", at ", At->Place});
    bool HasLeft =
        Index + 1 != chain().size() && At && At->Is == Probe::TailCall;
    say({Line, HasLeft && !Running.inLibrary() ? " (a tail call)\n" : "\n"});
    if (Running.isThunk())
      showBuilder(Running);
  }

  static void describeCall(const Call &Running, Text &Line) {
    string_view Name = publicNameOf(*Running.Code->Within);
    if (Running.Code->Is == Probe::Lambda)
      Line.add({"a lambda in ", Name, ", given"});
    else
      Line.add(Name);
    sketchValues(Running, Line);
  }

  static void describeThunk(const Call &Running, Text &Line) {
    if (Running.inLibrary())
      return Line.add({"a thunk of ", publicNameOf(*Running.Code->Within)});
    if (*Running.Code->Name == '\0')
      Line.add("a thunk");
    else
      Line.add({"the value of ", Running.Code->Name});
    sketchValues(Running, Line);
  }

  static void showBuilder(const Call &Thunk) {
    const Definition &Builder = *Thunk.Code->Within;
    // A constant of the top level was built before anything ran.
    if (string_view(Builder.Place) == Thunk.Code->Place && *Thunk.Code->Name)
      return;
    if (Builder.InLibrary && !Thunk.Origin)
      return;
    say({"    built"});
    if (!Builder.InLibrary)
      say({" by ", Builder.Name, " at ", Thunk.Code->Place,
           Thunk.Origin ? "," : ""});
    if (Thunk.Origin)
      say({" under the call at ", Thunk.Origin->Place});
    say({"\n"});
  }

  size_t NumShown = 0;
  bool InnerIsThunk = false;
  Skipped Pending[4] = {};
  size_t NumSkipped = 0;
  size_t NumOthers = 0;
};
} // namespace

/// The innermost call of the code that fills the stack. Null if nothing recurs.
static const Call *findRecursion() {
  constexpr size_t LeastDepth = 100;
  std::fill_n(Tallies, NumTallies, Tally());
  for (const Call &Running : chain())
    ++Tallies[Running.Code->Index].Total;
  const Call *Best = nullptr;
  size_t BestWeight = 0;
  for (const Call &Running : chain()) {
    size_t Weight = Tallies[Running.Code->Index].Total;
    if (Weight < LeastDepth)
      continue;
    // Where several take turns, the user's own function says the most.
    Weight *= (Running.inLibrary() ? 1 : 16) *
              size_t{Running.Code->Is == Probe::Function ? 4U : 1U};
    if (Weight >= BestWeight) {
      Best = &Running;
      BestWeight = Weight;
    }
  }
  return Best;
}

static string_view blame(const Failure &) {
  const Call *Recurs = findRecursion();
  if (!Recurs)
    return "";
  static constinit Text Words;
  const Definition &Within = *Recurs->Code->Within;
  Words.add({Recurs->isThunk() ? "a thunk of " : "",
             Within.InLibrary && *Within.Place ? "the prelude's '" : "'",
             publicNameOf(Within),
             Recurs->isThunk() ? "' needs another, and so on too deeply"
                               : "' recurs too deeply",
             "; does it reach a base case? ", BlameEnd});
  return Words;
}

/// The innermost place of the chain that is in the user's own text.
static const Probe *findUsersPlace() {
  for (size_t Index = chain().size(); Index-- != 0;) {
    const Probe *At = positionOf(Index);
    if (At && !At->Within->InLibrary)
      return At;
    if (chain()[Index].Origin)
      return chain()[Index].Origin;
  }
  return nullptr;
}

static void pointAt(const Probe *Where, string_view Remark) {
  if (!Where || *Where->Place == '\0')
    return;
  say({Where->Place, ": note: ", Remark, "\n"});
  quote(*Where);
}

/// Names the thunks from the one that needs itself to the innermost.
static bool showCycle() {
  constexpr size_t MostNamed = 8;
  std::span<Call> Calls = chain();
  auto First = std::ranges::find_if(Calls, [](const Call &Running) {
    return Running.isThunk() && Running.Values[0] == LoopingThunk;
  });
  if (First == Calls.end())
    return false;
  quote(*First->Code);
  Text Start;
  if (*First->Code->Name != '\0')
    Start.add({"'", First->Code->Name, "'"});
  else
    Start.add({"the expression at ", First->Code->Place});
  say({"note: ", Start});
  size_t NumNamed = 0;
  for (const Call &Next : std::span(First + 1, Calls.end())) {
    if (!Next.isThunk() || *Next.Code->Name == '\0' || Next.inLibrary())
      continue;
    if (++NumNamed <= MostNamed)
      say({" needs '", Next.Code->Name, "', which"});
  }
  if (NumNamed > MostNamed)
    say({" by way of ", grouped(NumNamed - MostNamed), " more"});
  say({" needs ", NumNamed == 0 ? string_view("itself") : Start, "\n"});
  return true;
}

static void showPlaceOfError(const Site &Where) {
  if (LoopingThunk != 0 && showCycle())
    return;
  const Probe *Own = findUsersPlace();
  if (Own && string_view(Own->Place) == Where.Place)
    quote(*Own);
  else
    pointAt(Own, "it happened under this call");
}

static bool explain(const Failure &What) {
  switch (What.How) {
  case Ending::Undefined:
    explainOrigin(What.Detail);
    return true;
  case Ending::Error:
    showPlaceOfError(*What.Where);
    break;
  case Ending::StackOverflow:
    if (const Call *Recurs = findRecursion(); Recurs && !Recurs->inLibrary()) {
      // The innermost may not have got as far as the call that recurs.
      const Call *Outer = std::find_if(
          chain().data(), const_cast<Call *>(Recurs),
          [&](const Call &Other) { return Other.Code == Recurs->Code; });
      pointAt(Outer->At, "it recurs here");
      break;
    }
    [[fallthrough]];
  case Ending::OutOfMemory:
    pointAt(findUsersPlace(), "the program was here");
    break;
  case Ending::Interrupt:
    beginReport("");
    say({"interrupted\n"});
    pointAt(findUsersPlace(), "the program was here");
    break;
  }
  // A chain of the program alone would say nothing more.
  if (chain().size() != 1 ||
      std::strcmp(chain()[0].Code->Within->Name, "main") != 0 ||
      chain()[0].Code->Is != Probe::Function)
    ChainPrinter().run();
  return true;
}

void rt::startChainReport(const Observation &Code) {
  // There may be no memory left by the time that these are needed.
  NumTallies = Code.NumProbes;
  Tallies = static_cast<Tally *>(calloc(NumTallies, sizeof(Tally)));
  if (!Tallies)
    outOfMemory(heapLimit());
  setExplainer({blame, explain});
}
