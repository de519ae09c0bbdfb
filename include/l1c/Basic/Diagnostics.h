//===- Diagnostics.h - Errors and warnings --------------------------------===//
//
// Every diagnostic has a name, and is declared in the file that reports it:
//
//   L1C_ERROR(RepeatedParameter, "'{0}' is already a parameter of '{1}'");
//   ...
//   Diags.report(Loc, RepeatedParameter, Name, Function)
//       .noteAt(First, "the first '{0}' is here", Name)
//       .note("give one of them another name");
//
// {0} to {9} stand for the arguments, which are anything that a raw_ostream
// prints. All other braces stand for themselves.
//
// The name appears in JSON, so it never changes. Each is declared once, and
// those that several languages share are in Syntax/CommonErrors.h.
//
// A warning also has a row in Warnings.cpp.
//
// Every diagnostic has a test. test/lint/diagnostics.py fails unless a line in
// the tests of its own folder holds "error: " or "warning: " and then the whole
// message, with anything in place of its arguments. A CHECK line is enough.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_BASIC_DIAGNOSTICS_H
#define L1C_BASIC_DIAGNOSTICS_H

#include "l1c/Basic/SourceLoc.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/raw_ostream.h"
#include <deque>
#include <string>
#include <vector>

namespace l1c {

class SourceIndex;
class SourceManager;

enum class Severity : uint8_t { Warning, Error };

struct DiagnosticKind {
  Severity Level;
  const char *Name;
  const char *Format;
};

#define L1C_ERROR(Name, Format)                                                \
  constexpr ::l1c::DiagnosticKind Name { ::l1c::Severity::Error, #Name, Format }
#define L1C_WARNING(Name, Format)                                              \
  constexpr ::l1c::DiagnosticKind Name {                                       \
    ::l1c::Severity::Warning, #Name, Format                                    \
  }

std::string substituteArguments(llvm::StringRef Format,
                                llvm::ArrayRef<std::string> Arguments);

/// Replaces {0} to {9} in Format.
template <typename... Ts>
std::string formatMessage(llvm::StringRef Format, const Ts &...Arguments) {
  [[maybe_unused]] auto Print = [](const auto &Argument) {
    std::string Text;
    llvm::raw_string_ostream(Text) << Argument;
    return Text;
  };
  return substituteArguments(Format, {Print(Arguments)...});
}

/// A change to the text that an editor can offer to make.
struct Fix {
  SourceSpan Where;
  std::string Text;
  /// The text goes before Where, and not in its place.
  bool Inserts = false;
};

struct Diagnostic {
  struct Note {
    SourceSpan Where;
    std::string Message;
  };

  Severity Level = Severity::Error;
  llvm::StringRef Name;
  SourceSpan Where;
  std::string Message;
  std::vector<Note> Notes;
  /// Of a syntax error: the token that the parser could not take. The REPL
  /// reads another line if that is the end of the text.
  SourceLoc StuckAt = {};
  /// Each is one way to mend the mistake.
  std::vector<Fix> Fixes = {};

  /// Adds advice: what to write instead.
  template <typename... Ts>
  Diagnostic &note(llvm::StringRef Format, const Ts &...Arguments) {
    return noteAt(SourceLoc(), Format, Arguments...);
  }

  /// Points at another place that bears on the mistake.
  template <typename... Ts>
  Diagnostic &noteAt(SourceSpan At, llvm::StringRef Format,
                     const Ts &...Arguments) {
    Notes.push_back({At, formatMessage(Format, Arguments...)});
    return *this;
  }

  /// These two offer a Fix. It is never printed, so the message or a note must
  /// say the same. Advice with a blank for the user to fill in has none.
  Diagnostic &replace(SourceSpan Old, const llvm::Twine &New) {
    Fixes.push_back({Old, New.str()});
    return *this;
  }
  Diagnostic &insert(SourceLoc Before, const llvm::Twine &New) {
    Fixes.push_back({Before, New.str(), /*Inserts=*/true});
    return *this;
  }

  /// Adds "did you mean" for the token at the caret, unless Word is empty.
  Diagnostic &suggest(llvm::StringRef Word) {
    if (Word.empty())
      return *this;
    return note("did you mean '{0}'?", Word).replace(Where.Caret, Word);
  }

  /// Takes back the notes and fixes, for a caller that has better ones.
  Diagnostic &withoutAdvice() {
    Notes.clear();
    Fixes.clear();
    return *this;
  }
};

struct DiagnosticOptions {
  bool Color = false;
  bool Json = false;
  bool WarningsAreErrors = false;
  bool IgnoreWarnings = false;
  /// By their declared names: the warnings that are hidden, and those that are
  /// errors.
  std::vector<llvm::StringRef> Hidden = {}, Promoted = {};
};

/// Collects diagnostics, so that those of all stages print in source order.
class Diagnostics {
public:
  /// Errors past this many are counted but not shown.
  static constexpr unsigned MaxErrors = 50;

  explicit Diagnostics(const SourceManager &Sources,
                       DiagnosticOptions Options = {})
      : Sources(Sources), Options(std::move(Options)) {}

  void setOptions(DiagnosticOptions New) { Options = std::move(New); }

  /// Where may be empty, for a problem that has no place in the source.
  template <typename... Ts>
  Diagnostic &report(SourceSpan Where, const DiagnosticKind &Kind,
                     const Ts &...Arguments) {
    return add(Where, Kind, formatMessage(Kind.Format, Arguments...));
  }

  /// Somewhere to put the notes of a diagnostic that is not worth reporting.
  Diagnostic &ignore() { return Ignored = Diagnostic(); }

  /// Whether an error was reported. A warning under -Werror does not count:
  /// the program is still sound, so later stages go on and report theirs.
  bool hasErrors() const { return ErrorCount != 0; }
  unsigned errorCount() const { return ErrorCount; }
  /// Whether more errors would go unseen, so that looking for them is futile.
  bool isFull() const { return ErrorCount > MaxErrors; }
  /// Whether the compilation must fail, -Werror included.
  bool hasFailed() const { return hasErrors() || HasFatalWarning; }

  /// What has been reported and not yet printed.
  const std::deque<Diagnostic> &pending() const { return Pending; }
  /// The same, with those that have no place last.
  std::vector<const Diagnostic *> inSourceOrder() const;
  /// The first error among them, or null.
  Diagnostic *firstError();
  /// Forgets some of them. They still count.
  void discardIf(llvm::function_ref<bool(const Diagnostic &)> Unwanted) {
    std::erase_if(Pending, Unwanted);
  }
  /// Prints the pending diagnostics and forgets them.
  void flush(llvm::raw_ostream &OS);

  /// Where a stage tells an editor what else it has found. It is usually null.
  SourceIndex *index() const;

private:
  Diagnostic &add(SourceSpan Where, const DiagnosticKind &Kind,
                  std::string Message);

  const SourceManager &Sources;
  DiagnosticOptions Options;
  std::deque<Diagnostic> Pending;
  Diagnostic Ignored;
  unsigned ErrorCount = 0;
  bool HasFatalWarning = false;
};

} // namespace l1c

#endif // L1C_BASIC_DIAGNOSTICS_H
