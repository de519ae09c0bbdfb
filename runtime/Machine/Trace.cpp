//===- Trace.cpp - Show the machine at work -------------------------------===//
//
// Code that is compiled with `--trace` calls here at each event. Thunks are
// numbered as they are built, so that a reader can see one being shared, and
// the lines between pushing an update frame and the update are indented.
// Showing a value never evaluates anything.
//
//===----------------------------------------------------------------------===//

#include "Trace.h"

#include "../Shell/FloatText.h"
#include "../Shell/Report.h"
#include "../Shell/Utf8.h"
#include "Values.h"

#include "l1c/Runtime/Shell.h"

#include <algorithm>
#include <bit>
#include <cerrno>
#include <cstdio>
#include <utility>

using namespace l1c;
using namespace l1c::rt;

namespace {

/// The number of each thunk, by its address.
class ThunkNumbers {
public:
  size_t of(Word Thunk) {
    if (2 * Size >= Capacity)
      rebuild([](Word Same) { return Same; });
    Entry &Found = find(Thunk);
    if (Found.Thunk == 0) {
      Found = {Thunk, ++Last};
      ++Size;
    }
    return Found.Number;
  }

  /// \p Move gives a thunk's new address, or 0 to forget it.
  template <typename Fn> void rebuild(Fn Move) {
    Entry *Old = Entries;
    size_t OldCapacity = std::exchange(Capacity, 4 * Size + 64);
    Entries = static_cast<Entry *>(calloc(Capacity, sizeof(Entry)));
    if (!Entries)
      TheHeap.exhausted();
    Size = 0;
    for (const Entry *E = Old; E != Old + OldCapacity; ++E)
      if (Word Thunk = E->Thunk ? Move(E->Thunk) : 0) {
        find(Thunk) = {Thunk, E->Number};
        ++Size;
      }
    free(Old);
  }

private:
  struct Entry {
    Word Thunk;
    size_t Number;
  };

  Entry &find(Word Thunk) {
    size_t Index = Thunk / sizeof(Word) % Capacity;
    while (Entries[Index].Thunk != 0 && Entries[Index].Thunk != Thunk)
      Index = (Index + 1) % Capacity;
    return Entries[Index];
  }

  Entry *Entries = nullptr;
  size_t Size = 0;
  size_t Capacity = 0;
  size_t Last = 0;
};

} // namespace

static constinit ThunkNumbers Numbers;
static const Notation *Spelling;
static unsigned UpdateFrames;

static void say(std::string_view Text) {
  fwrite(Text.data(), 1, Text.size(), stderr);
}

static void beginLine() {
  constexpr unsigned DeepestIndent = 20;
  fprintf(stderr, "%*s", 2 * std::min(UpdateFrames, DeepestIndent), "");
}

/// An endless program that prints nothing must still end with its reader.
static void endLine() {
  errno = 0;
  say("\n");
  fflush(stderr);
  if (errno == EPIPE)
    finish(ExitSuccess);
}

static void showText(std::string_view Text) {
  constexpr size_t Longest = 40;
  size_t Shown = std::min(Text.size(), Longest);
  while (Shown < Text.size() && (Text[Shown] & 0xC0) == 0x80)
    ++Shown;
  for (char Byte : Text.substr(0, Shown))
    fputc(static_cast<unsigned char>(Byte) < ' ' ? ' ' : Byte, stderr);
  say(Shown < Text.size() ? "..." : "");
}

static void show(Word Value, unsigned Depth = 3);

/// How many elements of a list or a tuple are shown.
constexpr unsigned MostElements = 6;

static Word tailOf(Word Cell) { return objectOf(Cell)[1]; }

static void showList(Word List, unsigned Depth) {
  Word End = List;
  for (unsigned I = 0; I != MostElements && tagOf(End) == ConsTag; ++I)
    End = tailOf(End);
  // One that ends in a thunk is written as the cells that there are so far.
  bool GoesOn = tagOf(End) == ConsTag;
  bool Bracketed = GoesOn || kindOf(End) == Kind::Nil;
  fputc(Bracketed ? Spelling->ListOpen : '(', stderr);
  for (unsigned I = 0; I != MostElements && tagOf(List) == ConsTag; ++I) {
    say(I == 0 ? "" : Bracketed ? "," : " : ");
    show(*objectOf(List), Depth);
    List = tailOf(List);
  }
  if (!Bracketed) {
    say(" : ");
    show(End, Depth);
  }
  say(GoesOn ? ",..." : "");
  fputc(Bracketed ? Spelling->ListClose : ')', stderr);
}

static void showFields(Word Value, unsigned Arity, std::string_view Between,
                       unsigned Depth) {
  for (unsigned I = 0; I != std::min(Arity, MostElements); ++I) {
    say(I == 0 ? "" : Between);
    show(objectOf(Value)[1 + I], Depth);
  }
  say(Arity > MostElements ? ",..." : "");
}

