//===- Shell.cpp - A program's run, from arguments to result --------------===//

#include "Arguments.h"
#include "Explain.h"
#include "Output.h"
#include "Print.h"

using namespace l1c;
using namespace l1c::rt;

/// Applies the value under the top to the argument on top.
static void applyToArgument(Host &Machine, const Interface &Program) {
  Machine.swap();
  if (Machine.kind() == Kind::Function) {
    Machine.swap();
    return Machine.apply();
  }
  if (!Program.MisuseIsUndefined)
    failOnTop(
        {Program.Place, "one argument too many: ", message::NotAFunction});
  Machine.drop();
  Machine.drop();
  Machine.construct(Constructor::undefined());
}

static void printResult(Host &Machine, const Interface &Program,
                        PrintForm Form) {
  if (Program.Spelling->Flat)
    return printQueries(Machine, *Program.Spelling);
  if (Form == PrintForm::List)
    printEncodedList(Machine, Program);
  else if (Form == PrintForm::Dot)
    printTermGraph(Machine, Program);
  else if (Program.Terms)
    printTerm(Machine, Program);
  else
    printValue(Machine, *Program.Spelling);
  put('\n');
}

static void readArguments(const Interface &Program, int Argc,
                          const char *const *Argv, Stack<Step> &Steps) {
  size_t Count = 0;
  for (int I = 1; I < Argc; ++I) {
    if (std::string_view(Argv[I]).starts_with("--"))
      continue;
    ++Count;
    if (Program.Spelling->Flat)
      readFlatArgument(Argv[I], Steps);
    else
      readArgument(Argv[I], Program, Steps);
  }
  if (Program.Types)
    fitArguments(Program, Steps);
  if (!Program.Spelling->Flat)
    return;
  // The program takes them all in one list: see [Queries].
  Steps.push({Step::Construct, "", Constructor::nil()});
  for (; Count != 0; --Count)
    Steps.push({Step::Construct, "", Constructor::cons()});
  Steps.push({Step::Apply});
}

void rt::runShell(Host &Machine, const Interface &Program, const Options &Opts,
                  int Argc, const char *const *Argv) {
  Stack<Step> Steps;
  readArguments(Program, Argc, Argv, Steps);

  setMachine(Machine, Opts.MaxHeap);
  Machine.pushProgram();
  for (const Step &Next : Steps) {
    if (Next.Does == Step::Apply)
      applyToArgument(Machine, Program);
    else
      perform(Next, *Program.Spelling, Machine);
  }
  printResult(Machine, Program, Opts.Print);
  explainUndefined();
}
