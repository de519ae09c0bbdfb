//===- Options.cpp - The command line -------------------------------------===//
//
// Each word is offered to the options in turn, and then the whole call is
// checked. LLVM's own option parser would add hundreds of options that mean
// nothing to our users, and cannot tell a file called `-x.l1` from a flag.
//
//===----------------------------------------------------------------------===//

#include "Options.h"
#include "Languages.h"
#include "l1c/Basic/Containers.h"
#include "l1c/Basic/Typos.h"
#include "l1c/Basic/Warnings.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Process.h"

using namespace l1c;
using llvm::ArrayRef;
using llvm::StringRef;

L1C_ERROR(UnknownOption, "unknown option '{0}'");
L1C_ERROR(OptionNeedsValue, "'{0}' needs a value");
L1C_ERROR(BadOptionValue, "'{0}' takes {1}, not '{2}'");
L1C_ERROR(ConflictingOptions, "'{0}' cannot be used with '{1}'");
L1C_ERROR(OptionNeedsOther, "'{0}' has no use without {1}");
L1C_ERROR(SeveralInputs, "one source file at a time: '{0}' follows '{1}'");
L1C_WARNING(RepeatedExpression,
            "'-e' is given more than once, and only the last counts");
L1C_ERROR(CannotRunTarget, "l1c cannot run a program for {0} on this machine");
L1C_ERROR(NoInput, "no source file was given; 'l1c --help' shows how to");

constexpr const char *ArgumentAdvice =
    "the program's own arguments and options go after '--', as in "
    "'l1c prog.l1 --run -- {0}'";

std::string l1c::listInProse(ArrayRef<StringRef> Words, StringRef Conjunction) {
  if (Words.size() < 2)
    return llvm::join(Words, "");
  return formatMessage("{0} {1} {2}", llvm::join(Words.drop_back(), ", "),
                       Conjunction, Words.back());
}

static StringRef closest(StringRef Typed, ArrayRef<StringRef> Choices) {
  SpellingSuggester Suggester(Typed);
  for (StringRef Choice : Choices)
    Suggester.consider(Choice);
  return Suggester.best();
}

std::optional<unsigned> l1c::choose(StringRef Flag, StringRef Value,
                                    ArrayRef<StringRef> Choices,
                                    Diagnostics &Diags) {
  if (const auto *Found = llvm::find(Choices, Value); Found != Choices.end())
    return Found - Choices.begin();
  Diags.report({}, BadOptionValue, Flag, listInProse(Choices, "or"), Value)
      .suggest(closest(Value, Choices));
  return std::nullopt;
}

static bool isSet(const char *Variable) {
  return !llvm::sys::Process::GetEnv(Variable).value_or("").empty();
}

bool l1c::wantsColor(const llvm::raw_ostream &OS) {
  return OS.has_colors() && !isSet("NO_COLOR");
}

namespace {
class OptionParser {
public:
  OptionParser(ArrayRef<const char *> Words, Diagnostics &Diags)
      : Words(Words), Diags(Diags) {}
  Options run();

private:
  bool parseAction();
  bool parseSourceOption();
  bool parseOutputOption();
  bool parseMessageOption();
  bool parseBackendOption();
  bool parseExplainOption();
  void chooseTarget(StringRef Triple);
  void parseInput(StringRef Path);
  void reportUnknown();
  void settleAction();
  void checkCombination();

  bool is(StringRef Name);
  bool flag(StringRef Name, bool &Setting);
  bool valued(StringRef Name);
  bool valued(StringRef Name, std::optional<StringRef> &Setting);
  bool passList(StringRef Name, bool (*Admits)(Step),
                std::vector<Step> &Passes);
  std::optional<unsigned> choice(ArrayRef<StringRef> Choices);
  bool chooseWarnings(StringRef Prefix, StringRef Name,
                      std::vector<StringRef> &Chosen);
  bool request(Action Do, Stage Emit = Stage::Object);

