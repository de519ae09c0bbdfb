//===- Records.h - The runtime's structs, field by field ------------------===//
//
// The compiler writes the runtime's structs into each executable, and shows
// them in G-code and LLVM IR by their fields' names and types. It learns those
// from the lists here. A field's type and offset come from the struct itself,
// and a list that leaves out a field, or has two in the wrong order, does not
// compile.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_RECORDS_H
#define L1C_RUNTIME_RECORDS_H

#include "l1c/Runtime/Probes.h"
#include "l1c/Runtime/Runtime.h"
#include "l1c/Runtime/Tracing.h"

#include <span>
#include <type_traits>

namespace l1c::rt {

struct FieldLayout;

struct RecordLayout {
  const char *Name = nullptr;
  const FieldLayout *Fields = nullptr;
  size_t NumFields = 0;

  std::span<const FieldLayout> fields() const;
};

struct FieldLayout {
  enum Form : uint8_t { Number, Pointer, Characters, Record };
  const char *Name;
  Form Holds;
  size_t Offset;
  /// The size of the field, or of one element if it is an array.
  size_t Bytes;
  /// How many elements an array has. 0 for a field that is no array.
  size_t Length = 0;
  RecordLayout Inner = {};
};

inline std::span<const FieldLayout> RecordLayout::fields() const {
  return {Fields, NumFields};
}

/// Specialised below for each struct.
template <typename T> struct Described;

template <typename T>
concept IsDescribed = requires { Described<T>::Fields; };

template <IsDescribed T> constexpr RecordLayout layoutOf() {
  return {Described<T>::Name, Described<T>::Fields,
          std::size(Described<T>::Fields)};
}

template <typename T>
constexpr FieldLayout describeField(const char *Name, size_t Offset) {
  using Element = std::remove_extent_t<T>;
  if constexpr (std::is_same_v<Element, char>)
    return {Name, FieldLayout::Characters, Offset, sizeof(T)};
  else if constexpr (IsDescribed<T>)
    return {Name, FieldLayout::Record, Offset, sizeof(T), 0, layoutOf<T>()};
  else
    return {Name,
            std::is_pointer_v<Element> ? FieldLayout::Pointer
                                       : FieldLayout::Number,
            Offset, sizeof(Element), std::extent_v<T>};
}

/// Whether each field starts where the one before it ends, and the last ends
/// at \p Size.
constexpr bool fillsExactly(std::span<const FieldLayout> Fields, size_t Size) {
  size_t End = 0;
  for (const FieldLayout &Field : Fields) {
    if (Field.Offset != End)
      return false;
    End += Field.Bytes * (Field.Length == 0 ? 1 : Field.Length);
  }
  return End == Size;
}

#define FIELD(Name)                                                            \
  describeField<decltype(Self::Name)>(#Name, offsetof(Self, Name))
#define RECORD(Type, ...)                                                      \
  template <> struct Described<Type> {                                         \
    using Self = Type;                                                         \
    static constexpr const char *Name = #Type;                                 \
    static constexpr FieldLayout Fields[] = {__VA_ARGS__};                     \
    static_assert(fillsExactly(Fields, sizeof(Type)),                          \
                  "list every field of " #Type ", in order, with no padding"); \
  }

RECORD(Notation, FIELD(True), FIELD(False), FIELD(Nil), FIELD(ListNoun),
       FIELD(ListOpen), FIELD(ListClose), FIELD(ImproperLists),
       FIELD(StringEscapes), FIELD(EncodedLists), FIELD(Flat),
       FIELD(Arguments));
RECORD(TypeNode, FIELD(Is), FIELD(First), FIELD(Second));
RECORD(TermNode, FIELD(Is), FIELD(Text), FIELD(Parts), FIELD(FirstFree),
       FIELD(NumFree));
RECORD(Interface, FIELD(Spelling), FIELD(Place), FIELD(Types), FIELD(NumTypes),
       FIELD(Terms), FIELD(TermBinders), FIELD(TermText),
       FIELD(MisuseIsUndefined));
RECORD(Site, FIELD(Place), FIELD(Context), FIELD(Message));
RECORD(FunctionInfo, FIELD(Apply), FIELD(Words), FIELD(Term),
       FIELD(NumTermValues), FIELD(Ignored), FIELD(TermValues));
RECORD(Selection, FIELD(Header), FIELD(Index));
RECORD(ThunkInfo, FIELD(Enter), FIELD(Words), FIELD(NumSelections),
       FIELD(Detail));
RECORD(Machine, FIELD(HeapLimit), FIELD(YoungStart), FIELD(MaxDepth),
       FIELD(Collections), FIELD(At), FIELD(Context));
RECORD(Program, FIELD(Talk), FIELD(Main), FIELD(Strings), FIELD(NumStrings),
       FIELD(Traced), FIELD(Observed));
RECORD(TracedRange, FIELD(File), FIELD(Line), FIELD(Column), FIELD(EndLine),
       FIELD(EndColumn));
RECORD(TraceEvent, FIELD(Is), FIELD(NumSubjects), FIELD(RawFloats), FIELD(Name),
       FIELD(Variables), FIELD(Range));
RECORD(TracedCode, FIELD(Info), FIELD(Name), FIELD(Captures), FIELD(Range));
RECORD(Tracing, FIELD(Is), FIELD(NumCodes), FIELD(Codes));
RECORD(Definition, FIELD(Name), FIELD(Place), FIELD(OnlyUse), FIELD(Index),
       FIELD(InLibrary));
RECORD(Probe, FIELD(Is), FIELD(Index), FIELD(Count), FIELD(Bits), FIELD(Within),
       FIELD(Place), FIELD(Name), FIELD(Variables), FIELD(Line), FIELD(Marks));
RECORD(Observation, FIELD(Is), FIELD(OptLevel), FIELD(NumDefinitions),
       FIELD(NumProbes));

#undef RECORD
#undef FIELD

} // namespace l1c::rt

#endif // L1C_RUNTIME_RECORDS_H
