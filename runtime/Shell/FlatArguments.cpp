//===- FlatArguments.cpp - Arguments in the flat notation -----------------===//
//
// An argument is spelled as `show` prints it in Turner's SASL:
//
//     -3    2.5    TRUE    %a    NL    'text"    1,(2,),()
//
// Commas make a list, and brackets only group. Brackets may nest to any depth,
// so the open ones are kept on a stack and nothing recurses.
//
//===----------------------------------------------------------------------===//

#include "Arguments.h"
#include "Utf8.h"

#include <cctype>
#include <cmath>

using namespace l1c;
using namespace l1c::rt;
using std::string_view;

namespace {
class FlatReader {
public:
  FlatReader(const char *Word, Stack<Step> &Steps)
      : Word(Word), Rest(Word), Steps(Steps) {}

  void run() {
    Open.push({});
    do
      readInnermost();
    while (closeGroups());
  }

private:
  /// What lies between two brackets, or the whole argument.
  struct Group {
    size_t Length = 0;
    bool HasComma = false;
  };

  void construct(Constructor Con) { Steps.push({Step::Construct, "", Con}); }
  void skipSpaces() {
    while (!Rest.empty() && std::isspace(static_cast<unsigned char>(Rest[0])))
      Rest.remove_prefix(1);
  }
  bool take(string_view Text) {
    if (!Rest.starts_with(Text))
      return false;
    Rest.remove_prefix(Text.size());
    return true;
  }
  bool accept(string_view Token) {
    skipSpaces();
    return take(Token);
  }
  bool takeDigits();
  uint32_t takeCharacter();
  void makeList(size_t Length);
  bool readNumber();
  bool readString();
  bool readConstant();
  void readInnermost();
  bool closeGroups();
  [[noreturn]] void reject() const {
    badCall("argument", Word,
            {"expected a number, TRUE, FALSE, a character like %a, a string "
             "like 'text\" or a list like 1,2"});
  }

  const char *Word;
  string_view Rest;
  Stack<Step> &Steps;
  Stack<Group> Open;
};
} // namespace

bool FlatReader::takeDigits() {
  size_t Count = std::min(Rest.find_first_not_of("0123456789"), Rest.size());
  Rest.remove_prefix(Count);
  return Count != 0;
}

uint32_t FlatReader::takeCharacter() {
  if (Rest.empty())
    reject();
  uint32_t Code = takeUtf8(Rest);
  if (Code == NoCharacter)
    badCall("argument", Word, {"text must be UTF-8"});
  return Code;
}

void FlatReader::makeList(size_t Length) {
  construct(Constructor::nil());
  for (; Length != 0; --Length)
    construct(Constructor::cons());
}

bool FlatReader::readNumber() {
  skipSpaces();
  const char *Start = Rest.data();
  take("-");
  bool HasDigits = takeDigits();
  const char *IntegerEnd = Rest.data();
  if (take("."))
    HasDigits = takeDigits();
  if (!HasDigits && Rest.data() == Start)
    return false;
  if (HasDigits && take("e")) {
    if (!take("+"))
      take("-");
    HasDigits = takeDigits();
  }
  bool IsReal = Rest.data() != IntegerEnd;
  if (!HasDigits)
    reject();
  if (IsReal && std::isinf(std::strtod(Start, nullptr)))
    badCall("argument", Word, {"the number is too large for a real"});
  Steps.push(
      {IsReal ? Step::PushReal : Step::PushInteger, {Start, Rest.data()}});
  return true;
}

/// Quotes nest, and the inner ones are part of the text.
bool FlatReader::readString() {
  if (!accept("'"))
    return false;
  size_t Length = 0;
  for (size_t Depth = 1;; ++Length) {
    if (Rest.empty())
      badCall("argument", Word, {"a string opens with ' and closes with \""});
    uint32_t Code = takeCharacter();
    Depth = Depth + (Code == '\'') - (Code == '"');
    if (Depth == 0)
      break;
    construct(Constructor::character(Code));
  }
  makeList(Length);
  return true;
}

bool FlatReader::readConstant() {
  for (const NamedCharacter &Named : NamedCharacters) {
    if (accept(Named.Name) || accept(Named.InLowerCase)) {
      construct(Constructor::character(Named.Is));
      return true;
    }
  }
  if (accept("%"))
    construct(Constructor::character(takeCharacter()));
  else if (accept("TRUE") || accept("true"))
    construct(Constructor::boolean(true));
  else if (accept("FALSE") || accept("false"))
    construct(Constructor::boolean(false));
  else
    return false;
  return true;
}

/// Opens brackets, up to and with the first value that has no parts.
void FlatReader::readInnermost() {
  while (accept("(")) {
    if (accept(")"))
      return makeList(0);
    Open.push({});
  }
  if (!readNumber() && !readString() && !readConstant())
    reject();
}

/// Reads what follows a value. Returns whether another value must come.
bool FlatReader::closeGroups() {
  while (!Open.empty()) {
    ++Open.top().Length;
    bool HasComma = accept(",");
    Open.top().HasComma |= HasComma;
    skipSpaces();
    bool Ends = Open.size() == 1 ? Rest.empty() : take(")");
    if (!Ends && !HasComma)
      reject();
    if (!Ends)
      return true;
    if (Group Closed = Open.pop(); Closed.HasComma)
      makeList(Closed.Length);
  }
  return false;
}

void rt::readFlatArgument(const char *Word, Stack<Step> &Steps) {
  FlatReader(Word, Steps).run();
}
