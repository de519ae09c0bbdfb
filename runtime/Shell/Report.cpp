//===- Report.cpp - How a program ends when something is wrong ------------===//
//
// Reports are written with plain system calls, since some of them are made in
// a signal handler, or when no memory is left.
//
//===----------------------------------------------------------------------===//

#include "Report.h"

#include "Explain.h"
#include "FloatText.h"
#include "Output.h"
#include "Utf8.h"
#include "Watch.h"

#include <cstring>
#include <unistd.h>
#include <utility>

using namespace l1c;
using namespace l1c::rt;
using std::string_view;

static const char *ProgramName = "program";
static const Interface *RunningProgram;
static Host *RunningMachine;
static size_t HeapLimit = SIZE_MAX;
static Limits Settled;
static TimeLimit MaxTime;
static void (*FinishHooks[4])();
static size_t NumFinishHooks;

void rt::setProgram(const char *Name, const Interface &Program) {
  ProgramName = Name;
  RunningProgram = &Program;
}

void rt::setMachine(Host &Machine, size_t MaxHeap) {
  RunningMachine = &Machine;
  HeapLimit = MaxHeap;
}

void rt::setLimits(const Limits &Memory, TimeLimit Time) {
  Settled = Memory;
  MaxTime = Time;
}

bool rt::hasSpareMemory(size_t Bytes) {
  return residentBytes() + Bytes < Settled.Budget;
}

size_t rt::heapLimit() { return HeapLimit; }

void rt::atFinish(void (*Hook)()) { FinishHooks[NumFinishHooks++] = Hook; }

void rt::runFinishHooks() {
  for (auto &Waiting : FinishHooks)
    if (auto *Hook = std::exchange(Waiting, nullptr))
      Hook();
  NumFinishHooks = 0;
}

void rt::endRun() {
  closeOutput();
  stopWatch();
  runFinishHooks();
}

void rt::finish(int Status) {
  endRun();
  _exit(Status);
}

void rt::say(std::initializer_list<string_view> Pieces) {
  for (string_view Piece : Pieces)
    writeAll(STDERR_FILENO, Piece);
}

/// Says the start of \p Text, up to a line's end, and cuts no character in two.
static void sayBriefly(string_view Text) {
  constexpr size_t Enough = 60;
  size_t End = 0;
  while (End != Text.size() && Text[End] != '\n' &&
         (End < Enough || (Text[End] & 0xC0) == 0x80))
    ++End;
  say({{Text.data(), End}, End == Text.size() ? "" : "..."});
}

void rt::beginReport(string_view Place) {
  closeOutput();
  say({reportWouldJoinOutput() ? "\n" : "", Place.empty() ? ProgramName : Place,
       ": "});
}

[[noreturn]] static void endReport(int Status) {
  say({"\n"});
  finish(Status);
}

[[noreturn]] static void endFailure(const Failure &What) {
  say({"\n"});
  // The limits are the program's, and do not bind whoever explains it.
  stopWatch();
  explain(What);
  finish(What.How == Ending::Error ? ExitFailure : ExitLimitReached);
}

static void describeTop(Host &Machine, const Notation &Spelling) {
  switch (Machine.kind()) {
  case Kind::Small:
  case Kind::Big:
    say({"the integer "});
    return sayBriefly(Machine.text());
  case Kind::Float:
    if (Spelling.Flat)
      return say({"the real number ", RealText(Machine.floatValue())});
    return say({"the float ", FloatText(Machine.floatValue())});
  case Kind::String:
    say({"the string \""});
    sayBriefly(Machine.text());
    return say({"\""});
  case Kind::Bool:
    return say({Spelling.Flat ? "the truth value " : "the boolean ",
                Machine.constructor().Tag ? Spelling.True : Spelling.False});
  case Kind::Nil:
    return say({"the empty ", Spelling.ListNoun});
  case Kind::Cons:
    return say({"a ", Spelling.ListNoun});
  case Kind::Tuple:
    if (uint32_t Width = Machine.constructor().Arity)
      return say(
          {"a tuple of ", Decimal(Width), Width == 1 ? " field" : " fields"});
    return say({"()"});
  case Kind::Alternative:
    return say({"the alternative @", Decimal(Machine.constructor().Tag)});
  case Kind::Node:
    return say({"a node"});
  case Kind::Undefined:
    return say({"?"});
  case Kind::Char:
    return say({"the character ", CharacterText(Machine.constructor().Tag)});
  case Kind::Function:
    return say({"a function"});
  case Kind::Thunk:
    return say({"a value that is not evaluated yet"});
  }
}

