//===- Clauses.h - The patterns of one match ------------------------------===//
//
// A front end describes each clause as the tests that it makes and the places
// that it names. A place is a subject of the match, or a field of another
// place. So `f 0 (x:_)` is
//
//     require(0, 0); require(1, Cons); bind(field(1, Cons, 0));
//
// Patterns are flat in this form, and nothing needs to recurse on them.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_MATCH_CLAUSES_H
#define L1C_MATCH_CLAUSES_H

#include "l1c/Basic/BigInt.h"
#include "l1c/Runtime/Kind.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SmallVector.h"

#include <map>
#include <optional>
#include <variant>
#include <vector>

namespace l1c::match {

enum class Matching : uint8_t {
  /// The tests of one place all ask for values of one type, and no place holds
  /// a thunk. So tests may be made in any order, or left out.
  StrictTyped,
  /// A place may hold a value of any kind, and a test evaluates it. So places
  /// are first examined in just the order that trying each clause in turn would
  /// examine them.
  LazyUntyped,
};

/// The subjects are the first places, in order.
using Place = unsigned;

/// What a test asks for. A constructor is a boolean, nil, cons or a character.
using Value = std::variant<Constructor, BigInt, double>;
/// Stands for a Value. Values that compare equal, like 0.0 and -0.0, share one.
using ValueId = unsigned;

struct Test {
  Place Where;
  ValueId Wanted;
};

struct Clause {
  /// The test of a place comes before those of its fields.
  llvm::SmallVector<Test, 2> Tests;
  llvm::SmallVector<Place, 2> Variables;
};

/// A place that is a field of another.
struct Selection {
  Place Parent;
  Constructor Con;
  unsigned Index;
};

/// A place whose value is a boolean that the front end computes from other
/// places, as for a name that a pattern repeats.
struct Guard {
  llvm::SmallVector<Place, 2> Operands;
};

class Clauses {
public:
  explicit Clauses(unsigned NumSubjects, Matching Style = Matching::StrictTyped)
      : NumSubjects(NumSubjects), Style(Style) {}

  /// Starts the clause that require() and bind() add to.
  void addClause() { All.emplace_back(); }
  void require(Place Where, const Value &Wanted);
  void bind(Place Where) { All.back().Variables.push_back(Where); }
  Place field(Place Parent, Constructor Con, unsigned Index);
  /// Requires a new guard to be true, and gives its place.
  Place requireGuard(Guard Condition);

  bool isLazy() const { return Style == Matching::LazyUntyped; }
  unsigned size() const { return All.size(); }
  const Clause &operator[](unsigned Index) const { return All[Index]; }
  unsigned numSubjects() const { return NumSubjects; }
  unsigned numPlaces() const { return NumSubjects + Sources.size(); }

  /// How to read a place that is no subject.
  const std::variant<Selection, Guard> &source(Place Where) const {
    return Sources[Where - NumSubjects];
  }
  /// The place of a field, if some clause mentions it.
  std::optional<Place> findField(Place Parent, unsigned Index) const;
  /// What a clause wants at a place, if it tests that place.
  std::optional<ValueId> wanted(unsigned Index, Place Where) const;
  const Value &value(ValueId Id) const { return Values[Id]; }
  /// The other constructor of the same type. A number has none, and nor has
  /// anything in an untyped match.
  std::optional<ValueId> opposite(ValueId Id) const;

private:
  ValueId intern(const Value &V);

  unsigned NumSubjects;
  Matching Style;
  std::vector<Clause> All;
  std::vector<std::variant<Selection, Guard>> Sources;
  llvm::DenseMap<std::pair<Place, unsigned>, Place> Fields;
  llvm::DenseMap<std::pair<unsigned, Place>, ValueId> Wants;
  /// The constructors come first, each beside its opposite.
  std::vector<Value> Values = {Constructor::boolean(false),
                               Constructor::boolean(true), Constructor::nil(),
                               Constructor::cons()};
  /// A constructor here is a character, and is known by its code.
  std::map<std::variant<uint32_t, BigInt, double>, ValueId> Others;
};

} // namespace l1c::match

#endif // L1C_MATCH_CLAUSES_H
