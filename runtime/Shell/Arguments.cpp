//===- Arguments.cpp - The values on a program's command line -------------===//
//
// One reader serves every language, whose notation says how it spells booleans
// and lists and which kinds it has. Lists may nest to any depth, so the open
// ones are kept on a stack and nothing recurses.
//
//===----------------------------------------------------------------------===//

#include "Arguments.h"

#include "StringText.h"

#include <cctype>
#include <cmath>
#include <cstdio>
#include <cstring>

using namespace l1c;
using namespace l1c::rt;
using std::string_view;

namespace {
class ArgumentReader {
public:
  ArgumentReader(const char *Word, const Interface &Program, Stack<Step> &Steps)
      : Word(Word), Next(Word), Spelling(*Program.Spelling), Steps(Steps),
        AllowsAnyTail(!Program.Types && Spelling.ImproperLists) {}

  void run() {
    do
      readInnermost();
    while (closeLists());
    skipSpaces();
    if (*Next != '\0')
      rejectValue();
    Steps.push({Step::Apply, Word});
  }

private:
  struct OpenList {
    size_t Length;
    bool IsChildren;
    /// Its `:` has been read, as in `[1,2:3]`.
    bool AtTail = false;
  };

  bool allows(KindSet Kinds) const {
    return Spelling.Arguments.overlaps(Kinds);
  }
  void construct(Constructor Con) { Steps.push({Step::Construct, "", Con}); }
  void skipSpaces() { Next += std::strspn(Next, " \t\n\r"); }
  bool accept(string_view Token);
  bool accept(char Token) { return accept({&Token, 1}); }
  bool acceptDigits();
  bool readNumber();
  bool readString();
  bool readConstant();
  void readInnermost();
  void closeList();
  bool closeLists();
  [[noreturn]] void rejectValue() const;

  const char *Word;
  const char *Next;
  const Notation &Spelling;
  Stack<Step> &Steps;
  bool AllowsAnyTail;
  Stack<OpenList> Open;
};
} // namespace

void ArgumentReader::rejectValue() const {
  auto If = [&](KindSet Kinds, string_view Text) {
    return allows(Kinds) ? Text : "";
  };
  badCall("argument", Word,
          {"expected an integer", If(Kind::Float, ", a float"),
           If(Kind::Bool, ", "), If(Kind::Bool, Spelling.True),
           If(Kind::Bool, ", "), If(Kind::Bool, Spelling.False),
           If(Kind::String, ", a \"string\" in quotes"),
           If(Kind::Cons, " or a "), If(Kind::Cons, Spelling.ListNoun),
           If(Kind::Cons, " like "), If(Kind::Cons, {&Spelling.ListOpen, 1}),
           If(Kind::Cons, "1,2"), If(Kind::Cons, {&Spelling.ListClose, 1})});
}

bool ArgumentReader::accept(string_view Token) {
  skipSpaces();
  if (std::strncmp(Next, Token.data(), Token.size()) != 0)
    return false;
  Next += Token.size();
  return true;
}

bool ArgumentReader::acceptDigits() {
  size_t Count = std::strspn(Next, "0123456789");
  Next += Count;
  return Count != 0;
}

bool ArgumentReader::readNumber() {
  skipSpaces();
  const char *Start = Next;
  Next += *Next == '-';
  const char *IntegerEnd = Next;
  if (acceptDigits()) {
    IntegerEnd = Next;
    if (*Next == '.' && (++Next, !acceptDigits()))
      rejectValue();
    if (*Next == 'e' || *Next == 'E') {
      Next += Next[1] == '+' || Next[1] == '-' ? 2 : 1;
      if (!acceptDigits())
        rejectValue();
    }
  } else if (!std::isalpha(static_cast<unsigned char>(*Next)) ||
             !(accept("inf") || accept("nan"))) {
    Next = Start;
    return false;
  }
  bool IsFloat = Next != IntegerEnd;
  if (IsFloat && !allows(Kind::Float))
    rejectValue();
  Steps.push({IsFloat ? Step::PushFloat : Step::PushInteger, {Start, Next}});
  return true;
}

