//===- Trace.cpp - Show the machine at work -------------------------------===//

#include "Trace.h"

#include "../Machine/Heap.h"
#include "../Shell/Report.h"
#include "ObjectNames.h"

#include "l1c/Runtime/Runtime.h"

#include <cerrno>
#include <cstdio>

using namespace l1c;
using namespace l1c::rt;

static TraceWriter Writer;
static constinit Generations BeforeCollection;

/// An endless program that prints nothing must still end with its reader.
void rt::endTraceLine() {
  errno = 0;
  fputc('\n', stderr);
  fflush(stderr);
  if (errno == EPIPE)
    finish(ExitSuccess);
}

static bool beforeCollection(const Generations &Spaces, bool Major) {
  BeforeCollection = Spaces;
  return Major;
}

static void afterCollection(const Generations &Spaces, bool Major) {
  followNamedObjects(BeforeCollection, Major);
  Writer.Collection(Major, (Spaces.Old.used() + Spaces.Survivors.used()) *
                               sizeof(Word));
}

void rt::startTrace(const Tracing &Program) {
  Writer = Program.Is == Tracing::Json ? jsonTraceWriter(Program)
                                       : textTraceWriter();
  TheHeap.observe({beforeCollection, afterCollection});
  static char Line[BUFSIZ];
  setvbuf(stderr, Line, _IOLBF, sizeof(Line));
}

Result rt::l1c_trace(Word *Sp, Word *Hp, Word Address, Word) {
  const auto &Event = *toPointer<const TraceEvent>(Address);
  // Forcing what is no thunk does nothing.
  bool IsFloat = (Event.RawFloats & 1) != 0;
  if (Event.Is != TraceEvent::Force || (!IsFloat && tagOf(*Sp) == ThunkTag))
    Writer.Event(Event, Sp);
  return {Hp, 0};
}
