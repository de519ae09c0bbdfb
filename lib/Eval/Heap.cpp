//===- Heap.cpp - The evaluator's values ----------------------------------===//

#include "Heap.h"

#include "l1c/Runtime/Shell.h"

#include "llvm/ADT/STLExtras.h"

#include <cstdio>
#include <ctime>

using namespace l1c;
using namespace l1c::eval;

constexpr size_t LeastBetweenCollections = size_t{1} << 20;

Heap::Heap(size_t Limit)
    : Limit(Limit), Threshold(std::min(Limit, LeastBetweenCollections)) {
  True = constant({Constructor::boolean(true)});
  False = constant({Constructor::boolean(false)});
}

Value Heap::fresh(const core::Literal &L) {
  if (const BigInt *N = L.integer())
    return integer(*N);
  if (const Constructor *Con = L.constructor())
    return make<Data>(*Con, llvm::ArrayRef<Value>());
  return L.real() ? make<FloatObject>(*L.real())
                  : make<StringObject>(*L.string());
}

Value Heap::constant(const core::Literal &L) {
  Value V = fresh(L);
  if (!V.isSmall())
    Constants.push_back(V);
  return V;
}

void Heap::requireRoom(size_t Bytes) const {
  if (Bytes > Limit)
    rt::outOfMemory(Limit);
}

static void mark(llvm::ArrayRef<Value> Roots) {
  std::vector<const Object *> Unscanned;
  auto Reach = [&](Value V) {
    if (!V.isSmall() && !std::exchange(V.as<Object>().Marked, true))
      Unscanned.push_back(&V.as<Object>());
  };
  llvm::for_each(Roots, Reach);
  while (!Unscanned.empty()) {
    llvm::ArrayRef<Value> Parts = Unscanned.back()->parts();
    Unscanned.pop_back();
    llvm::for_each(Parts, Reach);
  }
}

void Heap::collect(llvm::ArrayRef<Value> Roots) {
  std::clock_t Start = std::clock();
  ++Collections;
  Peak = std::max(Peak, Used);
  mark(Constants);
  mark(Roots);
  Used = 0;
  llvm::erase_if(Objects, [&](const std::unique_ptr<Object> &O) {
    if (!std::exchange(O->Marked, false))
      return true;
    Used += O->size();
    return false;
  });
  SecondsCollecting +=
      static_cast<double>(std::clock() - Start) / CLOCKS_PER_SEC;

  // A heap that is all but full would be collected over and over, for nothing.
  requireRoom(Used + Used / 8);
  // The wait grows with the work of a collection, which keeps the total linear.
  size_t Work = Used + 4 * Roots.size() * sizeof(Value);
  Threshold = std::min(Limit, Used + std::max(Work, LeastBetweenCollections));
}

void Heap::printStatistics() const {
  std::fprintf(stderr,
               "bytes allocated: %zu\ncollections: %zu\npeak heap: %zu\n"
               "time in the collector: %.3f s\n",
               Allocated, Collections, std::max(Peak, Used), SecondsCollecting);
}
