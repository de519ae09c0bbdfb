//===- Delivery.cpp - Name a result and hand it over ----------------------===//
//
// A result is complete in memory before any of it is written, so a build that
// fails leaves nothing behind.
//
//===----------------------------------------------------------------------===//

#include "Delivery.h"
#include "DependencyFile.h"
#include "Highlight.h"
#include "JsonListing.h"
#include "Output.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Path.h"

using namespace l1c;
using llvm::StringRef;

std::string l1c::programName(const Options &Opts) {
  StringRef Stem = llvm::sys::path::stem(Opts.Input.value_or("-"));
  return Stem == "-" || Stem.empty() ? "a.out" : Stem.str();
}

std::vector<const char *> l1c::argumentsFor(const std::string &Name,
                                            const Options &Opts) {
  std::vector<const char *> Argv = {Name.c_str()};
  llvm::append_range(Argv, Opts.Arguments);
  return Argv;
}

static std::string outputPath(const Options &Opts) {
  if (Opts.Output || !Opts.NameOutputAfterInput)
    return Opts.Output.value_or("-").str();
  if (Opts.Do == Action::Build)
    return programName(Opts);
  return programName(Opts) + (Opts.Emit == Stage::Assembly ? ".s" : ".o");
}

bool l1c::deliver(StringRef Result, const Options &Opts,
                  const SourceManager &Sources, Diagnostics &Diags) {
  std::string Path = outputPath(Opts);
  if (Diags.hasFailed() || !checkIsNoInput(Path, Opts, Sources, Diags))
    return false;
  if (Opts.WriteDependencies &&
      !writeDependencyFile(Path == "-" ? programName(Opts) : Path, Opts,
                           Sources, Diags))
    return false;
  if (Opts.Do == Action::Emit && Opts.Emit != Stage::Object &&
      Opts.Backend.WantsJson)
    return writeOutput(Path, listingAsJson(Result, Opts.Emit), false, Diags);
  if (Path == "-" && Opts.Emit != Stage::Object && Opts.Color.value_or(true) &&
      wantsColor(llvm::outs()))
    return writeOutput(Path, highlight(Result, Opts.Emit), false, Diags);
  return writeOutput(Path, Result, Opts.Do == Action::Build, Diags);
}
