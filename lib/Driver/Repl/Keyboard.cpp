//===- Keyboard.cpp - The keys that the editor is given -------------------===//
//
// The signals are blocked except during the wait for a byte, so none is missed
// between a test and a read.
//
//===----------------------------------------------------------------------===//

#include "Keyboard.h"
#include "Terminal.h"
#include "l1c/Basic/Unicode.h"

#include "llvm/ADT/STLExtras.h"

#include <bit>
#include <cerrno>
#include <poll.h>
#include <unistd.h>

using namespace l1c;
using namespace l1c::repl;
using llvm::StringRef;

constexpr char Escape = '\033';

static volatile std::sig_atomic_t WasInterrupted, WasSuspended, NeedsRedraw;

static void note(int Signal) {
  if (Signal == SIGINT)
    WasInterrupted = 1;
  else if (Signal == SIGTSTP)
    WasSuspended = 1;
  else
    NeedsRedraw = 1;
}

Keyboard::Keyboard() {
  struct sigaction Action = {};
  Action.sa_handler = note;
  for (int Signal : Signals)
    sigaddset(&Action.sa_mask, Signal);
  pthread_sigmask(SIG_BLOCK, &Action.sa_mask, &OuterMask);
  for (auto [Signal, Outer] : llvm::zip_equal(Signals, OuterActions))
    sigaction(Signal, &Action, &Outer);
}

Keyboard::~Keyboard() {
  for (auto [Signal, Outer] : llvm::zip_equal(Signals, OuterActions))
    sigaction(Signal, &Outer, nullptr);
  pthread_sigmask(SIG_SETMASK, &OuterMask, nullptr);
}

void Keyboard::suspend() {
  struct sigaction Default = {};
  struct sigaction Own = {};
  sigaction(SIGTSTP, &Default, &Own);
  raise(SIGTSTP);
  sigaddset(&Default.sa_mask, SIGTSTP);
  sigaddset(&Default.sa_mask, SIGCONT);
  pthread_sigmask(SIG_UNBLOCK, &Default.sa_mask, nullptr);
  pthread_sigmask(SIG_BLOCK, &Default.sa_mask, nullptr);
  sigaction(SIGTSTP, &Own, nullptr);
  NeedsRedraw = 0;
}

Keyboard::Event Keyboard::nextByte(char &Byte) {
  for (;;) {
    if (std::exchange(WasInterrupted, 0))
      return Interrupt;
    if (std::exchange(WasSuspended, 0))
      return Suspend;
    pollfd Ready = {STDIN_FILENO, POLLIN, 0};
    if (ppoll(&Ready, 1, nullptr, &OuterMask) < 0 && errno == EINTR) {
      if (std::exchange(NeedsRedraw, 0))
        return Redraw;
      continue;
    }
    ssize_t Count = read(STDIN_FILENO, &Byte, 1);
    if (Count == 1)
      return Key;
    if (Count == 0 || (errno != EAGAIN && errno != EINTR))
      return End;
  }
}

Keyboard::Event Keyboard::readPaste() {
  constexpr StringRef EndMark = "\033[201~";
  Pasted.clear();
  while (!StringRef(Pasted).ends_with(EndMark)) {
    char Byte = 0;
    Event What = nextByte(Byte);
    if (What == Key)
      Pasted += Byte;
    else if (What != Redraw)
      return What;
  }
  Pasted.resize(Pasted.size() - EndMark.size());
  Queued = PasteKey;
  return Key;
}

/// The keys of Emacs for a sequence such as `ESC [ 1 ; 5 D`, which has the
/// \p Parameters "1;5". A key that has no use here gives none.
static StringRef keysFor(StringRef Parameters, char Last) {
  bool IsModified = Parameters.contains(';') || Parameters == "5";
  StringRef Number = Parameters.split(';').first;
  if (Last == '~' && Number == "3")
    return IsModified ? "\033d" : Keyboard::DeleteKey;
  if (Last == 'H' || (Last == '~' && (Number == "1" || Number == "7")))
    return "\001";
  if (Last == 'F' || (Last == '~' && (Number == "4" || Number == "8")))
    return "\005";
  if (Last == 'C' || Last == 'c')
    return IsModified || Last == 'c' ? "\033f" : "\006";
  if (Last == 'D' || Last == 'd')
    return IsModified || Last == 'd' ? "\033b" : "\002";
  if (Last == 'A' || Last == 'B')
    return Last == 'A' ? "\020" : "\016";
  return "";
}

/// Reads what follows an escape, and queues the keys that it stands for.
Keyboard::Event Keyboard::readEscape() {
  char Byte = 0;
  if (Event What = nextByte(Byte); What != Key)
    return What;
  if (Byte != '[' && Byte != 'O') {
    Queued = {Escape, Byte};
    return Key;
  }
  std::string Parameters;
  do {
    if (Event What = nextByte(Byte); What != Key)
      return What;
    Parameters += Byte;
  } while (Byte >= ' ' && Byte < '@');
  Parameters.pop_back();
  if (Parameters == "200" && Byte == '~')
    return readPaste();
  Queued = keysFor(Parameters, Byte);
  return Key;
}

Keyboard::Event Keyboard::next(char32_t &Code) {
  while (Queued.empty()) {
    char Byte = 0;
    Event What = nextByte(Byte);
    if (What == Key && Byte == Escape) {
      What = readEscape();
    } else if (What == Key) {
      Queued = Byte;
      size_t Size = std::countl_one(static_cast<unsigned char>(Byte));
      while (Queued.size() < Size && inputIsWaiting() && nextByte(Byte) == Key)
        Queued += Byte;
    }
    if (What != Key)
      return What;
  }
  Character First = firstCharacter(Queued);
  Queued.erase(0, First.Size);
  Code = First.Code;
  return Key;
}
