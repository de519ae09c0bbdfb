//===- Frontend.h - What the driver asks of a language --------------------===//
//
// A front end is one Language row. Its Analyze function parses and checks the
// source, and hands back a Program that can print itself and lower itself to
// Core. The driver has already refused any flag that the row does not offer.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_FRONTEND_FRONTEND_H
#define L1C_FRONTEND_FRONTEND_H

#include "l1c/Basic/Diagnostics.h"
#include "l1c/Basic/SourceManager.h"
#include <memory>
#include <vector>

namespace l1c {

namespace core {
class Module;
} // namespace core
struct Lexicon;
struct TopLevel;

enum class Strategy : uint8_t { Strict, Lazy };

/// What only some languages have.
enum class Feature : uint8_t {
  /// The strategy that is not its default.
  BothStrategies,
  /// It takes the text of `-e` beside a file. For any other language, the
  /// driver puts that text inside the file's outer `let`s.
  EntryExpression,
  /// A file with nothing to evaluate is wrong even under `--check`.
  RequiredEntry,
  Untyped,
  EmitTypes,
  /// Program::printLambasic and Program::printSuper. Without the latter,
  /// `--emit=super` shows the supercombinators that are lifted from Core.
  EmitLambasic,
  EmitSuper,
  Step,
  Derive,
};

struct FrontendInput {
  /// Read any further file with loadSourceFile(), so that `-MD` lists it.
  SourceManager &Sources;
  Diagnostics &Diags;
  /// Null only where there is an Expression.
  const SourceFile *File = nullptr;
  /// The text of `-e`, in a language with Feature::EntryExpression. Any other
  /// language is given that text within its File.
  const SourceFile *Expression = nullptr;
  Strategy Evaluation = Strategy::Strict;
  bool Untyped = false;
  /// Whether lower() will be called. If not, definitions with no expression to
  /// evaluate are no error.
  bool NeedsEntry = true;
};

/// A program with no errors. It may refer to the input's Sources and Diags.
class Program {
public:
  virtual ~Program() = default;

  virtual void printAst(llvm::raw_ostream &OS) = 0;
  virtual void lower(core::Module &M) = 0;

  /// These two come with Feature::EmitTypes. The second prints one line, the
  /// type of the expression that the program evaluates, for the REPL's `:type`.
  virtual void printTypes(llvm::raw_ostream &) {}
  virtual void printEntryType(llvm::raw_ostream &) {}

  virtual void printLambasic(llvm::raw_ostream &) {}
  virtual void printSuper(llvm::raw_ostream &) {}
};

/// What a user is told of a name that every program has.
struct GlossaryEntry {
  /// The name, and then its parameters or its type.
  llvm::StringRef Usage;
  llvm::StringRef Meaning;

  llvm::StringRef name() const { return Usage.split(' ').first; }
};

struct Language {
  /// As `--lang=` spells it.
  llvm::StringRef Name;
  /// In lower case, with the dot.
  std::vector<llvm::StringRef> Extensions = {};
  Strategy DefaultStrategy = Strategy::Strict;
  std::vector<Feature> Features = {};
  /// Its tokens, by which the driver finds a `strategy:` comment.
  const Lexicon *Words = nullptr;
  /// How the REPL and `-e` find its definitions.
  const TopLevel *Definitions = nullptr;
  /// Its prelude and its built-in functions.
  llvm::ArrayRef<GlossaryEntry> Glossary = {};
  /// Where languages share an extension: whether File is in this one. The
  /// last row that claims a file has it, or else the one without this function.
  bool (*Claims)(const SourceFile &File) = nullptr;
  /// Reports every error in the source. After one, the result is not used.
  std::unique_ptr<Program> (*Analyze)(const FrontendInput &Input) = nullptr;

  bool has(Feature F) const {
    return std::find(Features.begin(), Features.end(), F) != Features.end();
  }
};

} // namespace l1c

#endif // L1C_FRONTEND_FRONTEND_H
