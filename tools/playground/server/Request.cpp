//===- Request.cpp - From a form to a call of the compiler ----------------===//
//
// Every option that the compiler gets is one of those that are written here. A
// stranger's own text reaches it only as the source file, as standard input,
// and as arguments after `--`.
//
//===----------------------------------------------------------------------===//

#include "Request.h"
#include "EditorSession.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"

#include <microhttpd.h>

using namespace l1c;
using namespace l1c::playground;
using llvm::Error;
using llvm::StringRef;

namespace {
struct Action {
  enum Form : uint8_t {
    /// The language server reads it.
    Analyses,
    /// It is compiled, and takes no arguments.
    Compiles,
    /// It is reduced by the rules of its paper, and takes only values.
    Reduces,
    /// It is run, and takes values and the runtime's options.
    Runs,
  };
  StringRef Name;
  Form Does;
  /// These two have a space between words.
  StringRef Options;
  StringRef RuntimeOptions = "";
};

struct Fields {
  std::string Action, Language, Source, Input;
  std::string Strategy, Level, Untyped, Hover;
  std::vector<std::string> Arguments;
};
} // namespace

constexpr Action Actions[] = {
    {"analyse", Action::Analyses, "--lsp"},
    {"run", Action::Runs, "--run"},
    {"trace", Action::Runs, "--trace --format=json -w"},
    {"profile", Action::Runs, "--run --profile",
     "--stacks=/dev/fd/3 --heap-chart=/dev/fd/4"},
    {"step", Action::Reduces, "--step --format=json --max-steps=500"},
    {"derive-eval", Action::Reduces,
     "--derive=eval --format=json --max-steps=1000"},
    {"derive-type", Action::Compiles,
     "--derive=type --format=json --max-steps=1000"},
    {"emit-core", Action::Compiles, "--emit=core --format=json -w"},
    {"emit-lifted", Action::Compiles, "--emit=lifted --format=json -w"},
    {"emit-gcode", Action::Compiles, "--emit=gcode --format=json -w"},
    {"emit-llvm", Action::Compiles, "--emit=llvm --format=json -w"},
    {"emit-asm", Action::Compiles, "--emit=asm --format=json -w"}};

/// The options of the runtime that a user may give. The others raise limits or
/// write files.
constexpr StringRef HarmlessOptions[] = {
    "--gc-stress", "--print=dot", "--print=list", "--print=value", "--stats"};
constexpr size_t MostArguments = 100, LongestArgument = 64 << 10;

static Error refuse(const llvm::Twine &Reason) {
  return llvm::createStringError(Reason);
}

static std::string decode(StringRef Encoded) {
  std::string Text = Encoded.str();
  std::ranges::replace(Text, '+', ' ');
  Text.resize(MHD_http_unescape(Text.data()));
  return Text;
}

static Error readFields(StringRef Form, Fields &Read) {
  const llvm::StringMap<std::string *> ByName = {
      {"action", &Read.Action},     {"language", &Read.Language},
      {"source", &Read.Source},     {"input", &Read.Input},
      {"strategy", &Read.Strategy}, {"level", &Read.Level},
      {"untyped", &Read.Untyped},   {"hover", &Read.Hover}};
  for (StringRef Pair : llvm::split(Form, '&')) {
    auto [Name, Encoded] = Pair.split('=');
    std::string Value = decode(Encoded);
    if (Pair.contains('\0') || !llvm::json::isUTF8(Value))
      return refuse("The request is not text in UTF-8.");
    if (Name == "argument")
      Read.Arguments.push_back(Value);
    else if (std::string *Field = ByName.lookup(Name))
      *Field = Value;
    else if (!Pair.empty())
      return refuse(
          "The request has a field that the playground does not know.");
  }
  return Error::success();
}

static void addWords(StringRef Spaced, Request &Call) {
  for (StringRef Word : llvm::split(Spaced, ' '))
    if (!Word.empty())
      Call.Words.push_back(Word.str());
}

static Error addChoices(const Fields &Read, Request &Call) {
  if (llvm::is_contained({"strict", "lazy"}, Read.Strategy))
    Call.Words.push_back("--strategy=" + Read.Strategy);
  else if (!Read.Strategy.empty())
    return refuse("The strategy must be strict or lazy.");

  if (llvm::is_contained({"0", "1", "2", "3"}, Read.Level))
    Call.Words.push_back("-O" + Read.Level);
  else if (!Read.Level.empty())
    return refuse("The level must be 0, 1, 2 or 3.");

  if (!Read.Untyped.empty())
    Call.Words.emplace_back("--untyped");
  return Error::success();
}

static Error addArguments(const Fields &Read, const Action &Asked,
                          Request &Call) {
  if (Read.Arguments.size() > MostArguments)
    return refuse("A program may have " + llvm::Twine(MostArguments) +
                  " arguments at most.");
  for (const std::string &Word : Read.Arguments) {
    bool IsOption = Word.starts_with("--");
    if (Word.size() > LongestArgument || StringRef(Word).contains('\0'))
      return refuse("An argument is too long, or is not text.");
    if (IsOption && !llvm::is_contained(HarmlessOptions, Word))
      return refuse("The playground has no option '" + Word + "'. It has " +
                    llvm::join(std::begin(HarmlessOptions),
                               std::end(HarmlessOptions), ", ") +
                    ".");
    if (!IsOption || Asked.Does == Action::Runs)
      Call.Words.push_back(Word);
  }
  return Error::success();
}

/// The runtime can say more about a limit than the server could by killing it.
static void addLimits(const Settings &Given, Request &Call) {
  Call.Words.push_back("--max-time=" + std::to_string(Given.Seconds));
  Call.Words.emplace_back("--max-output=256K");
}

llvm::Expected<Request> playground::readRequest(StringRef Form,
                                                const Catalogue &Known,
                                                const Settings &Given) {
  Fields Read;
  if (Error Problem = readFields(Form, Read))
    return Problem;
  const Action *Asked = llvm::find_if(
      Actions, [&](const Action &A) { return A.Name == Read.Action; });
  if (Asked == std::end(Actions))
    return refuse("The playground has no such action.");
  if (!Known.Extensions.contains(Read.Language))
    return refuse("The compiler has no such language.");

  Request Call;
  Call.FileName = "program" + Known.Extensions.lookup(Read.Language);
  Call.Source = Read.Source;
  Call.Words = {"--confine", "--lang=" + Read.Language};
  addWords(Asked->Options, Call);
  if (Error Problem = addChoices(Read, Call))
    return Problem;
  if (Asked->Does == Action::Analyses) {
    Call.Input = editorSession(Call.FileName, Read.Source, Read.Hover);
    return Call;
  }

  Call.Words.push_back(Call.FileName);
  if (Asked->Does == Action::Compiles)
    return Call;

  Call.RunsProgram = true;
  Call.Input = Read.Input;
  // The chain of calls takes a second run, which only a plain run is worth.
  if (Asked->Name != "run")
    Call.Environment = {"L1C_NO_CHAIN=1"};
  Call.Words.emplace_back("--");
  if (Asked->Does == Action::Runs)
    addLimits(Given, Call);
  addWords(Asked->RuntimeOptions, Call);
  if (Error Problem = addArguments(Read, *Asked, Call))
    return Problem;
  return Call;
}
