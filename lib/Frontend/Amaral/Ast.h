//===- Ast.h - The syntax tree of Amaral's language -----------------------===//
//
// The parser builds the tree, and each later stage fills in the fields that
// name it. Parentheses leave no node. A procedure, a branch and a loop are
// forms of expression here, although the grammar allows them only in places.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_AMARAL_AST_H
#define L1C_LIB_FRONTEND_AMARAL_AST_H

#include "l1c/Basic/SourceLoc.h"
#include "l1c/Syntax/Components.h"
#include "l1c/Syntax/SkippedText.h"
#include "l1c/Types/TypeStore.h"

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"

#include <deque>
#include <vector>

namespace l1c::amaral {

struct Definition;
struct Expr;

enum class Predefined : uint8_t { None, Not, ToFloat, Truncate };

/// What a name stands for: a definition, a predefined function, a parameter or
/// a variable of a procedure.
struct Variable {
  llvm::StringRef Name;
  SourceLoc Loc;
  /// Its index in Tree::Variables.
  unsigned Id;
  const Definition *Defined = nullptr;
  Predefined Builtin = Predefined::None;
  /// Whether some assignment gives it a new value.
  bool IsUpdated = false;
  types::Type Type{};
};

using VariableList = llvm::SmallVector<const Variable *, 0>;

struct Pattern {
  enum Form : uint8_t {
    Name,
    Wildcard,
    Integer, ///< Text is its digits.
    Float,   ///< The same.
    Boolean, ///< Text is "True" or "False".
    Unit,
    List, ///< Of Parts.
    Cons, ///< Parts[0] : Parts[1] : ..., with at least two.
  };
  Form Is;
  SourceLoc Loc;
  llvm::StringRef Text = {};
  bool IsNegative = false;
  std::vector<Pattern *> Parts = {};

  /// What a Name declares or updates. Set by resolveNames().
  Variable *Binds = nullptr;
  /// Set by inferTypes().
  types::Type Type{};

  /// Visits the Name patterns in it, from the left.
  void forEachName(llvm::function_ref<void(Pattern &)> Visit) {
    if (Is == Name)
      Visit(*this);
    for (Pattern *Part : Parts)
      Part->forEachName(Visit);
  }
};

struct Statement {
  SourceLoc Loc;
  /// The left side of `<-`, if there is one.
  Pattern *Target = nullptr;
  bool Yields = false;
  Expr *Value = nullptr;
  /// Set by findLiveVariables(): whether it updates a variable, to a value that
  /// nothing will read.
  bool IsDead = false;
};

struct Block {
  SourceLoc Loc;
  std::vector<Statement> Statements = {};
  /// Whether it gives the value of its last statement, and not `()`.
  bool GivesValue = false;
};

struct Expr {
  enum Form : uint8_t {
    Name,       ///< Text, which stands for Target.
    Integer,    ///< Text is its digits. Its type may make it a Float.
    Float,      ///< Text is its digits.
    Boolean,    ///< Text is "True" or "False".
    Unit,       ///< ()
    List,       ///< Of Parts.
    Apply,      ///< Parts[0], applied to each of the others in turn.
    Negate,     ///< - Parts[0]
    Arithmetic, ///< Parts[0] Text Parts[1], with one of + - * / %.
    Ordering,   ///< The same, with one of < <= > >=.
    Equality,   ///< The same, with == or /=.
    Logic,      ///< The same, with && or ||.
    Cons,       ///< Parts[0] : Parts[1]
    Append,     ///< Parts[0] ++ Parts[1]
    If,         ///< if Parts[0] then Parts[1] else Parts[2]
    Do,         ///< do Blocks[0]
    Branch,     ///< if Parts[0] then Blocks[0] else Blocks[1]
    Loop,       ///< while (Parts[0]) Blocks[0]
    Invalid,    ///< In place of text whose error has been reported.
  };
  Form Is;
  SourceSpan Span;
  /// Its operator if it has one, and otherwise where it starts.
  SourceLoc Loc;
  llvm::SmallVector<Expr *, 2> Parts = {};
  llvm::StringRef Text = {};
  std::vector<Block> Blocks = {};
  /// Whether it is an argument that is the first thing on its line.
  bool StartsLine = false;

  /// Set by resolveNames(). Updated holds the variables from outside a Branch
  /// or Loop that it assigns.
  Variable *Target = nullptr;
  VariableList Updated = {};
  /// Set by inferTypes().
  types::Type Type{};
  /// Set by findLiveVariables(): those of Updated that may be read afterwards,
  /// and those that may be read from the start of a Loop's next round on.
  VariableList LiveAfter = {};
  VariableList Carried = {};
};

struct TypeExpr {
  enum Form : uint8_t {
    Integer,
    Float,
    Bool,
    Unit,
    Variable, ///< Text.
    List,     ///< Of First.
    Function, ///< From First to Second.
  };
  Form Is;
  SourceLoc Loc;
  llvm::StringRef Text = {};
  const TypeExpr *First = nullptr;
  const TypeExpr *Second = nullptr;
};

struct Signature {
  llvm::StringRef Name;
  SourceLoc Loc;
  const TypeExpr *Type;
};

struct Clause;

/// The declarations of the file, or of one `where`.
struct Group {
  std::vector<Clause *> Clauses;
  std::vector<Signature> Signatures;

  /// Set by collectDefinitions(), in source order.
  std::vector<Definition *> Definitions;
  /// Set by resolveNames(). Each comes after those that it uses.
  std::vector<Component<Definition>> Components;
};

struct Clause {
  llvm::StringRef Name;
  SourceLoc Loc;
  std::vector<Pattern *> Parameters = {};
  /// Null if the clause has a syntax error.
  Expr *Body = nullptr;
  Group Where = {};
  SourceLoc End = {};
  /// Set by resolveNames() if the body plainly was not read as it was meant, so
  /// that its types would only mislead.
  bool IsMisread = false;
};

struct Definition {
  Variable *Name;
  /// All have a Body, and the same number of parameters.
  std::vector<Clause *> Clauses = {};
  const Signature *Declared = nullptr;
  /// Whether a clause was left out, because of an error that has been reported.
  bool IsDamaged = false;

  unsigned arity() const {
    return Clauses.empty() ? 0 : Clauses.front()->Parameters.size();
  }
};

/// Owns the nodes, so that destroying a deep tree does not recurse.
struct Tree {
  std::deque<Expr> Exprs;
  std::deque<Pattern> Patterns;
  std::deque<TypeExpr> TypeExprs;
  std::deque<Clause> Clauses;
  std::deque<Definition> Definitions;
  std::deque<Variable> Variables;

  Group File;
  /// What the program evaluates: the text of `-e`, or a use of `main`.
  Expr *Entry = nullptr;
  SkippedText Skipped;

  Variable *createVariable(llvm::StringRef Name, SourceLoc Loc) {
    auto Id = static_cast<unsigned>(Variables.size());
    return &Variables.emplace_back(Variable{Name, Loc, Id});
  }
};

} // namespace l1c::amaral

#endif // L1C_LIB_FRONTEND_AMARAL_AST_H
