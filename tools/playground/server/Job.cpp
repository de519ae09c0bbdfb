//===- Job.cpp - One request, from its turn to its end --------------------===//

#include "Job.h"

#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/FileSystem.h"

#include <cstring>

using namespace l1c::playground;
using namespace std::chrono_literals;
using llvm::StringRef;
namespace fs = llvm::sys::fs;
namespace json = llvm::json;

/// The compiler is stopped once its reply is longer than this.
constexpr size_t LongestReply = 4 << 20;
/// What a request has beyond its program's time: for compiling, and for finding
/// the chain of calls after a failure.
constexpr unsigned SpareSeconds = 3;

Job::Job(Request Asked, std::unique_ptr<Queue::Place> Turn, const Sandbox &Box,
         const Settings &Given)
    : Asked(std::move(Asked)), Turn(std::move(Turn)), Box(Box), Given(Given),
      Worker([this] { run(); }) {}

Job::~Job() {
  IsAbandoned = true;
  Worker.join();
}

void Job::run() {
  if (!Turn->mayRun())
    send(json::Object{{"state", "waiting"}});
  Ending Ended = {Ending::Stopped};
  if (Turn->waitForTurn([&] { return IsAbandoned.load(); })) {
    send(json::Object{{"state", "running"}});
    Ended = runCompiler();
  }
  Turn.reset();
  sendEnding(Ended);

  std::lock_guard Lock(Mutex);
  IsComplete = true;
  Written.notify_one();
}

static std::error_code writeFile(const std::string &Path, StringRef Text) {
  std::error_code Error;
  llvm::raw_fd_ostream File(Path, Error);
  if (Error)
    return Error;
  File << Text;
  File.close();
  Error = File.error();
  File.clear_error();
  return Error;
}

Ending Job::runCompiler() {
  const char *Temporary = std::getenv("TMPDIR");
  std::string Folder =
      std::string(Temporary ? Temporary : "/tmp") + "/l1c-playground-XXXXXX";
  // Unlike LLVM's function, this makes a folder that no other user can read.
  if (!mkdtemp(Folder.data()))
    return {Ending::NotStarted, errno};

  Command Call = {.Words = Box.compilerIn(Folder),
                  .Environment = Asked.Environment,
                  .Folder = Folder,
                  .Input = Asked.Input,
                  .Seconds = Given.Seconds + SpareSeconds,
                  .Megabytes = Given.Megabytes};
  llvm::append_range(Call.Words, Asked.Words);
  auto OnOutput = [&](int Descriptor, StringRef Bytes) {
    sendOutput(Descriptor, Bytes);
  };
  auto ShouldStop = [&] { return IsAbandoned || BytesSent > LongestReply; };

  std::error_code Error =
      writeFile(Folder + "/" + Asked.FileName, Asked.Source);
  Ending Ended = Error ? Ending{Ending::NotStarted, Error.value()}
                       : runChild(Call, OnOutput, ShouldStop);
  std::ignore = fs::remove_directories(Folder);
  return Ended;
}

/// The length of \p Bytes without a last character that is cut short.
static size_t wholeCharacters(StringRef Bytes) {
  constexpr size_t LongestCharacter = 4;
  for (size_t Back = 1; Back < LongestCharacter && Back <= Bytes.size(); ++Back)
    if (llvm::getNumBytesForUTF8(Bytes[Bytes.size() - Back]) > Back)
      return Bytes.size() - Back;
  return Bytes.size();
}

void Job::sendOutput(int Descriptor, StringRef Bytes) {
  assert(Descriptor > 0 && Descriptor <= LastOutput &&
         "the child has no such output");
  constexpr StringRef Streams[LastOutput] = {"output", "errors", "stacks",
                                             "chart"};
  std::string Text = CutShort[Descriptor] + Bytes.str();
  size_t Whole = wholeCharacters(Text);
  CutShort[Descriptor] = Text.substr(Whole);
  Text.resize(Whole);
  send(json::Object{{"stream", Streams[Descriptor - 1]},
                    {"text", json::isUTF8(Text) ? Text : json::fixUTF8(Text)}});
}

void Job::sendEnding(Ending Ended) {
  auto Stopped = [&](const llvm::Twine &Why) {
    send(json::Object{{"state", "stopped"}, {"reason", Why.str()}});
  };
  switch (Ended.How) {
  case Ending::Exited:
    return send(json::Object{{"state", "exited"}, {"status", Ended.Number}});
  case Ending::Signalled:
    return Stopped("It was ended by signal " + llvm::Twine(Ended.Number) + ".");
  case Ending::OutOfTime:
    return Stopped("It took more than " +
                   llvm::Twine(Given.Seconds + SpareSeconds) +
                   " seconds, compiling included.");
  case Ending::Stopped:
    return Stopped("It wrote more than " + llvm::Twine(LongestReply >> 20) +
                   " MB.");
  case Ending::NotStarted:
    return Stopped("The server cannot start it: " +
                   llvm::sys::StrError(Ended.Number) + ".");
  }
}

void Job::send(json::Object Message) {
  std::string Line;
  llvm::raw_string_ostream(Line) << json::Value(std::move(Message)) << '\n';
  BytesSent += Line.size();
  std::lock_guard Lock(Mutex);
  Unread += Line;
  Written.notify_one();
}

std::optional<std::string> Job::take(size_t MostBytes) {
  std::unique_lock Lock(Mutex);
  Written.wait_for(Lock, 50ms, [&] { return IsComplete || !Unread.empty(); });
  if (IsComplete && Unread.empty())
    return std::nullopt;
  std::string Taken = Unread.substr(0, MostBytes);
  Unread.erase(0, Taken.size());
  return Taken;
}
