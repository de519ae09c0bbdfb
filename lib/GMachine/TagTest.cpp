//===- TagTest.cpp - The fewest bits that tell one tag from the rest ------===//

#include "l1c/GMachine/TagTest.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallVector.h"

using namespace l1c;
using rt::Word;

/// The tags that values of these \p Kinds have.
static llvm::SmallVector<Word, 8> tagsOf(KindSet Kinds) {
  llvm::SmallVector<Word, 8> Tags;
  if (Kinds.overlaps(Kind::Small))
    Tags = {0b000, 0b010, 0b100, 0b110};
  if (Kinds.overlaps(Kind::Thunk))
    Tags.push_back(rt::ThunkTag);
  if (Kinds.overlaps(Kind::Cons))
    Tags.push_back(rt::ConsTag);
  if (Kinds.overlaps(Kind::Function))
    Tags.push_back(rt::FunctionTag);
  if (!Kinds.within({Kind::Small, Kind::Thunk, Kind::Cons, Kind::Function}))
    Tags.push_back(rt::BoxedTag);
  return Tags;
}

gm::TagTest gm::testFor(Kind Wanted, KindSet Possible) {
  assert(KindSet(Wanted).within({Kind::Thunk, Kind::Cons, Kind::Function}) &&
         "no other kind has a tag to itself");
  const Word Tag = tagsOf(Wanted).front();
  const auto Others = tagsOf(Possible - Wanted);
  for (Word Bit : {0b001, 0b010, 0b100})
    if (llvm::all_of(Others, [&](Word Other) { return (Other ^ Tag) & Bit; }))
      return {Bit, Tag & Bit};
  return {rt::TagMask, Tag};
}
