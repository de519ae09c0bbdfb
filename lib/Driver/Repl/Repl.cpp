//===- Repl.cpp - --repl --------------------------------------------------===//
//
// Gathers lines into entries, and obeys commands. An entry goes on to the next
// line for as long as its parser runs out of text.
//
//===----------------------------------------------------------------------===//

#include "Repl.h"
#include "../Help.h"
#include "Checkpoint.h"
#include "Commands.h"
#include "Paste.h"
#include "Terminal.h"
#include "l1c/Basic/Encoding.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FormatVariadic.h"

#include <chrono>
#include <unistd.h>

using namespace l1c;
using namespace l1c::repl;
using llvm::StringRef;

L1C_ERROR(UnknownCommand, "unknown command '{0}'; ':help' lists the commands");
L1C_ERROR(CommandNeedsArgument, "'{0}' must be followed by {1}");

namespace {
class Repl {
public:
  explicit Repl(Session &Current);
  void run();

private:
  std::optional<std::string> readFromPipe();
  std::optional<std::string> readText();
  void take(StringRef Piece);
  void submit();
  void remember();
  bool adviseOnWord(StringRef Text) const;
  void enter(const Excerpt &Text, bool IsTimed);
  void obey(StringRef Line);
  void perform(const Command &Given, StringRef Line, StringRef Argument);
  Excerpt excerpt(StringRef Line, StringRef Part) const;

  Session &Current;
  std::optional<Editor> Keys;
  /// A line of a pipe that was read only to see how it starts.
  std::optional<std::string> Ahead;
  /// The number of the line in hand, counted from the start of the session.
  unsigned LineNumber = 1;
  std::optional<Excerpt> Entry;
  /// What has been typed since the history was last added to.
  std::string Typed;
  bool InBlock = false, TimesAll = false, Quit = false;
};
} // namespace

Repl::Repl(Session &Current) : Current(Current) {
  if (!isatty(STDIN_FILENO))
    return;
  Keys.emplace([&](StringRef Line) { return complete(Line, Current); });
  say(versionText() + "Enter ':help' for help.\n");
}

static std::optional<std::string> readDecodedLine() {
  std::optional<std::string> Line = readPlainLine();
  if (!Line)
    return std::nullopt;
  return StringRef(decodeSource(*Line)).rtrim().str();
}

/// The next line, with those after it that can only be the rest of it. It waits
/// for none of those, and leaves the input of a dialogue unread.
std::optional<std::string> Repl::readFromPipe() {
  std::optional<std::string> Text =
      Ahead ? std::exchange(Ahead, std::nullopt) : readDecodedLine();
  while (Text && !Text->empty() && !Text->starts_with(':') &&
         !StringRef(*Text).contains("INTERACTIVE") && inputIsWaiting()) {
    Ahead = readDecodedLine();
    if (!Ahead)
      break;
    // A `where` may have several definitions, which are indented.
    bool IsUnderLast =
        StringRef(*Text).contains('\n') && Ahead->find_first_of(" \t") == 0;
    if (!IsUnderLast && !Current.continuesText(*Ahead))
      break;
    *Text += '\n' + *Ahead;
    Ahead.reset();
  }
  return Text;
}

/// The next line, or all the lines of a paste.
std::optional<std::string> Repl::readText() {
  if (!Keys)
    return readFromPipe();
  for (;;) {
    StringRef Name = Current.language().Name;
    std::optional<std::string> Text =
        Keys->read(Entry || InBlock ? std::string(Name.size(), ' ') + "| "
                                    : Name.str() + "> ");
    if (Text) {
      Text = StringRef(*Text).rtrim();
      Typed += (Typed.empty() ? "" : "\n") + *Text;
      return Text;
    }
    say("\n");
    if (!Keys->wasInterrupted())
      return std::nullopt;
    Entry.reset();
    Typed.clear();
    InBlock = false;
  }
}

void Repl::remember() {
  if (Keys)
    Keys->remember(StringRef(std::exchange(Typed, "")).rtrim());
}

/// Says what to type, to someone who has tried a word without its colon.
bool Repl::adviseOnWord(StringRef Text) const {
  StringRef Word = Text.trim().rtrim("()?; ");
  bool Leaves = llvm::is_contained({"quit", "exit"}, Word);
  if ((!Leaves && Word != "help") ||
      llvm::is_contained(Current.knownWords(), Word))
    return false;
  say(Leaves ? "To leave, enter ':quit' or press Ctrl-D.\n"
             : "For help, enter ':help'.\n");
  return true;
}

