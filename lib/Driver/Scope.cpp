//===- Scope.cpp - An expression in the scope of definitions --------------===//

#include "Scope.h"

using namespace l1c;
using llvm::StringRef;

SourceLoc l1c::composeProgram(const Language &Lang, StringRef Name,
                              llvm::ArrayRef<Definition> Definitions,
                              const std::optional<Excerpt> &Expression,
                              FrontendInput &Input) {
  const TopLevel &Shape = *Lang.Definitions;
  std::vector<Excerpt> Parts;
  size_t Size = 0;
  size_t PiecesEnd = 0;
  auto Add = [&](const Excerpt &Part) {
    Size += Parts.emplace_back(Part).Text.size() + 1;
  };
  auto AddPiece = [&](const Excerpt &Piece) {
    Add(Piece);
    PiecesEnd = Size - 1;
  };
  // What the user did not write takes the place of the piece beside it.
  auto AddGlue = [&](StringRef Text, Excerpt Beside) {
    Beside.Text = Text;
    if (!Text.empty())
      Add(Beside);
  };

  Excerpt Outermost{Name.str(), 1, ""};
  AddGlue(Shape.Opening, Outermost);
  for (const Definition &D : Definitions) {
    Excerpt Beside{D.Source.File, D.Source.Line, "", D.Source.Column, D.Name};
    AddGlue(D.Opener, Beside);
    AddPiece(D.Source);
    AddGlue(D.Closer, Beside);
  }
  AddGlue(Shape.Closing, Outermost);
  if (Shape.IsChain && Expression)
    AddPiece(*Expression);
  else
    Add({Name.str(), 1, Shape.IsChain ? "0" : ""});

  Input.File = &Input.Sources.addExcerpts(Name, Parts);
  Input.Expression = nullptr;
  if (!Expression || Shape.IsChain)
    return Input.File->start().advanced(PiecesEnd);
  Input.Expression = &Input.Sources.addExcerpts(Expression->File, *Expression);
  return Input.Expression->start().advanced(Expression->Text.size());
}

static Excerpt wholeOf(const SourceFile &File) {
  auto [Name, Line, Column] = File.position(File.start());
  return {Name.str(), Line, File.text().rtrim().str(), Column};
}

std::vector<Definition> l1c::definitionsOf(const SourceFile &File,
                                           const Language &Lang) {
  std::vector<Definition> All;
  for (std::optional<Excerpt> Text = wholeOf(File); Text;) {
    Outline Parts = outline(*Text, *Lang.Words, *Lang.Definitions);
    llvm::append_range(All, Parts.Definitions);
    Text = Parts.Rest;
  }
  return All;
}

void l1c::checkFile(const Language &Lang, const FrontendInput &Input) {
  FrontendInput Alone = Input;
  Alone.Expression = nullptr;
  Alone.NeedsEntry = false;
  if (Lang.Definitions && Lang.Definitions->IsChain) {
    Outline Parts =
        outline(wholeOf(*Input.File), *Lang.Words, *Lang.Definitions);
    if (!Parts.Expression)
      composeProgram(Lang, Input.File->name(), Parts.Definitions, std::nullopt,
                     Alone);
  }
  Lang.Analyze(Alone);
}

bool l1c::putInScopeOfLets(const Language &Lang, FrontendInput &Input) {
  assert(Lang.Definitions && Lang.Definitions->IsChain &&
         "the other languages take an expression themselves");
  checkFile(Lang, Input);
  if (Input.Diags.hasErrors())
    return false;
  // The warnings about its definitions will be found again.
  Input.Diags.discardIf([](const Diagnostic &) { return true; });
  composeProgram(Lang, Input.File->name(), definitionsOf(*Input.File, Lang),
                 wholeOf(*Input.Expression), Input);
  return true;
}