  ArrayRef<const char *> Words;
  Diagnostics &Diags;
  Options Opts;
  /// The word in hand, and after valued(), its two halves.
  StringRef Word, Flag;
  std::optional<StringRef> Value;
  /// The options that Word has been compared with.
  std::vector<StringRef> Tried;
  StringRef ActionWord;
  /// `-S` or `-c`, which other actions override as they do in clang.
  StringRef ClangStop;
  std::optional<unsigned> OptLevel;
  bool RepeatsExpression = false;
};
} // namespace

bool OptionParser::is(StringRef Name) {
  Tried.push_back(Name);
  return Word == Name;
}

bool OptionParser::flag(StringRef Name, bool &Setting) {
  if (!is(Name))
    return false;
  Setting = true;
  return true;
}

/// Accepts `--name=value`, `--name value`, `-ovalue` and `-o value`.
bool OptionParser::valued(StringRef Name) {
  Flag = Name;
  Value.reset();
  StringRef Rest = Word;
  if (is(Name)) {
    if (!Words.empty())
      Value = consumeFront(Words);
  } else if (Name != "-e" && Rest.consume_front(Name) &&
             (!Name.starts_with("--") || Rest.consume_front("="))) {
    Value = Rest;
  } else {
    return false;
  }
  if (!Value || Value->empty()) {
    Value.reset();
    Diags.report({}, OptionNeedsValue, Name);
  }
  return true;
}

bool OptionParser::valued(StringRef Name, std::optional<StringRef> &Setting) {
  if (!valued(Name))
    return false;
  Setting = Value;
  return true;
}

std::optional<unsigned> OptionParser::choice(ArrayRef<StringRef> Choices) {
  return Value ? choose(Flag, *Value, Choices, Diags) : std::nullopt;
}

/// Reads a list of the steps that \p Admits, and adds them to \p Passes.
bool OptionParser::passList(StringRef Name, bool (*Admits)(Step),
                            std::vector<Step> &Passes) {
  if (!valued(Name))
    return false;
  llvm::SmallVector<Step> Choices;
  llvm::copy_if(allSteps(), std::back_inserter(Choices), Admits);
  llvm::SmallVector<StringRef> Names(llvm::map_range(Choices, nameOf));
  if (Value)
    for (StringRef Pass : llvm::split(*Value, ','))
      if (std::optional<unsigned> Index = choose(Name, Pass, Names, Diags))
        Passes.push_back(Choices[*Index]);
  return true;
}

bool OptionParser::request(Action Do, Stage Emit) {
  if (Opts.Do == Action::Help)
    return true;
  if (!ActionWord.empty() && Do != Action::Help &&
      (Opts.Do != Do || Opts.Emit != Emit))
    Diags.report({}, ConflictingOptions, Word, ActionWord);
  Opts.Do = Do;
  Opts.Emit = Emit;
  ActionWord = Word;
  return true;
}

bool OptionParser::parseAction() {
  constexpr std::pair<StringRef, Action> Actions[] = {
      {"--check", Action::Check},
      {"-fsyntax-only", Action::Check},
      {"--run", Action::Run},
      {"--interpret", Action::Interpret},
      {"--step", Action::Step},
      {"--repl", Action::Repl},
      {"--lsp", Action::LanguageServer},
      {"--help", Action::Help},
      {"-h", Action::Help},
      {"--version", Action::Version},
      {"--print-runtime", Action::PrintRuntime},
      {"--print-languages", Action::PrintLanguages}};
  for (auto [Name, Do] : Actions)
    if (is(Name))
      return request(Do);
  if (is("--emit-llvm") || is("-emit-llvm"))
    return request(Action::Emit, Stage::LLVM);
  if (valued("--emit"))
    return request(Action::Emit, Stage(choice(StageNames).value_or(0)));
  if (!is("-S") && !is("-c"))
    return false;
  ClangStop = ClangStop == "-S" ? ClangStop : Word;
  return true;
}

