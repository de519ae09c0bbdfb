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

size_t rt::heapLimit() { return HeapLimit; }

void rt::atFinish(void (*Hook)()) { FinishHooks[NumFinishHooks++] = Hook; }

void rt::runFinishHooks() {
  for (auto &Waiting : FinishHooks)
    if (auto *Hook = std::exchange(Waiting, nullptr))
      Hook();
}

void rt::finish(int Status) {
  closeOutput();
  runFinishHooks();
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

void rt::stackOverflow(size_t Limit) {
  string_view Blame = blameOverflow(Limit);
  beginReport("");
  say({"stack overflow: ", Blame});
  sayLimit(Limit, "--max-stack");
  endFailure({Ending::StackOverflow, nullptr, Limit});
}

void rt::outOfMemory(size_t Limit) {
  beginReport("");
  say({"out of memory: "});
  sayLimit(Limit, "--max-heap");
  endFailure({Ending::OutOfMemory, nullptr, Limit});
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
