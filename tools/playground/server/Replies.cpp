//===- Replies.cpp - What the server answers with -------------------------===//

#include "Replies.h"

#include "llvm/ADT/StringSwitch.h"

#include <poll.h>

using namespace l1c;
using namespace l1c::playground;
using namespace std::chrono_literals;
using llvm::StringRef;

/// The browser loads nothing from another host, and runs no script that is not
/// one of our files. The editor writes its own styles into the page.
constexpr const char *ContentPolicy =
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' "
    "data:; "
    "object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors "
    "'none'";

static MHD_Result send(MHD_Connection *To, unsigned Status, const char *Type,
                       MHD_Response *Reply) {
  if (!Reply)
    return MHD_NO;
  MHD_add_response_header(Reply, "Content-Type", Type);
  MHD_add_response_header(Reply, "Content-Security-Policy", ContentPolicy);
  MHD_add_response_header(Reply, "X-Content-Type-Options", "nosniff");
  MHD_add_response_header(Reply, "Cache-Control", "no-cache");
  // Without this, nginx would hold a program's output back.
  MHD_add_response_header(Reply, "X-Accel-Buffering", "no");
  MHD_Result Queued = MHD_queue_response(To, Status, Reply);
  MHD_destroy_response(Reply);
  return Queued;
}

MHD_Result playground::replyWithFile(MHD_Connection *To, StringRef Name,
                                     StringRef Contents) {
  const char *Type = llvm::StringSwitch<const char *>(Name)
                         .EndsWith(".html", "text/html; charset=utf-8")
                         .EndsWith(".js", "text/javascript; charset=utf-8")
                         .EndsWith(".css", "text/css; charset=utf-8")
                         .EndsWith(".svg", "image/svg+xml")
                         .EndsWith(".json", "application/json")
                         .Default("application/octet-stream");
  return send(To, MHD_HTTP_OK, Type,
              MHD_create_response_from_buffer(
                  Contents.size(), const_cast<char *>(Contents.data()),
                  MHD_RESPMEM_PERSISTENT));
}

MHD_Result playground::refuse(MHD_Connection *To, unsigned Status,
                              const llvm::Twine &Reason) {
  std::string Text = (Reason + "\n").str();
  return send(To, Status, "text/plain; charset=utf-8",
              MHD_create_response_from_buffer(Text.size(), Text.data(),
                                              MHD_RESPMEM_MUST_COPY));
}

namespace {
struct StreamedJob {
  std::unique_ptr<Job> Running;
  MHD_socket Client;
};
} // namespace

static bool hasLeft(MHD_socket Client) {
  pollfd Watched = {Client, POLLRDHUP, 0};
  return poll(&Watched, 1, 0) > 0;
}

/// Each connection has a thread of its own, so this may wait.
static ssize_t readJob(void *Context, uint64_t /*Offset*/, char *Buffer,
                       size_t Room) {
  auto &Stream = *static_cast<StreamedJob *>(Context);
  auto Patience = std::chrono::steady_clock::now() + 2s;
  while (!hasLeft(Stream.Client)) {
    std::optional<std::string> Bytes = Stream.Running->take(Room);
    if (!Bytes)
      return MHD_CONTENT_READER_END_OF_STREAM;
    // An empty line now and then keeps a quiet connection from timing out. It
    // cannot split another line, since a job writes each of those whole.
    if (Bytes->empty() && std::chrono::steady_clock::now() > Patience)
      *Bytes = "\n";
    if (!Bytes->empty())
      return static_cast<ssize_t>(Bytes->copy(Buffer, Room));
  }
  return MHD_CONTENT_READER_END_WITH_ERROR;
}

MHD_Result playground::replyWithJob(MHD_Connection *To,
                                    std::unique_ptr<Job> Running) {
  constexpr size_t BlockSize = 32 << 10;
  MHD_socket Client =
      MHD_get_connection_info(To, MHD_CONNECTION_INFO_CONNECTION_FD)
          ->connect_fd;
  auto *Stream = new StreamedJob{std::move(Running), Client};
  auto Free = [](void *Context) { delete static_cast<StreamedJob *>(Context); };
  MHD_Response *Reply = MHD_create_response_from_callback(
      MHD_SIZE_UNKNOWN, BlockSize, readJob, Stream, Free);
  if (!Reply)
    Free(Stream);
  return send(To, MHD_HTTP_OK, "application/x-ndjson", Reply);
}
