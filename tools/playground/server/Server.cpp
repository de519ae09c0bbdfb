//===- Server.cpp - The playground's side of HTTP -------------------------===//
//
//     GET  /, /NAME        the page's files, and catalogue.json
//     POST /run            a form that says what to do; the reply is streamed
//
// libmicrohttpd gives each connection a thread. It calls onRequest() once with
// the headers, then with each part of the body, and then once more.
//
//===----------------------------------------------------------------------===//

#include "Server.h"
#include "Addresses.h"
#include "Replies.h"

#include "llvm/Support/Errno.h"

using namespace l1c::playground;
using llvm::StringRef;

constexpr size_t LargestForm = 256 << 10;
/// A connection on which nothing moves for so long is closed.
constexpr unsigned IdleSeconds = 15;
/// How many connections there may be besides those of the queues.
constexpr unsigned SpareConnections = 512;

Server::Server(const Settings &Given, const Sandbox &Box, Catalogue Offered,
               std::map<std::string, std::string> Page)
    : Given(Given), Box(Box), Known(std::move(Offered)), Files(std::move(Page)),
      ToRun(Given.Jobs, Given.Queue), ToCompile(Given.Jobs, Given.Queue) {
  Files["catalogue.json"] = Known.Json;
}

Server::~Server() {
  if (Daemon)
    MHD_stop_daemon(Daemon);
}

static const char *header(MHD_Connection *Of, const char *Name) {
  return MHD_lookup_connection_value(Of, MHD_HEADER_KIND, Name);
}

/// Either replies, or sets \p Body to a string that will collect the form. So
/// a request that is too large is refused before any of it is read.
MHD_Result Server::answerHeaders(MHD_Connection *From, StringRef Path,
                                 StringRef Method, void *&Body) {
  const char *Host = header(From, "Host");
  if (!Host || !isOwnHost(Host, Given))
    return refuse(From, MHD_HTTP_FORBIDDEN,
                  "The playground does not answer to this name. Start it with "
                  "--host=NAME.");
  if (const char *Origin = header(From, "Origin");
      Origin && !isOwnOrigin(Origin, Host))
    return refuse(From, MHD_HTTP_FORBIDDEN,
                  "The playground answers only its own page.");

  if (Method == "GET" || Method == "HEAD") {
    auto Found = Files.find(Path == "/" ? "index.html" : Path.substr(1).str());
    if (Found != Files.end())
      return replyWithFile(From, Found->first, Found->second);
  }
  if (Method != "POST" || Path != "/run")
    return refuse(From, MHD_HTTP_NOT_FOUND, "The playground has no such page.");

  size_t Length = 0;
  if (header(From, "Transfer-Encoding") ||
      StringRef(header(From, "Content-Length")).getAsInteger(10, Length))
    return refuse(From, MHD_HTTP_LENGTH_REQUIRED,
                  "The request must state its length.");
  if (Length > LargestForm)
    return refuse(
        From, MHD_HTTP_CONTENT_TOO_LARGE,
        "The program and its input are too large: a request may have " +
            llvm::Twine(LargestForm >> 10) + " KB.");
  Body = new std::string;
  return MHD_YES;
}

MHD_Result Server::answerForm(MHD_Connection *From, StringRef Form) {
  llvm::Expected<Request> Asked = readRequest(Form, Known, Given);
  if (!Asked)
    return refuse(From, MHD_HTTP_BAD_REQUEST, toString(Asked.takeError()));
  std::unique_ptr<Queue::Place> Turn =
      (Asked->RunsProgram ? ToRun : ToCompile).join();
  if (!Turn)
    return refuse(From, MHD_HTTP_SERVICE_UNAVAILABLE,
                  "The playground is busy. Try again in a few seconds.");
  return replyWithJob(From, std::make_unique<Job>(std::move(*Asked),
                                                  std::move(Turn), Box, Given));
}

MHD_Result Server::onRequest(void *Self, MHD_Connection *From, const char *Path,
                             const char *Method, const char * /*Version*/,
                             const char *Upload, size_t *UploadSize,
                             void **Body) {
  auto &This = *static_cast<Server *>(Self);
  if (!*Body)
    return This.answerHeaders(From, Path, Method, *Body);
  auto &Form = *static_cast<std::string *>(*Body);
  if (*UploadSize == 0)
    return This.answerForm(From, Form);
  Form.append(Upload, *UploadSize);
  *UploadSize = 0;
  return Form.size() <= LargestForm ? MHD_YES : MHD_NO;
}

static void onCompleted(void *, MHD_Connection *, void **Body,
                        MHD_RequestTerminationCode) {
  delete static_cast<std::string *>(*Body);
  *Body = nullptr;
}

llvm::Expected<unsigned> Server::listen() {
  assert(!Daemon && "the server is listening already");
  std::optional<sockaddr_storage> Address =
      socketAddress(Given.Address, Given.Port);
  if (!Address)
    return llvm::createStringError(
        "'--address' takes a numeric address, not '" + Given.Address + "'");

  unsigned Flags = MHD_USE_POLL_INTERNAL_THREAD |
                   MHD_USE_THREAD_PER_CONNECTION | MHD_USE_ITC;
  if (Address->ss_family == AF_INET6)
    Flags |= MHD_USE_IPv6;
  unsigned MostConnections = 2 * (Given.Jobs + Given.Queue) + SpareConnections;
  // clang-format off
  Daemon = MHD_start_daemon(Flags, Given.Port, nullptr, nullptr, onRequest, this,
                            MHD_OPTION_SOCK_ADDR, &*Address,
                            MHD_OPTION_CONNECTION_LIMIT, MostConnections,
                            MHD_OPTION_CONNECTION_TIMEOUT, IdleSeconds,
                            MHD_OPTION_NOTIFY_COMPLETED, onCompleted, nullptr,
                            MHD_OPTION_END);
  // clang-format on
  if (!Daemon)
    return llvm::createStringError(
        "cannot listen on port " + llvm::Twine(Given.Port) + " of " +
        Given.Address + ": " + llvm::sys::StrError());
  return MHD_get_daemon_info(Daemon, MHD_DAEMON_INFO_BIND_PORT)->port;
}
