//===- Terminal.cpp - The REPL's standard streams -------------------------===//

#include "Terminal.h"
#include "../Output.h"

#include <cerrno>
#include <cstring>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

using namespace l1c;

static std::optional<termios> Remembered;
static bool CanMarkPastes;

void repl::say(llvm::StringRef Text) { writeAll(STDOUT_FILENO, Text); }

bool repl::readerHasLeft() {
  pollfd Output = {STDOUT_FILENO, 0, 0};
  return poll(&Output, 1, 0) > 0;
}

std::optional<std::string> repl::readPlainLine() {
  std::string Line;
  for (;;) {
    char Byte = 0;
    ssize_t Count = read(STDIN_FILENO, &Byte, 1);
    pollfd Ready = {STDIN_FILENO, POLLIN, 0};
    if (Count == 1 && Byte == '\n')
      return Line;
    if (Count == 1)
      Line += Byte;
    else if (Count < 0 && (errno == EAGAIN || errno == EINTR))
      poll(&Ready, 1, -1);
    else
      return Line.empty() ? std::nullopt : std::optional(Line);
  }
}

bool repl::inputIsWaiting() {
  pollfd Ready = {STDIN_FILENO, POLLIN, 0};
  return poll(&Ready, 1, 0) > 0;
}

void repl::markPastes(bool Wanted) {
  if (CanMarkPastes)
    say(Wanted ? "\033[?2004h" : "\033[?2004l");
}

void repl::rememberTerminal() {
  if (termios Modes; tcgetattr(STDIN_FILENO, &Modes) == 0)
    Remembered = Modes;
  const char *Kind = std::getenv("TERM");
  CanMarkPastes = Remembered && isatty(STDOUT_FILENO) && Kind &&
                  std::strcmp(Kind, "dumb") != 0;
}

void repl::restoreTerminal() {
  // A terminal that a shell has taken back is no longer this process's to set.
  pid_t Foreground = tcgetpgrp(STDIN_FILENO);
  termios Modes;
  if (!Remembered || (Foreground > 0 && Foreground != getpgrp()) ||
      tcgetattr(STDIN_FILENO, &Modes) != 0 ||
      Modes.c_lflag == Remembered->c_lflag)
    return;
  tcsetattr(STDIN_FILENO, TCSANOW, &*Remembered);
  markPastes(false);
}
