//===- LineBreaker.h - Break long text into indented lines ----------------===//
//
// Oppen's method: text is a nest of groups, with spaces at which a line may
// break. A group that fits on its line is not broken at all.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_LAMB_LINEBREAKER_H
#define L1C_LIB_FRONTEND_LAMB_LINEBREAKER_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/raw_ostream.h"

#include <optional>
#include <vector>

namespace l1c::lamb {

class LineBreaker {
public:
  /// At which of its own spaces a group breaks, if it does not fit.
  enum Breaking : uint8_t { Everywhere, AsNeeded };

  /// The group's further lines start \p Indent columns right of its first.
  void group(unsigned Indent, Breaking Breaks, llvm::function_ref<void()> Body);
  /// \p Text must last until print().
  void text(llvm::StringRef Text);
  void space();
  /// A space that is never part of a group that fits.
  void newline();

  /// Prints it all, and a newline.
  void print(llvm::raw_ostream &OS);

private:
  struct Item {
    enum : uint8_t { Text, Space, Open, Close } Is;
    Breaking Breaks = Everywhere;
    unsigned Indent = 0;
    llvm::StringRef Chars = {};
    /// Of a group or a space: where it starts, and where the next space that is
    /// outside it does, were all this one line.
    size_t Begin = 0, End = 0;
  };

  void measureFinished();

  std::vector<Item> Items;
  size_t Length = 0;
  /// The last space of the innermost open group, if it has one.
  std::optional<size_t> LastSpace;
  /// The items that end at the next space.
  std::vector<size_t> Finished;
};

} // namespace l1c::lamb

#endif // L1C_LIB_FRONTEND_LAMB_LINEBREAKER_H
