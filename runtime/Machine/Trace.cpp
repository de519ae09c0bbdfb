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
#include "Heap.h"
#include "Sketch.h"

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

static void show(Word Value) {
  Text Shown;
  sketch(Value, Shown,
         {.NumberOfThunk = [](Word Thunk) { return Numbers.of(Thunk); }});
  say(Shown);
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

void rt::startTrace() {
  TheHeap.observe({nullptr, onCollection});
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
