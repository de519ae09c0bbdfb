//===- Ast.h - The terms of Untyped L1 ------------------------------------===//
//
// A run of `let`s nests to the right, and may be far longer than the nesting
// limit. Whatever walks a term follows such a run with a loop.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_FRONTEND_L1_AST_H
#define L1C_FRONTEND_L1_AST_H

#include "l1c/Basic/BigInt.h"
#include "l1c/Basic/SourceLoc.h"
#include "llvm/ADT/SmallVector.h"
#include <deque>
#include <optional>

namespace l1c::l1 {

enum class Operator : uint8_t {
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  Equal,
  NotEqual,
  Less,
  LessOrEqual,
  Greater,
  GreaterOrEqual,
  And,
  Or,
};

llvm::StringRef spelling(Operator Op);
std::optional<Operator> operatorSpelled(llvm::StringRef Spelling);

enum class TermKind : uint8_t {
  Number,   ///< Value
  Variable, ///< Name
  Binary,   ///< Op left() right()
  Not,      ///< not operand()
  Apply,    ///< function() argument()
  If,       ///< if condition() then consequent() else alternative()
  Lambda,   ///< \Name. body()
  Let,      ///< let Name = bound() in body()
  LetRec,   ///< letrec Name = bound() in body(), where bound() is a Lambda
  Error,    ///< Stands for text with a syntax error.
};

struct Term {
  TermKind Kind;
  Operator Op = Operator::Add;
  /// Its index in the Ast.
  unsigned Id;
  /// Where it starts.
  SourceLoc Loc;
  /// Its text, if it was parsed.
  SourceSpan Span = {};
  llvm::StringRef Name = "";
  /// Where Name is, if it was parsed.
  SourceLoc NameLoc = {};
  BigInt Value = 0;
  /// The subterms, in source order.
  llvm::SmallVector<Term *, 3> Parts;
  /// Of a Variable, once names are resolved: its Lambda, Let or LetRec.
  const Term *Binder = nullptr;

  Term &left() const { return *Parts[0]; }
  Term &right() const { return *Parts[1]; }
  Term &operand() const { return *Parts[0]; }
  Term &function() const { return *Parts[0]; }
  Term &argument() const { return *Parts[1]; }
  Term &condition() const { return *Parts[0]; }
  Term &consequent() const { return *Parts[1]; }
  Term &alternative() const { return *Parts[2]; }
  Term &bound() const { return *Parts[0]; }
  Term &body() const { return *Parts.back(); }

  bool is(TermKind K) const { return Kind == K; }
  bool isDefinition() const {
    return is(TermKind::Let) || is(TermKind::LetRec);
  }
  /// In `letrec f = \f. e` the parameter hides the function, so it is a `let`.
  bool isRecursive() const {
    return is(TermKind::LetRec) && bound().Name != Name;
  }
};

/// Owns terms side by side, so that destroying a deep one does not recurse.
class Ast {
public:
  Term *create(TermKind Kind, SourceLoc Loc,
               std::initializer_list<Term *> Parts = {});
  const std::deque<Term> &terms() const { return Terms; }

  Term *Root = nullptr;

private:
  std::deque<Term> Terms;
};

} // namespace l1c::l1

#endif // L1C_FRONTEND_L1_AST_H
