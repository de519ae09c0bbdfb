//===- EmitData.cpp - Constant data and its types in LLVM IR --------------===//
//
// Each record of G-code's data becomes a constant of a named struct type:
//
//     %Site = type { ptr, ptr, ptr }  ; Place, Context, Message
//     @d.site.1.21 = private constant %Site { ptr @d.site.1.21.place, ... }
//
//===----------------------------------------------------------------------===//

#include "ModuleEmitter.h"

#include "l1c/Basic/Quote.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/Module.h"

#include <bit>

using namespace l1c;
using namespace l1c::codegen;
using gm::Content;
using llvm::Constant;
using llvm::StringRef;

llvm::GlobalVariable *ModuleEmitter::datum(uint32_t Index) {
  if (llvm::GlobalVariable *Known = Data.lookup(Index))
    return Known;
  const gm::Datum &D = Code.Data[Index];
  auto *Global =
      new llvm::GlobalVariable(M, typeOf(D.Holds), /*isConstant=*/true,
                               llvm::GlobalValue::PrivateLinkage, nullptr,
                               symbolFor(DataPrefix, D.Name));
  // The low bits of its address must be free for a tag.
  if (D.Holds.Is != Content::Text)
    Global->setAlignment(llvm::Align(sizeof(rt::Word)));
  Data[Index] = Global;
  noteMessage(D, *Global);
  return Global;
}

llvm::StructType *ModuleEmitter::namedType(const Content &Record) {
  llvm::SmallVector<llvm::Type *> Types;
  llvm::SmallVector<StringRef> Names;
  for (const Content &Field : Record.Parts) {
    Types.push_back(typeOf(Field));
    Names.push_back(Field.Field);
  }
  llvm::Type *Unnamed = llvm::StructType::get(M.getContext(), Types);
  llvm::StructType *&Named = Records[{Record.Characters, Unnamed}];
  if (!Named) {
    Named = llvm::StructType::create(Types, Record.Characters);
    Notes.Fields[Named->getName()] = llvm::join(Names, ", ");
  }
  return Named;
}

llvm::StructType *ModuleEmitter::objectType(gm::Word Tag, size_t NumWords) {
  return namedType(gm::objectOf(Tag, std::vector<gm::Operand>(NumWords)));
}

llvm::Type *ModuleEmitter::typeOf(const Content &C) {
  switch (C.Is) {
  case Content::Number:
  case Content::Word:
    return llvm::IntegerType::get(M.getContext(), 8 * C.Bytes);
  case Content::Float:
    return llvm::Type::getDoubleTy(M.getContext());
  case Content::Pointer:
    return PointerType;
  case Content::Text:
    return textOf(C.Characters)->getType();
  case Content::Record:
    return namedType(C);
  case Content::Array:
    return llvm::ArrayType::get(
        C.Parts.empty() ? WordType : typeOf(C.Parts.front()), C.Parts.size());
  }
  llvm_unreachable("every form has a type");
}

/// A string cannot go over two lines of IR. So in a listing, a long one is a
/// struct of pieces, which has the same bytes.
Constant *ModuleEmitter::textOf(StringRef Bytes) {
  constexpr size_t WidestPiece = 100;
  llvm::SmallVector<Constant *> Pieces;
  do {
    StringRef Piece = isListing() ? takeColumns(Bytes, WidestPiece) : Bytes;
    Pieces.push_back(llvm::ConstantDataArray::getString(M.getContext(), Piece,
                                                        /*AddNull=*/false));
    Bytes = Bytes.drop_front(Piece.size());
  } while (!Bytes.empty());
  return Pieces.size() == 1 ? Pieces.front()
                            : llvm::ConstantStruct::getAnon(Pieces);
}

Constant *ModuleEmitter::valueOf(const Content &C, llvm::Type *Type) {
  std::vector<Constant *> Parts;
  switch (C.Is) {
  case Content::Number:
    return llvm::ConstantInt::get(Type, C.Value.Bits);
  case Content::Word:
    return constant(C.Value);
  case Content::Float:
    return llvm::ConstantFP::get(Type, std::bit_cast<double>(C.Value.Bits));
  case Content::Pointer:
    if (C.Value.Is == gm::Operand::Immediate)
      return llvm::ConstantPointerNull::get(PointerType);
    return address(C.Value);
  case Content::Text:
    return textOf(C.Characters);
  case Content::Record:
    for (auto [Index, Field] : llvm::enumerate(C.Parts))
      Parts.push_back(valueOf(Field, Type->getStructElementType(Index)));
    return llvm::ConstantStruct::get(cast<llvm::StructType>(Type), Parts);
  case Content::Array:
    for (const Content &Element : C.Parts)
      Parts.push_back(valueOf(Element, Type->getArrayElementType()));
    return llvm::ConstantArray::get(cast<llvm::ArrayType>(Type), Parts);
  }
  llvm_unreachable("every form has a value");
}

void ModuleEmitter::noteMeaning(const gm::Operand &Immediate) {
  // Zero is the integer 0 wherever it is worth a comment.
  if (!isListing() || Immediate.Bits == 0)
    return;
  std::string Meaning = gm::meaningOf(Immediate);
  // Tags and the keys of switches are small, and are never whole words.
  if (Meaning.empty() && Immediate.Bits <= rt::Word{Constructor::Limit})
    return;
  auto [Known, IsNew] = Notes.Meanings.try_emplace(Immediate.Bits, Meaning);
  if (!IsNew && Known->second != Meaning)
    Known->second.clear();
}

void ModuleEmitter::noteMessage(const gm::Datum &D,
                                const llvm::GlobalVariable &Global) {
  if (!isListing() || D.Holds.Characters != rt::layoutOf<Site>().Name)
    return;
  for (const Content &Field : D.Holds.Parts) {
    if (Field.Field != "Message")
      continue;
    StringRef Text = Code.Data[Field.Value.Index].Holds.Characters;
    Notes.Messages[Global.getName()] =
        printable(Text.drop_back().split('\n').first);
  }
}
