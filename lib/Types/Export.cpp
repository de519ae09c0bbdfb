//===- Export.cpp - Hand a program's type to the runtime ------------------===//
//
// Parts are written before the types that hold them, and a shared part once.
//
//===----------------------------------------------------------------------===//

#include "l1c/Types/Export.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SmallVector.h"

using namespace l1c;
using namespace l1c::types;

static TypeNode::Form exportedForm(const TypeStore &Store, Type T) {
  switch (Store.form(T)) {
  case Form::Variable:
    return TypeNode::Variable;
  case Form::Number:
  case Form::Integer:
    return TypeNode::Integer;
  case Form::Float:
    return TypeNode::Float;
  case Form::Bool:
    return TypeNode::Bool;
  case Form::List:
    return TypeNode::List;
  case Form::Function:
    return TypeNode::Function;
  case Form::Tuple:
    return Store.form(Store.first(T)) == Form::End ? TypeNode::Unit
                                                   : TypeNode::Other;
  default:
    return TypeNode::Other;
  }
}

std::vector<TypeNode> types::exportType(const TypeStore &Store, Type Root) {
  std::vector<TypeNode> Table;
  llvm::DenseMap<Type, uint32_t> Indices;
  llvm::SmallVector<Type> Pending = {Store.resolve(Root)};
  while (!Pending.empty()) {
    Type T = Pending.back();
    TypeNode::Form Is = exportedForm(Store, T);
    bool HasParts = Is == TypeNode::List || Is == TypeNode::Function;
    Type First = HasParts ? Store.first(T) : Type{};
    Type Second = HasParts ? Store.second(T) : Type{};

    if (First != Type{} && !Indices.contains(First)) {
      Pending.push_back(First);
    } else if (Second != Type{} && !Indices.contains(Second)) {
      Pending.push_back(Second);
    } else {
      Indices[T] = Table.size();
      Table.push_back({Is, Indices.lookup(First), Indices.lookup(Second)});
      Pending.pop_back();
    }
  }
  return Table;
}
