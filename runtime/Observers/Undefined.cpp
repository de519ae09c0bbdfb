//===- Undefined.cpp - Where a `?` came from ------------------------------===//
//
// In LAMB, misuse gives `?`, and an operation on `?` gives `?` again. Under
// `--debug`, an operation that gives one asks here what to give in its place.
// If an operand is a `?` already, that is passed on. Otherwise the operation is
// recorded, and the number of the record becomes the tag of a new `?`.
//
//===----------------------------------------------------------------------===//

#include "Chain.h"

#include "../Shell/Report.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>

using namespace l1c;
using namespace l1c::rt;

namespace {
struct Origin {
  uint32_t Tag;
  const Probe *At;
  /// The operation and its operands, and the call that it was in.
  char *Operation;
  char *Caller;
};
} // namespace

/// The first half of the records is kept for good, and the second is reused.
constexpr uint32_t NumRecords = 1 << 16;

static Origin *Records;
static uint32_t LastTag;

static Origin &recordFor(uint32_t Tag) {
  constexpr uint32_t Half = NumRecords / 2;
  return Records[Tag < Half ? Tag : Half + Tag % Half];
}

static bool hasOrigin(Word Value) {
  return kindOf(Value) == Kind::Undefined && constructorOfValue(Value).Tag != 0;
}

/// The innermost call of one of the user's functions.
static void describeCaller(Text &Out) {
  for (size_t Index = chain().size(); Index-- > 1;) {
    const Call &Running = chain()[Index];
    if (Running.isThunk())
      return;
    if (Running.Code->Is == Probe::Function && !Running.inLibrary()) {
      Out.add({"  in ", Running.Code->Within->Name});
      sketchValues(Running, Out);
      return Out.add("\n");
    }
  }
}

/// \p Cause is a tuple of a description and then the operands.
Result rt::l1c_chain_origin(Word *, Word *Hp, Word Undefined, Word Cause) {
  if (hasOrigin(Undefined))
    return {Hp, Undefined};
  std::span<const Word> Operands(objectOf(Cause) + 2,
                                 constructorOfValue(Cause).Arity - 1);
  for (Word Operand : Operands)
    if (hasOrigin(valueIfEvaluated(Operand)))
      return {Hp, valueIfEvaluated(Operand)};

  Text Operation;
  Operation.add(bytesOf(objectOf(Cause)[1]));
  for (const Word &Operand : Operands) {
    Operation.add(&Operand == Operands.data() ? " " : " and ");
    sketch(Operand, Operation);
  }
  Text Caller;
  describeCaller(Caller);

  if (!Records)
    Records = static_cast<Origin *>(calloc(NumRecords, sizeof(Origin)));
  if (!Records || LastTag == UINT32_MAX)
    return {Hp, Undefined};
  Origin &New = recordFor(++LastTag);
  free(New.Operation);
  free(New.Caller);
  New = {LastTag, currentProbe(), strdup(Operation.data()),
         strdup(Caller.data())};
  return {Hp, immediateOf({Family::Undefined, LastTag})};
}

void rt::explainOrigin(uint32_t Tag) {
  if (Tag == 0)
    return say({"note: the '?' in the result is written in the program or in "
                "an argument, or there is an argument too many\n"});
  const Origin &Made = recordFor(Tag);
  if (Made.Tag != Tag || !Made.Operation || !Made.Caller)
    return say({"note: the '?' in the result was made too many others ago to "
                "tell where\n"});
  say({Made.At->Place,
       ": note: the '?' in the result was made here: ", Made.Operation, "\n"});
  quote(*Made.At);
  say({Made.Caller});
}
