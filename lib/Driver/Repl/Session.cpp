//===- Session.cpp - The definitions of a REPL ----------------------------===//
//
// Each entry is compiled as a whole program, made of the text of the
// definitions so far and the entry itself. So an entry means just what it would
// mean in a file, and no front end knows that there is a REPL.
//
//===----------------------------------------------------------------------===//

#include "Session.h"
#include "../Compilation.h"
#include "../Languages.h"
#include "../Selection.h"
#include "Child.h"
#include "l1c/Basic/SourceLoader.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace l1c;
using namespace l1c::repl;
using llvm::StringRef;

L1C_ERROR(UnfinishedDefinition, "this definition is not finished");
L1C_ERROR(NothingToReload, "no file has been loaded; use ':load FILE'");
L1C_ERROR(NothingToEmit, "give an expression, as in ':emit {0} EXPR'");
L1C_ERROR(LanguageHasNoRepl, "the language {0} has no REPL");

/// A program that is made of definitions and an expression, and checked.
struct Session::Trial {
  /// The entry that is on trial starts at FirstLine.
  Trial(const Session &Owner, llvm::ArrayRef<Definition> Definitions,
        std::optional<Excerpt> Expression, unsigned FirstLine);

  /// Whether a parser needed more than the entry's text.
  bool ranOut() const {
    return llvm::any_of(Diags.pending(), [&](const Diagnostic &D) {
      return D.StuckAt >= EntryEnd;
    });
  }
  /// Prints what was found, and returns whether the program may run.
  bool report() {
    if (!Diags.pending().empty())
      Diags.flush(llvm::errs());
    return !Diags.hasFailed();
  }

  SourceManager Sources;
  Diagnostics Diags;
  FrontendInput Input{Sources, Diags};
  SourceLoc EntryEnd;
  std::unique_ptr<Program> Checked;
};

Session::Trial::Trial(const Session &Owner,
                      llvm::ArrayRef<Definition> Definitions,
                      std::optional<Excerpt> Expression, unsigned FirstLine)
    : Diags(Sources, Owner.Opts.Messages) {
  const TopLevel &Shape = *Owner.Lang->Definitions;
  std::vector<Excerpt> Parts;
  size_t Size = 0, EntrySize = 0;
  auto Add = [&](const Excerpt &Part) {
    Size += Parts.emplace_back(Part).Text.size() + 1;
  };
  auto AddGlue = [&](StringRef Text) {
    Add({EntryName, FirstLine, Text.str()});
  };
  auto AddTyped = [&](const Excerpt &Part) {
    Add(Part);
    EntrySize = Size - 1;
  };

  AddGlue(Shape.Opening);
  for (const Definition &D : Definitions) {
    AddTyped(D.Source);
    AddGlue(D.Closer);
  }
  AddGlue(Shape.Closing);
  if (Shape.IsChain && Expression)
    AddTyped(*Expression);
  else if (Shape.IsChain)
    AddGlue("0");
  // `use` looks beside the file that was loaded.
  Input.File =
      &Sources.addExcerpts(Owner.LoadedPath.value_or(EntryName), Parts);
  EntryEnd = Input.File->start().advanced(EntrySize);
  if (Expression && !Shape.IsChain) {
    Input.Expression = &Sources.addExcerpts(EntryName, *Expression);
    EntryEnd = Input.Expression->start().advanced(Expression->Text.size());
  }

  Input.Evaluation = Owner.Evaluation;
  Input.Untyped = Owner.Opts.Untyped;
  Input.NeedsEntry = Expression.has_value();
  Checked = Owner.Lang->Analyze(Input);
  // Earlier definitions have had their warnings.
  Diags.discardIf([&](const Diagnostic &D) {
    Position Where = Sources.position(D.Where.Caret);
    return D.Level == Severity::Warning &&
           (Where.File != EntryName || Where.Line < FirstLine);
  });
}

