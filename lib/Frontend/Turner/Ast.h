//===- Ast.h - The syntax tree of Turner's SASL ---------------------------===//
//
// A pattern is an expression that is made only of names, constants and lists.
// Long chains, such as `a : b : c` or the elements of a list, are one node.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_TURNER_AST_H
#define L1C_LIB_FRONTEND_TURNER_AST_H

#include "l1c/Basic/SourceLoc.h"
#include "l1c/Syntax/Components.h"
#include "l1c/Syntax/SkippedText.h"

#include <deque>

namespace l1c::turner {

struct Builtin;
struct Definition;
struct Group;

struct Variable {
  llvm::StringRef Name;
  SourceLoc Loc;
  /// Its position in Tree::Variables.
  unsigned Id;
  /// Null for a formal or the name of a generator.
  Definition *Owner = nullptr;
};

enum class Operator : uint8_t {
  None,
  Append,
  Difference,
  Or,
  And,
  Not,
  Equal,
  NotEqual,
  Less,
  LessOrEqual,
  Greater,
  GreaterOrEqual,
  MuchLess,
  MuchGreater,
  Add,
  Subtract,
  Plus,
  Negate,
  Multiply,
  Divide,
  Quotient,
  Remainder,
  Power,
  Compose,
  Length,
};

struct Expr {
  enum Form : uint8_t {
    /// What the parser leaves where it has reported an error.
    Invalid,
    Name,
    // Text spells the next two, and is the value of the two after them.
    Integer,
    Real,
    Character,
    String,
    True,
    False,
    /// The Parts are the elements, of which there may be none.
    List,
    /// The Parts are elements, and then the tail.
    Cons,
    /// The Parts are a function or a list, and then its arguments.
    Apply,
    Unary,
    Binary,
    /// The Parts are the first element and, unless it is endless, the bound.
    Range,
    If,
    /// The one part sees the Locals.
    Where,
    /// A ZF expression. The Parts are the element, and then the qualifiers.
    Comprehension,
    /// A qualifier, whose Parts are one or more names and then their list.
    Generator,
    /// Text is the path of the file.
    Read,
  };

  Form Is;
  SourceSpan Span;
  /// Where a run-time error points: at the operator, if there is one.
  SourceLoc Loc;
  llvm::StringRef Text = "";
  llvm::SmallVector<Expr *, 2> Parts = {};
  Operator Op = Operator::None;
  Group *Locals = nullptr;

  /// What a name means, or binds. Of `--` and `**`, the function of the prelude
  /// that does the work.
  Variable *Target = nullptr;
  /// Set in place of Target, for a name that the compiler itself defines.
  const Builtin *Primitive = nullptr;
};

struct Clause {
  SourceLoc Loc;
  llvm::SmallVector<Expr *, 2> Formals;
  Expr *Body = nullptr;
  /// Where a clause of a function has its name.
  SourceLoc NameLoc = {};
};

/// A function, a constant, or the names of one `pattern = expr`.
struct Definition {
  /// A name, or a pattern that takes the value apart.
  Expr *Left;
  /// Only a function has formals, or more than one clause.
  llvm::SmallVector<Clause, 1> Clauses;
  SourceLoc End;

  /// The rest is filled in by resolve().
  llvm::SmallVector<Variable *, 1> Names = {};
  /// At the top level: whether a query needs it.
  bool IsReached = false;

  /// How many arguments it takes before its first clause is tried.
  size_t arity() const { return Clauses.front().Formals.size(); }
};

/// The definitions of one `DEF` or `WHERE`, which all see one another.
struct Group {
  std::vector<Definition *> Definitions;
  std::vector<Component<Definition>> Components;
};

struct Query {
  Expr *Value;
  /// The place of `INTERACTIVE`, if the query has it.
  SourceLoc Interactive;
  /// How many of the program's `DEF`s come before it.
  size_t NumDefs;
};

struct Tree {
  /// The second `DEF` of the prelude is public, and the first is its own.
  std::vector<Group *> Prelude;
  std::vector<Group *> Defs;
  std::vector<Query> Queries;

  SkippedText Skipped;

  std::deque<Expr> Exprs;
  std::deque<Definition> Definitions;
  std::deque<Group> Groups;
  std::deque<Variable> Variables;
};

} // namespace l1c::turner

#endif // L1C_LIB_FRONTEND_TURNER_AST_H
