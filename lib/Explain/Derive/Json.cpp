//===- Json.cpp - Write a proof for a program to typeset ------------------===//
//
// The lines are those of the text, each as a JSON object. A judgement is a list
// of pieces in the slides' symbols, and each piece says what it is:
//
//     {"rule":"int","depth":1,"judgement":[["plain","⊢"], ... ["type","Int"]]}
//
//===----------------------------------------------------------------------===//

#include "Writer.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"

using namespace l1c;
using namespace l1c::explain;
using llvm::StringRef;

namespace {
class JsonWriter : Writer {
public:
  explicit JsonWriter(const Proof &P) : Writer(P, Typeset) {}

  std::string run() {
    forEachStep([&](const Inference &Step, size_t Depth) {
      OS << R"({"rule":)" << llvm::json::Value(Step.Rule) << R"(,"depth":)"
         << Depth << R"(,"judgement":[)";
      writeJudgement(Step);
      OS << "]}\n";
    });
    writeDefinitions(R"({"definition":[)", "]}\n");
    return std::move(Out);
  }

private:
  static constexpr Symbol Typeset[] = {
      {"->", "→"}, {"<=", "≤"}, {">=", "≥"}, {"/=", "≠"}, {",⟩", "⟩"}};

  void writePiece(StringRef Kind, StringRef Text) {
    if (!Out.ends_with('['))
      OS << ',';
    OS << llvm::json::Array{Kind, Text};
  }

  void writePlain(StringRef Text) override { writePiece("plain", Text); }
  void writeLeaf(const Phrase &Leaf) override {
    writePiece(Leaf.Is == Phrase::Number ? "number" : "name", Leaf.Template);
  }
  void writeWord(StringRef Word, Phrase::Sort In) override {
    if (In != Phrase::Type)
      writePiece("keyword", Word);
    else
      writePiece(llvm::isUpper(Word.front()) ? "type" : "name", Word);
  }
  void writeAbbreviation(Phrase::Sort Of, unsigned Number) override {
    StringRef Letter = Of == Phrase::Context ? "Γ"
                       : Of == Phrase::Type  ? "θ"
                                             : "E";
    writePiece("abbreviation", Letter);
    writePiece("subscript", std::to_string(Number));
  }

  llvm::raw_string_ostream OS{Out};
};
} // namespace

std::string explain::writeJson(const Proof &P) { return JsonWriter(P).run(); }
