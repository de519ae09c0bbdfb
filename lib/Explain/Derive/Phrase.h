//===- Phrase.h - The pieces of a judgement -------------------------------===//
//
// A phrase is a term, a type or a context as it is written down: a template in
// the slides' symbols, with a `%` for each smaller phrase. Equal phrases are
// one object, so a name that is given to one shortens all its occurrences.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_EXPLAIN_DERIVE_PHRASE_H
#define L1C_LIB_EXPLAIN_DERIVE_PHRASE_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"

#include <deque>
#include <set>
#include <string>

namespace l1c::explain {

/// About how many characters the name of an abbreviation takes.
constexpr size_t NameWidth = 3;

struct Phrase {
  enum Sort : uint8_t {
    /// The template of these two is the user's own text.
    Name,
    Number,
    Term,
    Type,
    Context,
  };
  struct Part {
    const Phrase *Inner;
    /// Unless it is abbreviated.
    bool InParentheses = false;
    auto operator<=>(const Part &) const = default;
  };

  Sort Is;
  std::string Template;
  std::vector<Part> Parts;
  /// Whether it recurs, so that it is worth a name if it is long.
  mutable bool Recurs = false;
  /// Whether a name is written in its place.
  mutable bool IsAbbreviated = false;

  /// About how many characters it takes, or more than \p Enough if it has more.
  /// It is taken to be written out, even if it is abbreviated elsewhere.
  size_t width(size_t Enough) const;
  /// Abbreviates parts of it until it has at most \p Width characters. If that
  /// cannot be done, abbreviates the whole.
  void shorten(size_t Width) const;

  bool operator<(const Phrase &Other) const {
    return std::tie(Is, Template, Parts) <
           std::tie(Other.Is, Other.Template, Other.Parts);
  }
};

class PhraseBook {
public:
  const Phrase *get(Phrase::Sort Is, std::string Template,
                    std::vector<Phrase::Part> Parts = {});
  /// Abbreviates the phrases that recur and are long.
  void abbreviate();

private:
  std::set<Phrase> Phrases;
  /// Each comes after its parts.
  std::vector<const Phrase *> InOrder;
};

} // namespace l1c::explain

#endif // L1C_LIB_EXPLAIN_DERIVE_PHRASE_H
