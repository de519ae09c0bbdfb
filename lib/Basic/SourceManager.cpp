//===- SourceManager.cpp - The text of every source file ------------------===//
//
// Files take consecutive ranges of locations, so the file and the line of a
// location are each found by binary search.
//
//===----------------------------------------------------------------------===//

#include "l1c/Basic/SourceManager.h"
#include "l1c/Basic/Unicode.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include <cassert>

using namespace l1c;
using llvm::StringRef;

constexpr size_t BlockSize = 64;

/// Counts the characters that start in Text[Begin, End). An accent belongs to
/// the letter before it, so both ways to write one give the same column.
static unsigned countCharacters(StringRef Text, size_t Begin, size_t End) {
  unsigned Count = 0;
  for (size_t I = Begin; I < End; ++I)
    Count += llvm::isASCII(Text[I]) ||
             (!isContinuationByte(Text[I]) &&
              !isAccent(firstCharacter(Text.substr(I)).Code));
  return Count;
}

SourceFile::SourceFile(std::string FileName, std::string FileText,
                       SourceLoc Start)
    : Name(std::move(FileName)), Text(std::move(FileText)), Start(Start),
      LineOffsets{0}, BlockCharacters{0} {
  for (size_t I = 0; I < Text.size(); ++I)
    if (Text[I] == '\n')
      LineOffsets.push_back(I + 1);
  for (size_t I = 0; I + BlockSize <= Text.size(); I += BlockSize)
    BlockCharacters.push_back(BlockCharacters.back() +
                              countCharacters(Text, I, I + BlockSize));
}

StringRef SourceFile::body() const {
  if (!text().starts_with("#!"))
    return Text;
  return text().substr(lineAround(Start).size() + 1);
}

unsigned SourceFile::charactersBefore(size_t Offset) const {
  size_t Block = Offset / BlockSize;
  return BlockCharacters[Block] +
         countCharacters(Text, Block * BlockSize, Offset);
}

unsigned SourceFile::lineIndex(size_t Offset) const {
  return llvm::upper_bound(LineOffsets, Offset) - LineOffsets.begin() - 1;
}

const SourceFile::Origin *SourceFile::originOf(size_t Offset) const {
  auto Later = llvm::partition_point(
      Origins, [&](const Origin &O) { return O.Offset <= Offset; });
  return Later == Origins.begin() ? nullptr : &*std::prev(Later);
}

StringRef SourceFile::meaningOfIt(SourceLoc Loc) const {
  const Origin *Part = originOf(Loc.raw() - Start.raw());
  return Part ? Part->It : "";
}

Position SourceFile::position(SourceLoc Loc) const {
  size_t Offset = Loc.raw() - Start.raw();
  unsigned Index = lineIndex(Offset);
  unsigned Column =
      1 + charactersBefore(Offset) - charactersBefore(LineOffsets[Index]);
  const Origin *Part = originOf(Offset);
  if (!Part)
    return {Name, Index + 1, Column};
  const Position &From = Part->Start;
  unsigned Below = Index - lineIndex(Part->Offset);
  return {From.File, From.Line + Below,
          Below == 0 ? From.Column + Column - 1 : Column};
}

Excerpt SourceFile::excerpt(SourceRange Range) const {
  auto [File, Line, Column] = position(Range.Begin);
  return {File.str(),
          Line,
          {byteAt(Range.Begin), byteAt(Range.End)},
          Column,
          meaningOfIt(Range.Begin).str()};
}

Excerpt SourceFile::excerptInPlace(SourceRange Range) const {
  std::string Blanks;
  for (const char *Byte = lineAround(Range.Begin).data();
       Byte != byteAt(Range.Begin); ++Byte)
    if (!isContinuationByte(*Byte))
      Blanks += *Byte == '\t' ? '\t' : ' ';
  Excerpt Cut = excerpt(Range);
  Cut.Text.insert(0, Blanks);
  Cut.Column -= Blanks.size();
  return Cut;
}

StringRef SourceFile::lineAround(SourceLoc Loc) const {
  unsigned Index = lineIndex(Loc.raw() - Start.raw());
  size_t End =
      Index + 1 < LineOffsets.size() ? LineOffsets[Index + 1] - 1 : Text.size();
  return text().slice(LineOffsets[Index], End);
}

const SourceFile &SourceManager::addText(StringRef Name, StringRef Text) {
  // The gap gives the end of each file a location of its own.
  SourceLoc Last = Files.empty() ? SourceLoc() : Files.back().end();
  return Files.emplace_back(Name.str(), Text.str(), Last.advanced(1));
}

const SourceFile &SourceManager::addExcerpts(StringRef Name,
                                             llvm::ArrayRef<Excerpt> Parts) {
  std::string Text;
  std::vector<SourceFile::Origin> Origins;
  for (const Excerpt &Part : Parts) {
    Origins.push_back({Text.size(),
                       {save(Part.File), Part.Line, Part.Column},
                       save(Part.It)});
    Text += Part.Text + '\n';
  }
  addText(Name, Text);
  Files.back().Origins = std::move(Origins);
  return Files.back();
}

const SourceFile &SourceManager::fileAt(SourceLoc Loc) const {
  auto File =
      std::partition_point(Files.begin(), Files.end(),
                           [&](const SourceFile &F) { return F.end() < Loc; });
  assert(Loc.isValid() && File != Files.end() && "location is in no file");
  return *File;
}

Position SourceManager::position(SourceLoc Loc) const {
  return Loc.isValid() ? fileAt(Loc).position(Loc) : Position();
}

StringRef SourceManager::text(SourceRange Range) const {
  return {fileAt(Range.Begin).byteAt(Range.Begin),
          Range.End.raw() - Range.Begin.raw()};
}

SourceRange SourceManager::tokenAt(SourceLoc Loc) const {
  if (NumSortedTokens != Tokens.size())
    std::ranges::stable_sort(Tokens, {}, &SourceRange::Begin);
  NumSortedTokens = Tokens.size();
  // Of several that start at one place, the last to be recorded counts.
  auto Later = std::ranges::upper_bound(Tokens, Loc, {}, &SourceRange::Begin);
  if (Later == Tokens.begin() || std::prev(Later)->Begin != Loc)
    return {Loc, Loc};
  return *std::prev(Later);
}
