//===- SourceIndex.h - What each name in the source means -----------------===//
//
// An editor asks what the name at some place means. The front ends work that
// out anyway, so their shared parts write it down here as they go: NameTable
// the declarations and uses, Checker the types, and the loader the files that
// a program reads. An ordinary compilation has no index, and pays nothing.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_BASIC_SOURCEINDEX_H
#define L1C_BASIC_SOURCEINDEX_H

#include "l1c/Basic/SourceLoc.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringRef.h"
#include <deque>
#include <string>
#include <vector>

namespace l1c {

/// Where and how a name is introduced. The default is for a function that is
/// built into the compiler, and so has no place.
struct Declaration {
  enum Role : uint8_t { Parameter, Variable, Function };
  Role Is = Function;
  /// The place of the name.
  SourceLoc Loc = {};
  /// The end of its definition. What is only passed or assigned has none.
  SourceLoc End = {};

  static Declaration parameter(SourceLoc Loc) { return {Parameter, Loc}; }
  static Declaration definition(SourceLoc Loc, SourceLoc End, bool IsFunction) {
    return {IsFunction ? Function : Variable, Loc, std::max(Loc, End)};
  }
  /// One of the names that a pattern on the left of a definition binds.
  static Declaration part(SourceLoc Loc) { return {Variable, Loc, Loc}; }

  bool isDefinition() const { return End.isValid(); }
};

struct Symbol {
  llvm::StringRef Name;
  Declaration Declared;
  /// As its language writes it. It is empty unless a type was inferred.
  std::string Type = "";
};

/// The symbols in scope somewhere, as a list from the innermost outward. Places
/// in one scope share their tails.
struct Environment {
  const Symbol *Innermost;
  const Environment *Outer;
};

/// A name in the text.
struct Occurrence {
  /// Null if the name is unbound.
  Symbol *Means = nullptr;
  /// It is in a binder, in the head of a clause, or in a signature.
  bool Declares = false;
  /// Of a use: what else could have been written there.
  const Environment *Visible = nullptr;
};

/// A file that the program names, at From, in order to read it.
struct Inclusion {
  SourceLoc From;
  std::string Path;
};

class SourceIndex {
public:
  /// To declare a name at one place again changes its symbol, and makes none.
  Symbol &declare(llvm::StringRef Name, Declaration Declared);
  const Environment *extend(const Environment *Outer, const Symbol &Innermost);
  /// Does nothing if something is known of \p Loc already.
  void add(SourceLoc Loc, Occurrence Name);
  /// For a front end that reads its text a second time.
  void forgetNames();

  /// These two give null if the front end saw no such name there.
  const Occurrence *occurrenceAt(SourceLoc Loc) const;
  Symbol *symbolAt(SourceLoc Loc) const;
  /// Those that are built in come first.
  std::vector<const Symbol *> symbolsInSourceOrder() const;

  std::vector<Inclusion> Inclusions;

private:
  std::deque<Symbol> Symbols;
  std::deque<Environment> Environments;
  llvm::DenseMap<uint32_t, Occurrence> Occurrences;
};

} // namespace l1c

#endif // L1C_BASIC_SOURCEINDEX_H
