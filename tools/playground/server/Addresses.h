//===- Addresses.h - Who may reach the server, and by what name -----------===//

#ifndef L1C_TOOLS_PLAYGROUND_SERVER_ADDRESSES_H
#define L1C_TOOLS_PLAYGROUND_SERVER_ADDRESSES_H

#include "Settings.h"

#include "llvm/ADT/StringRef.h"

#include <optional>
#include <sys/socket.h>

namespace l1c::playground {

/// Nothing unless \p Numeric is an address of IPv4 or IPv6.
std::optional<sockaddr_storage> socketAddress(const std::string &Numeric,
                                              unsigned Port);

/// Whether only this machine can reach \p Numeric.
bool isLoopback(const std::string &Numeric);

/// Whether a request's `Host` names this server. Any web page can have its own
/// name resolve to our address, and only this header then gives it away.
bool isOwnHost(llvm::StringRef Host, const Settings &Given);

/// Whether \p Origin is that of a page which came from \p Host.
bool isOwnOrigin(llvm::StringRef Origin, llvm::StringRef Host);

} // namespace l1c::playground

#endif // L1C_TOOLS_PLAYGROUND_SERVER_ADDRESSES_H
