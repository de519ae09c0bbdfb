//===- Spelling.cpp - The words of Core's text ----------------------------===//

#include "l1c/Core/Spelling.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

#include <charconv>

using namespace l1c;
using namespace l1c::core;
using llvm::StringRef;

StringRef core::spelling(StmtKind Is) {
  static constexpr llvm::StringLiteral Words[] = {
      "",      "construct", "field", "force", "check",      "apply", "lambda",
      "delay", "rec",       "join",  "fill",  "close",      "call",  "return",
      "jump",  "loop",      "case",  "fail",  "unreachable"};
  static_assert(std::size(Words) ==
                static_cast<size_t>(StmtKind::Unreachable) + 1);
  return Words[static_cast<unsigned>(Is)];
}

StringRef core::spelling(Misuse OnMisuse) {
  if (OnMisuse == Misuse::Impossible)
    return "apply";
  return OnMisuse == Misuse::Fails ? "apply!" : "apply?";
}

std::string core::spelling(Constructor Con) {
  switch (Con.Of) {
  case Family::Bool:
    return Con.Tag ? "True" : "False";
  case Family::Nil:
    return "Nil";
  case Family::Cons:
    return "Cons";
  case Family::Node:
    return "Node";
  case Family::Undefined:
    return "?";
  case Family::Char:
    return llvm::formatv("Char{0}", Con.Tag);
  case Family::Tuple:
    return llvm::formatv("Tuple/{0}", Con.Arity);
  case Family::Alternative:
    return llvm::formatv("Alt{0}", Con.Tag);
  case Family::FlatAlternative:
    return llvm::formatv("Alt{0}/{1}", Con.Tag, Con.Arity);
  case Family::Closure:
    return llvm::formatv("Closure{0}/{1}", Con.Tag, Con.Arity);
  }
  llvm_unreachable("no such family");
}

std::optional<Constructor> core::readConstructor(StringRef Word) {
  // Take the numbers out, and see which constructor they would spell it with.
  auto [Name, ArityText] = Word.split('/');
  uint32_t Tag = 0;
  uint32_t Arity = 0;
  llvm::to_integer(Name.drop_while(llvm::isAlpha), Tag, 10);
  llvm::to_integer(ArityText, Arity, 10);
  if (isCharacter(Tag) && spelling(Constructor::character(Tag)) == Word)
    return Constructor::character(Tag);
  if (Word.empty() || llvm::isLower(Word.front()) ||
      std::max(Tag, Arity) > Constructor::Limit)
    return std::nullopt;
  for (Constructor Con :
       {Constructor::boolean(false), Constructor::boolean(true),
        Constructor::nil(), Constructor::cons(), Constructor::node(),
        Constructor::undefined(), Constructor::tuple(Arity),
        Constructor::alternative(Tag), Constructor::flatAlternative(Tag, Arity),
        Constructor{Family::Closure, Tag, Arity}})
    if (spelling(Con) == Word)
      return Con;
  return std::nullopt;
}

/// A set stands before its parts, so that the shortest spelling is chosen.
static constexpr std::pair<llvm::StringLiteral, KindSet> KindNames[] = {
    {"_", KindSet::any()},
    {"evaluated", KindSet::evaluated()},
    {"integer", KindSet::integer()},
    {"list", KindSet::list()},
    {"small", Kind::Small},
    {"big", Kind::Big},
    {"float", Kind::Float},
    {"string", Kind::String},
    {"bool", Kind::Bool},
    {"nil", Kind::Nil},
    {"cons", Kind::Cons},
    {"tuple", Kind::Tuple},
    {"alt", Kind::Alternative},
    {"node", Kind::Node},
    {"undefined", Kind::Undefined},
    {"char", Kind::Char},
    {"function", Kind::Function},
    {"thunk", Kind::Thunk}};

