//===- Request.h - From a form to a call of the compiler ------------------===//

#ifndef L1C_TOOLS_PLAYGROUND_SERVER_REQUEST_H
#define L1C_TOOLS_PLAYGROUND_SERVER_REQUEST_H

#include "Catalogue.h"

namespace l1c::playground {

/// A call of the compiler, on one source file.
struct Request {
  std::string FileName, Source;
  /// What follows the compiler's own name.
  std::vector<std::string> Words;
  std::vector<std::string> Environment;
  std::string Input;
  /// Whether the program is run, and not only compiled.
  bool RunsProgram = false;
};

/// Reads a URL-encoded \p Form, which docs/playground.md describes. An error is
/// a sentence for the user.
llvm::Expected<Request> readRequest(llvm::StringRef Form,
                                    const Catalogue &Known,
                                    const Settings &Given);

} // namespace l1c::playground

#endif // L1C_TOOLS_PLAYGROUND_SERVER_REQUEST_H
