//===- DiagnosticPrinter.cpp - Show diagnostics ---------------------------===//
//
// As text for people, with the source line and a caret, or as JSON for tools.
//
//===----------------------------------------------------------------------===//

#include "DiagnosticPrinter.h"
#include "l1c/Basic/Quote.h"
#include "llvm/Support/JSON.h"

using namespace l1c;
using llvm::raw_ostream;
using llvm::StringRef;

static StringRef severityName(Severity Level) {
  return Level == Severity::Error ? "error" : "warning";
}

static void printQuote(const SourceFile &File, SourceLoc Loc, raw_ostream &OS) {
  if (File.text().empty())
    return;
  Quote Shown = quoteAround(File, Loc);
  OS << Shown.Line << '\n' << Shown.BeforeCaret;
  OS.changeColor(raw_ostream::GREEN, true) << '^';
  OS.resetColor() << '\n';
}

static void printMessage(SourceLoc Loc, StringRef Label,
                         raw_ostream::Colors Color, StringRef Message,
                         const SourceManager &Sources, raw_ostream &OS) {
  if (Loc.isValid()) {
    auto [File, Line, Column] = Sources.position(Loc);
    OS.changeColor(raw_ostream::SAVEDCOLOR, true)
        << printable(File) << ':' << Line << ':' << Column << ": ";
  }
  OS.changeColor(Color, true) << Label << ": ";
  OS.resetColor() << printable(Message) << '\n';
  if (Loc.isValid())
    printQuote(Sources.fileAt(Loc), Loc, OS);
}

void l1c::printDiagnostics(llvm::ArrayRef<const Diagnostic *> List,
                           const SourceManager &Sources, raw_ostream &OS) {
  for (const Diagnostic *D : List) {
    if (!D->Loc.isValid())
      OS << "l1c: ";
    bool IsError = D->Level == Severity::Error;
    printMessage(D->Loc, severityName(D->Level),
                 IsError ? raw_ostream::RED : raw_ostream::MAGENTA, D->Message,
                 Sources, OS);
    for (const Diagnostic::Note &N : D->Notes)
      printMessage(N.Loc, "note", raw_ostream::CYAN, N.Message, Sources, OS);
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

void l1c::printDiagnosticsAsJson(llvm::ArrayRef<const Diagnostic *> List,
                                 const SourceManager &Sources,
                                 raw_ostream &OS) {
  llvm::json::OStream Json(OS);
  Json.array([&] {
    for (const Diagnostic *D : List)
      Json.object([&] {
        Json.attribute("severity", severityName(D->Level));
        Json.attribute("name", D->Name);
        writeMessage(D->Loc, D->Message, Sources, Json);
        Json.attributeArray("notes", [&] {
          for (const Diagnostic::Note &N : D->Notes)
            Json.object([&] { writeMessage(N.Loc, N.Message, Sources, Json); });
        });
      });
  });
  OS << '\n';
}
