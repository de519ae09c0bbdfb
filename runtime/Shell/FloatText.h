//===- FloatText.h - A float in the fewest digits -------------------------===//

#ifndef L1C_RUNTIME_SHELL_FLOATTEXT_H
#define L1C_RUNTIME_SHELL_FLOATTEXT_H

#include <string_view>

namespace l1c::rt {

/// The shortest text that reads back as the same float, laid out as Python's
/// `repr` does: `2.5`, `1.0`, `1e+22`, `1e-05`, `inf`, `nan`.
class FloatText {
public:
  explicit FloatText(double Value);
  operator std::string_view() const { return {Text, Size}; }

private:
  void append(std::string_view Piece);
  /// The value is 0.DIGITS times ten to the power of \p Point.
  void layOut(std::string_view Digits, int Point);

  char Text[32] = {};
  size_t Size = 0;
};

} // namespace l1c::rt

#endif // L1C_RUNTIME_SHELL_FLOATTEXT_H
