//===- Offside.cpp - The offside rule -------------------------------------===//
//
// See [Offside rule]. Columns here are for layout only: a tab advances to the
// next of 9, 17, 25 and so on, where a diagnostic counts it as one character.
//
//===----------------------------------------------------------------------===//

#include "Parser.h"
#include "l1c/Basic/Unicode.h"

using namespace l1c;
using namespace l1c::turner;

L1C_ERROR(Offside, "{0} is offside: the expression before it is not finished");

constexpr unsigned TabWidth = 8;

void Parser::measureColumns() {
  const char *Next = File.text().data();
  unsigned Before = 0;
  for (const Token &T : tokens()) {
    for (; Next < File.byteAt(T.Loc); ++Next) {
      if (*Next == '\n')
        Before = 0;
      else if (*Next == '\t')
        Before += TabWidth - (Before % TabWidth);
      else if (!isContinuationByte(*Next))
        ++Before;
    }
    Columns.push_back(Before + 1);
  }
}

bool Parser::isOffside() const {
  return !Bodies.empty() && peek().StartsLine && !atEnd() &&
         Pardoned != position() && column() < Bodies.back().Margin;
}

/// Lets the next token count as onside, if it is right of the start of the
/// innermost clause. The margin of that clause's body then moves left to it.
bool Parser::pardon() {
  auto Clauses = llvm::make_filter_range(
      llvm::reverse(Bodies), [](const Body &B) { return B.ClauseColumn != 0; });
  if (!Clauses.empty()) {
    Body &Innermost = *Clauses.begin();
    if (column() <= Innermost.ClauseColumn)
      return false;
    if (column() < Innermost.Margin) {
      Innermost.Margin = column();
      Innermost.SetAt = peek().Loc;
    }
  }
  Pardoned = position();
  return true;
}

void Parser::requireOnside() {
  // What ends a whole `DEF` is better reported as what it is.
  if (!isOffside() || atMessageEnd() || pardon())
    return;
  explainMargin(error(peek().Loc, Offside, describe(peek())), Bodies.back())
      .note("indent this line, or finish the line before it");
}

Diagnostic &Parser::explainMargin(Diagnostic &Error, const Body &Broken) const {
  return Error.noteAt(Broken.SetAt,
                      "this sets the margin at column {0}, and the line starts "
                      "left of that, at column {1}",
                      Broken.Margin, column());
}

void Parser::openBody(unsigned ClauseColumn) {
  assert(position() != 0 && "a body follows '=' or '->'");
  Body Opened{Columns[position() - 1] + 1, previous().Loc, ClauseColumn};
  if (column() < Opened.Margin) {
    Opened.Margin = column();
    Opened.SetAt = peek().Loc;
  }
  Bodies.push_back(Opened);
}

bool Parser::closeBody() {
  bool IsEndedByLayout = isOffside();
  if (IsEndedByLayout)
    LastEnded = {Bodies.back(), position()};
  Bodies.pop_back();
  return IsEndedByLayout;
}
