//===- Selection.cpp - Choose the language and the strategy ---------------===//
//
// A refusal names the languages that have what was asked for.
//
//===----------------------------------------------------------------------===//

#include "Selection.h"
#include "Languages.h"
#include "Resume.h"
#include "l1c/Basic/Typos.h"
#include "l1c/Basic/Unicode.h"
#include "l1c/Syntax/Scanner.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Path.h"

using namespace l1c;
using llvm::StringRef;

L1C_ERROR(UnknownLanguage,
          "cannot tell the language of {0}; give '--lang=' with {1}");
L1C_ERROR(LanguageLacksFlag, "the language {0} has no '{1}', which is for {2}");
L1C_ERROR(NotConfinable, "'--confine' refuses '{0}': only a program in a "
                         "source language is memory safe");
L1C_WARNING(UnknownStrategy,
            "'{0}' is no strategy; the choices are 'strict' and 'lazy'");

static void reportLack(SourceLoc Loc, const Language &Lang, StringRef Flag,
                       llvm::function_ref<bool(const Language &)> Has,
                       Diagnostics &Diags) {
  std::vector<StringRef> Names;
  for (const Language *Other : languages())
    if (Has(*Other))
      Names.push_back(Other->Name);
  Diags.report(Loc, LanguageLacksFlag, Lang.Name, Flag,
               listInProse(Names, "and"));
}

bool l1c::requireFeature(const Language &Lang, Feature F, StringRef Flag,
                         Diagnostics &Diags) {
  if (!Lang.has(F))
    reportLack(
        {}, Lang, Flag, [&](const Language &Other) { return Other.has(F); },
        Diags);
  return Lang.has(F);
}

const Language *l1c::selectLanguage(const Options &Opts, const SourceFile *File,
                                    Diagnostics &Diags) {
  const Language *Lang = Opts.Lang || !File ? Opts.Lang : languageOf(*File);
  if (!Lang) {
    Diags.report({}, UnknownLanguage,
                 File ? formatMessage("'{0}' from its name", File->name())
                      : "a program that is not in a file",
                 listInProse(languageNames(), "or"));
    return nullptr;
  }
  if (Opts.Input && (Opts.Expression || Opts.Tests) && !Lang->Definitions) {
    reportLack(
        {}, *Lang, Opts.Tests ? "--test" : "FILE -e EXPR",
        [](const Language &Other) { return Other.Definitions != nullptr; },
        Diags);
    return nullptr;
  }
  auto Allows = [&](bool Asked, Feature F, StringRef Flag) {
    return !Asked || requireFeature(*Lang, F, Flag, Diags);
  };
  bool HasAll =
      Allows(Opts.Untyped, Feature::Untyped, "--untyped") &&
      Allows(Opts.Emit == Stage::Types, Feature::EmitTypes, "--emit=types") &&
      Allows(Opts.Emit == Stage::Lambasic, Feature::EmitLambasic,
             "--emit=lambasic") &&
      Allows(Opts.Do == Action::Step, Feature::Step, "--step") &&
      Allows(Opts.Do == Action::Derive, Feature::Derive, "--derive");
  // Typed SASL that lacks both its `DEF` and its `?` is taken for lazy SASL.
  if (!HasAll && !Opts.Lang && Lang->Name == "sasl-lazy" &&
      Opts.Emit == Stage::Types)
    Diags.firstError()->note(
        "a file is typed SASL if it starts with 'DEF' or ends with '?'");
  return HasAll ? Lang : nullptr;
}

bool l1c::confineTo(std::optional<StringRef> Source, const Options &Opts,
                    SourceManager &Sources, Diagnostics &Diags) {
  if (Source && !Opts.Lang &&
      (isIntermediateFile(*Source) ||
       hasExtensionOf(coreLanguage(), *Source))) {
    Diags.report({}, NotConfinable, *Source);
    return false;
  }
  StringRef Folder = llvm::sys::path::parent_path(Source.value_or(""));
  Sources.Confinement = Folder.empty() ? "." : Folder.str();
  return true;
}

/// The word after `strategy:` in a comment on the first line, or nothing.
static StringRef strategyWord(const SourceFile &File, const Lexicon &Words) {
  constexpr StringRef Key = "strategy:";
  StringRef Comment = firstLineComment(File, Words);
  size_t Offset = Comment.rfind(Key);
  if (Offset == StringRef::npos)
    return {};
  StringRef Rest = Comment.substr(Offset + Key.size());
  while (isSpace(firstCharacter(Rest).Code))
    Rest = Rest.drop_front(firstCharacter(Rest).Size);
  return Rest.take_front(measureWord(Rest));
}

Strategy l1c::selectStrategy(const Options &Opts, const Language &Lang,
                             const SourceFile *File, Diagnostics &Diags) {
  Strategy Chosen = Opts.Evaluation.value_or(Lang.DefaultStrategy);
  SourceLoc Loc;
  if (!Opts.Evaluation && File && Lang.Words) {
    StringRef Word = strategyWord(*File, *Lang.Words);
    if (!Word.empty())
      Loc = File->locationOf(Word.data());
    if (const auto *Found = llvm::find(StrategyNames, Word);
        Found != std::end(StrategyNames))
      Chosen = Strategy(Found - StrategyNames);
    else if (!Word.empty())
      Diags.report(Loc, UnknownStrategy, Word);
  }

  auto Allows = [&](const Language &L) {
    return L.DefaultStrategy == Chosen || L.has(Feature::BothStrategies);
  };
  if (!Allows(Lang))
    reportLack(Loc, Lang,
               formatMessage(Loc.isValid() ? "strategy: {0}" : "--strategy={0}",
                             StrategyNames[static_cast<unsigned>(Chosen)]),
               Allows, Diags);
  return Chosen;
}
