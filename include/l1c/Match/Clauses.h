//===- Clauses.h - The patterns of one match ------------------------------===//
//
// A front end describes each clause as the tests that it makes and the places
// that it names. A place is a subject of the match, or a field of another
// place. So `f 0 (x:_)` is
//
//     require(0, 0); require(1, Cons); bind(field(1, Cons, 0));
//
// Patterns are flat in this form, and nothing needs to recurse on them. Matches
// are typed and strict: the tests of one place all ask for values of one type,
// and no place holds a thunk.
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

/// The subjects are the first places, in order.
using Place = unsigned;

/// What a test asks for. A constructor is a boolean, nil or cons.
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

struct Selection {
  Place Parent;
  Constructor Con;
  unsigned Index;
};

class Clauses {
public:
  explicit Clauses(unsigned NumSubjects) : NumSubjects(NumSubjects) {}

  /// Starts the clause that require() and bind() add to.
  void addClause() { All.emplace_back(); }
  void require(Place Where, const Value &Wanted);
  void bind(Place Where) { All.back().Variables.push_back(Where); }
  Place field(Place Parent, Constructor Con, unsigned Index);

  unsigned size() const { return All.size(); }
  const Clause &operator[](unsigned Index) const { return All[Index]; }
  unsigned numSubjects() const { return NumSubjects; }
  unsigned numPlaces() const { return NumSubjects + Selections.size(); }

  /// How to read a place that is no subject.
  const Selection &selection(Place Where) const {
    return Selections[Where - NumSubjects];
  }
  /// The place of a field, if some clause mentions it.
  std::optional<Place> findField(Place Parent, unsigned Index) const;
  /// What a clause wants at a place, if it tests that place.
  std::optional<ValueId> wanted(unsigned Index, Place Where) const;
  const Value &value(ValueId Id) const { return Values[Id]; }
  /// The other constructor of the same type. A number has none.
  static std::optional<ValueId> opposite(ValueId Id);

private:
  ValueId intern(const Value &V);

  unsigned NumSubjects;
  std::vector<Clause> All;
  std::vector<Selection> Selections;
  llvm::DenseMap<std::pair<Place, unsigned>, Place> Fields;
  llvm::DenseMap<std::pair<unsigned, Place>, ValueId> Wants;
  /// The constructors come first, each beside its opposite.
  std::vector<Value> Values = {Constructor::boolean(false),
                               Constructor::boolean(true), Constructor::nil(),
                               Constructor::cons()};
  std::map<std::variant<BigInt, double>, ValueId> Numbers;
};

} // namespace l1c::match

#endif // L1C_MATCH_CLAUSES_H