static void beginRunTimeError(const Site &Where) {
  beginReport(Where.Place);
  say({"run-time error: ", Where.Context, Where.Message});
}

void rt::fail(const Site &Where) {
  beginRunTimeError(Where);
  endFailure({Ending::Error, &Where});
}

void rt::failOnTop(const Site &Where) {
  beginRunTimeError(Where);
  say({", but got "});
  describeTop(*RunningMachine, *RunningProgram->Spelling);
  endFailure({Ending::Error, &Where});
}

/// Says a size as an option would give it.
static void saySize(size_t Bytes) {
  constexpr string_view Units[] = {"", "K", "M", "G"};
  size_t Unit = 0;
  for (; Unit != 3 && Bytes != 0 && Bytes % 1024 == 0; ++Unit)
    Bytes /= 1024;
  say({Decimal(Bytes), Units[Unit]});
}

static void sayLimit(size_t Limit, string_view Option) {
  say({"the limit is "});
  saySize(Limit);
  say({"; raise it with ", Option, "=SIZE"});
}

/// Adds a line that says who set the limit that was \p Met, unless an option
/// did.
static void saySetter(const SetLimit &Wanted, size_t Met) {
  Setter By = Met < Wanted.Bytes ? Setter::Kernel : Wanted.By;
  if (By == Setter::Option)
    return;
  say({"\nnote: "});
  if (By == Setter::Default)
    return say({"that is the default limit"});
  if (By == Setter::Kernel)
    return say({"the system would not reserve more"});
  if (By == Setter::AddressLimit || By == Setter::DataLimit)
    return say({"that is what fits within 'ulimit ",
                By == Setter::AddressLimit ? "-v" : "-d",
                "', which must be raised first"});
  say({"that is the default where ", By == Setter::Machine
                                         ? "the machine has "
                                         : "the control group allows "});
  saySize(Settled.Allowed.Memory >> 20 << 20);
}

void rt::stackOverflow(size_t Limit) {
  closeOutput();
  stopWatch();
  string_view Blame = blameOverflow(Limit);
  beginReport("");
  say({"stack overflow: ", Blame});
  sayLimit(Limit, "--max-stack");
  saySetter(Settled.Stack, Limit);
  endFailure({Ending::StackOverflow, nullptr, Limit});
}

void rt::outOfMemory(size_t Limit) {
  beginReport("");
  say({"out of memory: "});
  sayLimit(Limit, "--max-heap");
  saySetter(Settled.Heap, Limit);
  endFailure({Ending::OutOfMemory, nullptr, Limit});
}

void rt::budgetSpent() {
  abandonOutput(/*OnlyIfStuck=*/true);
  beginReport("");
  say({"out of memory: the limit is "});
  saySize(Settled.Allowed.Memory >> 20 << 20);
  say({" for the heap and the stacks together\nnote: that is what ",
       Settled.Allowed.OfMemory == Setter::Machine ? "the machine has"
                                                   : "the control group allows",
       ", so neither --max-heap nor --max-stack can raise it"});
  endReport(ExitLimitReached);
}

void rt::outOfTime() {
  beginReport("");
  say({"out of time: the limit is ", MaxTime.AsTyped,
       " s; raise it with --max-time=SECONDS"});
  endReport(ExitLimitReached);
}

void rt::tooMuchOutput(size_t Limit) {
  beginReport("");
  say({"too much output: "});
  sayLimit(Limit, "--max-output");
  endReport(ExitLimitReached);
}

void rt::badCall(string_view What, string_view Word,
                 std::initializer_list<string_view> Reason) {
  beginReport("");
  say({"bad ", What, " '"});
  sayBriefly(Word);
  say({"': "});
  say(Reason);
  endReport(ExitBadCall);
}

void rt::outputFailed(int Error) {
  beginReport(RunningProgram->Place);
  // Unlike strerror, this consults no locale, and so takes no lock.
  const char *Reason = strerrordesc_np(Error);
  say({"run-time error: cannot write the output: ",
       Reason ? Reason : "unknown error"});
  endReport(ExitFailure);
}
