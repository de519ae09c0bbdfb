//===- NameTable.h - What each name means here ----------------------------===//
//
// One hash table holds the innermost binding of every name, and each binding
// remembers the one that it hides. Binding, finding and leaving a scope take
// constant time for each name, however deeply scopes nest.
//
// For an editor, the table also writes each declaration and use in the
// SourceIndex.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_SYNTAX_NAMETABLE_H
#define L1C_SYNTAX_NAMETABLE_H

#include "l1c/Basic/Diagnostics.h"
#include "l1c/Basic/SourceIndex.h"
#include "l1c/Basic/Typos.h"
#include "llvm/ADT/StringMap.h"
#include <deque>

namespace l1c {

struct Lexicon;

template <typename T> class NameTable {
public:
  explicit NameTable(SourceIndex *Index = nullptr) : Index(Index) {}

  /// The names that are bound during its life are unbound at its end.
  class Scope {
  public:
    explicit Scope(NameTable &Table)
        : Table(Table),
          OuterStart(std::exchange(Table.ScopeStart, Table.Bindings.size())) {}
    Scope(const Scope &) = delete;
    Scope &operator=(const Scope &) = delete;
    ~Scope() {
      for (; Table.Bindings.size() > Table.ScopeStart;
           Table.Bindings.pop_back())
        Table.Bindings.back().Entry->second = Table.Bindings.back().Hidden;
      Table.ScopeStart = OuterStart;
    }

  private:
    NameTable &Table;
    size_t OuterStart;
  };

  /// Hides any earlier binding of Name, in this scope too.
  void bind(llvm::StringRef Name, T Value, Declaration Declared = {}) {
    const Environment *Visible = environment();
    // A parser that finds no name where it needs one leaves an empty one.
    Symbol *Indexed =
        Index && !Name.empty() ? &Index->declare(Name, Declared) : nullptr;
    if (Indexed)
      Visible = Index->extend(Visible, *Indexed);
    auto &Entry = *Innermost.try_emplace(Name, 0).first;
    Bindings.push_back(
        {&Entry, Entry.second, std::move(Value), Indexed, Visible});
    Entry.second = Bindings.size();
  }

  /// Null if Name is unbound. Valid until the binding's scope ends.
  T *lookup(llvm::StringRef Name) { return lookupFrom(0, Name); }
  /// The same within the innermost scope, to find a name that is bound twice.
  T *lookupInScope(llvm::StringRef Name) {
    return lookupFrom(ScopeStart, Name);
  }

  /// Looks up a name that the program uses at \p Loc.
  T *use(llvm::StringRef Name, SourceLoc Loc) {
    if (Index)
      Index->add(Loc, {.Means = symbolOf(Name), .Visible = environment()});
    return lookup(Name);
  }
  /// Says that the name at \p Loc means one that is not in scope, but was
  /// declared at \p Declared.
  void useOutOfScope(SourceLoc Loc, SourceLoc Declared) {
    if (Index)
      Index->add(
          Loc, {.Means = Index->symbolAt(Declared), .Visible = environment()});
  }
  /// Says that a further clause or a signature repeats a bound name at \p Loc.
  void redeclare(llvm::StringRef Name, SourceLoc Loc) {
    if (Symbol *Repeated = Index ? symbolOf(Name) : nullptr)
      Index->add(Loc, {.Means = Repeated, .Declares = true});
  }

  /// The visible name that an unbound one most resembles, or nothing. The table
  /// stops guessing after a while, so many mistakes take linear time.
  llvm::StringRef suggest(llvm::StringRef Name) {
    SpellingSuggester Suggester(Name);
    for (auto B = Bindings.rbegin(); B != Bindings.rend() && Guesses > 0;
         ++B, --Guesses)
      Suggester.consider(B->Entry->first());
    return Suggester.best();
  }

private:
  struct Binding {
    llvm::StringMapEntry<size_t> *Entry;
    size_t Hidden;
    T Value;
    /// These two are null where there is no index.
    Symbol *Indexed;
    const Environment *Visible;
  };

  const Environment *environment() const {
    return Bindings.empty() ? nullptr : Bindings.back().Visible;
  }

  Symbol *symbolOf(llvm::StringRef Name) const {
    size_t Number = Innermost.lookup(Name);
    return Number == 0 ? nullptr : Bindings[Number - 1].Indexed;
  }

  T *lookupFrom(size_t Start, llvm::StringRef Name) {
    size_t Number = Innermost.lookup(Name);
    return Number > Start ? &Bindings[Number - 1].Value : nullptr;
  }

  SourceIndex *Index;
  /// Bindings are numbered from 1, and 0 means none.
  llvm::StringMap<size_t> Innermost;
  std::deque<Binding> Bindings;
  size_t ScopeStart = 0;
  size_t Guesses = 1'000'000;
};

/// Reports "'Name' is not defined". Its note is the advice of a habit, or else
/// Suggestion, or else a keyword that Name resembles.
Diagnostic &reportUnboundName(Diagnostics &Diags, SourceLoc Loc,
                              llvm::StringRef Name, llvm::StringRef Suggestion,
                              const Lexicon &Words);

/// The same as a warning, for a name in the top-level definition \p Unused,
/// which the program cannot reach.
Diagnostic &warnOfUnboundName(Diagnostics &Diags, SourceLoc Loc,
                              llvm::StringRef Name, llvm::StringRef Suggestion,
                              const Lexicon &Words, llvm::StringRef Unused);

/// Reports "'Name' is already What" at \p Repeat, with a note at \p First. The
/// name that the error has in JSON depends on the language.
Diagnostic &reportRepeatedName(Diagnostics &Diags, llvm::StringRef JsonName,
                               llvm::StringRef Name, llvm::StringRef What,
                               SourceLoc Repeat, SourceLoc First);

} // namespace l1c

#endif // L1C_SYNTAX_NAMETABLE_H
