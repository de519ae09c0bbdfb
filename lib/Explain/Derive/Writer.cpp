//===- Writer.cpp - What the two formats share ----------------------------===//

#include "Writer.h"

#include "l1c/Basic/Containers.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace l1c;
using namespace l1c::explain;
using llvm::StringRef;

void Writer::writeJudgement(const Inference &Step) {
  bool IsTyping = P.Of == Judgement::Typing;
  if (Step.Context)
    fill("% ⊢ ", {{Step.Context}}, Phrase::Context);
  else if (IsTyping)
    fill("⊢ ", {}, Phrase::Context);
  if (showsSubject(*Step.Subject))
    writeInFull(*Step.Subject);
  else
    write({Step.Subject});
  fill(IsTyping ? " : %" : " ⇒ %", {{Step.Result}}, Phrase::Term);
}

void Writer::writeDefinitions(StringRef Before, StringRef After) {
  // A definition may use an abbreviation for the first time.
  for (size_t Next = 0; Next != Used.size() && !isFull();) {
    const Phrase *Defined = Used[Next++];
    Out += Before;
    write({Defined});
    Out += " = ";
    writeInFull(*Defined);
    Out += After;
  }
}

void Writer::write(Phrase::Part Part) {
  const Phrase &Inner = *Part.Inner;
  if (!Inner.IsAbbreviated) {
    Out += Part.InParentheses ? "(" : "";
    writeInFull(Inner);
    Out += Part.InParentheses ? ")" : "";
    return;
  }
  Phrase::Sort Of = std::max(Inner.Is, Phrase::Term);
  unsigned &Number = Numbers[&Inner];
  if (Number == 0) {
    Number = ++Counts[Of];
    Used.push_back(&Inner);
  }
  writeAbbreviation(Of, Number);
}

void Writer::writeInFull(const Phrase &Whole) {
  if (Whole.Is == Phrase::Name || Whole.Is == Phrase::Number)
    writeLeaf(Whole);
  else
    fill(Whole.Template, Whole.Parts, Whole.Is);
}

void Writer::fill(StringRef Template, llvm::ArrayRef<Phrase::Part> Parts,
                  Phrase::Sort In) {
  while (!Template.empty() && !isFull()) {
    const Symbol *Known = llvm::find_if(Symbols, [&](const Symbol &S) {
      return Template.starts_with(S.InTemplate);
    });
    size_t Size = 1;
    if (Known != Symbols.end()) {
      Out += Known->Spelling;
      Size = Known->InTemplate.size();
    } else if (Template.front() == '%') {
      write(consumeFront(Parts));
    } else if (llvm::isAlpha(Template.front())) {
      StringRef Word = Template.take_while(llvm::isAlnum);
      writeWord(Word, In);
      Size = Word.size();
    } else {
      Out += Template.front();
    }
    Template = Template.drop_front(Size);
  }
}
