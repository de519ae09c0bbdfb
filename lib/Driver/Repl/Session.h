//===- Session.h - The definitions of a REPL ------------------------------===//
//
// Each method prints its own results and errors. One that fails leaves the
// session as it was.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_DRIVER_REPL_SESSION_H
#define L1C_LIB_DRIVER_REPL_SESSION_H

#include "../Options.h"
#include "../Scope.h"
#include "KeptValues.h"

namespace l1c::repl {

/// What messages call the text that the user types.
constexpr const char *EntryName = "<repl>";

struct Trial;

class Session {
public:
  explicit Session(Options Opts) : Opts(std::move(Opts)) {}

  // Loading.cpp
  /// Starts afresh with the definitions of a file, or with none. Gives Success
  /// once it knows the language, even if the file has errors.
  ExitStatus load(std::optional<llvm::StringRef> Path);
  void loadAnother(llvm::StringRef Path);
  void reload();
  /// Sets the strategy, or with no Name prints it.
  void strategy(llvm::StringRef Name);

  // Session.cpp
  /// Whether more lines could make a whole entry of this text.
  bool isUnfinished(const Excerpt &Entry) const;
  /// Whether this text holds nothing to evaluate, and may share an entry with
  /// more such text.
  bool onlyDefines(llvm::StringRef Text) const;
  /// Whether this text is definitions and no more, and has no error.
  bool isSoundDefinitions(const Excerpt &Text) const;
  /// Whether \p Line can only be the rest of the text before it.
  bool continuesText(llvm::StringRef Line) const;
  /// Takes definitions, and evaluates expressions.
  void enter(const Excerpt &Entry);

  // Inspection.cpp
  void printType(Excerpt Expression);
  void printInfo(llvm::StringRef Name);
  void browse();
  /// With no Expression, shows the last one that was evaluated.
  void emit(llvm::StringRef StageName, std::optional<Excerpt> Expression);
  /// \p Do is Action::Step or Action::Derive.
  void explain(Action Do, bool DeriveType, Excerpt Expression);
  /// The names that an entry can use, with the language's keywords.
  std::vector<std::string> knownWords() const;

  const Language &language() const { return *Lang; }
  /// Calls Report with somewhere to report to, and prints what it reports.
  /// Returns whether that held no error.
  bool tell(llvm::function_ref<void(Diagnostics &)> Report) const;

private:
  friend struct Trial;
  using Definitions = std::vector<Definition>;

  /// An entry that a line such as `where y = 1` may still be added to.
  struct Amendable {
    Excerpt Text;
    Definitions Before;
  };

  Outline split(const Excerpt &Text) const {
    return outline(Text, *Lang->Words, *Lang->Definitions);
  }
  bool isOneExpression(const Outline &Parts) const;
  std::optional<Excerpt> joinToPrevious(const Excerpt &Entry) const;
  Excerpt bindIt(Excerpt Text) const;
  void define(const Definitions &Before, Definitions New, unsigned Line);
  bool extendLastFunction(const Definitions &Before, const Definitions &New,
                          unsigned Line);
  void evaluate(const Excerpt &Expression);
  /// Removes the results that nothing mentions, the one called \p Current
  /// aside.
  static Definitions withoutUnusedResults(Definitions All,
                                          llvm::StringRef Current);
  void forgetIt();
  bool runLets(const Definitions &All, unsigned Line);
  void runResident(Trial &AsTyped, Trial &Checked, unsigned Line, bool IsQuiet);
  bool run(Trial &AsTyped, Trial &Checked, unsigned Line, bool IsQuiet);

  Definitions library() const;
  std::optional<std::string> typeOf(const Excerpt &Expression,
                                    bool Reports) const;
  void show(const Options &Call, const std::optional<Excerpt> &Expression);

  Options Opts;
  const Language *Lang = nullptr;
  Strategy Evaluation = Strategy::Strict;
  std::optional<std::string> LoadedPath, FileToReload;
  /// Among them are the results that `it` means, or once meant in another.
  Definitions Defined;
  KeptValues Values;
  /// The name of the last result, which is empty before the first.
  std::string It;
  unsigned NumResults = 0;
  std::optional<Excerpt> LastExpression;
  std::optional<Amendable> Previous;
};

} // namespace l1c::repl

#endif // L1C_LIB_DRIVER_REPL_SESSION_H
