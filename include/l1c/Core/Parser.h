//===- Parser.h - Read Core from text -------------------------------------===//
//
// Reads what Printer.h writes, so that a pass can be tested alone.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_CORE_PARSER_H
#define L1C_CORE_PARSER_H

#include "l1c/Basic/Diagnostics.h"
#include "l1c/Basic/SourceManager.h"
#include "l1c/Core/Module.h"

namespace l1c::core {

/// Fills the empty module \p M, and verifies it. Each statement's location is
/// its own text. Reports the first error and returns false if there is one.
bool parse(const SourceFile &File, Module &M, Diagnostics &Diags);

} // namespace l1c::core

#endif // L1C_CORE_PARSER_H