void Repl::enter(const Excerpt &Text, bool IsTimed) {
  auto Start = std::chrono::steady_clock::now();
  Current.enter(Text);
  std::chrono::duration<double> Taken =
      std::chrono::steady_clock::now() - Start;
  if (IsTimed)
    say(llvm::formatv("({0:f3} s)\n", Taken.count()).str());
}

void Repl::submit() {
  remember();
  if (Entry && !adviseOnWord(Entry->Text))
    enter(*Entry, TimesAll);
  Entry.reset();
  InBlock = false;
}

Excerpt Repl::excerpt(StringRef Line, StringRef Part) const {
  return {EntryName, LineNumber, Part.str(),
          static_cast<unsigned>(Part.data() - Line.data()) + 1};
}

void Repl::perform(const Command &Given, StringRef Line, StringRef Argument) {
  auto [First, Rest] = llvm::getToken(Argument);
  switch (Given.Does) {
  case Command::Type:
    return Current.printType(excerpt(Line, Argument));
  case Command::Info:
    return Current.printInfo(Argument);
  case Command::Browse:
    return Current.browse();
  case Command::Load: {
    llvm::SmallString<128> Path;
    llvm::sys::fs::expand_tilde(Argument.trim('"'), Path);
    return Current.loadAnother(Path == "-" ? "./-" : Path.str());
  }
  case Command::Reload:
    return Current.reload();
  case Command::Strategy:
    return Current.strategy(Argument);
  case Command::Step:
    return Current.explain(Action::Step, false, excerpt(Line, Argument));
  case Command::Derive: {
    bool SaysWhich = !Rest.empty() && (First == "type" || First == "eval");
    return Current.explain(Action::Derive, SaysWhich && First == "type",
                           excerpt(Line, SaysWhich ? Rest : Argument));
  }
  case Command::Emit:
    return Current.emit(First, Rest.empty()
                                   ? std::nullopt
                                   : std::optional(excerpt(Line, Rest)));
  case Command::Time:
    if (!Argument.empty())
      return enter(excerpt(Line, Argument), /*IsTimed=*/true);
    TimesAll = !TimesAll;
    return say(TimesAll ? "timing is on\n" : "timing is off\n");
  case Command::Block:
    InBlock = true;
    return;
  case Command::Help:
    return say(commandHelp());
  case Command::Quit:
    Quit = true;
    return;
  }
}

void Repl::obey(StringRef Line) {
  auto [Word, Rest] = llvm::getToken(Line);
  const Command *Given = findCommand(Word);
  if (Entry)
    submit();
  if (!Given || Given->Does != Command::Block)
    remember();
  if (Current.tell([&](Diagnostics &Diags) {
        if (!Given)
          Diags.report({}, UnknownCommand, Word).suggest(closestCommand(Word));
        else if (!Given->Needs.empty() && Rest.empty())
          Diags.report({}, CommandNeedsArgument, Given->Name, Given->Needs);
      }))
    perform(*Given, Line, Rest.ltrim());
}

/// \p Piece is a line, or several of a paste that belong together.
void Repl::take(StringRef Piece) {
  StringRef Word = llvm::getToken(Piece).first;
  if (InBlock ? Word == ":}" : Word.empty())
    return submit();
  // Within an entry, a line that starts with a colon may be a cons.
  const Command *Given = findCommand(Word);
  if (!InBlock &&
      (Entry ? Given && Given->Name == Word : Word.starts_with(":")))
    return obey(Piece);

  if (Entry)
    Entry->Text.append("\n").append(Piece);
  else
    Entry = Excerpt{EntryName, LineNumber, Piece.str()};
  if (!InBlock && !Current.isUnfinished(*Entry))
    submit();
}

void Repl::run() {
  while (!Quit && !readerHasLeft()) {
    std::optional<std::string> Text = readText();
    if (!Text)
      return submit();
    std::vector<std::string> Pieces = {*Text};
    if (StringRef(*Text).contains('\n'))
      Pieces = dividePaste(*Text, LineNumber, Current);
    for (const std::string &Piece : Pieces) {
      if (!Quit)
        take(Piece);
      LineNumber += StringRef(Piece).count('\n') + 1;
    }
  }
}

void repl::run(const Options &Opts, Diagnostics &Diags) {
  if (!Diags.pending().empty())
    Diags.flush(llvm::errs());
  supervise();
  Session Current(Opts);
  ExitStatus Status = Current.load(Opts.Input);
  if (Status == Success)
    Repl(Current).run();
  // A forked process has only this thread, and none to return the status to.
  std::fflush(stdout);
  std::_Exit(Status);
}
