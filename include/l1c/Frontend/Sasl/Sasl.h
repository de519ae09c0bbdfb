//===- Sasl.h - The two dialects of SASL ----------------------------------===//
//
// Typed SASL and lazy SASL share one extension, and all of a front end but the
// grammar of definitions and the inference of types. See docs/sasl.md.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_FRONTEND_SASL_SASL_H
#define L1C_FRONTEND_SASL_SASL_H

#include "l1c/Frontend/Frontend.h"

namespace l1c::sasl {

/// Claims the files that start with `DEF` or end with `?`.
const Language &typedLanguage();
const Language &lazyLanguage();

/// Whether \p File has no syntax error in the one of these dialects that it
/// looks like. No other file is read.
bool fitsGrammar(const SourceFile &File);

} // namespace l1c::sasl

#endif // L1C_FRONTEND_SASL_SASL_H
