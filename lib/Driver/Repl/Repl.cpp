//===- Repl.cpp - --repl --------------------------------------------------===//
//
// Gathers lines into entries, and obeys commands. An entry goes on to the next
// line for as long as its parser runs out of text.
//
//===----------------------------------------------------------------------===//

#include "Repl.h"
#include "../Help.h"
#include "Child.h"
#include "Session.h"
#include "l1c/Basic/Encoding.h"
#include "l1c/Basic/Typos.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/LineEditor/LineEditor.h"
#include <clocale>
#include <unistd.h>

using namespace l1c;
using namespace l1c::repl;
using llvm::StringRef;

L1C_ERROR(UnknownCommand, "unknown command '{0}'; ':help' lists the commands");
L1C_ERROR(CommandNeedsArgument, "'{0}' must be followed by {1}");

constexpr StringRef Commands[] = {":type", ":load", ":reload", ":strategy",
                                  ":emit", ":help", ":quit",   ":{"};

constexpr StringRef HelpText =
    R"(Enter a definition to keep it, or an expression to see its value.
An unfinished entry goes on to the next line. A blank line ends it.

  :type EXPR          show the type of an expression
  :load FILE          start afresh with the definitions of a file
  :reload             load that file again
  :strategy [NAME]    show the strategy, or set it to strict or lazy
  :emit STAGE [EXPR]  show a stage of compiling EXPR, or the last expression
  :{ ... :}           take the lines between these two as one entry
  :help  :quit        Ctrl-C stops an evaluation, and Ctrl-D quits
)";

namespace {
class Repl {
public:
  explicit Repl(Session &Current);
  void run();

private:
  std::optional<std::string> readLine();
  std::optional<std::string> readRawLine();
  void addToEntry(StringRef Line);
  void submit(bool MayContinue);
  void obey(StringRef Command, StringRef Line, StringRef Argument);
  Excerpt excerpt(StringRef Line, StringRef Part) const;

  Session &Current;
  std::optional<llvm::LineEditor> Editor;
  unsigned LineNumber = 0;
  std::optional<Excerpt> Entry;
  bool InBlock = false, Quit = false;
};
} // namespace

/// The command that Word is short for, or nothing.
static StringRef commandFor(StringRef Word) {
  for (StringRef Command : Commands)
    if (Word.size() > 1 && Command.starts_with(Word))
      return Command;
  return {};
}

Repl::Repl(Session &Current) : Current(Current) {
  if (!isatty(STDIN_FILENO))
    return;
  // The editor drops what its locale cannot spell.
  std::setlocale(LC_CTYPE, "C.UTF-8");
  Editor.emplace("l1c");
  say(versionText() + "Enter ':help' for help.\n");
}

std::optional<std::string> Repl::readRawLine() {
  if (Editor) {
    StringRef Name = Current.language().Name;
    Editor->setPrompt(Entry || InBlock ? std::string(Name.size(), ' ') + "| "
                                       : Name.str() + "> ");
    return Editor->readLine();
  }
  // A byte at a time, since a child would inherit what a buffer held.
  std::string Line;
  char Byte = 0;
  while (read(STDIN_FILENO, &Byte, 1) == 1 && Byte != '\n')
    Line += Byte;
  if (Line.empty() && Byte != '\n')
    return std::nullopt;
  return Line;
}

/// The next line, decoded as a file would be. Nothing at the end of the input.
std::optional<std::string> Repl::readLine() {
  std::optional<std::string> Line = readRawLine();
  while (takeInterrupt() && !Line) {
    Entry.reset();
    InBlock = false;
    say(Editor ? "\n" : "");
    Line = readRawLine();
  }
  ++LineNumber;
  if (Line)
    return StringRef(decodeSource(*Line)).rtrim().str();
  return std::nullopt;
}

void Repl::addToEntry(StringRef Line) {
  if (Entry)
    Entry->Text.append("\n").append(Line);
  else
    Entry = Excerpt{EntryName, LineNumber, Line.str()};
}

void Repl::submit(bool MayContinue) {
  if (Entry && Current.enter(*Entry, MayContinue))
    Entry.reset();
}

Excerpt Repl::excerpt(StringRef Line, StringRef Part) const {
  return {EntryName, LineNumber, Part.str(),
          static_cast<unsigned>(Part.data() - Line.data()) + 1};
}

void Repl::obey(StringRef Word, StringRef Line, StringRef Argument) {
  StringRef Command = commandFor(Word);
  auto Has = [&](StringRef What) {
    return Current.tell([&](Diagnostics &Diags) {
      if (Argument.empty())
        Diags.report({}, CommandNeedsArgument, Command, What);
    });
  };
  if (Command == ":type" && Has("an expression")) {
    Current.printType(excerpt(Line, Argument));
  } else if (Command == ":load" && Has("a file's name")) {
    Current.loadAnother(Argument == "-" ? "./-" : Argument.trim('"'));
  } else if (Command == ":reload") {
    Current.reload();
  } else if (Command == ":strategy") {
    Current.strategy(Argument);
  } else if (Command == ":emit" && Has("a stage")) {
    auto [Stage, Rest] = llvm::getToken(Argument);
    Current.emit(Stage, Rest.empty() ? std::nullopt
                                     : std::optional(excerpt(Line, Rest)));
  } else if (Command == ":help") {
    say(HelpText);
  } else if (Command.empty()) {
    SpellingSuggester Suggester(Word);
    for (StringRef Known : Commands)
      Suggester.consider(Known);
    Current.tell([&](Diagnostics &Diags) {
      Diags.report({}, UnknownCommand, Word).suggest(Suggester.best());
    });
  }
  InBlock = Command == ":{";
  Quit = Command == ":quit";
}

void Repl::run() {
  while (!Quit && !readerHasLeft()) {
    std::optional<std::string> Line = readLine();
    if (!Line) {
      say(Editor ? "\n" : "");
      return submit(/*MayContinue=*/false);
    }
    auto [Word, Rest] = llvm::getToken(*Line);
    // Within an entry, a line that starts with a colon may be a cons.
    bool IsCommand =
        Entry ? llvm::is_contained(Commands, Word) : Word.starts_with(":");
    if (InBlock ? Word == ":}" : Word.empty()) {
      InBlock = false;
      submit(/*MayContinue=*/false);
    } else if (InBlock) {
      addToEntry(*Line);
    } else if (IsCommand) {
      submit(/*MayContinue=*/false);
      obey(Word, *Line, Rest.ltrim());
    } else {
      addToEntry(*Line);
      submit(/*MayContinue=*/true);
    }
  }
}

ExitStatus repl::run(const Options &Opts) {
  Session Current(Opts);
  if (ExitStatus Status = Current.load(Opts.Input); Status != Success)
    return Status;
  catchInterrupts();
  Repl(Current).run();
  return Success;
}
