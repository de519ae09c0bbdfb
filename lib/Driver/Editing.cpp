//===- Editing.cpp - Serve an editor --------------------------------------===//
//
// Joins the language server to the table of languages, and to the process's
// input and output. One server has documents in several languages, so a flag
// applies to those that have it, and is no error for the others.
//
//===----------------------------------------------------------------------===//

#include "Editing.h"
#include "Languages.h"
#include "Output.h"
#include "Selection.h"
#include "l1c/Basic/SourceLoader.h"
#include "llvm/Support/FileSystem.h"

using namespace l1c;
using llvm::StringRef;

L1C_ERROR(NoEditor, "'--lsp' is for an editor, and no message came from one");

/// The language that an editor calls \p Name, unless the extension of \p Path
/// belongs to another. An editor may have one name for all of l1c's files.
static const Language *languageNamed(StringRef Name, StringRef Path) {
  for (const Language *Lang : languages())
    if (Lang->Name == Name &&
        (hasExtensionOf(*Lang, Path) || !hasSourceExtension(Path)))
      return Lang;
  return nullptr;
}

static const Language *check(Options Opts, FrontendInput Input,
                             StringRef LanguageName) {
  StringRef Path = Input.File->name();
  Input.Diags.setOptions(Opts.Messages);
  if (!Opts.Lang)
    Opts.Lang = languageNamed(LanguageName, Path);
  if (Opts.Confine && !confineTo(Path, Opts, Input.Sources, Input.Diags))
    return nullptr;
  bool WantsUntyped = std::exchange(Opts.Untyped, false);
  const Language *Lang = selectLanguage(Opts, Input.File, Input.Diags);
  if (!Lang)
    return nullptr;

  if (!Lang->has(Feature::BothStrategies))
    Opts.Evaluation.reset();
  Input.Evaluation = selectStrategy(Opts, *Lang, Input.File, Input.Diags);
  Input.Untyped = WantsUntyped && Lang->has(Feature::Untyped);
  Input.NeedsEntry = Lang->has(Feature::RequiredEntry);
  Lang->Analyze(Input);
  return Lang;
}

lsp::CheckFunction l1c::checkerFor(const Options &Opts) {
  return [&Opts](FrontendInput Input, StringRef LanguageName) {
    return check(Opts, Input, LanguageName);
  };
}

ExitStatus l1c::serveEditor(const Options &Opts, Diagnostics &Diags) {
  bool CanWrite = true, HasAnswered = false;
  lsp::Server Server(checkerFor(Opts), [&](StringRef Message) {
    HasAnswered = true;
    CanWrite = CanWrite && writeOutput("-", Message, false, Diags);
  });
  std::vector<char> Chunk(size_t{1} << 20);
  while (CanWrite && !Server.hasExited()) {
    size_t Count = llvm::expectedToOptional(
                       readSome(llvm::sys::fs::getStdinHandle(), Chunk))
                       .value_or(0);
    if (Count == 0)
      break;
    Server.receive({Chunk.data(), Count});
  }
  if (!HasAnswered && !Server.hasExited())
    Diags.report({}, NoEditor).note("to see a file's errors, use '--check'");
  return Server.isShutDown() ? Success : Failure;
}
