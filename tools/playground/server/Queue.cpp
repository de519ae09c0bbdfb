//===- Queue.cpp - Take turns to run --------------------------------------===//

#include "Queue.h"

#include <algorithm>

using namespace l1c::playground;
using namespace std::chrono_literals;

std::unique_ptr<Queue::Place> Queue::join() {
  std::lock_guard Lock(Mutex);
  if (Places.size() == MostRunning + MostWaiting)
    return nullptr;
  auto Last = std::make_unique<Place>(*this);
  Places.push_back(Last.get());
  return Last;
}

Queue::Place::~Place() {
  std::lock_guard Lock(In.Mutex);
  std::erase(In.Places, this);
  In.Moved.notify_all();
}

/// The caller holds the mutex.
bool Queue::Place::isAtFront() const {
  return std::ranges::find(In.Places, this) - In.Places.begin() <
         In.MostRunning;
}

bool Queue::Place::mayRun() const {
  std::lock_guard Lock(In.Mutex);
  return isAtFront();
}

bool Queue::Place::waitForTurn(llvm::function_ref<bool()> GiveUp) const {
  std::unique_lock Lock(In.Mutex);
  while (!GiveUp())
    if (In.Moved.wait_for(Lock, 50ms, [&] { return isAtFront(); }))
      return true;
  return false;
}
