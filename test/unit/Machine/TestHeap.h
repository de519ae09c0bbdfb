//===- TestHeap.h - A heap that a test fills by hand ----------------------===//

#ifndef L1C_TEST_UNIT_MACHINE_TESTHEAP_H
#define L1C_TEST_UNIT_MACHINE_TESTHEAP_H

#include "Machine/Heap.h"

#include "gtest/gtest.h"

#include <algorithm>
#include <cstdlib>
#include <vector>

namespace l1c::rt {

constexpr Word Nil = immediateOf(Constructor::nil());

inline Word &headOf(Word Cell) { return objectOf(Cell)[0]; }
inline Word &tailOf(Word Cell) { return objectOf(Cell)[1]; }

class TestHeap : public testing::Test {
protected:
  static constexpr size_t SpaceWords = size_t{1} << 19;
  static constexpr Selection Head = {headerOf(Constructor::cons()), 0};
  static constexpr Selection Tail = {headerOf(Constructor::cons()), 1};
  static constexpr ThunkInfo Suspended = {nullptr, 2, 0, nullptr};
  static constexpr ThunkInfo BlackHole = {nullptr, 1, 0, nullptr};
  static constexpr ThunkInfo SelectsHead = {nullptr, 2, 1, &Head};
  static constexpr ThunkInfo SelectsTail = {nullptr, 2, 1, &Tail};

  TestHeap() {
    Word *Next = Memory.data();
    for (Space *S :
         {&G.Old, &G.SpareOld, &G.Survivors, &G.Nursery, &G.SpareSurvivors}) {
      *S = {Next, Next, Next + SpaceWords};
      Next = S->End;
    }
  }
  ~TestHeap() override { free(static_cast<void *>(G.Remembered.Slots)); }

  static Word place(Space &In, Word Tag, std::initializer_list<Word> Words) {
    Word Value = toWord(In.Top) | Tag;
    In.Top = std::copy(Words.begin(), Words.end(), In.Top);
    return Value;
  }
  Word cons(Word First, Word Rest) {
    return place(G.Nursery, ConsTag, {First, Rest});
  }
  Word thunk(const ThunkInfo &Info, Word Captured) {
    return place(G.Nursery, ThunkTag, {toWord(&Info) | ThunkTag, Captured});
  }
  Word evaluatedThunk(Word Value, Word Captured = 0) {
    return place(G.Nursery, ThunkTag, {Value, Captured});
  }

  const char *fault() { return checkHeap(G, roots()); }
  void collect(bool Major = false) {
    evacuate(G, roots(), Major);
    EXPECT_STREQ(fault(), nullptr);
  }
  size_t liveWords() const { return G.Old.used() + G.Survivors.used(); }

  Generations G;
  std::vector<Word> Stack;

private:
  Roots roots() { return {Stack.data(), Stack.data() + Stack.size()}; }

  std::vector<Word> Memory = std::vector<Word>(5 * SpaceWords);
};

} // namespace l1c::rt

#endif // L1C_TEST_UNIT_MACHINE_TESTHEAP_H
