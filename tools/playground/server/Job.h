//===- Job.h - One request, from its turn to its end ----------------------===//
//
// A job runs on a thread of its own, and writes its reply into a buffer as
// lines of JSON. So a client that reads slowly does not keep others waiting.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_TOOLS_PLAYGROUND_SERVER_JOB_H
#define L1C_TOOLS_PLAYGROUND_SERVER_JOB_H

#include "Queue.h"
#include "Request.h"
#include "Sandbox.h"

#include "llvm/Support/JSON.h"

#include <atomic>
#include <thread>

namespace l1c::playground {

class Job {
public:
  Job(Request Asked, std::unique_ptr<Queue::Place> Turn, const Sandbox &Box,
      const Settings &Given);
  /// Stops the program if it has not ended.
  ~Job();

  /// Waits for a moment at most, and takes up to \p MostBytes of the reply.
  /// Gives nothing once all of it has been taken.
  std::optional<std::string> take(size_t MostBytes);

private:
  void run();
  Ending runCompiler();
  void sendOutput(int Descriptor, llvm::StringRef Bytes);
  void sendEnding(Ending Ended);
  void send(llvm::json::Object Message);

  const Request Asked;
  std::unique_ptr<Queue::Place> Turn;
  const Sandbox &Box;
  const Settings &Given;

  /// For each descriptor, the start of a character whose end has not come yet.
  std::string CutShort[LastOutput + 1];
  size_t BytesSent = 0;
  std::atomic<bool> IsAbandoned = false;

  /// It guards the next two.
  std::mutex Mutex;
  std::string Unread;
  bool IsComplete = false;
  std::condition_variable Written;

  std::thread Worker;
};

} // namespace l1c::playground

#endif // L1C_TOOLS_PLAYGROUND_SERVER_JOB_H
