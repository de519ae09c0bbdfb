//===- Remarks.h - What the optimiser did, and what it did not ------------===//
//
// A pass that acts says so at once. A pass that declines only leaves its
// reason, because a later round may succeed where this one did not. When the
// optimiser is done, the reasons for what is still there become remarks too.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_PIPELINE_REMARKS_H
#define L1C_PIPELINE_REMARKS_H

#include "l1c/Basic/SourceManager.h"

#include "llvm/ADT/Twine.h"
#include "llvm/Support/raw_ostream.h"

#include <map>
#include <set>

namespace l1c {

/// What a pass may decline to do with a statement.
enum class Chance : uint8_t { Inline, Fuse, MakeCallKnown, AvoidThunk };

class Remarks {
public:
  explicit Remarks(bool Wanted) : Wanted(Wanted) {}

  /// If not, nothing is kept, and a reason need not be worked out.
  bool areWanted() const { return Wanted; }

  void add(SourceLoc Where, const llvm::Twine &Text);

  /// Replaces any earlier reason for the same place.
  void decline(Chance What, SourceLoc Where, const llvm::Twine &Reason);
  /// The last reason that was given, or nothing.
  llvm::StringRef reasonFor(Chance What, SourceLoc Where) const;

  /// Writes each remark once, in the order of the source.
  void print(const SourceManager &Sources, llvm::raw_ostream &OS) const;

private:
  bool Wanted;
  std::set<std::pair<SourceLoc, std::string>> Lines;
  std::map<std::pair<SourceLoc, Chance>, std::string> Reasons;
};

} // namespace l1c

#endif // L1C_PIPELINE_REMARKS_H
