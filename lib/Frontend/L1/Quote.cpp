//===- Quote.cpp - The source that a function prints as -------------------===//
//
// A variable is free in each function between its use and its binder. A use
// walks outwards over those, and stops at the first that already holds it, so
// the work is no more than the size of the answer.
//
//===----------------------------------------------------------------------===//

#include "Quote.h"
#include "llvm/ADT/SetVector.h"

using namespace l1c;
using namespace l1c::l1;

namespace {
class Quoter {
public:
  explicit Quoter(const Ast &Tree) : Tree(Tree), Depths(Tree.terms().size()) {}
  core::TermTable run();

private:
  struct OpenFunction {
    /// The term that the function's value names.
    const Term *Source;
    llvm::SmallSetVector<uint32_t, 4> Free;
  };

  TermNode copy(const Term &T);
  uint32_t textOffset(llvm::StringRef Text);
  void visit(const Term &T);
  void visitFunction(const Term &Source, const Term &Lambda);
  void noteUse(const Term &Binder);

  const Ast &Tree;
  core::TermTable Table;
  llvm::StringMap<uint32_t> TextOffsets;
  std::vector<OpenFunction> Functions;
  /// For each binder, how many functions enclose its variable's scope.
  std::vector<unsigned> Depths;
};
} // namespace

core::TermTable Quoter::run() {
  for (const Term &T : Tree.terms())
    Table.Nodes.push_back(copy(T));
  visit(*Tree.Root);
  return std::move(Table);
}

uint32_t Quoter::textOffset(llvm::StringRef Text) {
  auto [Entry, IsNew] = TextOffsets.try_emplace(Text, Table.Text.size());
  if (IsNew)
    Table.Text.append(Text).push_back('\0');
  return Entry->second;
}

TermNode Quoter::copy(const Term &T) {
  // In the order of TermKind.
  constexpr TermNode::Form Forms[] = {
      TermNode::Number, TermNode::Variable, TermNode::Operator,
      TermNode::Not,    TermNode::Apply,    TermNode::If,
      TermNode::Lambda, TermNode::Let,      TermNode::LetRec};
  TermNode Node{Forms[static_cast<unsigned>(T.Kind)]};
  if (T.is(TermKind::Number))
    Node.Text = textOffset(toString(T.Value));
  else
    Node.Text = textOffset(T.is(TermKind::Binary) ? spelling(T.Op) : T.Name);
  for (size_t I = 0; I != T.Parts.size(); ++I)
    Node.Parts[I] = T.Parts[I]->Id;
  if (T.Binder)
    Node.Parts[0] = T.Binder->Id;
  return Node;
}

void Quoter::visit(const Term &T) {
  const Term *Rest = &T;
  for (; Rest->isDefinition(); Rest = &Rest->body()) {
    Depths[Rest->Id] = Functions.size();
    if (Rest->isRecursive())
      visitFunction(*Rest, Rest->bound());
    else
      visit(Rest->bound());
  }
  if (Rest->is(TermKind::Lambda))
    return visitFunction(*Rest, *Rest);
  if (Rest->Binder)
    noteUse(*Rest->Binder);
  for (const Term *Part : Rest->Parts)
    visit(*Part);
}

void Quoter::visitFunction(const Term &Source, const Term &Lambda) {
  Functions.push_back({&Source, {}});
  const Term *Body = &Lambda;
  for (; Body->is(TermKind::Lambda); Body = &Body->body())
    Depths[Body->Id] = Functions.size();
  visit(*Body);

  llvm::ArrayRef<uint32_t> Free = Functions.back().Free.getArrayRef();
  Table.Nodes[Source.Id].FirstFree = Table.Binders.size();
  Table.Nodes[Source.Id].NumFree = Free.size();
  llvm::append_range(Table.Binders, Free);
  Functions.pop_back();
}

void Quoter::noteUse(const Term &Binder) {
  for (size_t I = Functions.size(); I > Depths[Binder.Id]; --I) {
    OpenFunction &Function = Functions[I - 1];
    if (Function.Source == &Binder || !Function.Free.insert(Binder.Id))
      break;
  }
}

core::TermTable l1::quote(const Ast &Tree) { return Quoter(Tree).run(); }
