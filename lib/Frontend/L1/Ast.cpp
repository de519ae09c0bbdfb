//===- Ast.cpp - The terms of Untyped L1 ----------------------------------===//

#include "l1c/Frontend/L1/Ast.h"
#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using namespace l1c::l1;

/// In the order of Operator.
constexpr llvm::StringRef Spellings[] = {
    "+", "-", "*", "/", "%", "=", "!=", "<", "<=", ">", ">=", "and", "or"};

llvm::StringRef l1::spelling(Operator Op) {
  return Spellings[static_cast<unsigned>(Op)];
}

std::optional<Operator> l1::operatorSpelled(llvm::StringRef Spelling) {
  const auto *Found = llvm::find(Spellings, Spelling == "==" ? "=" : Spelling);
  if (Found == std::end(Spellings))
    return std::nullopt;
  return static_cast<Operator>(Found - Spellings);
}

Term *Ast::create(TermKind Kind, SourceLoc Loc,
                  std::initializer_list<Term *> Parts) {
  auto Id = static_cast<unsigned>(Terms.size());
  return &Terms.emplace_back(
      Term{.Kind = Kind, .Id = Id, .Loc = Loc, .Parts = Parts});
}
