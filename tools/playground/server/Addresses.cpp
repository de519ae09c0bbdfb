//===- Addresses.cpp - Who may reach the server, and by what name ---------===//

#include "Addresses.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <arpa/inet.h>
#include <cstring>
#include <netdb.h>

using namespace l1c;
using llvm::StringRef;

std::optional<sockaddr_storage>
playground::socketAddress(const std::string &Numeric, unsigned Port) {
  addrinfo Hints = {};
  Hints.ai_flags = AI_NUMERICHOST | AI_NUMERICSERV;
  addrinfo *Found = nullptr;
  if (getaddrinfo(Numeric.c_str(), std::to_string(Port).c_str(), &Hints,
                  &Found) != 0)
    return std::nullopt;
  sockaddr_storage Address = {};
  std::memcpy(&Address, Found->ai_addr, Found->ai_addrlen);
  freeaddrinfo(Found);
  return Address;
}

bool playground::isLoopback(const std::string &Numeric) {
  if (in_addr Four; inet_pton(AF_INET, Numeric.c_str(), &Four) == 1)
    return ntohl(Four.s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET;
  in6_addr Six;
  return inet_pton(AF_INET6, Numeric.c_str(), &Six) == 1 &&
         IN6_IS_ADDR_LOOPBACK(&Six);
}

/// `[::1]:80` gives `::1`, and `localhost:80` gives `localhost`.
static StringRef nameIn(StringRef Host) {
  auto [Name, Port] = Host.rsplit(':');
  if (llvm::all_of(Port, llvm::isDigit))
    Host = Name;
  if (Host.starts_with("[") && Host.ends_with("]"))
    return Host.drop_front().drop_back();
  return Host;
}

bool playground::isOwnHost(StringRef Host, const Settings &Given) {
  // A tunnel or a proxy may change the port, so that is not compared.
  StringRef Name = nameIn(Host);
  auto Matches = [&](StringRef Own) {
    return Name.equals_insensitive(nameIn(Own));
  };
  return isLoopback(Name.str()) || Matches("localhost") ||
         Name == Given.Address || llvm::any_of(Given.Hosts, Matches);
}

bool playground::isOwnOrigin(StringRef Origin, StringRef Host) {
  return (Origin.consume_front("http://") ||
          Origin.consume_front("https://")) &&
         Origin.equals_insensitive(Host);
}
