//===- Server.h - The language server -------------------------------------===//
//
// Speaks the Language Server Protocol to an editor. It knows no language: it
// has a text checked, and answers from the diagnostics, the SourceIndex, and
// the tokens and glossary of the language's row.
//
// It does no input of its own, so that a test or a fuzzer can be the editor.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LANGUAGESERVER_SERVER_H
#define L1C_LANGUAGESERVER_SERVER_H

#include "l1c/Frontend/Frontend.h"
#include <functional>
#include <optional>

namespace l1c::lsp {

/// Runs a front end on the File of the input. The name is what the editor calls
/// the file's language. Gives the language, or null if there is no telling it.
using CheckFunction =
    std::function<const Language *(FrontendInput Input, llvm::StringRef Name)>;

class Server {
public:
  /// \p Send is given each whole message for the editor, with its header.
  Server(CheckFunction Check, std::function<void(llvm::StringRef)> Send);
  ~Server();

  /// Takes the next bytes from the editor, which may end anywhere.
  void receive(llvm::StringRef Bytes);

  /// Whether the editor has said `exit`.
  bool hasExited() const;
  /// Whether it has said `shutdown`, as it should before that.
  bool isShutDown() const;

private:
  class Session;
  std::unique_ptr<Session> Current;
};

} // namespace l1c::lsp

#endif // L1C_LANGUAGESERVER_SERVER_H
