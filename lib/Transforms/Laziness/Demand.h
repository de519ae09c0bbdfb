//===- Demand.h - What some code is sure to force -------------------------===//

#ifndef L1C_LIB_TRANSFORMS_DEMAND_H
#define L1C_LIB_TRANSFORMS_DEMAND_H

#include "l1c/Core/Core.h"

#include "llvm/ADT/STLExtras.h"

namespace l1c::transforms {

struct Need {
  core::Var *Of;
  /// Nothing comes before it but the needs that are listed before it.
  bool Prompt;
  bool operator==(const Need &) const = default;
};

/// What is sure to be forced from some point on, in order.
struct Demand {
  /// The code from there never returns, and so needs anything one likes.
  bool Diverges = false;
  llvm::SmallVector<Need, 4> Needs = {};

  const Need *find(const core::Var *V) const {
    const Need *Found =
        llvm::find_if(Needs, [&](const Need &N) { return N.Of == V; });
    return Found == Needs.end() ? nullptr : Found;
  }
  void forget(const core::Var *V) {
    llvm::erase_if(Needs, [&](const Need &N) { return N.Of == V; });
  }
  /// Steps back over the binding of \p V. No caller can force it, and forcing
  /// it may be any amount of work, so what is needed after it is not prompt.
  void unbind(const core::Var *V) {
    bool Later = false;
    for (Need &N : Needs) {
      N.Prompt &= !Later;
      Later |= N.Of == V;
    }
    forget(V);
  }
  void prepend(Need N) {
    constexpr size_t MostNeeds = 24;
    if (!N.Of || !N.Of->Kinds.overlaps(Kind::Thunk))
      return;
    forget(N.Of);
    Needs.insert(Needs.begin(), N);
    Needs.truncate(std::min(Needs.size(), MostNeeds));
  }
  void postpone() {
    for (Need &N : Needs)
      N.Prompt = false;
  }
  /// Keeps what \p Other, another way that the code may go, needs too.
  void meet(const Demand &Other) {
    if (Other.Diverges)
      return;
    if (Diverges) {
      *this = Other;
      return;
    }
    llvm::erase_if(Needs, [&](const Need &N) { return !Other.find(N.Of); });
    for (Need &N : Needs)
      N.Prompt &= Other.find(N.Of)->Prompt;
  }
};

} // namespace l1c::transforms

#endif // L1C_LIB_TRANSFORMS_DEMAND_H
