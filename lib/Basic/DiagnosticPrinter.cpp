//===- DiagnosticPrinter.cpp - Show diagnostics ---------------------------===//
//
// The caret's line repeats the tabs of the source line and gives every other
// character its width on a terminal, so the two agree at any tab size. Of a
// very long line, only the part around the caret is shown.
//
//===----------------------------------------------------------------------===//

#include "DiagnosticPrinter.h"
#include "l1c/Basic/SourceManager.h"
#include "l1c/Basic/Unicode.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/Unicode.h"

using namespace l1c;
using llvm::raw_ostream;
using llvm::StringRef;

/// How many bytes of a line are quoted on each side of the caret.
constexpr size_t QuotedBytes = 120;

static StringRef severityName(Severity Level) {
  return Level == Severity::Error ? "error" : "warning";
}

/// Replaces what would move a terminal's cursor or change its state.
static std::string printable(StringRef Text) {
  std::string Result;
  while (!Text.empty()) {
    auto [Code, Size] = firstCharacter(Text);
    if (Code != '\t' && Code != '\n' &&
        !llvm::sys::unicode::isPrintable(static_cast<int>(Code)))
      Code = isSpace(Code) ? U' ' : ReplacementCharacter;
    appendCharacter(Result, Code);
    Text = Text.drop_front(Size);
  }
  return Result;
}

static std::string blanksAsWideAs(StringRef Text) {
  std::string Blanks;
  while (!Text.empty()) {
    StringRef One = Text.take_front(firstCharacter(Text).Size);
    if (One == "\t")
      Blanks += '\t';
    else
      Blanks.append(std::max(llvm::sys::unicode::columnWidthUTF8(One), 0), ' ');
    Text = Text.drop_front(One.size());
  }
  return Blanks;
}

static std::string quoteEnd(StringRef Text) {
  if (Text.size() <= QuotedBytes)
    return printable(Text);
  return "..." +
         printable(Text.take_back(QuotedBytes).drop_while(isContinuationByte));
}

static std::string quoteStart(StringRef Text) {
  if (Text.size() <= QuotedBytes)
    return printable(Text);
  size_t Size = QuotedBytes;
  while (isContinuationByte(Text[Size]))
    --Size;
  return printable(Text.take_front(Size)) + "...";
}

static void printQuote(const SourceFile &File, SourceLoc Loc, raw_ostream &OS) {
  if (File.text().empty())
    return;
  StringRef Line = File.lineAround(Loc);
  size_t Offset = File.byteAt(Loc) - Line.data();
  std::string Before = quoteEnd(Line.take_front(Offset));
  OS << Before << quoteStart(Line.drop_front(Offset)) << '\n'
     << blanksAsWideAs(Before);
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
