//===- Phrase.cpp - The pieces of a judgement -----------------------------===//

#include "Phrase.h"
#include "l1c/Basic/Unicode.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::explain;

/// A phrase of up to this width is easier to read than to look up.
constexpr size_t ShortWidth = 28;

static size_t widthOf(Phrase::Part P, size_t Enough) {
  return P.Inner->IsAbbreviated
             ? NameWidth
             : P.Inner->width(Enough) + (P.InParentheses ? 2 : 0);
}

size_t Phrase::width(size_t Enough) const {
  constexpr size_t LongestCharacter = 4;
  if (Template.size() > LongestCharacter * Enough)
    return Enough + 1;
  size_t Width = llvm::count_if(
      Template, [](char C) { return C != '%' && !isContinuationByte(C); });
  for (const Part &P : Parts)
    if (Width <= Enough)
      Width += widthOf(P, Enough - Width);
  return Width;
}

/// The widest part of \p Whole that is worth a name, and what that saves.
static std::pair<const Phrase *, size_t> widestPart(const Phrase &Whole,
                                                    size_t Enough) {
  std::pair<const Phrase *, size_t> Widest = {nullptr, 0};
  for (const Phrase::Part &P : Whole.Parts)
    if (size_t Width = widthOf(P, Enough);
        Width > std::max(Widest.second + NameWidth, ShortWidth))
      Widest = {P.Inner, Width - NameWidth};
  return Widest;
}

void Phrase::shorten(size_t Width) const {
  size_t Enough = 8 * Width;
  while (width(Width) > Width) {
    const Phrase *Chosen = widestPart(*this, Enough).first;
    if (!Chosen || Parts.size() * (NameWidth + 2) > Width) {
      IsAbbreviated = true;
      return;
    }
    // The smaller the part that is hidden, the more the reader sees.
    for (size_t Now = width(Enough); Now <= Enough;) {
      auto [Inner, Saving] = widestPart(*Chosen, Enough);
      if (Now - Saving > Width)
        break;
      Chosen = Inner;
    }
    Chosen->IsAbbreviated = true;
  }
}

const Phrase *PhraseBook::get(Phrase::Sort Is, std::string Template,
                              std::vector<Phrase::Part> Parts) {
  auto [Entry, IsNew] =
      Phrases.insert({Is, std::move(Template), std::move(Parts)});
  if (IsNew)
    InOrder.push_back(&*Entry);
  return &*Entry;
}

void PhraseBook::abbreviate() {
  for (const Phrase *P : InOrder)
    P->IsAbbreviated = P->Recurs && P->width(ShortWidth) > ShortWidth;
}
