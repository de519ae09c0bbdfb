//===- Options.h - The command line ---------------------------------------===//
//
// docs/command-line.md describes each option for users.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_DRIVER_OPTIONS_H
#define L1C_LIB_DRIVER_OPTIONS_H

#include "Backend.h"
#include "l1c/Frontend/Frontend.h"

namespace l1c {

enum ExitStatus : uint8_t {
  Success = 0,
  /// An error in the source or the build.
  Failure = 1,
  WrongCall = 2,
  LimitReached = 3,
};

enum class Action : uint8_t {
  Build,
  Emit,
  Check,
  Run,
  Interpret,
  Step,
  Derive,
  Repl,
  LanguageServer,
  Help,
  Version,
  PrintRuntime,
  PrintLanguages,
};

/// In the order of the choices of `--format=`.
enum class OutputFormat : uint8_t { Text, Latex, Json };

struct Options {
  Action Do = Action::Build;
  Stage Emit = Stage::Object;

  std::optional<llvm::StringRef> Input, Expression, Output, Tests;
  /// With no Output: whether to write a file, and not standard output.
  bool NameOutputAfterInput = false;
  const Language *Lang = nullptr;
  std::optional<Strategy> Evaluation;
  bool Untyped = false;
  bool Confine = false;
  /// The words after `--`.
  std::vector<const char *> Arguments;

  bool WriteDependencies = false;
  bool PhonyDependencies = false;
  std::optional<llvm::StringRef> DependencyFile, DependencyTarget;

  std::optional<uint64_t> MaxSteps;
  bool DeriveType = false;
  std::optional<OutputFormat> Format;

  bool Verbose = false;
  /// What the flags say, if anything, about colour.
  std::optional<bool> Color;
  DiagnosticOptions Messages;
  BackendOptions Backend;

  /// Whether l1c is asked about itself, and so needs no source file.
  bool onlyDescribesItself() const {
    return Do == Action::Help || Do == Action::Version ||
           Do == Action::PrintRuntime || Do == Action::PrintLanguages;
  }
};

/// Words does not include the command's name. Reports a wrong call to Diags,
/// and gives Diags the options that are about messages.
Options parseOptions(llvm::ArrayRef<const char *> Words, Diagnostics &Diags);

/// Whether OS is a terminal whose user has not turned colours off.
bool wantsColor(const llvm::raw_ostream &OS);

/// As `--emit=` and `--strategy=` spell them, in the order of the enumerations.
constexpr llvm::StringRef StageNames[] = {"ast",   "types",  "lambasic", "core",
                                          "super", "lifted", "gcode",    "llvm",
                                          "asm",   "obj"};
constexpr llvm::StringRef StrategyNames[] = {"strict", "lazy"};

/// The index of Value in Choices. Otherwise reports that Flag cannot take it.
std::optional<unsigned> choose(llvm::StringRef Flag, llvm::StringRef Value,
                               llvm::ArrayRef<llvm::StringRef> Choices,
                               Diagnostics &Diags);

/// Joins words as in "a, b or c".
std::string listInProse(llvm::ArrayRef<llvm::StringRef> Words,
                        llvm::StringRef Conjunction);

} // namespace l1c

#endif // L1C_LIB_DRIVER_OPTIONS_H
