//===- TypePrinter.cpp - Write types as a language does -------------------===//
//
// The printer keeps a stack of pieces still to write. A piece is text or a
// type, and a type is replaced by the pieces of its outermost layer.
//
//===----------------------------------------------------------------------===//

#include "l1c/Types/TypePrinter.h"

#include "llvm/ADT/SmallVector.h"

using namespace l1c;
using namespace l1c::types;

namespace {

/// Loosest first.
enum class Precedence : uint8_t { Function, Sum, Tuple, List, Atom };

struct Piece {
  llvm::StringRef Text;
  Type T{};
  /// A type that binds more loosely than this needs parentheses here.
  Precedence Context = Precedence::Function;

  Piece(const char *Text) : Text(Text) {}
  Piece(llvm::StringRef Text) : Text(Text) {}
  Piece(Type T, Precedence Context = Precedence::Function)
      : T(T), Context(Context) {}
};

struct Layer {
  Precedence Binds;
  llvm::SmallVector<Piece, 4> Pieces;
};

} // namespace

static Layer rowLayer(const TypeStore &Store, const TypeNotation &Notation,
                      Type T) {
  bool IsSum = Store.form(T) == Form::Sum;
  Type Row = Store.first(T);
  if (Store.form(Row) == Form::End)
    return {Precedence::Atom, {Notation.Unit}};
  if (Store.form(Row) == Form::Field &&
      Store.form(Store.second(Row)) == Form::End)
    return {Precedence::Atom,
            {IsSum ? "Sum(" : "Prod(", Store.first(Row), ")"}};

  Layer Result{IsSum ? Precedence::Sum : Precedence::Tuple, {}};
  for (; Store.form(Row) == Form::Field; Row = Store.second(Row)) {
    Result.Pieces.emplace_back(Store.first(Row),
                               IsSum ? Precedence::Tuple : Precedence::List);
    Result.Pieces.emplace_back(IsSum ? " + " : " * ");
  }
  if (Store.form(Row) == Form::End)
    Result.Pieces.pop_back();
  else
    Result.Pieces.emplace_back("...");
  return Result;
}

static Layer outerLayer(const TypeStore &Store, const TypeNotation &Notation,
                        Type T) {
  switch (Store.form(T)) {
  case Form::Number:
    return {Precedence::Atom, {Notation.Number}};
  case Form::Integer:
    return {Precedence::Atom, {Notation.Integer}};
  case Form::Float:
    return {Precedence::Atom, {Notation.Float}};
  case Form::Bool:
    return {Precedence::Atom, {Notation.Bool}};
  case Form::List:
    if (Notation.BracketedLists)
      return {Precedence::Atom, {"[", Store.first(T), "]"}};
    return {Precedence::List, {"List ", {Store.first(T), Precedence::Atom}}};
  case Form::Function:
    return {Precedence::Function,
            {{Store.first(T), Precedence::Sum}, " -> ", Store.second(T)}};
  default:
    return rowLayer(Store, Notation, T);
  }
}

static std::string variableName(unsigned Number) {
  constexpr unsigned NumLetters = 26;
  std::string Name(1, static_cast<char>('a' + (Number % NumLetters)));
  if (Number >= NumLetters)
    Name += std::to_string(Number / NumLetters);
  return Name;
}

std::string TypePrinter::print(Type T, size_t MaxLength) {
  std::string Text;
  llvm::SmallVector<Piece, 16> Pending = {T};
  while (!Pending.empty()) {
    Piece Next = Pending.pop_back_val();
    if (Next.T == Type{}) {
      Text += Next.Text;
    } else if (Text.size() > MaxLength) {
      return Text + "...";
    } else if (Store.form(Next.T) == Form::Variable) {
      Type Key = Store.resolve(Next.T);
      Text +=
          variableName(VariableNumbers.try_emplace(Key, VariableNumbers.size())
                           .first->second);
    } else {
      Layer Outer = outerLayer(Store, Notation, Next.T);
      if (Outer.Binds < Next.Context) {
        Text += '(';
        Pending.emplace_back(")");
      }
      Pending.append(Outer.Pieces.rbegin(), Outer.Pieces.rend());
    }
  }
  return Text;
}

std::string TypePrinter::quote(Type T) {
  constexpr size_t ReadableLength = 200;
  return "'" + print(T, ReadableLength) + "'";
}
