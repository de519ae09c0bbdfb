//===- Server.h - The playground's side of HTTP ---------------------------===//

#ifndef L1C_TOOLS_PLAYGROUND_SERVER_SERVER_H
#define L1C_TOOLS_PLAYGROUND_SERVER_SERVER_H

#include "Catalogue.h"
#include "Queue.h"
#include "Sandbox.h"

#include <microhttpd.h>

namespace l1c::playground {

class Server {
public:
  /// \p Page is the page's files, by name.
  Server(const Settings &Given, const Sandbox &Box, Catalogue Known,
         std::map<std::string, std::string> Page);
  /// Closes every connection, and stops every program.
  ~Server();

  /// Starts to answer, on other threads. Gives the port.
  llvm::Expected<unsigned> listen();

private:
  MHD_Result answerHeaders(MHD_Connection *From, llvm::StringRef Path,
                           llvm::StringRef Method, void *&Body);
  MHD_Result answerForm(MHD_Connection *From, llvm::StringRef Form);
  static MHD_Result onRequest(void *Self, MHD_Connection *From,
                              const char *Path, const char *Method,
                              const char *Version, const char *Upload,
                              size_t *UploadSize, void **Body);

  const Settings &Given;
  const Sandbox &Box;
  const Catalogue Known;
  std::map<std::string, std::string> Files;
  /// Compiling has a queue of its own, so that endless programs do not hold up
  /// anyone's highlighting and errors.
  Queue ToRun, ToCompile;
  MHD_Daemon *Daemon = nullptr;
};

} // namespace l1c::playground

#endif // L1C_TOOLS_PLAYGROUND_SERVER_SERVER_H
