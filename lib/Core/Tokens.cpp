//===- Tokens.cpp - Split Core's text into tokens -------------------------===//

#include "Tokens.h"

#include "l1c/Core/Spelling.h"

using namespace l1c;
using namespace l1c::core;
using llvm::StringRef;

static StringRef firstToken(StringRef Text) {
  if (isWordCharacter(Text.front()))
    return Text.take_while(isWordCharacter);
  if (Text.front() != '"')
    return Text.take_front();
  size_t End = std::min(Text.find_first_of("\"\n", 1), Text.size() - 1);
  return Text.take_front(End + 1);
}

std::vector<Token> core::tokenize(StringRef Text) {
  std::vector<Token> Tokens;
  std::vector<size_t> Open;
  while (!(Text = Text.ltrim(" \t")).empty()) {
    if (Text.starts_with("--")) {
      Text = Text.substr(Text.find('\n'));
      continue;
    }
    StringRef Next = firstToken(Text);
    Text = Text.drop_front(Next.size());
    if (Next == "{") {
      Open.push_back(Tokens.size());
    } else if (Next == "}" && !Open.empty()) {
      Tokens[Open.back()].Closer = Tokens.size();
      Open.pop_back();
    }
    Tokens.push_back({Next});
  }
  for (size_t Unclosed : Open)
    Tokens[Unclosed].Closer = Tokens.size();
  Tokens.push_back({Text});
  return Tokens;
}
