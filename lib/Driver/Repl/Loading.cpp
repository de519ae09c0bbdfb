//===- Loading.cpp - Start a session afresh -------------------------------===//

#include "../Languages.h"
#include "../Selection.h"
#include "Session.h"
#include "Terminal.h"
#include "Trial.h"
#include "l1c/Basic/SourceLoader.h"

using namespace l1c;
using namespace l1c::repl;
using llvm::StringRef;

L1C_ERROR(NothingToReload, "no file has been loaded; use ':load FILE'");
L1C_ERROR(LanguageHasNoRepl, "the language {0} has no REPL");
L1C_ERROR(StrategyKept, "the strategy stays {0}, since a definition needs it");

ExitStatus Session::load(std::optional<StringRef> Path) {
  SourceManager Sources;
  Diagnostics Diags(Sources, Opts.Messages);
  auto Finish = [&](ExitStatus Status) {
    if (!Diags.pending().empty())
      Diags.flush(llvm::errs());
    return Status;
  };
  if (Opts.Confine && !confineTo(Path, Opts, Sources, Diags))
    return Finish(WrongCall);
  const SourceFile *File =
      Path ? loadSourceFile(*Path, Sources, Diags) : nullptr;
  if (Diags.hasErrors())
    return Finish(Failure);
  Session Fresh(Opts);
  Fresh.Lang = selectLanguage(Opts, File, Diags);
  if (Fresh.Lang && !Fresh.Lang->Definitions)
    Diags.report({}, LanguageHasNoRepl, Fresh.Lang->Name);
  if (!Diags.hasErrors())
    Fresh.Evaluation = selectStrategy(Opts, *Fresh.Lang, File, Diags);
  if (Diags.hasErrors())
    return Finish(WrongCall);

  if (File) {
    // Even a file with an error is the one to reload.
    FileToReload = Fresh.FileToReload = Fresh.LoadedPath = File->name();
    checkFile(*Fresh.Lang,
              {Sources, Diags, File, nullptr, Fresh.Evaluation, Opts.Untyped});
  }
  Finish(Success);
  bool IsSound = !Diags.hasFailed();
  if (File && IsSound) {
    Values.forgetAll();
    Fresh.Values = Values;
    Definitions Loaded = definitionsOf(*File, *Fresh.Lang);
    IsSound = Fresh.runLets(Loaded, /*Line=*/UINT_MAX);
    if (IsSound)
      Fresh.Defined = std::move(Loaded);
  }
  if (IsSound || !Lang)
    *this = std::move(Fresh);
  return Success;
}

void Session::loadAnother(StringRef Path) {
  // `--lang` gives way to an extension that rules its language out.
  if (!hasSourceExtension(Path))
    Opts.Lang = Lang;
  else if (!hasExtensionOf(*Lang, Path))
    Opts.Lang = nullptr;
  // So does a strategy, to a language that lacks it.
  auto Lacks = [&](const Language *L) {
    return hasExtensionOf(*L, Path) && !L->has(Feature::BothStrategies) &&
           Opts.Evaluation != L->DefaultStrategy;
  };
  if (!Opts.Lang && llvm::any_of(languages(), Lacks))
    Opts.Evaluation.reset();
  load(Path);
}

void Session::reload() {
  if (FileToReload)
    load(std::string(*FileToReload));
  else
    tell([](Diagnostics &Diags) { Diags.report({}, NothingToReload); });
}

void Session::strategy(StringRef Name) {
  StringRef Current = StrategyNames[static_cast<unsigned>(Evaluation)];
  if (Name.empty())
    return say(Current.str() + "\n");
  Session Changed = *this;
  bool IsAllowed = tell([&](Diagnostics &Diags) {
    if (auto Index = choose(":strategy", Name, StrategyNames, Diags)) {
      Changed.Opts.Evaluation = Changed.Evaluation = Strategy(*Index);
      selectStrategy(Changed.Opts, *Lang, nullptr, Diags);
    }
  });
  if (!IsAllowed || Changed.Evaluation == Evaluation)
    return;

  // A value of one strategy is none of the other, and a result need not be one.
  Values.forgetAll();
  Changed.Values = Values;
  Changed.Previous.reset();
  Changed.forgetIt();
  Trial Attempt(Changed, Changed.Defined, std::nullopt, UINT_MAX);
  if (Attempt.report() && Changed.runLets(Changed.Defined, /*Line=*/UINT_MAX))
    *this = std::move(Changed);
  else
    tell([&](Diagnostics &Diags) { Diags.report({}, StrategyKept, Current); });
}
