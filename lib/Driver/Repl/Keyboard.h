//===- Keyboard.h - The keys that the editor is given ---------------------===//
//
// libedit knows neither pasted text nor the escape sequences of modified keys,
// and would type what it does not know. So the terminal's bytes are read here,
// and reach it as characters and as the keys of Emacs.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_DRIVER_REPL_KEYBOARD_H
#define L1C_LIB_DRIVER_REPL_KEYBOARD_H

#include <csignal>
#include <string>

namespace l1c::repl {

/// While one exists, Ctrl-C, Ctrl-Z and a change of the window's size are
/// events among the keys.
class Keyboard {
public:
  enum Event : uint8_t { Key, End, Interrupt, Suspend, Redraw };

  /// What the editor is given for the Delete key, and for a whole paste.
  static constexpr const char *DeleteKey = "\033[3~";
  static constexpr const char *PasteKey = "\033[200~";

  Keyboard();
  Keyboard(const Keyboard &) = delete;
  Keyboard &operator=(const Keyboard &) = delete;
  ~Keyboard();

  /// Waits for the next event. If it is a key, sets \p Code.
  Event next(char32_t &Code);
  /// Stops the process, as Ctrl-Z would have, until the shell resumes it.
  void suspend();

  /// The text of the last paste, in UTF-8.
  std::string Pasted;

private:
  static constexpr int Signals[] = {SIGINT, SIGTSTP, SIGCONT, SIGWINCH};

  Event nextByte(char &Byte);
  Event readEscape();
  Event readPaste();

  /// Keys that stand for the last escape sequence.
  std::string Queued;
  sigset_t OuterMask;
  struct sigaction OuterActions[std::size(Signals)];
};

} // namespace l1c::repl

#endif // L1C_LIB_DRIVER_REPL_KEYBOARD_H
