//===- Ast.h - The syntax tree of both dialects ---------------------------===//
//
// The parser builds the tree, and resolution and inference fill in the fields
// that say so. What may be very long (a list, a run of `:`, of arguments or of
// `LET`s) is one flat node.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_SASL_AST_H
#define L1C_LIB_FRONTEND_SASL_AST_H

#include "l1c/Basic/SourceLoc.h"
#include "l1c/Syntax/Components.h"
#include "l1c/Syntax/SkippedText.h"

#include "llvm/ADT/SmallVector.h"
#include "llvm/Support/raw_ostream.h"

#include <deque>
#include <set>
#include <vector>

namespace l1c::sasl {

struct Binding;
struct Group;

/// What a definition or a parameter introduces.
struct Variable {
  llvm::StringRef Name;
  SourceLoc Loc;
  /// Its position in Tree::Variables.
  unsigned Id = 0;
  /// Null for a parameter.
  Binding *Definition = nullptr;
};

enum class Operator : uint8_t {
  Negate,
  Plus,
  Not,
  Head,
  Tail,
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
  Xor,
  // The prelude's own, which prelude.sasl describes.
  Empty,
  Fail,
  Seq,
};

/// What types have settled about the operands of an equality.
enum class Comparands : uint8_t { Anything, Integers, Booleans, NoFunctions };

struct Expr {
  enum Form : uint8_t {
    Error,   ///< Stands for text that was reported.
    Integer, ///< Text holds its digits.
    String,  ///< Text holds its value.
    True,
    False,
    Name,
    Selector, ///< `hd` or `tl` with no argument.
    List,     ///< The elements.
    Cons,     ///< Some heads, and then the tail.
    Apply,    ///< The function, and then its arguments.
    Unary,
    Binary,
    If,
    Local, ///< Groups, around the one operand.
  };

  Form Is = Error;
  Operator Op = Operator::Add;
  /// Set by inference.
  Comparands Compares = Comparands::Anything;
  SourceSpan Span;
  /// Where a run-time error in it points.
  SourceLoc Loc;
  /// A name, a literal, or an operator as its dialect spells it.
  llvm::StringRef Text;
  llvm::SmallVector<Expr *, 2> Parts;
  /// Outermost first.
  llvm::SmallVector<Group *, 0> Groups;
  /// What a Name refers to. Set by resolution, unless the name is unknown.
  Variable *Target = nullptr;
  /// If a Name is unknown, the mistake that its surroundings suggest.
  const char *Hint = nullptr;

  bool isNil() const { return Is == List && Parts.empty(); }
};

struct TypeExpr {
  enum Form : uint8_t { Int, Bool, Variable, List, Function };
  Form Is = Int;
  SourceLoc Loc;
  llvm::StringRef Name;
  llvm::SmallVector<const TypeExpr *, 2> Parts;
};

struct Binding {
  Variable *Name = nullptr;
  llvm::SmallVector<Variable *, 2> Params;
  /// An Error, where any of a top-level definition failed to parse.
  Expr *Body = nullptr;
  const TypeExpr *Signature = nullptr;
  /// The name after `FUN`, which its equation repeats.
  SourceLoc Heading;
  SourceLoc End;
  /// Whether the entry can reach this top-level definition. Set by resolution.
  bool Reached = false;
};

/// Bindings that all see one another.
struct Group {
  std::vector<Binding *> Bindings;
  /// Each follows those that it uses. Set by resolution.
  std::vector<Component<Binding>> Components;
};

/// A whole program. It owns its nodes in flat lists, so that destroying a deep
/// one does not recurse.
struct Tree {
  Group Prelude;
  Group Definitions;
  /// The expression to evaluate, if there is one.
  Expr *Entry = nullptr;
  /// How many of the first Definitions come from files that are used.
  size_t NumUsedDefinitions = 0;
  /// The name of each file that has a `use`, with that of the file it uses.
  std::set<std::pair<std::string, std::string>> Uses;

  SkippedText Skipped;

  std::deque<Variable> Variables;
  std::deque<Expr> Exprs;
  std::deque<TypeExpr> TypeExprs;
  std::deque<Binding> Bindings;
  std::deque<Group> Groups;
};

/// Prints the program's own definitions and its entry, for `--emit=ast`.
void printAst(const Tree &Ast, llvm::raw_ostream &OS);

} // namespace l1c::sasl

#endif // L1C_LIB_FRONTEND_SASL_AST_H
