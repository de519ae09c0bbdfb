//===- EditorSession.cpp - Ask the language server once -------------------===//

#include "EditorSession.h"

#include "llvm/Support/JSON.h"

using llvm::StringRef;
using llvm::json::Object;

static std::string frame(Object Message) {
  Message["jsonrpc"] = "2.0";
  std::string Text;
  llvm::raw_string_ostream(Text) << llvm::json::Value(std::move(Message));
  return "Content-Length: " + std::to_string(Text.size()) + "\r\n\r\n" + Text;
}

static std::string notification(StringRef Method, Object Params = {}) {
  return frame(Object{{"method", Method}, {"params", std::move(Params)}});
}

static std::string request(StringRef Method, Object Params = {}) {
  return frame(Object{
      {"id", Method}, {"method", Method}, {"params", std::move(Params)}});
}

std::string l1c::playground::editorSession(StringRef FileName, StringRef Source,
                                           StringRef Hover) {
  // This is the program's folder, both in the sandbox and outside it.
  std::string Uri = "file:///proc/self/cwd/" + FileName.str();
  std::string Session = request("initialize");
  Session += notification("textDocument/didOpen",
                          Object{{"textDocument", Object{{"uri", Uri},
                                                         {"languageId", ""},
                                                         {"version", 1},
                                                         {"text", Source}}}});
  Session += request("textDocument/semanticTokens/full",
                     Object{{"textDocument", Object{{"uri", Uri}}}});

  auto [LineText, CharacterText] = Hover.split(':');
  unsigned Line = 0, Character = 0;
  if (!LineText.getAsInteger(10, Line) &&
      !CharacterText.getAsInteger(10, Character))
    Session += request(
        "textDocument/hover",
        Object{{"textDocument", Object{{"uri", Uri}}},
               {"position", Object{{"line", Line}, {"character", Character}}}});
  return Session + request("shutdown") + notification("exit");
}
