//===- Server.cpp - The language server -----------------------------------===//
//
// Takes one message at a time, and has answered it before it takes the next. So
// there is nothing to cancel, and no answer is ever about an older text.
//
// A message with an `id` is a request, which always gets a result or an error.
// Any other is a notification, which is dropped if it makes no sense.
//
//===----------------------------------------------------------------------===//

#include "l1c/LanguageServer/Server.h"
#include "Features.h"
#include "Transport.h"
#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::lsp;
using llvm::StringRef;

namespace {
struct Method {
  StringRef Name;
  Answer (*Handle)(const Request &);
  bool NeedsPosition;
};
} // namespace

constexpr Method Methods[] = {
    {"textDocument/codeAction", codeAction, false},
    {"textDocument/completion", completion, true},
    {"textDocument/definition", definition, true},
    {"textDocument/documentHighlight", documentHighlight, true},
    {"textDocument/documentSymbol", documentSymbol, false},
    {"textDocument/hover", hover, true},
    {"textDocument/prepareRename", prepareRename, true},
    {"textDocument/references", references, true},
    {"textDocument/rename", lsp::rename, true},
    {"textDocument/semanticTokens/full", semanticTokens, false}};

static json::Value capabilities() {
  constexpr int Incremental = 2;
  return json::Object{
      {"positionEncoding", "utf-16"},
      {"textDocumentSync", json::Object{{"openClose", true},
                                        {"change", Incremental},
                                        {"save", true}}},
      {"codeActionProvider", true},
      {"completionProvider", json::Object{}},
      {"definitionProvider", true},
      {"documentHighlightProvider", true},
      {"documentSymbolProvider", true},
      {"hoverProvider", true},
      {"referencesProvider", true},
      {"renameProvider", json::Object{{"prepareProvider", true}}},
      {"semanticTokensProvider",
       json::Object{{"legend", semanticTokensLegend()}, {"full", true}}}};
}

/// The field \p Name of \p From, or an empty object if it is no object.
static const json::Object &objectIn(const json::Object &From, StringRef Name) {
  static const json::Object Empty;
  const json::Object *Found = From.getObject(Name);
  return Found ? *Found : Empty;
}

class Server::Session {
public:
  Session(CheckFunction Check, std::function<void(StringRef)> Send)
      : Documents(std::move(Check)), Send(std::move(Send)) {}

  void receive(StringRef Bytes);

  bool IsInitialized = false, IsShutDown = false, HasExited = false;

private:
  void handle(const json::Value &Message);
  Answer answer(StringRef Name, const json::Object &Params);
  Answer answer(const Method &Asked, const json::Object &Params);
  void notice(StringRef Name, const json::Object &Params);
  void change(Document &Changed, const json::Object &Params);
  void close(StringRef Uri);
  void publishDiagnostics();
  void reply(json::Value Id, Answer Given);
  void send(json::Object Message);

  Workspace Documents;
  std::function<void(StringRef)> Send;
  MessageReader Reader;
  /// The diagnostics that the editor is showing, by URI.
  std::map<std::string, json::Array> Shown;
  /// The documents that have been opened, changed or closed since then.
  llvm::StringSet<> Edited;
};

void Server::Session::receive(StringRef Bytes) {
  Reader.append(Bytes);
  while (!HasExited) {
    std::optional<llvm::Expected<json::Value>> Message = Reader.next();
    if (!Message)
      return publishDiagnostics();
    if (*Message)
      handle(**Message);
    else
      reply(nullptr,
            Refusal{ErrorCode::ParseError, toString(Message->takeError())});
  }
}

void Server::Session::handle(const json::Value &Message) {
  const json::Object *Fields = Message.getAsObject();
  if (!Fields)
    return reply(nullptr, Refusal{ErrorCode::InvalidRequest,
                                  "a message must be an object"});
  std::optional<StringRef> Name = Fields->getString("method");
  const json::Value *Id = Fields->get("id");
  // The server asks nothing, so it has no use for a reply.
  if (!Name && (Fields->get("result") || Fields->get("error")))
    return;
  bool HasGoodId = Id && (Id->getAsInteger() || Id->getAsString());
  if (!Name || (Id && !HasGoodId))
    return reply(HasGoodId ? *Id : nullptr,
                 Refusal{ErrorCode::InvalidRequest,
                         "a request has a method, and a number or a string as "
                         "its id"});
  if (Id)
    reply(*Id, answer(*Name, objectIn(*Fields, "params")));
  else
    notice(*Name, objectIn(*Fields, "params"));
}

Answer Server::Session::answer(StringRef Name, const json::Object &Params) {
  if (IsShutDown)
    return Refusal{ErrorCode::InvalidRequest, "the server has been shut down"};
  if (Name == "initialize") {
    if (std::exchange(IsInitialized, true))
      return Refusal{ErrorCode::InvalidRequest, "'initialize' came before"};
    return json::Object{{"capabilities", capabilities()},
                        {"serverInfo", json::Object{{"name", "l1c"}}}};
  }
  if (!IsInitialized)
    return Refusal{ErrorCode::ServerNotInitialized, "'initialize' comes first"};
  publishDiagnostics();
  if (Name == "shutdown") {
    IsShutDown = true;
    return nullptr;
  }
  for (const Method &Known : Methods)
    if (Known.Name == Name)
      return answer(Known, Params);
  return Refusal{ErrorCode::MethodNotFound,
                 formatMessage("there is no method '{0}'", Name)};
}

