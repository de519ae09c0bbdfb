//===- EditorFuzzer.cpp - Give the language server any bytes --------------===//
//
// Random bytes are seldom a message with the right length. So the input is
// given twice: as it is, which tries the reader, and with each of its lines as
// a message, which reaches the requests. Whatever comes, the server must send
// nothing but JSON.
//
//===----------------------------------------------------------------------===//

#include "Driver/Editing.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"

using namespace l1c;
using llvm::StringRef;

static void requireJson(StringRef Message) {
  if (llvm::Error Fault =
          llvm::json::parse(Message.split("\r\n\r\n").second).takeError())
    llvm::report_fatal_error(std::move(Fault));
}

static std::string framed(StringRef Body) {
  return "Content-Length: " + std::to_string(Body.size()) + "\r\n\r\n" +
         Body.str();
}

extern "C" int LLVMFuzzerTestOneInput(const char *Bytes, size_t Size) {
  StringRef Input(Bytes, Size);
  Options Opts;
  Opts.Confine = true;

  lsp::Server OfBytes(checkerFor(Opts), requireJson);
  OfBytes.receive(Input.take_front(Size / 2));
  OfBytes.receive(Input.drop_front(Size / 2));

  lsp::Server OfLines(checkerFor(Opts), requireJson);
  OfLines.receive(framed(R"({"id": 0, "method": "initialize"})"));
  for (StringRef Line : llvm::split(Input, '\n'))
    OfLines.receive(framed(Line));
  return 0;
}
