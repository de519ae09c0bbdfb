//===- Protocol.h - The protocol's places and failures --------------------===//
//
// The protocol names a file by a URI, and a place in it by a line and a number
// of UTF-16 code units, both from 0. The compiler has paths and byte offsets.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_LANGUAGESERVER_PROTOCOL_H
#define L1C_LIB_LANGUAGESERVER_PROTOCOL_H

#include "llvm/Support/JSON.h"
#include <variant>

namespace l1c::lsp {

namespace json = llvm::json;

struct TextPosition {
  size_t Line = 0, Character = 0;
  auto operator<=>(const TextPosition &) const = default;
};

struct TextRange {
  TextPosition Start, End;
  bool touches(const TextRange &Other) const {
    return Start <= Other.End && Other.Start <= End;
  }
};

struct Location {
  std::string Uri;
  TextRange Range;
};

json::Value toJSON(const TextPosition &Position);
json::Value toJSON(const TextRange &Range);
json::Value toJSON(const Location &Where);

/// These two give nothing for a field that is missing or malformed.
std::optional<TextPosition> readPosition(const json::Object &From,
                                         llvm::StringRef Field);
std::optional<TextRange> readRange(const json::Object &From);

/// Converts between positions and byte offsets in one UTF-8 text.
class LineTable {
public:
  /// \p Hidden is how many code units the editor has before the start of Text.
  explicit LineTable(llvm::StringRef Text, unsigned Hidden = 0);

  TextPosition positionOf(size_t Offset) const;
  /// A position past the end of its line, or of the text, means that end.
  size_t offsetOf(TextPosition Position) const;

private:
  size_t unitsBefore(size_t Offset) const;

  llvm::StringRef Text;
  unsigned Hidden;
  std::vector<size_t> LineStarts = {0};
  /// After each character that is not ASCII: the offset, and the code units
  /// so far. With these, even a very long line is never walked to find a
  /// column.
  std::vector<std::pair<size_t, size_t>> Marks = {{0, 0}};
};

/// Nothing, unless the URI is that of a file on this machine.
std::optional<std::string> pathOfUri(llvm::StringRef Uri);
std::string uriOfPath(llvm::StringRef AbsolutePath);

/// Text that may hold a path, and so any bytes, as a string of JSON.
json::Value asText(llvm::StringRef Bytes);

/// Why a message was not answered, with the numbers that the protocol gives.
enum class ErrorCode : int16_t {
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  ServerNotInitialized = -32002,
};

struct Refusal {
  ErrorCode Code;
  std::string Message;
};

/// The result of a request, or the reason that it has none.
using Answer = std::variant<json::Value, Refusal>;

} // namespace l1c::lsp

#endif // L1C_LIB_LANGUAGESERVER_PROTOCOL_H
