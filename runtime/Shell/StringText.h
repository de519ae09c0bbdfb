//===- StringText.h - Strings, as results and arguments spell them --------===//

#ifndef L1C_RUNTIME_SHELL_STRINGTEXT_H
#define L1C_RUNTIME_SHELL_STRINGTEXT_H

#include "Stack.h"

namespace l1c::rt {

/// Prints \p Text between quotes.
void putString(std::string_view Text, bool Escapes);

/// Appends the UTF-8 that \p Spelled, which has no quotes, stands for. Returns
/// null, or what is wrong with it.
const char *decodeString(std::string_view Spelled, bool Escapes,
                         Stack<char> &Text);

} // namespace l1c::rt

#endif // L1C_RUNTIME_SHELL_STRINGTEXT_H
