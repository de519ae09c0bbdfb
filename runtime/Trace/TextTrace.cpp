//===- TextTrace.cpp - The trace, for people ------------------------------===//
//
// The lines between pushing an update frame and the update are indented.
//
//===----------------------------------------------------------------------===//

#include "../Machine/Sketch.h"
#include "ObjectNames.h"
#include "Trace.h"

#include <algorithm>
#include <cstdio>

using namespace l1c;
using namespace l1c::rt;

static unsigned UpdateFrames;

static void beginLine() {
  constexpr unsigned DeepestIndent = 20;
  fprintf(stderr, "%*s", 2 * std::min(UpdateFrames, DeepestIndent), "");
}

static size_t numberOf(Word Thunk) { return nameOf(Thunk).Number; }

static void show(Word Value, bool IsFloat = false) {
  Text Shown;
  if (IsFloat)
    sketchFloat(Value, Shown);
  else
    sketch(Value, Shown, {.NumberOfThunk = numberOf});
  fwrite(Shown.data(), 1, Shown.size(), stderr);
}

static void showCall(const TraceEvent &Event, const Word *Values) {
  fprintf(stderr, "%s %s", Event.Is == TraceEvent::Enter ? "enter" : "loop in",
          Event.Name);
  for (unsigned I = 0; I != Event.NumSubjects; ++I) {
    fputc(' ', stderr);
    show(Values[I], Event.RawFloats >> I & 1);
  }
}

/// Where an unevaluated thunk is in the source, which its black hole knows.
static const char *placeOf(Word Thunk) {
  const ThunkInfo *BlackHole = &thunkInfo(*objectOf(Thunk)) + 1;
  return static_cast<const Site *>(BlackHole->Detail)->Place;
}

static void showThunkEvent(const TraceEvent &Event, Word Thunk) {
  size_t Number = numberOf(Thunk);
  if (Event.Is == TraceEvent::Build) {
    fprintf(stderr, "build thunk t%zu for %s at %s", Number, Event.Name,
            placeOf(Thunk));
  } else if (Event.Is == TraceEvent::PushUpdate) {
    fprintf(stderr, "push update frame for t%zu, enter %s", Number, Event.Name);
  } else {
    bool Updates = Event.Is == TraceEvent::Update;
    fprintf(stderr, "%s t%zu = ", Updates ? "update" : "reuse", Number);
    show(*objectOf(Thunk));
  }
}

static void showEvent(const TraceEvent &Event, const Word *Values) {
  // The first force of a thunk shows as the push of its update frame.
  if (Event.Is == TraceEvent::Force && valueIfEvaluated(*Values) == *Values)
    return;
  if (Event.Is == TraceEvent::Update)
    --UpdateFrames;
  beginLine();
  if (Event.Is == TraceEvent::Enter || Event.Is == TraceEvent::Repeat)
    showCall(Event, Values);
  else
    showThunkEvent(Event, *Values);
  endTraceLine();
  if (Event.Is == TraceEvent::PushUpdate)
    ++UpdateFrames;
}

static void showCollection(bool Major, size_t BytesKept) {
  beginLine();
  fprintf(stderr, "collect (%s): %zu bytes kept", Major ? "major" : "minor",
          BytesKept);
  endTraceLine();
}

TraceWriter rt::textTraceWriter() { return {showEvent, showCollection}; }
