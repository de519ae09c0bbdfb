//===- Editor.cpp - Edit a line on a terminal, with libedit ---------------===//
//
// The history file is in libedit's format: a heading, and then one line for
// each entry, in which blanks and backslashes are octal escapes. Entries are
// appended to it, so that sessions which overlap lose none of each other's.
//
//===----------------------------------------------------------------------===//

#include "Editor.h"
#include "../Output.h"
#include "Terminal.h"
#include "l1c/Basic/Encoding.h"
#include "l1c/Basic/Quote.h"
#include "l1c/Basic/Unicode.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"

#include <clocale>
#include <fcntl.h>
#include <unistd.h>

using namespace l1c;
using namespace l1c::repl;
using llvm::StringRef;

/// An entry in the file may end in a newline, which is no part of it.
static void loadHistory(const char *Path, History *Into) {
  History *Stored = history_init();
  HistEvent Event, Added;
  history(Stored, &Event, H_SETSIZE, INT_MAX);
  history(Stored, &Event, H_LOAD, Path);
  for (int Move = H_LAST; history(Stored, &Event, Move) == 0; Move = H_PREV)
    history(Into, &Added, H_ENTER,
            StringRef(Event.str).rtrim('\n').str().c_str());
  history_end(Stored);
}

Editor &Editor::of(EditLine *Line) {
  void *Self = nullptr;
  el_get(Line, EL_CLIENTDATA, &Self);
  return *static_cast<Editor *>(Self);
}

Editor::Editor(std::function<Completions(StringRef)> Complete)
    : Complete(std::move(Complete)) {
  // libedit drops what its locale cannot spell.
  std::setlocale(LC_CTYPE, "C.UTF-8");
  Line = el_init("l1c", stdin, stdout, stderr);
  Entries = history_init();
  HistEvent Event;
  history(Entries, &Event, H_SETSIZE, INT_MAX);
  history(Entries, &Event, H_SETUNIQUE, 1);
  if (llvm::SmallString<128> Path; llvm::sys::path::home_directory(Path)) {
    llvm::sys::path::append(Path, ".l1c-history");
    HistoryPath = Path.str();
    loadHistory(HistoryPath.c_str(), Entries);
  }

  el_set(Line, EL_CLIENTDATA, this);
  el_set(Line, EL_EDITOR, "emacs");
  el_set(Line, EL_HIST, history, Entries);
  el_set(Line, EL_PROMPT, +[](EditLine *L) { return of(L).Prompt.data(); });
  el_wset(
      Line, EL_GETCFN,
      +[](EditLine *L, wchar_t *Code) { return of(L).nextKey(*Code); });
  el_wset(
      Line, EL_ADDFN, L"complete", L"Complete a word",
      +[](EditLine *L, wint_t) { return of(L).complete(); });
  el_wset(
      Line, EL_ADDFN, L"paste", L"Insert pasted text",
      +[](EditLine *L, wint_t) { return of(L).insertPaste(); });
  const char *const Bindings[][2] = {
      {"^I", "complete"},
      {Keyboard::PasteKey, "paste"},
      {Keyboard::DeleteKey, "ed-delete-next-char"},
      {"^R", "em-inc-search-prev"},
      {"^U", "vi-kill-line-prev"},
      {"^W", "ed-delete-prev-word"}};
  for (const auto &[Key, Function] : Bindings)
    el_set(Line, EL_BIND, Key, Function, nullptr);
}

Editor::~Editor() {
  el_end(Line);
  history_end(Entries);
}

std::optional<std::string> Editor::read(StringRef NewPrompt) {
  Prompt = NewPrompt;
  Interrupted = HasPressedEnter = false;
  Keys.emplace();
  el_resize(Line);
  markPastes(true);
  int Count = 0;
  const char *Text = el_gets(Line, &Count);
  if (!HasPressedEnter)
    markPastes(false);
  std::fflush(stdout);
  Keys.reset();
  if (!Text || Interrupted)
    return std::nullopt;
  StringRef Typed = Text;
  Typed.consume_back("\n");
  return Typed.str();
}

