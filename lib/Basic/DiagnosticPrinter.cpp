//===- DiagnosticPrinter.cpp - Show diagnostics ---------------------------===//
//
// As text for people, with the source line and a caret, or as JSON for tools.
//
//===----------------------------------------------------------------------===//

#include "DiagnosticPrinter.h"
#include "l1c/Basic/Quote.h"
#include "l1c/Basic/Warnings.h"
#include "llvm/Support/JSON.h"

using namespace l1c;
using llvm::raw_ostream;
using llvm::StringRef;

static StringRef severityName(Severity Level) {
  return Level == Severity::Error ? "error" : "warning";
}

static void printQuote(SourceSpan Where, const SourceManager &Sources,
                       raw_ostream &OS) {
  if (Sources.fileAt(Where.Caret).text().empty())
    return;
  Quote Shown = quoteAround(Sources, Where);
  OS << Shown.Line << '\n' << Shown.Blanks;
  OS.changeColor(raw_ostream::GREEN, true) << Shown.Marks;
  OS.resetColor() << '\n';
}

static void printMessage(SourceSpan Where, StringRef Label,
                         raw_ostream::Colors Color, StringRef Message,
                         const SourceManager &Sources, raw_ostream &OS) {
  SourceLoc Loc = Where.Caret;
  if (Loc.isValid()) {
    auto [File, Line, Column] = Sources.position(Loc);
    OS.changeColor(raw_ostream::SAVEDCOLOR, true)
        << printable(File) << ':' << Line << ':' << Column << ": ";
  }
  OS.changeColor(Color, true) << Label << ": ";
  OS.resetColor() << printable(Message) << '\n';
  if (Loc.isValid())
    printQuote(Where, Sources, OS);
}

void l1c::printDiagnostics(llvm::ArrayRef<const Diagnostic *> List,
                           const SourceManager &Sources, raw_ostream &OS) {
  for (const Diagnostic *D : List) {
    if (!D->Where.Caret.isValid())
      OS << "l1c: ";
    bool IsError = D->Level == Severity::Error;
    std::string Message = D->Message;
    if (const WarningName *Warning = findWarning(D->Name))
      Message += " [-W" + Warning->Flag.str() + "]";
    printMessage(D->Where, severityName(D->Level),
                 IsError ? raw_ostream::RED : raw_ostream::MAGENTA, Message,
                 Sources, OS);
    for (const Diagnostic::Note &N : D->Notes)
      printMessage(N.Where, "note", raw_ostream::CYAN, N.Message, Sources, OS);
  }
}

/// File names are bytes, but JSON is UTF-8.
static std::string asUTF8(StringRef Text) {
  return llvm::json::isUTF8(Text) ? Text.str() : llvm::json::fixUTF8(Text);
}

static void writeMessage(SourceLoc Loc, StringRef Message,
                         const SourceManager &Sources,
                         llvm::json::OStream &Json) {
  if (Loc.isValid()) {
    auto [File, Line, Column] = Sources.position(Loc);
    Json.attribute("file", asUTF8(File));
    Json.attribute("line", Line);
    Json.attribute("column", Column);
  }
  Json.attribute("message", asUTF8(Message));
}

static void writeRange(SourceSpan Where, const SourceManager &Sources,
                       llvm::json::OStream &Json) {
  if (!Where.Caret.isValid())
    return;
  auto WritePosition = [&](StringRef Name, SourceLoc Loc) {
    Position At = Sources.position(Loc);
    Json.attributeObject(Name, [&] {
      Json.attribute("line", At.Line);
      Json.attribute("column", At.Column);
    });
  };
  SourceRange Range = Sources.rangeOf(Where);
  Json.attributeObject("range", [&] {
    WritePosition("start", Range.Begin);
    WritePosition("end", Range.End);
  });
}

void l1c::printDiagnosticsAsJson(llvm::ArrayRef<const Diagnostic *> List,
                                 const SourceManager &Sources,
                                 raw_ostream &OS) {
  llvm::json::OStream Json(OS);
  Json.array([&] {
    for (const Diagnostic *D : List)
      Json.object([&] {
        Json.attribute("severity", severityName(D->Level));
        Json.attribute("name", D->Name);
        writeMessage(D->Where.Caret, D->Message, Sources, Json);
        Json.attributeArray("notes", [&] {
          for (const Diagnostic::Note &N : D->Notes)
            Json.object([&] {
              writeMessage(N.Where.Caret, N.Message, Sources, Json);
              writeRange(N.Where, Sources, Json);
            });
        });
        writeRange(D->Where, Sources, Json);
      });
  });
  OS << '\n';
}