bool OptionParser::parseSourceOption() {
  if (valued("--lang")) {
    if (std::optional<unsigned> Index = choice(languageNames()))
      Opts.Lang = languages()[*Index];
    return true;
  }
  if (valued("--strategy")) {
    Opts.Evaluation = Strategy(choice(StrategyNames).value_or(0));
    return true;
  }
  if (valued("-e")) {
    if (Opts.Expression && Value)
      RepeatsExpression = true;
    Opts.Expression = Value;
    return true;
  }
  return flag("--untyped", Opts.Untyped) || flag("--confine", Opts.Confine) ||
         valued("--test", Opts.Tests);
}

bool OptionParser::parseOutputOption() {
  return flag("-v", Opts.Verbose) || flag("-MD", Opts.WriteDependencies) ||
         flag("-MMD", Opts.WriteDependencies) ||
         flag("-MP", Opts.PhonyDependencies) ||
         valued("-MF", Opts.DependencyFile) ||
         valued("-MT", Opts.DependencyTarget) || valued("-o", Opts.Output);
}

/// Adds to \p Chosen the warning called \p Name, or all of them.
bool OptionParser::chooseWarnings(StringRef Prefix, StringRef Name,
                                  std::vector<StringRef> &Chosen) {
  std::vector<StringRef> Flags;
  for (const WarningName &Known : allWarnings()) {
    Flags.push_back(Known.Flag);
    if (Name == "all" || &Known == findWarning(Name))
      Chosen.push_back(Known.Name);
  }
  if (Name != "all" && !findWarning(Name))
    choose(Prefix, Name, Flags, Diags);
  return true;
}

bool OptionParser::parseMessageOption() {
  DiagnosticOptions &Messages = Opts.Messages;
  if (valued("--diagnostics-format")) {
    Messages.Json = choice({"text", "json"}) == 1U;
    return true;
  }
  if (is("-fcolor-diagnostics") || is("-fno-color-diagnostics")) {
    Opts.Color = !Word.starts_with("-fno");
    return true;
  }
  if (StringRef Name = Word; Name.consume_front("-Wno-"))
    return chooseWarnings("-Wno-", Name, Messages.Hidden);
  if (StringRef Name = Word; Name.consume_front("-Werror="))
    return chooseWarnings("-Werror=", Name, Messages.Promoted);
  return flag("-Werror", Messages.WarningsAreErrors) ||
         flag("-w", Messages.IgnoreWarnings);
}

void OptionParser::chooseTarget(StringRef Triple) {
  if (const codegen::Target *Found = codegen::findTarget(Triple)) {
    Opts.Backend.Machine = Found;
    return;
  }
  std::vector<StringRef> Names;
  for (const codegen::Target &Known : codegen::allTargets())
    Names.push_back(Known.Name);
  choose("--target", Triple, Names, Diags);
}

bool OptionParser::parseBackendOption() {
  BackendOptions &Backend = Opts.Backend;
  if (is("-O0") || is("-O1") || is("-O2") || is("-O3")) {
    OptLevel = Word.back() - '0';
    return true;
  }
  if (std::vector<Step> Passes; passList("--passes", isCorePass, Passes)) {
    Backend.Passes = std::move(Passes);
    return true;
  }
  if (valued("--target") || valued("-target")) {
    if (Value)
      chooseTarget(*Value);
    return true;
  }
  if (valued("--function")) {
    Backend.Function = Value.value_or("");
    return true;
  }
  auto IsAny = [](Step) { return true; };
  auto IsOptional = [](Step S) { return !isRequired(S); };
  return flag("-g", Backend.DebugInfo) || flag("--trace", Backend.Trace) ||
         flag("--debug", Backend.KeepsChain) ||
         flag("--profile", Backend.Profiles) ||
         flag("--time-passes", Backend.TimePasses) ||
         flag("--verify-each", Backend.VerifyEach) ||
         flag("--remarks", Backend.Remarks) ||
         passList("--dump-after", IsAny, Backend.DumpAfter) ||
         passList("--skip-pass", IsOptional, Backend.Skip);
}

