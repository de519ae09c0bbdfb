//===- Diagnostics.cpp - Errors and warnings ------------------------------===//
//
// Decides which diagnostics are shown, and in what order.
//
//===----------------------------------------------------------------------===//

#include "l1c/Basic/Diagnostics.h"
#include "DiagnosticPrinter.h"
#include "l1c/Basic/SourceManager.h"
#include "l1c/Basic/Unicode.h"
#include "l1c/Basic/Warnings.h"
#include "llvm/ADT/StringExtras.h"
#include <algorithm>
#include <cassert>

using namespace l1c;
using llvm::StringRef;

L1C_ERROR(TooManyErrors, "too many errors; only the first {0} are shown");

/// Shortens an argument that would bury its message, such as a huge literal.
static std::string abbreviate(StringRef Argument) {
  size_t Size = 1000;
  if (Argument.size() <= Size)
    return Argument.str();
  while (Size > 0 && isContinuationByte(Argument[Size]))
    --Size;
  return Argument.take_front(Size).str() + "...";
}

std::string l1c::substituteArguments(StringRef Format,
                                     llvm::ArrayRef<std::string> Arguments) {
  std::string Message;
  for (size_t I = 0; I < Format.size(); ++I) {
    StringRef Hole = Format.substr(I, 3);
    size_t Index = Hole.size() == 3 && Hole[0] == '{' && Hole[2] == '}'
                       ? Hole[1] - '0'
                       : Arguments.size();
    if (Index < Arguments.size()) {
      Message += abbreviate(Arguments[Index]);
      I += 2;
    } else {
      Message += Format[I];
    }
  }
  return Message;
}

static bool isPromoted(StringRef Warning, const DiagnosticOptions &Options) {
  const WarningName *Known = findWarning(Warning);
  return (Options.WarningsAreErrors && (!Known || Known->ObeysWerror)) ||
         llvm::is_contained(Options.Promoted, Warning);
}

Diagnostic &Diagnostics::add(SourceSpan Where, const DiagnosticKind &Kind,
                             std::string Message) {
  Severity Level = Kind.Level;
  if (Level == Severity::Error) {
    ++ErrorCount;
    if (ErrorCount == MaxErrors + 1)
      Pending.push_back({Level,
                         TooManyErrors.Name,
                         SourceLoc(),
                         formatMessage(TooManyErrors.Format, MaxErrors),
                         {}});
    if (isFull())
      return ignore();
  } else if (Options.IgnoreWarnings ||
             llvm::is_contained(Options.Hidden, Kind.Name)) {
    return ignore();
  } else if (isPromoted(Kind.Name, Options)) {
    Level = Severity::Error;
    HasFatalWarning = true;
  }
  Pending.push_back({Level, Kind.Name, Where, std::move(Message), {}});
  return Pending.back();
}

Diagnostic *Diagnostics::firstError() {
  for (Diagnostic &D : Pending)
    if (D.Level == Severity::Error)
      return &D;
  return nullptr;
}

SourceIndex *Diagnostics::index() const { return Sources.Index; }

std::vector<const Diagnostic *> Diagnostics::inSourceOrder() const {
  std::vector<const Diagnostic *> Sorted;
  Sorted.reserve(Pending.size());
  for (const Diagnostic &D : Pending)
    Sorted.push_back(&D);
  auto Rank = [](const Diagnostic *D) {
    return std::pair(!D->Where.Caret.isValid(), D->Where.Caret);
  };
  llvm::stable_sort(Sorted, [&](const Diagnostic *A, const Diagnostic *B) {
    return Rank(A) < Rank(B);
  });
  return Sorted;
}

void Diagnostics::flush(llvm::raw_ostream &OS) {
  std::vector<const Diagnostic *> Sorted = inSourceOrder();
  // Standard error has no buffer, so write everything at once.
  std::string Text;
  llvm::raw_string_ostream Buffer(Text);
  Buffer.enable_colors(Options.Color);
  if (Options.Json)
    printDiagnosticsAsJson(Sorted, Sources, Buffer);
  else
    printDiagnostics(Sorted, Sources, Buffer);
  OS << Text;
  Pending.clear();
}