bool Session::tell(llvm::function_ref<void(Diagnostics &)> Report) const {
  SourceManager None;
  Diagnostics Diags(None, Opts.Messages);
  Report(Diags);
  if (!Diags.pending().empty())
    Diags.flush(llvm::errs());
  return !Diags.hasErrors();
}

/// Existing, less those that New defines again, and then New.
static std::vector<Definition> replace(std::vector<Definition> Existing,
                                       llvm::ArrayRef<Definition> New) {
  llvm::StringSet<> Names;
  for (const Definition &D : New)
    Names.insert(D.Name);
  llvm::erase_if(Existing, [&](const Definition &D) {
    return !D.Name.empty() && Names.contains(D.Name);
  });
  llvm::append_range(Existing, New);
  std::stable_partition(Existing.begin(), Existing.end(),
                        [](const Definition &D) { return D.IsImport; });
  return Existing;
}

ExitStatus Session::load(std::optional<StringRef> Path) {
  SourceManager Sources;
  Diagnostics Diags(Sources, Opts.Messages);
  auto Finish = [&](ExitStatus Status) {
    if (!Diags.pending().empty())
      Diags.flush(llvm::errs());
    return Status;
  };
  const SourceFile *File =
      Path ? loadSourceFile(*Path, Sources, Diags) : nullptr;
  if (Diags.hasErrors())
    return Finish(Failure);
  const Language *Found = selectLanguage(Opts, File, Diags);
  if (Found && !Found->Definitions)
    Diags.report({}, LanguageHasNoRepl, Found->Name);
  if (Diags.hasErrors())
    return Finish(WrongCall);
  Strategy Chosen = selectStrategy(Opts, *Found, File, Diags);
  if (Diags.hasErrors())
    return Finish(WrongCall);

  if (File) {
    LoadedPath = File->name();
    Found->Analyze(
        {Sources, Diags, File, nullptr, Chosen, Opts.Untyped, false});
  }
  if (!Lang || !Diags.hasFailed()) {
    Lang = Found;
    Evaluation = Chosen;
    LastExpression.reset();
  }
  if (File && !Diags.hasFailed())
    Definitions = split({*LoadedPath, 1, File->text().str()}).Definitions;
  return Finish(Success);
}

void Session::loadAnother(StringRef Path) {
  // `--lang` gives way to an extension that rules its language out.
  if (!hasSourceExtension(Path))
    Opts.Lang = Lang;
  else if (!hasExtensionOf(*Lang, Path))
    Opts.Lang = nullptr;
  load(Path);
}

void Session::reload() {
  if (LoadedPath)
    load(std::string(*LoadedPath));
  else
    tell([](Diagnostics &Diags) { Diags.report({}, NothingToReload); });
}

bool Session::enter(const Excerpt &Entry, bool MayContinue) {
  Outline Parts = split(Entry);
  // The `let`s of a whole expression are its own.
  if (Lang->Definitions->IsChain && Parts.Expression &&
      !Parts.Definitions.empty())
    return evaluate(Entry, MayContinue);
  if (Parts.IsUnfinished && MayContinue)
    return false;
  if (!Parts.Definitions.empty() && !define(Parts, Entry.Line, MayContinue))
    return false;
  return !Parts.Expression || evaluate(*Parts.Expression, MayContinue);
}

/// A clause joins the function just before it, if it can ever be reached there.
bool Session::extendsLastFunction(const Outline &Parts,
                                  unsigned FirstLine) const {
  const Definition &First = Parts.Definitions.front();
  if (!Lang->Definitions->HasClauses || Definitions.empty() ||
      Definitions.back().Name != First.Name || First.IsSignature)
    return false;
  std::vector<Definition> Joined = Definitions;
  llvm::append_range(Joined, Parts.Definitions);
  Session Strict(*this);
  Strict.Opts.Messages = {};
  return Trial(Strict, Joined, std::nullopt, FirstLine).Diags.pending().empty();
}

