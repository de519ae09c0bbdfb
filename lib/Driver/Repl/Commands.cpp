//===- Commands.cpp - The REPL's commands, and their completion -----------===//

#include "Commands.h"
#include "l1c/Basic/Typos.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/Path.h"

using namespace l1c;
using namespace l1c::repl;
using llvm::StringRef;

/// Where two start alike, the short form is that of the earlier.
constexpr Command Commands[] = {
    {Command::Type, ":type", "an expression", "EXPR",
     "show the type of an expression"},
    {Command::Info, ":info", "a name", "NAME",
     "show a definition, and its type"},
    {Command::Browse, ":browse", "", "", "list the names that are defined"},
    {Command::Load, ":load", "a file's name", "FILE",
     "start afresh with the definitions of a file"},
    {Command::Reload, ":reload", "", "", "load that file again"},
    {Command::Strategy, ":strategy", "", "[NAME]",
     "show the strategy, or set it to strict or lazy"},
    {Command::Step, ":step", "an expression", "EXPR",
     "show each step of an L1 expression"},
    {Command::Derive, ":derive", "an expression", "[type] EXPR",
     "show a Reynolds expression's proof tree"},
    {Command::Emit, ":emit", "a stage", "STAGE [EXPR]",
     "show a stage of compiling EXPR, or the last expression"},
    {Command::Time, ":time", "", "[EXPR]",
     "time one entry, or turn the timing of all on or off"},
    {Command::Block, ":{", "", "... :}",
     "take the lines between these two as one entry"},
    {Command::Help, ":help", "", "", "show this text"},
    {Command::Quit, ":quit", "", "", "end the session, as Ctrl-D does"}};

const Command *repl::findCommand(StringRef Word) {
  if (Word == ":?")
    Word = ":help";
  for (const Command &Known : Commands)
    if (Word.size() > 1 && Known.Name.starts_with(Word))
      return &Known;
  return nullptr;
}

StringRef repl::closestCommand(StringRef Word) {
  SpellingSuggester Suggester(Word);
  for (const Command &Known : Commands)
    Suggester.consider(Known.Name);
  return Suggester.best();
}

std::string repl::commandHelp() {
  constexpr unsigned UsageWidth = 20;
  std::string Text =
      R"(Enter a definition to keep it, or an expression to see its value, which is
then called 'it'. An unfinished entry goes on to the next line, and a blank
line ends it. Tab completes a word, and Ctrl-C stops an evaluation.

)";
  llvm::raw_string_ostream OS(Text);
  for (const Command &Known : Commands) {
    std::string Usage = (Known.Name + " " + Known.Usage).str();
    OS << "  " << llvm::left_justify(Usage, UsageWidth) << Known.Effect << '\n';
  }
  return Text;
}

/// The paths that start with \p Typed. A folder's ends in a slash.
static std::vector<std::string> pathsLike(StringRef Typed) {
  namespace fs = llvm::sys::fs;
  StringRef Folder = Typed.take_front(Typed.rfind('/') + 1);
  llvm::SmallString<128> Expanded;
  fs::expand_tilde(Folder.empty() ? "." : Folder, Expanded);
  std::vector<std::string> Paths;
  std::error_code Error;
  for (fs::directory_iterator File(Expanded, Error), End; !Error && File != End;
       File.increment(Error)) {
    StringRef Name = llvm::sys::path::filename(File->path());
    if (!Name.starts_with(".") || Typed != Folder)
      Paths.push_back(
          (Folder + Name + (fs::is_directory(File->path()) ? "/" : "")).str());
  }
  return Paths;
}

/// The start of a name that \p Line ends with, or nothing.
static StringRef lastName(StringRef Line, const Lexicon &Words) {
  SourceManager Scratch;
  const SourceFile &File = Scratch.addText("", Line);
  QuietScan Scanned = scanQuietly(File, Words);
  if (Scanned.Tokens.size() < 2)
    return {};
  const Token &Last = Scanned.Tokens.end()[-2];
  bool IsWord = Last.is(TokenKind::Name) || Last.is(TokenKind::Keyword) ||
                Last.is(TokenKind::Path);
  return IsWord && Last.End == File.end()
             ? Line.take_back(Last.End.raw() - Last.Loc.raw())
             : StringRef();
}

Completions repl::complete(StringRef Line, const Session &Current) {
  Line = Line.substr(Line.rfind('\n') + 1);
  auto [Word, Rest] = llvm::getToken(Line);
  const Command *Given = findCommand(Word);
  auto Is = [&](Command::Action Does) { return Given && Given->Does == Does; };
  Completions Found{Rest.ltrim()};
  auto Offer = [&](llvm::ArrayRef<StringRef> Words) {
    Found.Words.assign(Words.begin(), Words.end());
  };

  if (Word.starts_with(":") && Rest.empty()) {
    Found.Typed = Word;
    for (const Command &Known : Commands)
      Found.Words.push_back(Known.Name.str());
  } else if (Is(Command::Load)) {
    Found.Words = pathsLike(Found.Typed);
  } else if (Is(Command::Strategy)) {
    Offer(StrategyNames);
  } else if (Is(Command::Emit) && !Found.Typed.contains(' ')) {
    Offer(llvm::ArrayRef(StageNames).drop_back());
  } else {
    Found.Typed = lastName(Given ? Rest : Line, *Current.language().Words);
    StringRef Before = Line.drop_back(Found.Typed.size()).rtrim();
    if (Before.ends_with("GET") || Before.ends_with("READ"))
      Found.Words = pathsLike(Found.Typed);
    else if (!Found.Typed.empty())
      Found.Words = Current.knownWords();
  }
  llvm::erase_if(Found.Words, [&](StringRef Each) {
    return !Each.starts_with(Found.Typed);
  });
  llvm::sort(Found.Words);
  Found.Words.erase(llvm::unique(Found.Words), Found.Words.end());
  return Found;
}