static void showData(Word Value, unsigned Depth) {
  Constructor Con = constructorOfValue(Value);
  if (Depth == 0 && Con.Arity != 0)
    return say("...");
  if (Con.Of == Family::Cons)
    return showList(Value, Depth - 1);
  say("(");
  if (Con.kind() == Kind::Alternative)
    fprintf(stderr, "@%u ", Con.Tag);
  bool HoldsTuple = Con.Of == Family::FlatAlternative;
  say(HoldsTuple ? "(" : "");
  showFields(Value, Con.Arity, Con.Of == Family::Node ? " NODE " : ",",
             Depth - 1);
  say(Con.Arity == 1 && (HoldsTuple || Con.Of == Family::Tuple) ? "," : "");
  say(HoldsTuple ? "))" : ")");
}

static void show(Word Value, unsigned Depth) {
  Scratch Digits;
  switch (kindOf(Value)) {
  case Kind::Small:
  case Kind::Big:
    return showText(formatInteger(Value, Digits));
  case Kind::Float:
    return say(FloatText(std::bit_cast<double>(objectOf(Value)[1])));
  case Kind::String:
    say("\"");
    showText(bytesOf(Value));
    return say("\"");
  case Kind::Bool:
    return say(constructorOfValue(Value).Tag ? Spelling->True
                                             : Spelling->False);
  case Kind::Nil:
    return say(Spelling->Nil);
  case Kind::Char:
    return say(CharacterText(constructorOfValue(Value).Tag));
  case Kind::Undefined:
    return say("?");
  case Kind::Function:
    return say("<function>");
  case Kind::Thunk:
    return (void)fprintf(stderr, "t%zu", Numbers.of(Value));
  default:
    return showData(Value, Depth);
  }
}

static void onCollection(const Generations &Spaces, bool Major) {
  Numbers.rebuild([&](Word Thunk) -> Word {
    if (Spaces.Old.holds(Thunk))
      return Thunk;
    Word Moved = forwardingOf(Thunk);
    return tagOf(Moved) == ThunkTag ? Moved : 0;
  });
  beginLine();
  fprintf(stderr, "collect (%s): %zu bytes kept", Major ? "major" : "minor",
          (Spaces.Old.used() + Spaces.Survivors.used()) * sizeof(Word));
  endLine();
}

void rt::startTrace(const Program &Compiled) {
  Spelling = Compiled.Talk.Spelling;
  TheHeap.OnCollection = onCollection;
  static char Line[BUFSIZ];
  setvbuf(stderr, Line, _IOLBF, sizeof(Line));
}

static void showCall(const TraceEvent &Event, const Word *Values) {
  fprintf(stderr, "%s %s", Event.Is == TraceEvent::Enter ? "enter" : "loop in",
          Event.Name);
  for (unsigned I = 0; I != Event.NumValues; ++I) {
    say(" ");
    if (Event.RawFloats >> I & 1)
      say(FloatText(std::bit_cast<double>(Values[I])));
    else
      show(Values[I]);
  }
}

/// Where an unevaluated thunk is in the source, which its black hole knows.
static const char *placeOf(Word Thunk) {
  const ThunkInfo *BlackHole = &thunkInfo(*objectOf(Thunk)) + 1;
  return static_cast<const Site *>(BlackHole->Detail)->Place;
}

static void showThunkEvent(const TraceEvent &Event, const Word *Values) {
  size_t Number = Numbers.of(Values[0]);
  if (Event.Is == TraceEvent::BuildThunk) {
    fprintf(stderr, "build thunk t%zu for %s at %s", Number, Event.Name,
            placeOf(Values[0]));
  } else if (Event.Is == TraceEvent::PushUpdate) {
    fprintf(stderr, "push update frame for t%zu, enter %s", Number, Event.Name);
  } else {
    bool Updates = Event.Is == TraceEvent::Update;
    fprintf(stderr, "%s t%zu = ", Updates ? "update" : "reuse", Number);
    show(Updates ? Values[1] : *objectOf(Values[0]));
  }
}

Result rt::l1c_trace(Word *Sp, Word *Hp, Word Address, Word) {
  const auto &Event = *toPointer<const TraceEvent>(Address);
  if (Event.Is == TraceEvent::Reuse &&
      (tagOf(*Sp) != ThunkTag || tagOf(*objectOf(*Sp)) == ThunkTag))
    return {Hp, 0};
  UpdateFrames -= Event.Is == TraceEvent::Update;
  beginLine();
  if (Event.Is == TraceEvent::Enter || Event.Is == TraceEvent::Repeat)
    showCall(Event, Sp);
  else
    showThunkEvent(Event, Sp);
  endLine();
  UpdateFrames += Event.Is == TraceEvent::PushUpdate;
  return {Hp, 0};
}
