//===- ProfileReport.cpp - Write what a profile has measured --------------===//
//
// The two tables go to standard error. Folded stacks are the text that
// flame-graph tools read: a line for each chain of calls, with its
// microseconds.
//
//     main;mean;sum 1520
//
//===----------------------------------------------------------------------===//

#include "Profile.h"

#include "../Shell/Output.h"
#include "../Shell/Report.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <tuple>

using namespace l1c;
using namespace l1c::rt;

namespace {
struct ReportFile {
  const char *Path = nullptr;
  FILE *Stream = nullptr;
};
} // namespace

static unsigned OptLevel;
static constinit ReportFile Stacks, Chart;

static ReportFile open(const char *Path) {
  if (!Path)
    return {};
  FILE *Stream = fopen(Path, "we");
  if (!Stream)
    badCall("file", Path, {strerror(errno)});
  return {Path, Stream};
}

static void close(const ReportFile &File) {
  bool Failed = ferror(File.Stream) != 0;
  if (fclose(File.Stream) != 0 || Failed)
    fprintf(stderr, "cannot write '%s': %s\n", File.Path, strerror(errno));
}

void rt::startProfileReport(const Observation &Code, const Options &Opts) {
  OptLevel = Code.OptLevel;
  Stacks = open(Opts.StacksFile);
  Chart = open(Opts.HeapChartFile);
}

static double percent(uint64_t Part, uint64_t Whole) {
  return Whole == 0
             ? 0
             : 100 * static_cast<double>(Part) / static_cast<double>(Whole);
}

Text rt::describeSize(uint64_t Words) {
  constexpr const char *Units[] = {"bytes", "KB", "MB", "GB"};
  auto Size = static_cast<double>(Words * sizeof(Word));
  size_t Unit = 0;
  for (; Size >= 1024 && Unit + 1 != std::size(Units); ++Unit)
    Size /= 1024;
  char Figure[32];
  snprintf(Figure, sizeof Figure, "%.*f ", Unit == 0 ? 0 : 1, Size);
  Text Result;
  Result.add({Figure, Units[Unit]});
  return Result;
}

Text rt::describeBand(const Band &Objects) {
  Text Result;
  if (*Objects.Purpose != '\0')
    Result.add({"for ", Objects.Purpose, ", "});
  const Definition &Maker = *Objects.From->Within;
  Result.add({"by ", Maker.Name});
  if (Maker.InLibrary)
    Result.add(*Maker.Place != '\0' ? ", of the prelude" : "");
  else
    Result.add({" at ", Objects.From->Place});
  return Result;
}

static void printCosts(const Measurements &Run) {
  auto Rank = [](const Costs &C) {
    return std::tuple(C.Nanoseconds, C.Words, C.Calls);
  };
  std::ranges::sort(Run.Definitions, [&](const Costs &A, const Costs &B) {
    return Rank(A) > Rank(B);
  });
  uint64_t InCode = 0;
  for (const Costs &C : Run.Definitions)
    InCode += C.Nanoseconds;
  auto Seconds = [](uint64_t Nanoseconds) {
    return static_cast<double>(Nanoseconds) / 1e9;
  };
  fprintf(
      stderr,
      "profile at -O%u: %.3f s in functions, %.3f collecting, %.3f printing, "
      "%.3f measuring\n",
      OptLevel, Seconds(InCode), Seconds(Run.InCollector),
      Seconds(Run.Elsewhere), Seconds(Run.InProbes));
  fprintf(stderr, "%14s %6s %15s %13s %13s  %s\n", "calls", "time", "bytes",
          "thunks built", "forced", "function");
  for (const Costs &C : Run.Definitions) {
    if (!C.Of)
      continue;
    fprintf(stderr, "%14s %5.1f%% %15s %13s %13s  %s", grouped(C.Calls).data(),
            percent(C.Nanoseconds, InCode),
            grouped(C.Words * sizeof(Word)).data(),
            grouped(C.ThunksBuilt).data(), grouped(C.ThunksForced).data(),
            C.Of->Name);
    if (C.Of->InLibrary)
      fputs(*C.Of->Place != '\0' ? " (prelude)\n" : " (built in)\n", stderr);
    else
      fprintf(stderr, " (%s)\n", C.Of->Place);
  }
}

static void printPeak() {
  const Census &Peak = peakCensus();
  if (censuses().empty()) {
    fputs("the heap stayed too small to be collected\n", stderr);
    return;
  }
  fprintf(stderr, "the heap at its peak held %s\n",
          describeSize(Peak.Words).data());
  for (const Census::Share &Next : Peak.Largest)
    if (Next.Of && percent(Next.Words, Peak.Words) >= 1)
      fprintf(stderr, "%5.0f%% %10s  allocated %s\n",
              percent(Next.Words, Peak.Words), describeSize(Next.Words).data(),
              describeBand(*Next.Of).data());
}

/// No definition is twice in a context, so this recursion is shallow.
static void writeCallers(const CallContext &Context, FILE *Out) {
  if (Context.Caller && Context.Caller->Of) {
    writeCallers(*Context.Caller, Out);
    fputc(';', Out);
  }
  if (Context.Of)
    fputs(Context.Of->Name, Out);
}

static void writeStacks(const Measurements &Run, FILE *Out) {
  auto EndLine = [&](uint64_t Nanoseconds) {
    fprintf(Out, " %lu\n", (Nanoseconds + 999) / 1000);
  };
  for (const Sample &Next : Run.Samples) {
    if (!Next.Context)
      continue;
    writeCallers(*Next.Context, Out);
    if (Next.Within != Next.Context->Of)
      fprintf(Out, "%s%s", Next.Context->Of ? ";" : "", Next.Within->Name);
    EndLine(Next.Nanoseconds);
  }
  for (auto [Name, Spent] : {std::pair("[collector]", Run.InCollector),
                             std::pair("[printing]", Run.Elsewhere)})
    if (Spent != 0) {
      fputs(Name, Out);
      EndLine(Spent);
    }
}

void rt::reportProfile() {
  Measurements Run = finishProfile();
  if (Stacks.Stream) {
    writeStacks(Run, Stacks.Stream);
    close(Stacks);
  }
  if (Chart.Stream) {
    writeHeapChart(Chart.Stream);
    close(Chart);
  }
  printCosts(Run);
  printPeak();
}
