//===- Writer.h - What the formats share ----------------------------------===//
//
// A writer fills in templates, and keeps the list of the abbreviations that it
// has used. A format says how each word and symbol is spelled.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_EXPLAIN_DERIVE_WRITER_H
#define L1C_LIB_EXPLAIN_DERIVE_WRITER_H

#include "Proof.h"

#include "llvm/ADT/DenseMap.h"

namespace l1c::explain {

class Writer {
public:
  virtual ~Writer() = default;

protected:
  struct Symbol {
    llvm::StringRef InTemplate, Spelling;
  };

  /// Where several of \p Symbols fit, the first is taken.
  Writer(const Proof &P, llvm::ArrayRef<Symbol> Symbols)
      : P(P), Symbols(Symbols) {}

  void writeJudgement(const Inference &Step);
  /// Visits each inference before its premises, with how many lie below it.
  void
  forEachStep(llvm::function_ref<void(const Inference &, size_t Depth)> Visit);
  /// Writes `NAME = PHRASE` between \p Before and \p After, for each
  /// abbreviation that has been used.
  void writeDefinitions(llvm::StringRef Before, llvm::StringRef After);
  bool hasAbbreviations() const { return !Used.empty(); }
  bool isFull() const { return Out.size() > MaxProofSize; }

  /// A symbol, a space or a mark of punctuation.
  virtual void writePlain(llvm::StringRef Text) { Out += Text; }
  /// The user's own name or number.
  virtual void writeLeaf(const Phrase &Leaf) = 0;
  /// A keyword, a type's name or a type variable.
  virtual void writeWord(llvm::StringRef Word, Phrase::Sort In) = 0;
  virtual void writeAbbreviation(Phrase::Sort Of, unsigned Number) = 0;
  /// Whether a long subject, though abbreviated elsewhere, is written out.
  virtual bool showsSubject(const Phrase &) { return false; }

  const Proof &P;
  llvm::ArrayRef<Symbol> Symbols;
  std::string Out;

private:
  void write(Phrase::Part Part);
  void writeInFull(const Phrase &Whole);
  void fill(llvm::StringRef Template, llvm::ArrayRef<Phrase::Part> Parts,
            Phrase::Sort In);

  std::vector<const Phrase *> Used;
  llvm::DenseMap<const Phrase *, unsigned> Numbers;
  /// How many terms, types and contexts have a number.
  llvm::SmallDenseMap<unsigned, unsigned> Counts;
};

} // namespace l1c::explain

#endif // L1C_LIB_EXPLAIN_DERIVE_WRITER_H
