//===- Transport.cpp - Messages in a stream of bytes ----------------------===//

#include "Transport.h"
#include "l1c/Basic/SourceLoader.h"

using namespace l1c;
using namespace l1c::lsp;
using llvm::StringRef;
namespace json = llvm::json;

/// A message has room for the largest source, with each byte escaped as
/// `\uXXXX`.
constexpr size_t MaxMessageBytes = 7 * (MaxSourceMegabytes << 20);
constexpr size_t MaxHeaderLineBytes = 1024;
/// LLVM's parser recurses on arrays and objects, with no limit of its own.
constexpr unsigned MaxDepth = 200;

static bool isTooDeep(StringRef Text) {
  unsigned Depth = 0;
  bool IsInString = false;
  for (size_t I = 0; I < Text.size() && Depth <= MaxDepth; ++I) {
    char C = Text[I];
    if (IsInString && C == '\\')
      ++I;
    else if (C == '"')
      IsInString = !IsInString;
    else if (!IsInString && (C == '[' || C == '{'))
      ++Depth;
    else if (!IsInString && (C == ']' || C == '}') && Depth != 0)
      --Depth;
  }
  return Depth > MaxDepth;
}

static llvm::Expected<json::Value> parseBody(StringRef Text) {
  if (isTooDeep(Text))
    return llvm::createStringError("the message is nested too deeply");
  // Some editors pass on the bytes of a file that is not UTF-8. To drop such a
  // message would leave the two sides with different texts.
  return json::isUTF8(Text) ? json::parse(Text)
                            : json::parse(json::fixUTF8(Text));
}

/// The length that \p Line gives, if it gives one that a message may have. The
/// field may follow the remains of a message that was longer than it said.
static std::optional<size_t> contentLength(StringRef Line) {
  constexpr StringRef Field = "content-length:";
  size_t Offset = Line.rfind_insensitive(Field);
  size_t Length = 0;
  if (Offset == StringRef::npos ||
      Line.substr(Offset + Field.size()).trim().getAsInteger(10, Length) ||
      Length > MaxMessageBytes)
    return std::nullopt;
  return Length;
}

void MessageReader::append(StringRef Bytes) {
  Buffer.erase(0, std::exchange(Start, 0));
  Buffer += Bytes;
}

/// Returns whether a body comes next.
bool MessageReader::readHeader() {
  while (!IsInBody) {
    size_t End = unread().find('\n');
    if (End == StringRef::npos) {
      Start = Buffer.size() - unread().take_back(MaxHeaderLineBytes).size();
      return false;
    }
    StringRef Line = unread().take_front(End).trim();
    Start += End + 1;
    if (Line.empty())
      IsInBody = Length.has_value();
    else if (std::optional<size_t> Given = contentLength(Line))
      Length = Given;
  }
  return true;
}

std::optional<llvm::Expected<json::Value>> MessageReader::next() {
  if (!readHeader() || unread().size() < *Length)
    return std::nullopt;
  StringRef Body = unread().take_front(*Length);
  Start += Body.size();
  Length.reset();
  IsInBody = false;
  return parseBody(Body);
}

std::string lsp::frame(const json::Value &Message) {
  std::string Body;
  llvm::raw_string_ostream(Body) << Message;
  return "Content-Length: " + std::to_string(Body.size()) + "\r\n\r\n" + Body;
}
