//===- Options.cpp - The words that start with two dashes -----------------===//

#include "Limits.h"
#include "Output.h"
#include "Report.h"
#include "Watch.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>

using namespace l1c;
using namespace l1c::rt;
using std::string_view;

[[noreturn]] static void printHelp(const Interface &Program, const char *Name) {
  put("usage: ");
  put(Name);
  put(R"( [OPTION...] [ARGUMENT...]

Prints the program's value, applied to the arguments from left to right.
An argument is spelled as the program would print it.

  --max-heap=SIZE   limit the heap (default: three quarters of the memory)
  --max-stack=SIZE  limit the stack (default: 2G)
  --max-time=SECONDS limit the wall time
  --max-output=SIZE limit what is printed
  --stats           report on allocation and collection, on standard error
  --gc-stress       collect at every allocation, to test the implementation
  --stacks=FILE     if built with --profile, write folded stacks for a flame graph
  --heap-chart=FILE if built with --profile, draw the heap over time as SVG
)");
  if (Program.Spelling->EncodedLists)
    put("  --print=list      decode a list that is encoded as a function\n");
  if (Program.Terms)
    put("  --print=dot       write the result as a tree for Graphviz\n");
  put(R"(  --help            print this text

A SIZE is a number of bytes, with an optional K, M or G.
)");
  finish(ExitSuccess);
}

/// The value of `NAME=VALUE`, or null if \p Word is another option.
static const char *valueOf(const char *Word, string_view Name,
                           const char *Example) {
  if (Word == Name)
    badCall("option", Word, {"it needs a value, as in ", Name, "=", Example});
  if (!string_view(Word).starts_with(Name) || Word[Name.size()] != '=')
    return nullptr;
  return Word + Name.size() + 1;
}

static size_t readSize(const char *Word, const char *Text) {
  char *End = nullptr;
  double Bytes = std::strtod(Text, &End);
  bool IsDecimal = End == Text + std::strspn(Text, "0123456789.");
  constexpr string_view Units = "KkMmGg";
  if (size_t Unit = Units.find(*End); Unit != string_view::npos) {
    Bytes *= 1U << (10 * (Unit / 2 + 1));
    ++End;
  }
  if (!IsDecimal || *End != '\0' || Bytes < 1)
    badCall("option", Word,
            {"a size is a number above 0 with an optional K, M or G"});
  return static_cast<size_t>(std::min(Bytes, 0x1p62));
}

static double readSeconds(const char *Word, const char *Text) {
  char *End = nullptr;
  double Seconds = std::strtod(Text, &End);
  if (End != Text + std::strspn(Text, "0123456789.") || *End != '\0' ||
      Seconds <= 0)
    badCall("option", Word, {"a time is a number of seconds above 0"});
  return Seconds;
}

static PrintForm readForm(const Interface &Program, const char *Word,
                          string_view Form) {
  if (Form == "value")
    return PrintForm::Value;
  if (Form == "list") {
    if (!Program.Spelling->EncodedLists)
      badCall("option", Word, {"only L1 encodes lists as functions"});
    return PrintForm::List;
  }
  if (Form != "dot")
    badCall("option", Word, {"the forms are 'value', 'list' and 'dot'"});
  if (!Program.Terms)
    badCall("option", Word, {"only a strict L1 program gives a term to draw"});
  return PrintForm::Dot;
}

void rt::refuseProfileOptions(const Options &Opts) {
  if (Opts.StacksFile || Opts.HeapChartFile)
    badCall("option", Opts.StacksFile ? "--stacks" : "--heap-chart",
            {"it needs a program that l1c has compiled with --profile"});
}

Options rt::readOptions(const Interface &Program, int Argc,
                        const char *const *Argv) {
  const char *Name = Argc > 0 ? Argv[0] : "program";
  openOutput();
  setProgram(Name, Program);
  Options Opts;
  size_t MaxOutput = SIZE_MAX;
  TimeLimit MaxTime;
  for (int I = 1; I < Argc; ++I) {
    string_view Word = Argv[I];
    if (!Word.starts_with("--") || Word == "--")
      continue;
    if (Word == "--help")
      printHelp(Program, Name);
    else if (Word == "--stats")
      Opts.Stats = true;
    else if (Word == "--gc-stress")
      Opts.Stress = true;
    else if (const char *Heap = valueOf(Argv[I], "--max-heap", "512M"))
      Opts.MaxHeap = readSize(Argv[I], Heap);
    else if (const char *Stack = valueOf(Argv[I], "--max-stack", "64M"))
      Opts.MaxStack = readSize(Argv[I], Stack);
    else if (const char *Output = valueOf(Argv[I], "--max-output", "1M"))
      MaxOutput = readSize(Argv[I], Output);
    else if (const char *Time = valueOf(Argv[I], "--max-time", "10"))
      MaxTime = {readSeconds(Argv[I], Time), Time};
    else if (const char *Stacks = valueOf(Argv[I], "--stacks", "run.folded"))
      Opts.StacksFile = Stacks;
    else if (const char *Chart = valueOf(Argv[I], "--heap-chart", "heap.svg"))
      Opts.HeapChartFile = Chart;
    else if (const char *Form = valueOf(Argv[I], "--print", "list"))
      Opts.Print = readForm(Program, Argv[I], Form);
    else
      badCall("option", Word, {"there is no such option; try --help"});
  }

  Limits Settled = settleLimits(findAllowance(), Opts.MaxStack, Opts.MaxHeap);
  Opts.MaxStack = Settled.Stack.Bytes;
  Opts.MaxHeap = Settled.Heap.Bytes;
  setLimits(Settled, MaxTime);
  limitOutput(MaxOutput);
  startWatch(Settled.Budget, MaxTime.Seconds);
  return Opts;
}
