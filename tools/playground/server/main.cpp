//===- main.cpp - l1c-playground ------------------------------------------===//
//
// Serves the playground's page, and runs l1c for it. A request goes this way:
//
//     Server -> Request -> Queue -> Job -> Sandbox -> Child -> l1c
//
// docs/playground.md describes it for users.
//
//===----------------------------------------------------------------------===//

#include "Addresses.h"
#include "Server.h"

#include "llvm/Support/raw_ostream.h"

#include <csignal>

using namespace l1c::playground;

static llvm::ExitOnError OrExit("l1c-playground: error: ");

/// Without the sandbox, only the users of this machine may run programs.
static llvm::Error checkExposure(const Settings &Given, const Sandbox &Box) {
  if (Box.problem().empty())
    return llvm::Error::success();
  if (!isLoopback(Given.Address) || !Given.Hosts.empty())
    return llvm::createStringError(
        "without a sandbox, the playground is for this machine alone; " +
        Box.problem());
  llvm::errs()
      << "l1c-playground: warning: programs will run without a sandbox; "
      << Box.problem() << '\n';
  return llvm::Error::success();
}

/// Where a browser finds the server.
static std::string hostOf(const Settings &Given) {
  if (!isLoopback(Given.Address) && !Given.Hosts.empty())
    return Given.Hosts.front();
  bool IsVersion6 = llvm::StringRef(Given.Address).contains(':');
  return IsVersion6 ? "[" + Given.Address + "]" : Given.Address;
}

int main(int Argc, char **Argv) {
  Settings Given = readSettings(Argc, Argv);
  std::signal(SIGPIPE, SIG_IGN);
  // Where this is ignored, no process can learn how its child has ended.
  std::signal(SIGCHLD, SIG_DFL);
  // Every thread inherits the mask, so that only sigwait() gets these signals.
  sigset_t Stops;
  sigemptyset(&Stops);
  for (int Signal : {SIGINT, SIGTERM, SIGHUP})
    sigaddset(&Stops, Signal);
  pthread_sigmask(SIG_BLOCK, &Stops, nullptr);

  Catalogue Known = OrExit(readCatalogue(Given));
  Sandbox Box(Given.Compiler);
  OrExit(checkExposure(Given, Box));
  Server Playground(Given, Box, std::move(Known),
                    OrExit(readFolder(Given.PageFolder)));
  unsigned Port = OrExit(Playground.listen());
  llvm::outs() << "The playground is at http://" << hostOf(Given) << ':' << Port
               << "/ (Ctrl-C stops it)\n";
  llvm::outs().flush();

  int Received = 0;
  sigwait(&Stops, &Received);
  return 0;
}
