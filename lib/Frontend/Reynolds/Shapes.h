//===- Shapes.h - The data that a program can build -----------------------===//
//
// [Flat alternatives] `@2 (l, x, r)`, written with a tuple, is one object with
// three fields, as a constructor is in ML. Any other `@2 e` is an object with
// one field, even when e turns out to be a tuple. So one tag can have several
// shapes. No alternative or tuple comes from outside the program, so the text
// shows all that there are, and a `sumcase` tests for just those.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_REYNOLDS_SHAPES_H
#define L1C_LIB_FRONTEND_REYNOLDS_SHAPES_H

#include "l1c/Frontend/Reynolds/Ast.h"
#include "l1c/Runtime/Kind.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseMap.h"

#include <set>

namespace l1c::reynolds {

/// What the Alternative node \p E builds.
Constructor shapeOf(const Expr &E);

class Shapes {
public:
  explicit Shapes(const Tree &Syntax);

  llvm::ArrayRef<Constructor> ofTag(unsigned Tag) const;
  /// They include those of flat alternatives, which may be rebuilt as tuples.
  const std::set<unsigned> &tupleWidths() const { return Widths; }

private:
  llvm::DenseMap<unsigned, llvm::SmallVector<Constructor, 1>> ByTag;
  std::set<unsigned> Widths;
};

} // namespace l1c::reynolds

#endif // L1C_LIB_FRONTEND_REYNOLDS_SHAPES_H