bool Session::define(const Outline &Parts, unsigned FirstLine,
                     bool MayContinue) {
  if (extendsLastFunction(Parts, FirstLine)) {
    llvm::append_range(Definitions, Parts.Definitions);
    return true;
  }
  std::vector<Definition> Proposed = replace(Definitions, Parts.Definitions);
  Trial Attempt(*this, Proposed, std::nullopt, FirstLine);
  if (Attempt.ranOut()) {
    if (MayContinue)
      return false;
    Attempt.Diags.discardIf([](const Diagnostic &) { return true; });
    Attempt.Diags.report(Attempt.EntryEnd, UnfinishedDefinition);
  }
  // A `let` that fails would make every later entry fail with it.
  if (Attempt.report() &&
      (!Lang->Definitions->IsChain ||
       compileInChild(Attempt, Action::Run, Stage::Object, /*Quiet=*/true)))
    Definitions = std::move(Proposed);
  return true;
}

bool Session::evaluate(const Excerpt &Expression, bool MayContinue) {
  Excerpt Trimmed = Expression;
  Trimmed.Text = StringRef(Expression.Text).rtrim().str();
  Trial Attempt(*this, Definitions, Trimmed, Expression.Line);
  if (MayContinue && Attempt.ranOut())
    return false;
  if (Attempt.report()) {
    LastExpression = Trimmed;
    compileInChild(Attempt, Action::Run, Stage::Object, /*Quiet=*/false);
  }
  return true;
}

bool Session::compileInChild(Trial &Checked, Action Do, Stage Emit,
                             bool Quiet) const {
  return runInChild(Quiet, [&] {
    Options Call = Opts;
    Call.Do = Do;
    Call.Emit = Emit;
    if (Quiet) {
      Call.Backend = {};
      Call.Backend.OptLevel = 0;
    }
    Checked.Diags.setOptions(
        {.Color = Opts.Messages.Color, .IgnoreWarnings = true});
    ExitStatus Status = compile(Call, *Lang, Checked.Input);
    Checked.report();
    return Status;
  });
}

void Session::printType(const Excerpt &Expression) {
  if (!tell([&](Diagnostics &Diags) {
        requireFeature(*Lang, Feature::EmitTypes, ":type", Diags);
      }))
    return;
  Session Typed(*this);
  Typed.Opts.Untyped = false;
  Trial Attempt(Typed, Definitions, Expression, Expression.Line);
  std::string Type;
  llvm::raw_string_ostream OS(Type);
  if (!Attempt.Diags.hasFailed())
    Attempt.Checked->printEntryType(OS);
  if (Attempt.report())
    say(Type);
}

void Session::emit(StringRef StageName, std::optional<Excerpt> Expression) {
  if (!Expression)
    Expression = LastExpression;
  Options Call = Opts;
  if (!tell([&](Diagnostics &Diags) {
        // An object file is nothing to show on a terminal.
        std::optional<unsigned> Index = choose(
            ":emit", StageName, llvm::ArrayRef(StageNames).drop_back(), Diags);
        Call.Emit = Stage(Index.value_or(0));
        Call.Lang = Lang;
        if (Index && selectLanguage(Call, nullptr, Diags) && !Expression &&
            Call.Emit != Stage::Ast && Call.Emit != Stage::Types)
          Diags.report({}, NothingToEmit, StageName);
      }))
    return;
  Trial Attempt(*this, Definitions, Expression, UINT_MAX);
  if (Attempt.report())
    compileInChild(Attempt, Action::Emit, Call.Emit, /*Quiet=*/false);
}

void Session::strategy(StringRef Name) {
  if (Name.empty())
    return say(StrategyNames[static_cast<unsigned>(Evaluation)].str() + "\n");
  Options Asked = Opts;
  if (tell([&](Diagnostics &Diags) {
        if (auto Index = choose(":strategy", Name, StrategyNames, Diags)) {
          Asked.Evaluation = Strategy(*Index);
          selectStrategy(Asked, *Lang, nullptr, Diags);
        }
      })) {
    Opts.Evaluation = Asked.Evaluation;
    Evaluation = *Asked.Evaluation;
  }
}
