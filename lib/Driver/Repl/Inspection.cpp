//===- Inspection.cpp - The commands that only look -----------------------===//

#include "../Compilation.h"
#include "../Selection.h"
#include "Checkpoint.h"
#include "Session.h"
#include "Terminal.h"
#include "Trial.h"
#include "l1c/Basic/Containers.h"
#include "l1c/Basic/Quote.h"
#include "l1c/Basic/SourceLoader.h"
#include "l1c/Basic/Typos.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace l1c;
using namespace l1c::repl;
using llvm::StringRef;

L1C_ERROR(NothingToEmit, "give an expression, as in ':emit {0} EXPR'");
L1C_ERROR(NoSuchDefinition, "there is no definition of '{0}'");

/// The definitions of the prelude, and of the files that the session has read.
Session::Definitions Session::library() const {
  Definitions All;
  if (auto *Prelude = Lang->Definitions->Prelude)
    All = split({"<prelude>", 1, Prelude().str()}).Definitions;
  Trial Whole(*this, Defined, std::nullopt, UINT_MAX);
  for (const std::string &Path : std::vector(Whole.Sources.dependencies()))
    if (const SourceFile *File =
            loadSourceFile(Path, Whole.Sources, Whole.Diags))
      llvm::append_range(All, definitionsOf(*File, *Lang));
  return All;
}

std::vector<std::string> Session::knownWords() const {
  const Lexicon &Words = *Lang->Words;
  std::vector<std::string> Known;
  for (StringRef Word :
       llvm::concat<const StringRef>(Words.Keywords, Words.CaselessKeywords))
    Known.push_back(Word.str());
  for (const GlossaryEntry &Entry : Lang->Glossary)
    Known.push_back(Entry.name().str());
  Definitions Others = library();
  for (const Definition &D : llvm::concat<const Definition>(Defined, Others))
    for (const Outline::Binding &Bound : D.Binds)
      Known.push_back(Bound.Name);
  return Known;
}

std::optional<std::string> Session::typeOf(const Excerpt &Expression,
                                           bool Reports) const {
  if (!Lang->has(Feature::EmitTypes))
    return std::nullopt;
  Trial Attempt(*this, Defined, Expression, Expression.Line, /*Untyped=*/false);
  std::string Type;
  llvm::raw_string_ostream OS(Type);
  if (!Attempt.Diags.hasFailed())
    Attempt.Checked->printEntryType(OS);
  bool IsSound = Reports ? Attempt.report() : !Attempt.Diags.hasFailed();
  return IsSound ? std::optional(Type) : std::nullopt;
}

void Session::printType(Excerpt Expression) {
  if (tell([&](Diagnostics &Diags) {
        requireFeature(*Lang, Feature::EmitTypes, ":type", Diags);
      }))
    say(typeOf(bindIt(std::move(Expression)), /*Reports=*/true).value_or(""));
}

void Session::browse() {
  llvm::SetVector<StringRef> Names;
  for (const Definition &D : Defined)
    for (const Outline::Binding &Bound : D.Binds)
      Names.insert(Bound.Name);
  for (StringRef Name : Names) {
    auto Type = typeOf({EntryName, 1, Name.str()}, /*Reports=*/false);
    say(Name.str() + (Type ? " :: " + *Type : "\n"));
  }
}

/// The pieces of text that define \p Name now: one, or a function's clauses.
static std::vector<Excerpt> textOf(StringRef Name,
                                   llvm::ArrayRef<Definition> All) {
  std::vector<Excerpt> Found;
  for (const Definition &D : All) {
    for (const Outline::Binding &Bound : D.Binds) {
      if (Bound.Name != Name)
        continue;
      if (D.Name.empty())
        Found.clear();
      Found.push_back(Bound.Text.value_or(D.Source));
    }
  }
  return Found;
}

