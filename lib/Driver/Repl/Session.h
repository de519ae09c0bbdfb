//===- Session.h - The definitions of a REPL ------------------------------===//
//
// Each method prints its own results and errors. One that fails leaves the
// definitions as they were.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_DRIVER_REPL_SESSION_H
#define L1C_LIB_DRIVER_REPL_SESSION_H

#include "../Options.h"
#include "l1c/Syntax/TopLevel.h"

namespace l1c::repl {

/// What messages call the text that the user types.
constexpr const char *EntryName = "<repl>";

using Definition = Outline::Definition;

class Session {
public:
  explicit Session(Options Opts) : Opts(std::move(Opts)) {}

  /// Starts afresh with the definitions of a file, or with none. Gives Success
  /// once it knows the language, even if the file has errors.
  ExitStatus load(std::optional<llvm::StringRef> Path);
  void loadAnother(llvm::StringRef Path);
  void reload();

  /// Takes definitions, or evaluates an expression. Returns false, having done
  /// nothing, if the text is not finished and MayContinue.
  bool enter(const Excerpt &Entry, bool MayContinue);

  void printType(const Excerpt &Expression);
  /// With no Expression, shows the last one that was evaluated.
  void emit(llvm::StringRef StageName, std::optional<Excerpt> Expression);
  /// Sets the strategy, or with no Name prints it.
  void strategy(llvm::StringRef Name);

  const Language &language() const { return *Lang; }
  /// Calls Report with somewhere to report to, and prints what it reports.
  /// Returns whether that held no error.
  bool tell(llvm::function_ref<void(Diagnostics &)> Report) const;

private:
  struct Trial;

  Outline split(const Excerpt &Text) const {
    return outline(Text, *Lang->Words, *Lang->Definitions);
  }
  bool define(const Outline &Parts, unsigned FirstLine, bool MayContinue);
  bool extendsLastFunction(const Outline &Parts, unsigned FirstLine) const;
  bool evaluate(const Excerpt &Expression, bool MayContinue);
  bool compileInChild(Trial &Checked, Action Do, Stage Emit, bool Quiet) const;

  Options Opts;
  const Language *Lang = nullptr;
  Strategy Evaluation = Strategy::Strict;
  std::optional<std::string> LoadedPath;
  std::vector<Definition> Definitions;
  std::optional<Excerpt> LastExpression;
};

} // namespace l1c::repl

#endif // L1C_LIB_DRIVER_REPL_SESSION_H
