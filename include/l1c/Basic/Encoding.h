//===- Encoding.h - From bytes on disk to UTF-8 ---------------------------===//
//
// Editors save text in several encodings and with several line ends. The rest
// of the compiler sees one of each.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_BASIC_ENCODING_H
#define L1C_BASIC_ENCODING_H

#include "llvm/ADT/StringRef.h"
#include <string>

namespace l1c {

/// Converts UTF-8, UTF-16 with a byte-order mark, or Windows-1252 to UTF-8
/// with no byte-order mark and with '\n' line ends.
std::string decodeSource(llvm::StringRef Bytes);

} // namespace l1c

#endif // L1C_BASIC_ENCODING_H
