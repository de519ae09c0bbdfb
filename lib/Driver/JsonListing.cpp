//===- JsonListing.cpp - A stage, line by line, for tools -----------------===//
//
// Each printer marks where the code of a source line starts. In assembly a mark
// is a `.loc` directive, and in every other stage it is a comment:
//
//     ; fib.l1:3: fib 30
//     %r = call @fib 30      =>     {"file":"fib.l1","line":3,"pieces":[...]}
//
// This file reads the marks, leaves them out, and gives their place to the
// lines that follow them.
//
//===----------------------------------------------------------------------===//

#include "JsonListing.h"
#include "Highlight.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Regex.h"

using namespace l1c;
using llvm::StringRef;
namespace json = llvm::json;

static std::string asUTF8(StringRef Text) {
  return json::isUTF8(Text) ? Text.str() : json::fixUTF8(Text);
}

namespace {
class JsonListing {
public:
  JsonListing(Stage Shown, llvm::raw_ostream &OS) : Shown(Shown), OS(OS) {}

  void read(StringRef Line) {
    if (readMark(Line) || (Shown == Stage::Assembly && isDebugInfo(Line)))
      return;
    if (!FollowsMark && endsCode(Line))
      SourceLine = 0;
    FollowsMark = false;
    write(Line);
  }

private:
  bool readMark(StringRef Line) {
    llvm::SmallVector<StringRef> Groups;
    const llvm::Regex &Mark = Shown == Stage::Assembly ? Directive : Comment;
    if (!Mark.match(Line, &Groups))
      return false;
    File = llvm::sys::path::filename(Groups[Groups.size() - 2]);
    llvm::to_integer(Groups.back(), SourceLine, 10);
    FollowsMark = true;
    return true;
  }

  /// Whether \p Line of assembly is there only because the marks are.
  bool isDebugInfo(StringRef Line) {
    Line = Line.ltrim();
    if (Line.starts_with(".section"))
      InDebugSection = Line.contains(".debug_");
    return InDebugSection || Line.starts_with(".loc\t") ||
           Line.starts_with(".file") || Line.starts_with(".cfi_") ||
           Line.starts_with(".Ltmp") || Line.starts_with(".Lfunc_begin");
  }

  /// Code is indented, except for its labels, which in assembly may be
  /// comments.
  bool endsCode(StringRef Line) const {
    if (Shown == Stage::Assembly)
      return Line.starts_with(".Lfunc_end");
    return !Line.empty() && !Line.starts_with(" ") && !Label.match(Line);
  }

  void write(StringRef Line) {
    // In the order of ListingPiece::Form.
    constexpr StringRef Kinds[] = {"plain",  "comment", "string", "number",
                                   "global", "label",   "keyword"};
    json::Array Pieces;
    for (ListingPiece Piece : scanListing(Line, Shown))
      Pieces.push_back(json::Array{Kinds[Piece.Is], asUTF8(Piece.Text)});
    json::Object Whole{{"pieces", std::move(Pieces)}};
    if (SourceLine != 0 && !Line.trim(" }").empty()) {
      Whole["file"] = asUTF8(File);
      Whole["line"] = SourceLine;
    }
    OS << json::Value(std::move(Whole)) << '\n';
  }

  // In these two, the last groups are the file and the line.
  const llvm::Regex Comment{"^  ; ([^:]+):([0-9]+): "};
  const llvm::Regex Directive{"^\t\\.loc\t.* (#|//) (.+):([0-9]+):[0-9]+$"};
  const llvm::Regex Label{"^(\"[^\"]*\"|[^ ]+):"};

  Stage Shown;
  llvm::raw_ostream &OS;
  /// The place of the last mark. The line is 0 if there is none.
  StringRef File;
  unsigned SourceLine = 0;
  bool FollowsMark = false;
  bool InDebugSection = false;
};
} // namespace

std::string l1c::listingAsJson(StringRef Text, Stage Shown) {
  std::string Json;
  llvm::raw_string_ostream OS(Json);
  JsonListing Listing(Shown, OS);
  for (StringRef Line : llvm::split(Text.rtrim('\n'), '\n'))
    Listing.read(Line);
  return Json;
}
