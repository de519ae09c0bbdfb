//===- Explain.cpp - Call the explainer -----------------------------------===//
//
// This file holds the explainer of the run, and turns Ctrl-C into a failure
// that it can explain. The process still ends by that signal, as its shell
// expects.
//
//===----------------------------------------------------------------------===//

#include "Explain.h"

#include "Output.h"
#include "Report.h"
#include "Watch.h"

#include <csignal>
#include <cstdlib>
#include <optional>
#include <pthread.h>
#include <utility>

using namespace l1c;
using namespace l1c::rt;

static Explainer Current;
static std::optional<uint32_t> FirstUndefined;
static pthread_t ProgramThread;
static bool (*InterruptMustWait)();

void rt::setExplainer(const Explainer &Knows) { Current = Knows; }

bool rt::explanationsAreWanted() {
  const char *Unwanted = std::getenv("L1C_NO_CHAIN");
  return !Unwanted || *Unwanted == '\0';
}

std::string_view rt::blameOverflow(size_t Limit) {
  if (!Current.Blame)
    return "";
  return Current.Blame({Ending::StackOverflow, nullptr, Limit});
}

static std::string_view adviceFor(Ending How) {
  switch (How) {
  case Ending::Interrupt:
    return "";
  case Ending::Undefined:
    return "note: to see what made the '?', give l1c the flag --debug\n";
  case Ending::OutOfMemory:
    return "note: to see the chain of calls, give l1c the flag --debug, or "
           "--profile to see what fills the heap\n";
  default:
    return "note: to see the chain of calls, give l1c the flag --debug\n";
  }
}

void rt::explain(const Failure &What) {
  // Should the explainer itself fail, it is not asked again.
  Explainer Knows = std::exchange(Current, {});
  bool IsExplained = Knows.Explain && Knows.Explain(What);
  if (!explanationsAreWanted())
    return;
  if (What.How == Ending::OutOfMemory && IsExplained)
    say({"note: to see what fills the heap, give l1c the flag --profile\n"});
  if (!IsExplained)
    say({adviceFor(What.How)});
}

void rt::noteUndefined(uint32_t Tag) {
  if (!FirstUndefined)
    FirstUndefined = Tag;
}

void rt::explainUndefined() {
  if (!FirstUndefined)
    return;
  closeOutput();
  stopWatch();
  explain({Ending::Undefined, nullptr, *std::exchange(FirstUndefined, {})});
}

static void onInterrupt(int Signal) {
  // The program must stand still while it is looked at.
  if (pthread_self() != ProgramThread) {
    pthread_kill(ProgramThread, Signal);
    return;
  }
  if (InterruptMustWait && InterruptMustWait())
    return;
  // A second Ctrl-C does not wait for the explanation.
  std::signal(Signal, SIG_DFL);
  explain({Ending::Interrupt});
  runFinishHooks();
  std::raise(Signal);
}

void rt::explainInterrupts(bool (*MustWait)()) {
  struct sigaction Action = {};
  // A job in the background is meant to be deaf to Ctrl-C.
  if (sigaction(SIGINT, nullptr, &Action) != 0 || Action.sa_handler == SIG_IGN)
    return;
  ProgramThread = pthread_self();
  InterruptMustWait = MustWait;
  Action.sa_handler = onInterrupt;
  Action.sa_flags = SA_NODEFER | SA_ONSTACK | SA_RESTART;
  sigaction(SIGINT, &Action, nullptr);
}