std::string core::spelling(KindSet Kinds) {
  llvm::SmallVector<StringRef> Parts;
  for (const auto &[Name, Named] : KindNames) {
    if (Named.within(Kinds)) {
      Parts.push_back(Name);
      Kinds = Kinds - Named;
    }
  }
  return Parts.empty() ? "none" : llvm::join(Parts, "|");
}

std::optional<KindSet> core::readKinds(StringRef Word) {
  KindSet Kinds;
  if (Word == "none")
    return Kinds;
  for (StringRef Part : llvm::split(Word, '|')) {
    const auto *Found = llvm::find_if(
        KindNames, [&](const auto &Entry) { return Entry.first == Part; });
    if (Found == std::end(KindNames))
      return std::nullopt;
    Kinds |= Found->second;
  }
  return Kinds;
}

/// Never like an integer or a name: `1.0`, `1e+22`, `+inf`.
static std::string spellFloat(double Value) {
  char Buffer[32];
  std::string Text(Buffer, std::to_chars(Buffer, std::end(Buffer), Value).ptr);
  if (llvm::isAlpha(Text.front()))
    return "+" + Text;
  return Text.find_first_of(".en") == std::string::npos ? Text + ".0" : Text;
}

std::string core::spelling(const Literal &L) {
  if (const BigInt *N = L.integer())
    return N->get_str();
  if (const Constructor *Con = L.constructor())
    return spelling(*Con);
  return L.real() ? spellFloat(*L.real()) : quote(*L.string());
}

std::optional<Literal> core::readLiteral(StringRef Word) {
  if (std::optional<Constructor> Con = readConstructor(Word))
    return Con->Arity == 0 ? std::optional(Literal{*Con}) : std::nullopt;
  StringRef Digits = Word.drop_front(Word.starts_with("-"));
  if (!Digits.empty() && llvm::all_of(Digits, llvm::isDigit))
    return Literal{BigInt(Word.str(), 10)};
  if (Word.empty() || llvm::isAlpha(Word.front()))
    return std::nullopt;
  Word.consume_front("+");
  double Value = 0;
  auto [End, Error] = std::from_chars(Word.begin(), Word.end(), Value);
  if (Error != std::errc() || End != Word.end())
    return std::nullopt;
  return Literal{Value};
}

std::string core::spelling(const Pattern &P) {
  if (const Constructor *Con = P.constructor())
    return spelling(*Con);
  return P.literal() ? spelling(*P.literal()) : spelling(*P.kindSet());
}

std::string core::quote(StringRef Text) {
  std::string Quoted = "\"";
  for (char C : Text) {
    if (C == '"' || C == '\\' || static_cast<unsigned char>(C) < ' ')
      Quoted += "\\" + llvm::toHex(StringRef(&C, 1));
    else
      Quoted += C;
  }
  return Quoted + '"';
}

std::optional<std::string> core::unquote(StringRef Quoted) {
  if (!Quoted.consume_front("\"") || !Quoted.consume_back("\""))
    return std::nullopt;
  std::string Text;
  for (size_t I = 0; I != Quoted.size(); ++I) {
    uint8_t Byte = Quoted[I];
    if (Byte == '\\') {
      if (I + 2 >= Quoted.size() ||
          !llvm::tryGetHexFromNibbles(Quoted[I + 1], Quoted[I + 2], Byte))
        return std::nullopt;
      I += 2;
    }
    Text += static_cast<char>(Byte);
  }
  return Text;
}

bool core::isWordCharacter(char C) {
  return static_cast<unsigned char>(C) > ' ' &&
         !StringRef("(){}[],=:;\"").contains(C);
}

std::string core::asWord(StringRef Name) {
  std::string Word = Name.str();
  for (char &C : Word)
    if (!isWordCharacter(C))
      C = '_';
  if (readLiteral(Word) || Name.starts_with("--") ||
      (!Name.empty() && llvm::isDigit(Name.front())))
    Word.insert(0, "_");
  return Word;
}