Answer Server::Session::answer(const Method &Asked,
                               const json::Object &Params) {
  const Document *About = Documents.find(
      objectIn(Params, "textDocument").getString("uri").value_or(""));
  if (!About)
    return Refusal{ErrorCode::InvalidParams, "the document is not open"};
  Request R{Documents, *About->Checked, Params, SourceLoc()};
  if (Asked.NeedsPosition) {
    std::optional<TextPosition> Position = readPosition(Params, "position");
    if (!Position)
      return Refusal{ErrorCode::InvalidParams, "the request has no position"};
    R.Cursor = R.file().locationOf(*Position);
  }
  return Asked.Handle(R);
}

void Server::Session::notice(StringRef Name, const json::Object &Params) {
  HasExited = Name == "exit";
  if (!IsInitialized || IsShutDown)
    return;
  const json::Object &About = objectIn(Params, "textDocument");
  StringRef Uri = About.getString("uri").value_or("");
  if (Name == "textDocument/didOpen" && !Uri.empty() && About.getString("text"))
    change(Documents.open(Uri, About.getString("languageId").value_or(""),
                          *About.getString("text")),
           Params);
  else if (Name == "textDocument/didChange" && Documents.find(Uri))
    change(*Documents.find(Uri), Params);
  else if (Name == "textDocument/didClose")
    close(Uri);
  else if (Name == "textDocument/didSave" ||
           Name == "workspace/didChangeWatchedFiles")
    Documents.outdateAll();
}

/// \p Text after one change, which replaces a range or else the whole.
static std::string applyChange(std::string Text, const json::Value &Change) {
  const json::Object *Fields = Change.getAsObject();
  std::optional<StringRef> New =
      Fields ? Fields->getString("text") : std::nullopt;
  if (!New)
    return Text;
  if (!Fields->getObject("range"))
    return New->str();
  if (std::optional<TextRange> Range = readRange(*Fields)) {
    LineTable Lines(Text);
    size_t Begin = Lines.offsetOf(Range->Start);
    Text.replace(Begin, Lines.offsetOf(Range->End) - Begin, *New);
  }
  return Text;
}

void Server::Session::change(Document &Changed, const json::Object &Params) {
  Changed.Version = objectIn(Params, "textDocument").getInteger("version");
  if (const json::Array *Changes = Params.getArray("contentChanges"))
    for (const json::Value &Change : *Changes)
      Documents.setText(Changed, applyChange(Changed.Contents->Text, Change));
  Edited.insert(Changed.Contents->Uri);

  // A text as long as this may be typed faster than it is checked. So its check
  // waits for the messages that have come already, which may change it again.
  constexpr size_t LongText = 100'000;
  if (Changed.Contents->Text.size() < LongText)
    publishDiagnostics();
}

void Server::Session::close(StringRef Uri) {
  Documents.close(Uri);
  Edited.insert(Uri);
}

void Server::Session::publishDiagnostics() {
  if (!Documents.refresh() && Edited.empty())
    return;
  std::map<std::string, json::Array> Current = gatherDiagnostics(Documents);
  for (const auto &[Uri, Old] : Shown)
    if (!Old.empty())
      Current.try_emplace(Uri);
  for (const auto &[Uri, List] : Current) {
    if (!Edited.contains(Uri) && List == Shown[Uri])
      continue;
    json::Object Params{{"uri", Uri}, {"diagnostics", json::Array(List)}};
    if (const Document *Open = Documents.find(Uri); Open && Open->Version)
      Params["version"] = *Open->Version;
    send(json::Object{{"method", "textDocument/publishDiagnostics"},
                      {"params", std::move(Params)}});
  }
  Shown = std::move(Current);
  Edited.clear();
}

void Server::Session::reply(json::Value Id, Answer Given) {
  json::Object Message{{"id", std::move(Id)}};
  if (const Refusal *Why = std::get_if<Refusal>(&Given))
    Message["error"] = json::Object{{"code", static_cast<int>(Why->Code)},
                                    {"message", asText(Why->Message)}};
  else
    Message["result"] = std::move(std::get<json::Value>(Given));
  send(std::move(Message));
}

void Server::Session::send(json::Object Message) {
  Message["jsonrpc"] = "2.0";
  Send(frame(std::move(Message)));
}

Server::Server(CheckFunction Check, std::function<void(StringRef)> Send)
    : Current(std::make_unique<Session>(std::move(Check), std::move(Send))) {}
Server::~Server() = default;

void Server::receive(StringRef Bytes) { Current->receive(Bytes); }
bool Server::hasExited() const { return Current->HasExited; }
bool Server::isShutDown() const { return Current->IsShutDown; }
