//===- LanguageList.cpp - --print-languages -------------------------------===//

#include "LanguageList.h"
#include "Languages.h"
#include "Output.h"
#include "Selection.h"
#include "l1c/Basic/SourceLoader.h"
#include "llvm/Support/JSON.h"

using namespace l1c;
using llvm::StringRef;
namespace json = llvm::json;

static json::Object describe(const Language &Lang) {
  constexpr std::pair<Feature, StringRef> Flags[] = {
      {Feature::Untyped, "--untyped"},
      {Feature::EmitTypes, "--emit=types"},
      {Feature::EmitLambasic, "--emit=lambasic"},
      {Feature::Step, "--step"},
      {Feature::Derive, "--derive"}};
  json::Array Options;
  for (auto [Needed, Flag] : Flags)
    if (Lang.has(Needed))
      Options.push_back(Flag);

  auto Default = static_cast<unsigned>(Lang.DefaultStrategy);
  json::Array Strategies{StrategyNames[Default]};
  if (Lang.has(Feature::BothStrategies))
    Strategies.push_back(StrategyNames[1 - Default]);

  return json::Object{{"name", Lang.Name},
                      {"extensions", json::Array(Lang.Extensions)},
                      {"strategies", std::move(Strategies)},
                      {"options", std::move(Options)}};
}

ExitStatus l1c::printLanguages(const Options &Opts, SourceManager &Sources,
                               Diagnostics &Diags) {
  std::vector<const Language *> Listed = languages();
  if (Opts.Input) {
    const SourceFile *File = loadSourceFile(*Opts.Input, Sources, Diags);
    if (!File)
      return Failure;
    const Language *Lang = selectLanguage(Opts, File, Diags);
    if (!Lang)
      return WrongCall;
    Listed = {Lang};
  }
  json::Array List;
  for (const Language *Lang : Listed)
    List.push_back(describe(*Lang));
  std::string Text;
  llvm::raw_string_ostream(Text) << json::Value(std::move(List)) << '\n';
  return writeOutput("-", Text, false, Diags) ? Success : Failure;
}
