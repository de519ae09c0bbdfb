//===- Statics.h - The constant data of a program -------------------------===//
//
// Literals, static closures, info tables and error sites, each laid out as
// Layout.h says, so that the code generator need only copy words.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_GMACHINE_STATICS_H
#define L1C_LIB_GMACHINE_STATICS_H

#include "l1c/GMachine/GCode.h"
#include "l1c/Super/Super.h"

#include "l1c/Core/Walk.h"
#include "l1c/Runtime/Runtime.h"

#include <map>

namespace l1c::gm {

class Statics {
public:
  /// Also adds a Function to \p Out for each supercombinator, with no code yet.
  Statics(const super::Program &Source, const SourceManager &Sources,
          Program &Out);

  /// The word for a literal or a static variable. Otherwise Unused.
  Operand valueOf(core::Atom A);
  Operand codeOf(const super::Combinator &C) const;
  const std::string &nameOf(const super::Combinator &C) const {
    return Out.Functions[codeOf(C).Index].Name;
  }
  /// The first word of a closure or thunk.
  Operand infoOf(const super::Combinator &C);
  Operand blackHoleOf(const super::Combinator &Thunk);
  Operand site(SourceLoc Loc, llvm::StringRef Message);
  Operand traceEvent(rt::TraceEvent Event, llvm::StringRef Name);

  /// Call once all the code is lowered.
  Operand describeProgram(bool Traced);

private:
  std::string unique(const llvm::Twine &Name);
  Operand add(const llvm::Twine &Name, std::vector<Operand> Words,
              std::string Bytes = {}, Word Tag = 0);
  template <typename T>
  Operand addTable(llvm::StringRef Name, llvm::ArrayRef<T> Rows);
  Operand text(llvm::StringRef Text);
  Operand external(const llvm::Twine &Name);
  Operand buildLiteral(const core::Literal &L);
  Operand buildFunctionInfo(const super::Combinator &C);
  Operand buildThunkInfo(const super::Combinator &C);
  void buildStatic(const core::Stmt &S);

  const super::Program &Source;
  const SourceManager &Sources;
  Program &Out;
  llvm::StringMap<unsigned> Names;
  llvm::StringMap<Operand> Texts, Sites, Externals;
  llvm::DenseMap<const void *, Operand> Values;
  llvm::DenseMap<const super::Combinator *, Operand> Codes, Infos;
  std::map<std::string, Operand> Strings;
};

} // namespace l1c::gm

#endif // L1C_LIB_GMACHINE_STATICS_H
