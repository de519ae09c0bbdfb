//===- Text.cpp - Write a proof as indented text --------------------------===//
//
// One judgement a line, after the name of its rule, and above its premises.
// Terms are in the language's ASCII spelling.
//
//===----------------------------------------------------------------------===//

#include "Writer.h"

using namespace l1c;
using namespace l1c::explain;
using llvm::StringRef;

namespace {
class TextWriter : Writer {
public:
  explicit TextWriter(const Proof &P) : Writer(P, Ascii) {}

  std::string run() {
    forEachStep([&](const Inference &Step, size_t Depth) {
      Out += std::string(2 * Depth, ' ') + "[" + Step.Rule.str() + "] ";
      writeJudgement(Step);
      Out += '\n';
    });
    if (hasAbbreviations())
      Out += "where\n";
    writeDefinitions("  ", "\n");
    return std::move(Out);
  }

private:
  static constexpr Symbol Ascii[] = {
      {"λ", "\\"}, {"≡", "="},  {"¬", "not "},   {"∧", "and"},
      {"∨", "or"}, {"⟨", "("},  {"⟩", ")"},      {"×", "*"},
      {"⇒", "=>"}, {"⊢", "|-"}, {"∀", "forall "}};

  void writeLeaf(const Phrase &Leaf) override { Out += Leaf.Template; }
  void writeWord(StringRef Word, Phrase::Sort) override { Out += Word; }
  void writeAbbreviation(Phrase::Sort Of, unsigned Number) override {
    Out += (Of == Phrase::Context ? "G" : "#") + std::to_string(Number);
  }
};
} // namespace

std::string explain::writeText(const Proof &P) { return TextWriter(P).run(); }
