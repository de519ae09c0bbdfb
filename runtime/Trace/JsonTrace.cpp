//===- JsonTrace.cpp - The trace, for programs ----------------------------===//
//
// Each event is one JSON object, which docs/trace.md describes. It has the
// variables of the frame that is running, and the objects that those lead to.
// An object is described only if it is new or has changed, so a reader who
// keeps the descriptions has the graph at each step:
//
//     {"event":"update", ..., "heap":[{"id":"t1","kind":"indirection", ...}]}
//
//===----------------------------------------------------------------------===//

#include "../Machine/Sketch.h"
#include "../Shell/Output.h"
#include "../Shell/Utf8.h"
#include "ObjectNames.h"
#include "Trace.h"

#include <algorithm>
#include <cstdio>
#include <span>

using namespace l1c;
using namespace l1c::rt;
using std::string_view;

/// These bound the work of one event: how many objects it looks at, nearest
/// first, and how many fields of each.
constexpr size_t MostObjects = 256, MostFields = 32;

/// A partial application holds a function, and fewer than MaxArity arguments.
constexpr string_view PartialFields =
    "function argument argument argument argument argument ";

static const Tracing *Traced;
static size_t NumEvents;
/// How many frames there are.
static size_t Depth;

static void write(string_view Json) {
  fwrite(Json.data(), 1, Json.size(), stderr);
}

static void writeString(string_view Bytes) {
  constexpr uint32_t ReplacementCharacter = 0xFFFD;
  write("\"");
  while (!Bytes.empty()) {
    uint32_t Code = takeUtf8(Bytes);
    if (Code < ' ' || Code == '"' || Code == '\\')
      fprintf(stderr, "\\u%04x", Code);
    else
      write(Utf8(Code == NoCharacter ? ReplacementCharacter : Code));
  }
  write("\"");
}

/// Writes the fields "code" and "range".
static void writeCode(const char *Name, const TracedRange &Range) {
  write(R"(,"code":)");
  writeString(Name);
  if (!Range.File)
    return;
  write(R"(,"range":{"file":)");
  writeString(Range.File);
  fprintf(stderr, R"(,"start":{"line":%u,"column":%u})", Range.Line,
          Range.Column);
  fprintf(stderr, R"(,"end":{"line":%u,"column":%u}})", Range.EndLine,
          Range.EndColumn);
}

/// Whether \p Value is a node of the graph. Any other value is shown as text.
static bool isNode(Word Value) {
  constexpr KindSet HoldNoValues = {Kind::Big, Kind::Float, Kind::String};
  return isPointer(Value) && !HoldNoValues.overlaps(kindOf(Value));
}

static void writeId(Word Node) {
  fprintf(stderr, R"("id":"%c%zu")", tagOf(Node) == ThunkTag ? 't' : 'o',
          nameOf(Node).Number);
}

static void writeValue(string_view Name, Word Value, bool IsFloat) {
  write("{");
  if (!Name.empty()) {
    write(R"("name":)");
    writeString(Name);
    write(",");
  }
  if (!IsFloat && isNode(Value)) {
    writeId(Value);
  } else {
    Text Shown;
    if (IsFloat)
      sketchFloat(Value, Shown);
    else
      sketch(Value, Shown);
    write(R"("text":)");
    writeString(Shown);
  }
  write("}");
}

/// \p Names has a space after each name, and may have too few.
static void writeValues(const char *Key, std::span<const Word> Values,
                        string_view Names = "", uint64_t RawFloats = 0) {
  fprintf(stderr, R"(,"%s":[)", Key);
  for (size_t I = 0; I != Values.size(); ++I) {
    size_t Length = std::min(Names.find(' '), Names.size());
    write(I == 0 ? "" : ",");
    writeValue({Names.data(), Length}, Values[I], RawFloats >> I & 1);
    Names.remove_prefix(std::min(Length + 1, Names.size()));
  }
  write("]");
}

static size_t countNames(string_view Names) {
  return std::ranges::count(Names, ' ');
}

namespace {
/// A node of the graph, as it is now.
struct Node {
  const char *Kind = "";
  std::span<const Word> Fields = {};
  string_view FieldNames = "";
  /// For a thunk, a black hole or a closure.
  const TracedCode *Code = nullptr;
};
} // namespace

/// \p First is the first word of an object. Gives null for a black hole, and
/// for an info table of the runtime's own.
static const TracedCode *codeOf(Word First) {
  for (Word Address : std::span(Traced->Codes, Traced->NumCodes))
    if (const auto *Code = toPointer<const TracedCode>(Address);
        Code->Info == objectOf(First))
      return Code;
  return nullptr;
}

static Node readCode(const char *Kind, const Word *Object,
                     const TracedCode &Code) {
  return {Kind, {Object + 1, countNames(Code.Captures)}, Code.Captures, &Code};
}

static Node readThunk(const Word *Object) {
  if (tagOf(*Object) != ThunkTag)
    return {"indirection", {Object, 1}, "value "};
  if (const TracedCode *Code = codeOf(*Object))
    return readCode("thunk", Object, *Code);
  return {"black-hole", {}, "", codeOf(*Object - sizeof(ThunkInfo))};
}

