//===- DataSection.cpp - Add constants to a program -----------------------===//
//
// Every constant gets a name of its own here. Strings and the runtime's symbols
// are entered once, however often they are asked for.
//
//===----------------------------------------------------------------------===//

#include "DataSection.h"

using namespace l1c;
using namespace l1c::gm;
using llvm::ArrayRef;
using llvm::Twine;

Operand DataSection::add(const Twine &Name, Content Holds) {
  Out.Data.push_back({Names.take(Name).str(), std::move(Holds)});
  return {Operand::Data, static_cast<uint32_t>(Out.Data.size() - 1)};
}

Operand DataSection::addArray(const Twine &Name,
                              std::vector<Content> Elements) {
  if (Elements.empty())
    return Operand::word(0);
  return add(Name, Content::array(std::move(Elements)));
}

Address<const uint32_t *> DataSection::addNumbers(const Twine &Name,
                                                  ArrayRef<uint32_t> Numbers) {
  std::vector<Content> Elements;
  for (uint32_t Number : Numbers)
    Elements.push_back(Content::number(Number, sizeof(uint32_t)));
  return {addArray(Name, std::move(Elements))};
}

Address<const Word *> DataSection::addWords(const Twine &Name,
                                            ArrayRef<Operand> Words) {
  std::vector<Content> Elements;
  for (const Operand &Value : Words)
    Elements.push_back(Content::word(Value));
  return {addArray(Name, std::move(Elements))};
}

Address<const char *> DataSection::text(const Twine &Name,
                                        llvm::StringRef Text) {
  Operand &Known = Texts[Text];
  if (Known.Is == Operand::Unused)
    Known =
        add(Text.empty() ? "empty" : Name, Content::text(Text.str() + '\0'));
  return {Known};
}

Address<rt::Code> DataSection::external(const Twine &Name) {
  Operand &Known = Externals[Name.str()];
  if (Known.Is == Operand::Unused) {
    Known = {Operand::External, static_cast<uint32_t>(Out.Externals.size())};
    Out.Externals.push_back(Name.str());
  }
  return {Known};
}
