//===- Statics.h - The constant data of a program -------------------------===//
//
// Literals, static closures, info tables and error sites, each laid out as
// Layout.h says. Most are built when the code first mentions them.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_GMACHINE_STATICS_H
#define L1C_LIB_GMACHINE_STATICS_H

#include "DataSection.h"

#include "l1c/Core/Walk.h"
#include "l1c/Super/Super.h"

#include <map>

namespace l1c::gm {

class Statics {
public:
  /// Also adds a Function to \p Out for each supercombinator, with no code yet.
  Statics(const super::Program &Source, const SourceManager &Sources,
          const Options &Opts, Program &Out);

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

  DataSection &section() { return Section; }

  /// Call once all the code is lowered.
  Record<rt::Program> describeProgram();
  /// The code that info tables have asked for beside the supercombinators'. It
  /// must follow theirs in the program.
  std::deque<Function> takeAddedCode() { return std::move(Added); }

private:
  Address<rt::Code> entryOf(const super::Combinator &C) const {
    return {codeOf(C)};
  }
  Operand buildLiteral(const core::Literal &L);
  Operand buildRaw(llvm::StringRef Name, Word Header, Content Object);
  void fillEntries(Record<rt::FunctionInfo> &Info, size_t Arity, Operand Code);
  Operand addCode(const super::Combinator &C, llvm::StringRef Suffix);
  Operand buildPartials(const super::Combinator &C);
  Operand buildFunctionInfo(const super::Combinator &C);
  Operand buildThunkInfo(const super::Combinator &C);
  void buildStatic(const core::Stmt &S);
  std::vector<Operand> termValuesOf(const super::Combinator &C);

  const super::Program &Source;
  const SourceManager &Sources;
  const Options &Opts;
  Program &Out;
  DataSection Section;
  llvm::StringMap<Operand> Sites;
  llvm::DenseMap<const void *, Operand> Values;
  llvm::DenseMap<const super::Combinator *, Operand> Codes, Infos;
  std::map<std::string, Operand> Strings;
  /// See Partials.h.
  bool HasOwnPartials;
  std::deque<Function> Added;
  core::UniqueNames CodeNames;
};

} // namespace l1c::gm

#endif // L1C_LIB_GMACHINE_STATICS_H
