//===- Transport.h - Messages in a stream of bytes ------------------------===//
//
// Each message is JSON after a header, as in HTTP:
//
//     Content-Length: 33\r\n
//     \r\n
//     {"jsonrpc":"2.0","method":"exit"}
//
// LLVM 22 has a library for this, LLVMSupportLSP, but LLVM 19 has not, and l1c
// builds with both. So it takes JSON from LLVM, and frames it here.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_LANGUAGESERVER_TRANSPORT_H
#define L1C_LIB_LANGUAGESERVER_TRANSPORT_H

#include "llvm/Support/JSON.h"

namespace l1c::lsp {

class MessageReader {
public:
  void append(llvm::StringRef Bytes);

  /// The next message, or why it is none. Gives nothing until the whole of it
  /// has come. Whatever is no header is skipped, so that one bad message does
  /// not take the later ones with it.
  std::optional<llvm::Expected<llvm::json::Value>> next();

private:
  llvm::StringRef unread() const {
    return llvm::StringRef(Buffer).substr(Start);
  }
  bool readHeader();

  std::string Buffer;
  size_t Start = 0;
  /// What the header in hand has said so far.
  std::optional<size_t> Length;
  bool IsInBody = false;
};

std::string frame(const llvm::json::Value &Message);

} // namespace l1c::lsp

#endif // L1C_LIB_LANGUAGESERVER_TRANSPORT_H
