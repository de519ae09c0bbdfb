//===- Sugar.h - The forms that stand for other forms ---------------------===//
//
// Each function takes a closed term, and translates only its outermost form.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_EXPLAIN_DERIVE_SUGAR_H
#define L1C_LIB_EXPLAIN_DERIVE_SUGAR_H

#include "Term.h"

namespace l1c::explain {

/// By name, `not`, `and` and `or` stand for an `if`.
const Term *expandLogic(const Term &T, Terms &Store);

/// `let p1 ≡ e1, p2 ≡ e2 in e` stands for `(λp1. λp2. e) e1 e2`.
const Term *expandLet(const Term &T, Terms &Store);

/// `λ⟨p1, p2⟩. e` stands for `λv. let p1 ≡ v.1, p2 ≡ v.2 in e`. This gives that
/// body, with \p Argument for v.
const Term *expandPattern(const Term &Function, const Term *Argument,
                          Terms &Store);

/// By name, `letrec p ≡ e1 in e` stands for `let p ≡ rec (λp. e1) in e`, and
/// several bindings for one binding of tuples.
const Term *expandLetRec(const Term &T, Terms &Store);

/// By value, a `letrec` is a `let` of functions that define the group again.
const Term *unfoldLetRec(const Term &T, Terms &Store);

} // namespace l1c::explain

#endif // L1C_LIB_EXPLAIN_DERIVE_SUGAR_H
