//===- Latex.cpp - Write a proof for bussproofs ---------------------------===//
//
// A tree must fit the page. First each judgement is shortened, by naming parts
// of its terms. Then, from the leaves down, a premise is cut off as a part of
// its own wherever a tree would be too wide or too tall. Widths are estimates,
// in characters, so the document also scales down a part that is still too
// wide.
//
//===----------------------------------------------------------------------===//

#include "Writer.h"
#include "l1c/Basic/Unicode.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace l1c;
using namespace l1c::explain;
using llvm::StringRef;

constexpr size_t PageWidth = 180, PageHeight = 16;
constexpr size_t SubjectWidth = 84, ResultWidth = 56;
constexpr size_t GapWidth = 4;

constexpr const char *Preamble = R"(\documentclass{article}
\usepackage[utf8]{inputenc}
\usepackage[a4paper,landscape,margin=18mm]{geometry}
\usepackage{bussproofs,graphicx}
\setlength{\parindent}{0pt}
\raggedright
\newcommand{\kw}[1]{\mathsf{#1}}
\newcommand{\id}[1]{\mbox{\itshape #1\/}}
\newcommand{\sep}{\allowbreak\ }
\newcommand{\by}[1]{\RightLabel{\scriptsize #1}}
\newsavebox{\tree}
\newenvironment{derivation}[1]
  {\par\bigskip\noindent\minipage{\linewidth}$\mathcal{D}_{#1}$:\par\centering
   \begin{lrbox}{\tree}\small}
  {\DisplayProof\end{lrbox}%
   \ifdim\wd\tree>\linewidth\resizebox{\linewidth}{!}{\usebox{\tree}}%
   \else\usebox{\tree}\fi\endminipage\par}
\begin{document}
)";

/// By the number of premises, which bussproofs limits.
constexpr const char *InferenceCommands[] = {"UnaryInfC",      "UnaryInfC",
                                             "BinaryInfC",     "TrinaryInfC",
                                             "QuaternaryInfC", "QuinaryInfC"};

/// A character of a name, for the fonts that every TeX has.
static std::string escape(Character C, StringRef Bytes) {
  constexpr const char *Greek[] = {
      "\\alpha",   "\\beta", "\\gamma",    "\\delta", "\\epsilon",
      "\\zeta",    "\\eta",  "\\theta",    "\\iota",  "\\kappa",
      "\\lambda",  "\\mu",   "\\nu",       "\\xi",    "o",
      "\\pi",      "\\rho",  "\\varsigma", "\\sigma", "\\tau",
      "\\upsilon", "\\phi",  "\\chi",      "\\psi",   "\\omega"};
  if (C.Code == '_')
    return "\\_";
  if (C.Code == '\'')
    return "$'$";
  bool IsAccented =
      C.Code >= U'À' && C.Code <= U'ÿ' && !StringRef("ÐÞðþ").contains(Bytes);
  if (llvm::isAlnum(Bytes.front()) || IsAccented)
    return Bytes.str();
  if (C.Code >= U'α' && C.Code <= U'ω')
    return formatMessage("${0}$", Greek[C.Code - U'α']);
  return "[U+" + llvm::utohexstr(C.Code, false, 4) + "]";
}

/// TeX reads a line at a time into a buffer, and takes its end for a space.
static std::string breakLongLines(std::string Text) {
  constexpr size_t LongLine = 100;
  size_t Column = 0;
  for (char &C : Text) {
    if (C == ' ' && Column > LongLine)
      C = '\n';
    Column = C == '\n' ? 0 : Column + 1;
  }
  return Text;
}

namespace {
class LatexWriter : Writer {
public:
  explicit LatexWriter(const Proof &P) : Writer(P, math()) {}
  std::string run();

private:
  struct Extent {
    size_t Width, Height;
  };

  static llvm::ArrayRef<Symbol> math();
  void layOut();
  void cutPremises(const Inference &Step);
  void writeTree(const Inference &Step);
  std::string nameOfPart(const Inference &Root);

  void writeLeaf(const Phrase &Leaf) override;
  void writeWord(StringRef Word, Phrase::Sort In) override;
  void writeAbbreviation(Phrase::Sort Of, unsigned Number) override;
  bool showsSubject(const Phrase &Subject) override {
    return !Subject.Recurs && Subject.width(SubjectWidth) <= SubjectWidth;
  }

  llvm::DenseMap<const Inference *, Extent> Extents;
  llvm::DenseSet<const Inference *> Cut;
  /// The roots of the parts that have been mentioned, in order.
  std::vector<const Inference *> Parts;
};
} // namespace

llvm::ArrayRef<Writer::Symbol> LatexWriter::math() {
  // TeX spaces an operator itself, and may break a line after it.
  static constexpr Symbol Math[] = {
      {"λ", "\\lambda "},       {"¬", "\\neg "},      {"∀", "\\forall "},
      {"⟨", "\\langle "},       {",⟩", "\\rangle "},  {"⟩", "\\rangle "},
      {" ⊢ ", " \\vdash "},     {"⊢ ", "\\vdash "},   {" ⇒ ", " \\Rightarrow "},
      {" ≡ ", " \\equiv "},     {" ∧ ", " \\wedge "}, {" ∨ ", " \\vee "},
      {" × ", " \\times "},     {" -> ", " \\to "},   {" /= ", " \\neq "},
      {" <= ", " \\leq "},      {" >= ", " \\geq "},  {" :: ", " :: "},
      {" : ", " : "},           {" = ", " = "},       {" < ", " < "},
      {" > ", " > "},           {" + ", " + "},       {" - ", " - "},
      {" * ", " * "},           {"...", "\\cdots "},  {". ", ".\\,"},
      {", ", ",\\allowbreak "}, {" ", "\\sep "}};
  return Math;
}

std::string LatexWriter::run() {
  layOut();
  Out = Preamble;
  Out += P.Of == Judgement::Typing        ? "\\section*{Typing}\n"
         : P.Evaluation == Strategy::Lazy ? "\\section*{Evaluation by name}\n"
                                          : "\\section*{Evaluation by value}\n";
  Parts = {&P.Steps.front()};
  for (size_t Next = 0; Next != Parts.size() && !isFull();) {
    const Inference &Root = *Parts[Next++];
    Out += "\\begin{derivation}{" + std::to_string(Next) + "}\n";
    writeTree(Root);
    Out += "\\end{derivation}\n";
  }
  if (hasAbbreviations())
    Out += "\\subsection*{where}\n";
  writeDefinitions("\\hangindent=3em $", "$\\par\\smallskip\n");
  return breakLongLines(Out + "\\end{document}\n");
}

void LatexWriter::layOut() {
  for (const Inference &Step : P.Steps) {
    if (!Step.Subject->Recurs)
      Step.Subject->shorten(SubjectWidth);
    if (!Step.Result->IsAbbreviated)
      Step.Result->shorten(ResultWidth);
  }
  for (const Inference &Step : llvm::reverse(P.Steps))
    cutPremises(Step);
}

/// Cuts off the premises that would not fit, and records the extent of what
/// stays. The extents of the premises are known.
void LatexWriter::cutPremises(const Inference &Step) {
  auto WidthOf = [](const Phrase *Part) -> size_t {
    if (!Part)
      return 0;
    return Part->IsAbbreviated ? NameWidth : Part->width(PageWidth);
  };
  size_t Own = WidthOf(Step.Context) + WidthOf(Step.Result) + GapWidth +
               (showsSubject(*Step.Subject) ? Step.Subject->width(PageWidth)
                                            : NameWidth);
  size_t Label = Step.Rule.size();
  if (Step.Premises.size() >= std::size(InferenceCommands)) {
    Extents[&Step] = {Own + Label, 2};
    return;
  }

  auto Kept = llvm::to_vector(Step.Premises);
  llvm::stable_sort(Kept, [&](const Inference *A, const Inference *B) {
    return Extents.at(A).Width < Extents.at(B).Width;
  });
  Extent Above = {Kept.size() * (NameWidth + GapWidth), 1};
  for (const Inference *Premise : Kept) {
    auto [Width, Height] = Extents.at(Premise);
    if (Above.Width + Width + Label > PageWidth || Height >= PageHeight)
      Cut.insert(Premise);
    else
      Above = {Above.Width + Width - NameWidth, std::max(Above.Height, Height)};
  }
  Extents[&Step] = {std::max(Own, Above.Width) + Label, Above.Height + 1};
}

std::string LatexWriter::nameOfPart(const Inference &Root) {
  Parts.push_back(&Root);
  return "\\mathcal{D}_{" + std::to_string(Parts.size()) + "}";
}

void LatexWriter::writeTree(const Inference &Step) {
  size_t Count = Step.Premises.size();
  if (Count == 0) {
    Out += "\\AxiomC{}\n";
  } else if (Count >= std::size(InferenceCommands)) {
    Out += "\\AxiomC{$" + nameOfPart(*Step.Premises.front());
    Parts.insert(Parts.end(), Step.Premises.begin() + 1,
                 Step.Premises.end() - 1);
    Out += "\\quad\\cdots\\quad" + nameOfPart(*Step.Premises.back()) + "$}\n";
    Count = 1;
  } else {
    for (const Inference *Premise : Step.Premises)
      if (Cut.contains(Premise))
        Out += "\\AxiomC{$" + nameOfPart(*Premise) + "$}\n";
      else
        writeTree(*Premise);
  }
  Out += "\\by{" + Step.Rule.str() + "}\\" + InferenceCommands[Count] + "{$";
  writeJudgement(Step);
  Out += "$}\n";
}

/// A very long name or number is written in pieces, so that it can be broken.
void LatexWriter::writeLeaf(const Phrase &Leaf) {
  constexpr size_t PieceSize = 30;
  bool IsName = Leaf.Is == Phrase::Name;
  for (StringRef Rest = Leaf.Template; !Rest.empty();) {
    Out += IsName ? "\\id{" : "";
    for (size_t Count = 0; Count != PieceSize && !Rest.empty(); ++Count) {
      Character Next = firstCharacter(Rest);
      StringRef Bytes = Rest.take_front(Next.Size);
      Out += IsName ? escape(Next, Bytes) : Bytes.str();
      Rest = Rest.drop_front(Next.Size);
    }
    Out += IsName ? "}" : "";
    Out += Rest.empty() ? "" : "\\allowbreak ";
  }
}

void LatexWriter::writeWord(StringRef Word, Phrase::Sort In) {
  StringRef Font = In != Phrase::Type            ? "\\kw{"
                   : llvm::isUpper(Word.front()) ? "\\mathbf{"
                                                 : "\\mathit{";
  Out += (Font + Word + "}").str();
}

void LatexWriter::writeAbbreviation(Phrase::Sort Of, unsigned Number) {
  Out += Of == Phrase::Context ? "\\Gamma"
         : Of == Phrase::Type  ? "\\theta"
                               : "\\mathcal{E}";
  Out += "_{" + std::to_string(Number) + "}";
}

std::string explain::writeLatex(const Proof &P) { return LatexWriter(P).run(); }
