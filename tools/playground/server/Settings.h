//===- Settings.h - The server's command line -----------------------------===//

#ifndef L1C_TOOLS_PLAYGROUND_SERVER_SETTINGS_H
#define L1C_TOOLS_PLAYGROUND_SERVER_SETTINGS_H

#include <string>
#include <vector>

namespace l1c::playground {

struct Settings {
  /// A numeric address.
  std::string Address;
  unsigned Port;
  /// The names by which others reach the server.
  std::vector<std::string> Hosts;

  /// How many programs may run at once, and how many more may wait.
  unsigned Jobs, Queue;
  /// What one program may take.
  unsigned Seconds, Megabytes;

  std::string Compiler, PageFolder, ExampleFolder;
};

/// Ends the process on `--help` and on a wrong call.
Settings readSettings(int Argc, const char *const *Argv);

} // namespace l1c::playground

#endif // L1C_TOOLS_PLAYGROUND_SERVER_SETTINGS_H
