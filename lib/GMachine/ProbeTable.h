//===- ProbeTable.h - The probes of an observed program -------------------===//
//
// Makes the rt::Probe for each point of the code, and the rt::Definition for
// each function of the source that the code comes from.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_GMACHINE_PROBETABLE_H
#define L1C_LIB_GMACHINE_PROBETABLE_H

#include "DataSection.h"

#include "l1c/Core/Purposes.h"

#include <map>

namespace l1c::gm {

class ProbeTable {
public:
  ProbeTable(const Observer &Watch, const SourceManager &Sources,
             DataSection &Section)
      : Watch(Watch), Sources(Sources), Section(Section) {}

  bool keepsChain() const { return Watch.Keeps == rt::Observation::Chain; }

  /// The definition that holds \p Loc, which lies in \p C.
  Operand definitionAt(SourceLoc Loc, const super::Combinator &C);

  /// A probe at \p Loc in \p C. \p Numbers gives its form, count and bits.
  Operand probe(rt::Probe Numbers, SourceLoc Loc, const super::Combinator &C,
                llvm::StringRef Variables = "");
  /// Which form the probe at the start of \p C has.
  rt::Probe::Form formOf(const super::Combinator &C) const;

  /// Call once all the code is lowered.
  Address<const rt::Observation *> describe();

private:
  /// Null in a function that the compiler made.
  const core::SourceFunction *holderOf(SourceLoc Loc,
                                       const super::Combinator &C) const;
  std::string spell(core::Purpose Use) const;

  const Observer &Watch;
  const SourceManager &Sources;
  DataSection &Section;
  /// By the SourceFunction, or else by the Combinator.
  llvm::DenseMap<const void *, Operand> Definitions;
  /// Probes of steps and allocations that say the same are shared.
  std::map<std::array<uint32_t, 5>, Operand> Shared;
  uint32_t NumProbes = 0;
};

} // namespace l1c::gm

#endif // L1C_LIB_GMACHINE_PROBETABLE_H
