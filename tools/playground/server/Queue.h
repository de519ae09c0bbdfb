//===- Queue.h - Take turns to run ----------------------------------------===//

#ifndef L1C_TOOLS_PLAYGROUND_SERVER_QUEUE_H
#define L1C_TOOLS_PLAYGROUND_SERVER_QUEUE_H

#include "llvm/ADT/STLFunctionalExtras.h"

#include <condition_variable>
#include <deque>
#include <memory>
#include <mutex>

namespace l1c::playground {

/// The first few places in the queue run, and the others wait, in order.
class Queue {
public:
  Queue(unsigned MostRunning, unsigned MostWaiting)
      : MostRunning(MostRunning), MostWaiting(MostWaiting) {}

  /// It is given up when it is destroyed.
  class Place {
  public:
    explicit Place(Queue &In) : In(In) {}
    Place(const Place &) = delete;
    ~Place();

    bool mayRun() const;
    /// Returns false as soon as \p GiveUp, which is asked now and then, says
    /// so.
    bool waitForTurn(llvm::function_ref<bool()> GiveUp) const;

  private:
    bool isAtFront() const;

    Queue &In;
  };

  /// Null if the queue is full.
  std::unique_ptr<Place> join();

private:
  const unsigned MostRunning, MostWaiting;
  std::mutex Mutex;
  std::condition_variable Moved;
  std::deque<const Place *> Places;
};

} // namespace l1c::playground

#endif // L1C_TOOLS_PLAYGROUND_SERVER_QUEUE_H