void Session::printInfo(StringRef Name) {
  Excerpt Use = bindIt({EntryName, 1, Name.str()});
  std::vector<Excerpt> Text = textOf(Name, Defined);
  if (Text.empty())
    Text = textOf(Name, library());
  for (const Definition &D : Defined)
    if (D.IsResult && D.Name == Use.It)
      Text = {D.Source};
  // The prelude has definitions that are its own, and the compiler has some
  // that are in no text.
  bool IsOneName =
      namesIn(Use, *Lang->Words).size() == 1 && !Name.contains(' ');
  if (!IsOneName || Trial(*this, Defined, Use, 0).lacks(Name)) {
    SpellingSuggester Suggester(Name);
    std::vector<std::string> Known = knownWords();
    for (const std::string &Word : Known)
      Suggester.consider(Word);
    tell([&](Diagnostics &Diags) {
      Diags.report({}, NoSuchDefinition, Name).suggest(Suggester.best());
    });
    return;
  }

  if (std::optional<std::string> Type = typeOf(Use, /*Reports=*/false))
    say(Name.str() + " :: " + *Type);
  if (Text.empty())
    return say(Name.str() + " is built in\n");
  say(formatMessage("{0} is defined at {1}:{2}\n", Name,
                    printable(Text[0].File), Text[0].Line));
  for (const Excerpt &Piece : Text)
    say(printable(Piece.Text) + "\n");
}

/// The `let`s that \p Expression needs, so that what is shown has no others.
static std::vector<Definition> neededBy(const Excerpt &Expression,
                                        llvm::ArrayRef<Definition> Lets,
                                        const Lexicon &Words) {
  llvm::StringSet<> Names = namesIn(Expression, Words);
  std::vector<Definition> Needed;
  for (const Definition &D : llvm::reverse(Lets)) {
    auto IsNeeded = [&](const Outline::Binding &Bound) {
      return Names.contains(Bound.Name);
    };
    if (llvm::none_of(D.Binds, IsNeeded) && !Names.contains(D.Name))
      continue;
    insertAll(Names, namesIn(D.Source, Words).keys());
    Needed.push_back(D);
  }
  return {Needed.rbegin(), Needed.rend()};
}

/// Does with the session's program what \p Call would do with a file.
void Session::show(const Options &Call,
                   const std::optional<Excerpt> &Expression) {
  Definitions Shown =
      withoutUnusedResults(Defined, Expression ? Expression->It : "");
  if (Lang->Definitions->IsChain && Expression)
    Shown = neededBy(*Expression, Shown, *Lang->Words);
  Trial Attempt(*this, Shown, Expression, UINT_MAX);
  if (!Attempt.report())
    return;
  Attempt.Diags.setOptions(
      {.Color = Opts.Messages.Color, .IgnoreWarnings = true});
  attempt([&] {
    compile(Call, *Lang, Attempt.Input);
    Attempt.report();
  });
}

void Session::emit(StringRef StageName, std::optional<Excerpt> Expression) {
  Expression = Expression ? bindIt(*Expression) : LastExpression;
  Options Call = Opts;
  Call.Do = Action::Emit;
  Call.Lang = Lang;
  if (tell([&](Diagnostics &Diags) {
        // An object file is nothing to show on a terminal.
        std::optional<unsigned> Index = choose(
            ":emit", StageName, llvm::ArrayRef(StageNames).drop_back(), Diags);
        Call.Emit = Stage(Index.value_or(0));
        if (Index && selectLanguage(Call, nullptr, Diags) && !Expression &&
            Call.Emit != Stage::Ast && Call.Emit != Stage::Types)
          Diags.report({}, NothingToEmit, StageName);
      }))
    show(Call, Expression);
}

void Session::explain(Action Do, bool DeriveType, Excerpt Expression) {
  Options Call = Opts;
  Call.Do = Do;
  Call.DeriveType = DeriveType;
  Call.Arguments.clear();
  bool IsStep = Do == Action::Step;
  if (tell([&](Diagnostics &Diags) {
        requireFeature(*Lang, IsStep ? Feature::Step : Feature::Derive,
                       IsStep ? ":step" : ":derive", Diags);
      }))
    show(Call, bindIt(std::move(Expression)));
}
