//===- Editor.h - Edit a line on a terminal, with libedit -----------------===//

#ifndef L1C_LIB_DRIVER_REPL_EDITOR_H
#define L1C_LIB_DRIVER_REPL_EDITOR_H

#include "Keyboard.h"

#include "llvm/ADT/StringRef.h"

#include <functional>
#include <histedit.h>
#include <optional>
#include <vector>

namespace l1c::repl {

struct Completions {
  /// The start of a word, which the text ends with.
  llvm::StringRef Typed;
  /// The whole words that start so, in order.
  std::vector<std::string> Words = {};
};

class Editor {
public:
  /// \p Complete is given the line up to the cursor.
  explicit Editor(std::function<Completions(llvm::StringRef)> Complete);
  Editor(const Editor &) = delete;
  Editor &operator=(const Editor &) = delete;
  ~Editor();

  /// Text that was pasted or recalled may hold several lines. Gives nothing at
  /// the end of the input, and after Ctrl-C.
  std::optional<std::string> read(llvm::StringRef Prompt);
  bool wasInterrupted() const { return Interrupted; }

  /// Adds a whole entry to the history, and to its file.
  void remember(llvm::StringRef Entry);

private:
  static Editor &of(EditLine *Line);
  int nextKey(wchar_t &Code);
  unsigned char insertPaste();
  unsigned char complete();
  void list(const std::vector<std::string> &Words);

  std::function<Completions(llvm::StringRef)> Complete;
  EditLine *Line;
  History *Entries;
  std::string HistoryPath;
  std::string Prompt;
  /// It exists while a line is being read.
  std::optional<Keyboard> Keys;
  bool Interrupted = false;
  bool HasPressedEnter = false;
};

} // namespace l1c::repl

#endif // L1C_LIB_DRIVER_REPL_EDITOR_H