/// Gives 1 for a key, 0 at the end, and -1 to abandon the line.
int Editor::nextKey(wchar_t &Code) {
  if (std::exchange(HasPressedEnter, false))
    markPastes(true);
  for (;;) {
    char32_t Key = 0;
    switch (Keys->next(Key)) {
    case Keyboard::Key:
      // Done here, so that no escape comes between the line and its answer.
      HasPressedEnter = Key == '\r' || Key == '\n';
      if (HasPressedEnter)
        markPastes(false);
      Code = static_cast<wchar_t>(Key);
      return 1;
    case Keyboard::End:
      return 0;
    case Keyboard::Interrupt:
      Interrupted = true;
      return -1;
    case Keyboard::Suspend:
      markPastes(false);
      el_set(Line, EL_PREP_TERM, 0);
      Keys->suspend();
      break;
    case Keyboard::Redraw:
      el_resize(Line);
      el_set(Line, EL_PREP_TERM, 0);
      break;
    }
    el_set(Line, EL_PREP_TERM, 1);
    markPastes(true);
    say("\r");
    el_set(Line, EL_REFRESH);
  }
}

unsigned char Editor::insertPaste() {
  std::string Text = decodeSource(Keys->Pasted);
  llvm::erase(Text, '\0');
  el_insertstr(Line, Text.c_str());
  return CC_REFRESH;
}

unsigned char Editor::complete() {
  const LineInfo *Info = el_line(Line);
  std::string Before(Info->buffer, Info->cursor);
  auto [Typed, Words] = Complete(Before);
  // A terminal that does not mark a paste sends its tabs with more behind them.
  bool IsPasted = inputIsWaiting() &&
                  (Typed.size() < 2 || Words.size() != 1 || Words[0] == Typed);
  if (IsPasted || (Words.empty() && Typed.empty())) {
    el_insertstr(Line, "\t");
    return CC_REFRESH;
  }
  if (Words.empty())
    return CC_REFRESH_BEEP;

  StringRef Common = Words.front();
  while (!StringRef(Words.back()).starts_with(Common) ||
         isContinuationByte(*Common.end()))
    Common = Common.drop_back();
  std::string Added = Common.substr(Typed.size()).str();
  if (Words.size() == 1 && !Common.ends_with("/"))
    Added += ' ';
  if (Added.empty()) {
    list(Words);
    return CC_REDISPLAY;
  }
  el_insertstr(Line, Added.c_str());
  return CC_REFRESH;
}

void Editor::list(const std::vector<std::string> &Words) {
  size_t Width = std::max(llvm::sys::Process::StandardOutColumns(), 40U);
  std::string Text = "\n";
  size_t Column = 0;
  for (const std::string &Word : Words) {
    if (Column != 0 && Column + Word.size() >= Width) {
      Text += '\n';
      Column = 0;
    }
    Text += printable(Word) + "  ";
    Column += Word.size() + 2;
  }
  say(Text + '\n');
}

void Editor::remember(StringRef Entry) {
  HistEvent Event;
  bool IsNew = !Entry.trim().empty() &&
               history(Entries, &Event, H_ENTER, Entry.str().c_str()) > 0;
  int File = IsNew ? open(HistoryPath.c_str(),
                          O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600)
                   : -1;
  if (File < 0)
    return;
  std::string Record = lseek(File, 0, SEEK_END) == 0 ? "_HiStOrY_V2_\n" : "";
  llvm::raw_string_ostream OS(Record);
  for (unsigned char Byte : Entry) {
    if (Byte <= ' ' || Byte == '\\')
      OS << llvm::format("\\%03o", Byte);
    else
      OS << Byte;
  }
  writeAll(File, Record + '\n');
  close(File);
}