static Node readData(const Word *Object, Constructor Con) {
  std::span<const Word> Fields(Object + firstFieldOf(Con), Con.Arity);
  switch (Con.kind()) {
  case Kind::Cons:
    return {"cell", Fields, "head tail "};
  case Kind::Node:
    return {"node", Fields, "label children "};
  case Kind::Alternative:
    return {"alternative", Fields};
  case Kind::Function:
    return {"closure", Fields};
  default:
    return {"tuple", Fields};
  }
}

static Node readNode(Word Value) {
  const Word *Object = objectOf(Value);
  Node Found;
  if (tagOf(Value) == ThunkTag)
    Found = readThunk(Object);
  else if (tagOf(Value) != FunctionTag || tagOf(*Object) == ConstructorMark)
    Found = readData(Object, constructorOfValue(Value));
  else if (const TracedCode *Code = codeOf(*Object))
    Found = readCode("closure", Object, *Code);
  else
    Found = {"partial", {Object + 1, wordsOf(*Object) - 1}, PartialFields};
  Found.Fields = Found.Fields.first(std::min(Found.Fields.size(), MostFields));
  return Found;
}

static void writeNode(Word Value, const Node &Found) {
  write("{");
  writeId(Value);
  fprintf(stderr, R"(,"kind":"%s")", Found.Kind);
  if (kindOf(Value) == Kind::Alternative)
    fprintf(stderr, R"(,"tag":%u)", constructorOfValue(Value).Tag);
  if (Found.Code)
    writeCode(Found.Code->Name, Found.Code->Range);
  writeValues("fields", Found.Fields, Found.FieldNames);
  write("}");
}

/// Never 0, which stands for a node that has not been described.
static Word hashOf(Word Value, const Node &Found) {
  constexpr Word LargePrime = 0x100'0000'01B3;
  Word Hash = *objectOf(Value) * LargePrime;
  for (Word Field : Found.Fields)
    Hash = (Hash + Field) * LargePrime;
  return Hash << 1 | 1;
}

/// Describes the new and the changed nodes, breadth first from \p Roots.
static void writeHeap(std::span<const Word> Roots, uint64_t RawFloats) {
  Word Queue[MostObjects];
  size_t NumQueued = 0;
  auto Visit = [&](Word Value) {
    if (NumQueued == MostObjects || !isNode(Value) ||
        nameOf(Value).VisitedAt == NumEvents)
      return;
    nameOf(Value).VisitedAt = NumEvents;
    Queue[NumQueued++] = Value;
  };
  for (size_t I = 0; I != Roots.size(); ++I)
    if ((RawFloats >> I & 1) == 0)
      Visit(Roots[I]);

  write(R"(,"heap":[)");
  string_view Separator = "";
  for (size_t Next = 0; Next != NumQueued; ++Next) {
    Word Value = Queue[Next];
    Node Found = readNode(Value);
    std::ranges::for_each(Found.Fields, Visit);
    Word Hash = hashOf(Value, Found);
    if (nameOf(Value).Described == Hash)
      continue;
    nameOf(Value).Described = Hash;
    write(Separator);
    writeNode(Value, Found);
    Separator = ",";
  }
  write("]");
}

static const char *nameOfEvent(TraceEvent::Form Is, const Word *Subjects) {
  if (Is == TraceEvent::Force && valueIfEvaluated(*Subjects) != *Subjects)
    return "reuse";
  // In the order of TraceEvent::Form.
  constexpr const char *Names[] = {"enter",       "loop",      "build",
                                   "push-update", "update",    "force",
                                   "call",        "tail-call", "return"};
  return Names[Is];
}

static void beginEvent(const char *Name) {
  ++NumEvents;
  fprintf(stderr, R"({"event":"%s","depth":%zu,"printed":%zu)", Name, Depth,
          bytesPut());
}

static void writeEvent(const TraceEvent &Event, const Word *Values) {
  using enum TraceEvent::Form;
  if (Event.Is == Enter || Event.Is == PushUpdate)
    ++Depth;

  size_t NumSubjects = Event.NumSubjects;
  std::span<const Word> All(Values, NumSubjects + countNames(Event.Variables));
  beginEvent(nameOfEvent(Event.Is, Values));
  writeCode(Event.Name, Event.Range);
  writeValues("values", All.first(NumSubjects), "", Event.RawFloats);
  bool HasVariables = All.size() != NumSubjects;
  writeValues("variables", All.subspan(NumSubjects), Event.Variables,
              HasVariables ? Event.RawFloats >> NumSubjects : 0);
  writeHeap(All, Event.RawFloats);
  write("}");
  endTraceLine();

  if (Event.Is == Return || Event.Is == TailCall || Event.Is == Update)
    --Depth;
}

static void writeCollection(bool Major, size_t BytesKept) {
  beginEvent("collect");
  fprintf(stderr, R"(,"major":%s,"kept":%zu})", Major ? "true" : "false",
          BytesKept);
  endTraceLine();
}

TraceWriter rt::jsonTraceWriter(const Tracing &Program) {
  Traced = &Program;
  return {writeEvent, writeCollection};
}
