//===- Outline.h - Tell definitions from expressions ----------------------===//
//
// The REPL keeps definitions as text, and writes a whole program for each
// entry. This is all that it knows of the languages' grammars.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_DRIVER_REPL_OUTLINE_H
#define L1C_LIB_DRIVER_REPL_OUTLINE_H

#include "l1c/Frontend/Frontend.h"
#include <optional>

namespace l1c::repl {

struct Definition {
  /// Empty where a later definition hides this one and need not replace it.
  std::string Name;
  Excerpt Source;
  /// What must follow Source in a program, where the user left it out.
  llvm::StringRef Closer = "";
  bool IsImport = false;
  bool IsSignature = false;
};

struct Outline {
  std::vector<Definition> Definitions;
  std::optional<Excerpt> Expression;
  /// The text plainly goes on, though its parts may each be whole.
  bool IsUnfinished = false;
};

class Outliner;

/// How a language writes its top-level definitions.
struct Layout {
  llvm::StringRef LanguageName;
  void (Outliner::*Split)();
  /// What surrounds the definitions of a program.
  llvm::StringRef Opening = "", Closing = "";
  /// Each definition is a `let` around the rest of the program.
  bool IsChain = false;
  /// A function may be defined by several clauses.
  bool HasClauses = false;
};

/// Null for a language that the REPL cannot read.
const Layout *layoutOf(const Language &Lang);

/// Splits a file or an entry. Its errors are left for the front end to find.
Outline outline(const Excerpt &Text, const Language &Lang);

} // namespace l1c::repl

#endif // L1C_LIB_DRIVER_REPL_OUTLINE_H
