//===- LineBreaker.cpp - Break long text into indented lines --------------===//

#include "LineBreaker.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace l1c::lamb;

constexpr size_t LineWidth = 80;
/// Indenting without limit would make deep text quadratic in size.
constexpr size_t MaxIndent = 48;

void LineBreaker::group(unsigned Indent, Breaking Breaks,
                        llvm::function_ref<void()> Body) {
  size_t Start = Items.size();
  Items.push_back({Item::Open, Breaks, Indent, {}, Length});
  llvm::SaveAndRestore Outer(LastSpace, std::optional<size_t>());
  Body();
  Items.push_back({Item::Close});
  Finished.push_back(Start);
  if (LastSpace)
    Finished.push_back(*LastSpace);
}

void LineBreaker::text(llvm::StringRef Text) {
  Items.push_back({.Is = Item::Text, .Chars = Text});
  Length += Text.size();
}

void LineBreaker::space() {
  if (LastSpace)
    Finished.push_back(*LastSpace);
  measureFinished();
  LastSpace = Items.size();
  Items.push_back({.Is = Item::Space, .Begin = Length++});
}

void LineBreaker::newline() {
  space();
  Length += LineWidth;
}

void LineBreaker::measureFinished() {
  for (size_t Index : Finished)
    Items[Index].End = Length;
  Finished.clear();
}

void LineBreaker::print(llvm::raw_ostream &OS) {
  struct OpenGroup {
    size_t Margin;
    bool BreaksEverywhere;
  };
  measureFinished();
  std::vector<OpenGroup> Groups;
  size_t Column = 0;
  for (const Item &I : Items) {
    bool Fits = Column + (I.End - I.Begin) <= LineWidth;
    if (I.Is == Item::Open) {
      Groups.push_back({std::min(Column + I.Indent, MaxIndent),
                        !Fits && I.Breaks == Everywhere});
    } else if (I.Is == Item::Close) {
      Groups.pop_back();
    } else if (I.Is == Item::Text) {
      OS << I.Chars;
      Column += I.Chars.size();
    } else if (Fits && !Groups.back().BreaksEverywhere) {
      OS << ' ';
      ++Column;
    } else {
      Column = Groups.back().Margin;
      (OS << '\n').indent(Column);
    }
  }
  OS << '\n';
}
