//===- DependencyFile.cpp - Tell Make what an output depends on -----------===//
//
// The format and the default name are clang's, which Make and Ninja both read.
//
//===----------------------------------------------------------------------===//

#include "DependencyFile.h"
#include "Output.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Path.h"

using namespace l1c;
using llvm::StringRef;

static std::string escapeForMake(StringRef Path) {
  std::string Escaped;
  for (char C : Path) {
    if (C == '$')
      Escaped += '$';
    else if (C == ' ' || C == '#' || C == ':')
      Escaped += '\\';
    Escaped += C;
  }
  return Escaped;
}

bool l1c::writeDependencyFile(StringRef Output, const Options &Opts,
                              const SourceManager &Sources,
                              Diagnostics &Diags) {
  llvm::ArrayRef<std::string> Inputs = Sources.dependencies();
  std::string Rule = Opts.DependencyTarget ? Opts.DependencyTarget->str()
                                           : escapeForMake(Output);
  Rule += ':';
  for (const std::string &Input : Inputs)
    Rule += ' ' + escapeForMake(Input);
  Rule += '\n';
  bool FirstIsSource = !Inputs.empty() && Opts.Input && Opts.Input != "-";
  if (Opts.PhonyDependencies)
    for (const std::string &Used : Inputs.drop_front(FirstIsSource ? 1 : 0))
      Rule += escapeForMake(Used) + ":\n";

  llvm::SmallString<128> Default = Output;
  llvm::sys::path::replace_extension(Default, "d");
  StringRef Path = Opts.DependencyFile.value_or(Default);
  return checkIsNoInput(Path, Opts, Sources, Diags) &&
         writeOutput(Path, Rule, false, Diags);
}