bool OptionParser::parseExplainOption() {
  if (valued("--derive")) {
    Opts.DeriveType = choice({"eval", "type"}) == 1U;
    return request(Action::Derive);
  }
  if (valued("--format")) {
    Opts.Format = OutputFormat(choice({"text", "latex", "json"}).value_or(0));
    return true;
  }
  if (!valued("--max-steps"))
    return false;
  if (Value && Value->getAsInteger(10, Opts.MaxSteps.emplace()))
    Diags.report({}, BadOptionValue, Flag, "a whole number", *Value);
  return true;
}

void OptionParser::parseInput(StringRef Path) {
  if (!Opts.Input) {
    Opts.Input = Path;
    return;
  }
  Diagnostic &Error = Diags.report({}, SeveralInputs, Path, *Opts.Input);
  if (!hasSourceExtension(Path))
    Error.note(ArgumentAdvice, Path);
}

void OptionParser::reportUnknown() {
  Diagnostic &Error = Diags.report({}, UnknownOption, Word);
  StringRef Name = Word.split('=').first;
  constexpr StringRef RuntimeOptions[] = {
      "--stats",  "--print",      "--max-heap", "--max-stack", "--gc-stress",
      "--stacks", "--heap-chart", "--max-time", "--max-output"};
  if (llvm::is_contained(RuntimeOptions, Name) || llvm::isDigit(Word[1]))
    Error.note(ArgumentAdvice, Word);
  else if (Word.starts_with("-O"))
    Error.note("the levels are -O0, -O1, -O2 and -O3");
  // Every option of one letter is one typo away from all the others.
  else if (Name.size() > 2)
    Error.suggest(llvm::is_contained(Tried, Name) ? Name
                                                  : closest(Name, Tried));
}

void OptionParser::settleAction() {
  if (Opts.Tests && Opts.Do == Action::Build && ClangStop.empty()) {
    Word = "--test";
    request(Action::Run);
  }
  if (!ClangStop.empty() && Opts.Do != Action::Check &&
      Opts.Emit != Stage::LLVM) {
    Word = ClangStop;
    request(Action::Emit, Word == "-S" ? Stage::Assembly : Stage::Object);
    Opts.NameOutputAfterInput = true;
  }
  if (Opts.Do == Action::Build && Opts.Backend.Trace && !Opts.Output)
    Opts.Do = Action::Run;
  if (Opts.Do == Action::Build ||
      (Opts.Do == Action::Emit && Opts.Emit == Stage::Object))
    Opts.NameOutputAfterInput = true;
}

