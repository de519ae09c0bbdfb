//===- Writer.cpp - What the formats share --------------------------------===//

#include "Writer.h"

#include "l1c/Basic/Containers.h"
#include "l1c/Basic/Unicode.h"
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

void Writer::forEachStep(
    llvm::function_ref<void(const Inference &, size_t)> Visit) {
  std::vector<std::pair<const Inference *, size_t>> Pending = {
      {&P.Steps.front(), 0}};
  while (!Pending.empty() && !isFull()) {
    auto [Step, Depth] = Pending.back();
    Pending.pop_back();
    Visit(*Step, Depth);
    for (const Inference *Premise : llvm::reverse(Step->Premises))
      Pending.emplace_back(Premise, Depth + 1);
  }
}

void Writer::writeDefinitions(StringRef Before, StringRef After) {
  // A definition may use an abbreviation for the first time.
  for (size_t Next = 0; Next != Used.size() && !isFull();) {
    const Phrase *Defined = Used[Next++];
    Out += Before;
    write({Defined});
    writePlain(" = ");
    writeInFull(*Defined);
    Out += After;
  }
}

void Writer::write(Phrase::Part Part) {
  const Phrase &Inner = *Part.Inner;
  if (!Inner.IsAbbreviated) {
    if (Part.InParentheses)
      writePlain("(");
    writeInFull(Inner);
    if (Part.InParentheses)
      writePlain(")");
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
      writePlain(Known->Spelling);
      Size = Known->InTemplate.size();
    } else if (Template.front() == '%') {
      write(consumeFront(Parts));
    } else if (llvm::isAlpha(Template.front())) {
      StringRef Word = Template.take_while(llvm::isAlnum);
      writeWord(Word, In);
      Size = Word.size();
    } else {
      Size = firstCharacter(Template).Size;
      writePlain(Template.take_front(Size));
    }
    Template = Template.drop_front(Size);
  }
}
