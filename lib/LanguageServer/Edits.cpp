//===- Edits.cpp - Changes to a text --------------------------------------===//

#include "Edits.h"
#include "l1c/Basic/Containers.h"
#include "l1c/Basic/Unicode.h"
#include "llvm/ADT/StringExtras.h"
#include <cassert>

using namespace l1c;
using namespace l1c::lsp;
using llvm::StringRef;

std::string lsp::applyEdits(StringRef Text, llvm::ArrayRef<Edit> Edits) {
  std::string Result;
  size_t Copied = 0;
  for (const Edit &Next : Edits) {
    assert(Copied <= Next.Begin && "the edits are out of order");
    Result += Text.slice(Copied, Next.Begin);
    Result += Next.Text;
    Copied = Next.End;
  }
  return Result + Text.substr(Copied).str();
}

/// The column, from 0, that \p Text reaches if it starts in \p Column.
static long columnAfter(StringRef Text, long Column = 0) {
  constexpr long TabWidth = 8;
  for (char Byte : Text)
    Column +=
        Byte == '\t' ? TabWidth - Column % TabWidth : !isContinuationByte(Byte);
  return Column;
}

std::vector<Edit> lsp::keepAlignment(StringRef Text,
                                     llvm::ArrayRef<Edit> Edits) {
  /// Whatever was in OldColumn or further right has moved by Distance.
  struct Shift {
    long OldColumn, Distance;
  };
  // Those of the lines above that still reach this one, from left to right.
  std::vector<Shift> Shifts = {{0, 0}};
  std::vector<Edit> All;
  for (StringRef Line : llvm::split(Text, '\n')) {
    StringRef Indentation = Line.take_while(llvm::isSpace);
    if (Indentation == Line)
      continue;
    long OldColumn = columnAfter(Indentation);
    while (Shifts.back().OldColumn > OldColumn)
      Shifts.pop_back();
    long NewColumn = OldColumn + Shifts.back().Distance;
    size_t Start = Line.data() - Text.data();
    size_t Done = Start + Indentation.size();
    if (NewColumn != OldColumn)
      All.push_back({Start, Done, std::string(std::max(NewColumn, 0L), ' ')});

    while (!Edits.empty() && Edits.front().Begin < Start + Line.size()) {
      const Edit &Next = All.emplace_back(consumeFront(Edits));
      OldColumn = columnAfter(Text.slice(Done, Next.End), OldColumn);
      NewColumn = columnAfter(Text.slice(Done, Next.Begin), NewColumn);
      NewColumn = columnAfter(Next.Text, NewColumn);
      Done = Next.End;
      Shifts.push_back({OldColumn, NewColumn - OldColumn});
    }
  }
  return All;
}