void OptionParser::checkCombination() {
  auto DoesAny = [&](std::initializer_list<Action> Actions) {
    return llvm::is_contained(Actions, Opts.Do);
  };
  auto Needs = [&](bool Given, StringRef Name, bool Met, StringRef Other) {
    if (Given && !Met)
      Diags.report({}, OptionNeedsOther, Name, Other);
  };
  auto Excludes = [&](bool Given, StringRef Name, bool Clashes) {
    if (Given && Clashes)
      Diags.report({}, ConflictingOptions, Name, ActionWord);
  };
  using enum Action;
  if (!Opts.Input && !Opts.Expression && !DoesAny({Repl, LanguageServer}))
    Diags.report({}, NoInput);
  if (Opts.Do == Repl && !Opts.Input && !Opts.Lang)
    Diags.report({}, OptionNeedsOther, "--repl", "a file or '--lang'")
        .note("the languages are {0}", listInProse(languageNames(), "and"));
  Needs(!Opts.Arguments.empty(), "--",
        !DoesAny({Build, Emit, Check, LanguageServer}) && !Opts.DeriveType,
        "'--run' or '--interpret'");
  Needs(Opts.MaxSteps.has_value(), "--max-steps", DoesAny({Step, Derive}),
        "'--step' or '--derive'");
  Needs(Opts.Format == OutputFormat::Text, "--format",
        Opts.Do == Derive || Opts.Tests, "'--derive' or '--test'");
  Needs(Opts.Format == OutputFormat::Latex, "--format", Opts.Do == Derive,
        "'--derive'");
  Needs(Opts.Format == OutputFormat::Json, "--format=json",
        Opts.Tests || Opts.Backend.Trace || DoesAny({Step, Derive}) ||
            (Opts.Do == Emit && Opts.Emit != Stage::Object),
        "'--test', '--trace', '--step', '--derive' or a listing");
  Needs(Opts.Tests.has_value(), "--test", Opts.Input || !Opts.Expression,
        "a file");
  Needs(!Opts.Backend.Function.empty(), "--function",
        Opts.Do == Emit && Opts.Emit >= Stage::Core &&
            Opts.Emit != Stage::Object,
        "'--emit=' with core, super, lifted, gcode, llvm or asm");
  Needs(Opts.DependencyFile.has_value(), "-MF", Opts.WriteDependencies,
        "'-MD'");
  Needs(Opts.WriteDependencies, "-MD", DoesAny({Build, Emit}),
        "an output to build");
  Excludes(Opts.Output.has_value(), "-o",
           DoesAny({Run, Interpret, Repl, LanguageServer}));
  Excludes(Opts.Expression.has_value(), "-e", DoesAny({Repl, LanguageServer}));
  Excludes(Opts.Input.has_value(), Opts.Input.value_or(""),
           Opts.Do == LanguageServer);
  Excludes(Opts.Tests.has_value(), "--test", !DoesAny({Run, Interpret}));
  if (Opts.Tests && Opts.Input && Opts.Expression)
    Diags.report({}, ConflictingOptions, "-e", "--test");
  Excludes(Opts.Input == "-", "-", Opts.Do == Repl);
  Excludes(Opts.Backend.Trace, "--trace", DoesAny({Interpret, Step, Derive}));
  Excludes(Opts.Backend.Profiles, "--profile",
           DoesAny({Interpret, Step, Derive}));
  Excludes(Opts.Backend.KeepsChain, "--debug", DoesAny({Step, Derive}));
  if (Opts.Backend.KeepsChain && Opts.Backend.Profiles)
    Diags.report({}, ConflictingOptions, "--profile", "--debug");
  if (!Opts.Backend.Machine->isHost() &&
      !DoesAny({Build, Emit, Check, LanguageServer}))
    Diags.report({}, CannotRunTarget, Opts.Backend.Machine->Name)
        .note("build it with '-o', and run that on such a machine, or under "
              "qemu");
  Excludes(Opts.Untyped, "--untyped",
           Opts.Emit == Stage::Types || Opts.DeriveType);
}

Options OptionParser::run() {
  Opts.Backend.VerifyEach = isSet("L1C_VERIFY_EACH");
  bool IsAlone = Words.size() == 1;
  while (!Words.empty() && (Word = consumeFront(Words)) != "--") {
    Tried.clear();
    if (Word == "-" || !Word.starts_with("-") ||
        (hasSourceExtension(Word) && llvm::sys::fs::exists(Word)))
      parseInput(Word);
    else if (!parseAction() && !parseSourceOption() && !parseOutputOption() &&
             !parseMessageOption() && !parseBackendOption() &&
             !parseExplainOption())
      reportUnknown();
  }
  if (!Opts.Input && !Opts.Expression && Opts.Do != Action::Repl &&
      !Words.empty())
    Opts.Input = consumeFront(Words);
  Opts.Arguments = Words;
  if (IsAlone && Opts.Verbose)
    Opts.Do = Action::Version;
  // A trace is easiest to follow where it has the shape of the source.
  Opts.Backend.OptLevel =
      OptLevel.value_or(Opts.Backend.Trace ? 0 : Opts.Backend.OptLevel);
  Opts.Backend.WantsJson = Opts.Format == OutputFormat::Json;
  Opts.Messages.Color = Opts.Color.value_or(wantsColor(llvm::errs()));

  if (!Opts.onlyDescribesItself() && !Diags.hasErrors()) {
    settleAction();
    checkCombination();
  }
  Diags.setOptions(Opts.Messages);
  if (RepeatsExpression)
    Diags.report({}, RepeatedExpression);
  return std::move(Opts);
}

Options l1c::parseOptions(ArrayRef<const char *> Words, Diagnostics &Diags) {
  return OptionParser(Words, Diags).run();
}