bool ArgumentReader::readString() {
  if (!allows(Kind::String) || !accept('"'))
    return false;
  const char *Start = Next;
  for (; *Next != '"'; ++Next) {
    Next += Spelling.StringEscapes && *Next == '\\';
    if (*Next == '\0')
      badCall("argument", Word, {"a string is not closed"});
  }
  string_view Spelled(Start, Next++);
  Stack<char> Text;
  if (const char *Fault = decodeString(Spelled, Spelling.StringEscapes, Text))
    badCall("argument", Word, {Fault});
  Steps.push({Step::PushString, Spelled});
  return true;
}

bool ArgumentReader::readConstant() {
  const struct {
    const char *Text;
    Constructor Con;
  } Constants[] = {{Spelling.True, Constructor::boolean(true)},
                   {Spelling.False, Constructor::boolean(false)},
                   {Spelling.Nil, Constructor::nil()},
                   {"?", Constructor::undefined()}};
  for (const auto &[Text, Con] : Constants) {
    if (allows(Con.kind()) && accept(Text)) {
      construct(Con);
      return true;
    }
  }
  if (!allows(Kind::Tuple) || !accept('(') || !accept(')'))
    return false;
  construct(Constructor::tuple(0));
  return true;
}

/// Opens lists, up to and with the first value that has no parts.
void ArgumentReader::readInnermost() {
  for (;;) {
    bool IsNode = readString();
    if (IsNode && !(allows(Kind::Node) && accept("NODE")))
      return;
    if (!allows(Kind::Cons) || !accept(Spelling.ListOpen)) {
      if (IsNode || !(readNumber() || readConstant()))
        rejectValue();
      return;
    }
    Open.push({0, IsNode});
    if (accept(Spelling.ListClose))
      return closeList();
  }
}

void ArgumentReader::closeList() {
  OpenList List = Open.pop();
  if (!List.AtTail)
    construct(Constructor::nil());
  for (size_t I = 0; I != List.Length; ++I)
    construct(Constructor::cons());
  if (List.IsChildren)
    construct(Constructor::node());
}

/// Reads what follows a value. Returns whether another value must come.
bool ArgumentReader::closeLists() {
  for (; !Open.empty(); closeList()) {
    OpenList &List = Open.top();
    if (!List.AtTail) {
      ++List.Length;
      List.AtTail = AllowsAnyTail && accept(':');
      if (List.AtTail || accept(','))
        return true;
    }
    if (!accept(Spelling.ListClose))
      badCall("argument", Word,
              {"expected ',' or '",
               {&Spelling.ListClose, 1},
               "' in a ",
               Spelling.ListNoun});
  }
  return false;
}

void rt::readArgument(const char *Word, const Interface &Program,
                      Stack<Step> &Steps) {
  ArgumentReader(Word, Program, Steps).run();
}

static void pushReal(double Value, Host &Machine) {
  if (Value != std::trunc(Value) || std::fabs(Value) >= 0x1p53)
    return Machine.pushFloat(Value);
  char Digits[24];
  std::snprintf(Digits, sizeof Digits, "%lld", static_cast<long long>(Value));
  Machine.pushInteger(Digits);
}

void rt::perform(const Step &Next, const Notation &Spelling, Host &Machine) {
  if (Next.Does == Step::PushInteger)
    return Machine.pushInteger(Next.Text);
  if (Next.Does == Step::Construct)
    return Machine.construct(Next.Con);
  Stack<char> Text;
  decodeString(Next.Text, Spelling.StringEscapes, Text);
  Text.push('\0');
  if (Next.Does == Step::PushString)
    return Machine.pushString({Text.begin(), Text.size() - 1});
  if (Next.Does == Step::PushReal)
    return pushReal(std::strtod(Text.begin(), nullptr), Machine);
  // An integer has no sign of zero, not even one that stands for a float.
  bool IsZero = Next.Text.find_first_not_of("-0") == string_view::npos;
  Machine.pushFloat(IsZero ? 0 : std::strtod(Text.begin(), nullptr));
}
