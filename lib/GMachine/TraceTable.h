//===- TraceTable.h - The constant data of a trace ------------------------===//

#ifndef L1C_LIB_GMACHINE_TRACETABLE_H
#define L1C_LIB_GMACHINE_TRACETABLE_H

#include "Statics.h"

namespace l1c::gm {

class TraceTable {
public:
  TraceTable(rt::Tracing::Form Format, const SourceManager &Sources,
             Statics &Data)
      : Format(Format), Sources(Sources), Data(Data) {}

  bool isJson() const { return Format == rt::Tracing::Json; }

  /// The text of \p S, or else of the code that it lies \p In.
  SourceRange rangeOf(const core::Stmt &S, const super::Combinator &In) const;
  SourceRange rangeOf(const super::Combinator &Code) const;

  /// Completes \p Numbers, and gives its address.
  Operand event(rt::TraceEvent Numbers, const super::Combinator &Of,
                SourceRange Text, llvm::ArrayRef<core::Var *> Variables);

  /// Call once all the code is lowered.
  Address<const rt::Tracing *> describe(const super::Program &Source);

private:
  Address<const char *> namesOf(llvm::ArrayRef<core::Var *> Variables);
  template <typename T> void setRange(Record<T> &Owner, SourceRange Text);

  rt::Tracing::Form Format;
  const SourceManager &Sources;
  Statics &Data;
};

} // namespace l1c::gm

#endif // L1C_LIB_GMACHINE_TRACETABLE_H
