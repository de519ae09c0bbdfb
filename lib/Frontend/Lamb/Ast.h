//===- Ast.h - The tree of LAMB, LAMBASIC and SUPER -----------------------===//
//
// A LAMBASIC tree has none of the forms marked "LAMB only", and its patterns
// are all names. A SUPER tree is moreover one recursive Let, whose definitions
// are the only lambdas.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_LAMB_AST_H
#define L1C_LIB_FRONTEND_LAMB_AST_H

#include "Vocabulary.h"

#include "l1c/Syntax/SkippedText.h"

#include <deque>
#include <optional>

namespace l1c::lamb {

struct Expr;

struct Variable {
  llvm::StringRef Name;
  SourceLoc Loc;
  /// Its index in Tree::Variables.
  unsigned Id;
  /// Made by the compiler, so that Name is only a hint.
  bool IsGenerated = false;
  /// Whether the source mentions it, and the most arguments that it is given.
  bool IsUsed = false;
  size_t MostArguments = 0;
  const Operator *Auxiliary = nullptr;
};

struct Pattern {
  enum Form : uint8_t {
    Any,      ///< `?` or a name.
    Constant, ///< Value.
    Sequence, ///< At least one of Parts; `<>` is a constant.
    Slice,    ///< `Name[Value]`
    Pre,      ///< This and the next two have two Parts.
    Ext,
    Node,
    Val, ///< This and the next three may have a Name.
    Number,
    Truth,
    Quote,
    Function,
  };

  Form Is;
  SourceLoc Loc;
  Variable *Name = nullptr;
  Expr *Value = nullptr;
  std::vector<Pattern *> Parts = {};
  /// These count Parts in, all the way down. The tests are those of binding.
  bool HasNames = false, HasTests = false;
  unsigned Size = 1;

  /// Calls \p Visit on each variable that it binds, from left to right.
  void forEachName(llvm::function_ref<void(Variable &)> Visit) const;
};

struct Definition {
  Pattern *Left;
  Expr *Value;

  /// Null unless the left side is just a name.
  Variable *name() const {
    return Left->Is == Pattern::Any ? Left->Name : nullptr;
  }
};

/// A `LET`, whose definitions bind in order, or a `DEF`.
struct Group {
  bool IsRecursive;
  std::vector<Definition> Definitions = {};
};

struct Expr {
  enum Form : uint8_t {
    Number, ///< Text.
    String, ///< Text.
    True,
    False,
    Undefined,
    Name,      ///< Text, and then Target.
    Sequence,  ///< Of Parts.
    Apply,     ///< The first of Parts, which is no Apply, to the others.
    Operation, ///< Performs, on Parts.
    If,        ///< Three Parts.
    Lambda,    ///< Patterns, one for each directly nested `LAM`, and a body.
    Let,       ///< Groups, each in the scope of those before it, and a body.
    // LAMB only.
    Fix,  ///< One of Patterns, and a body.
    Test, ///< An operand `IS` one of Patterns.
    Circ, ///< Two Parts.
    Star, ///< Two Parts.
  };

  Form Is;
  SourceLoc Loc;
  std::vector<Expr *> Parts = {};
  llvm::StringRef Text = {};
  Variable *Target = nullptr;
  const Operator *Performs = nullptr;
  std::vector<Pattern *> Patterns = {};
  std::vector<Group> Groups = {};
  /// Its text, if it was parsed.
  SourceSpan Span = {};

  Expr *&body() { return Parts.front(); }
  const Expr &body() const { return *Parts.front(); }
  bool isNil() const { return Is == Sequence && Parts.empty(); }
  bool isAtom() const { return Is <= Name || isNil(); }

  /// Calls \p Visit on the value of each definition, and on each operand.
  void forEachChild(llvm::function_ref<void(Expr *&)> Visit);
};

/// An operator, or an auxiliary that is given just its arguments.
struct Primitive {
  Op Does;
  llvm::ArrayRef<Expr *> Parts;
};
std::optional<Primitive> asPrimitive(const Expr &E);

/// Owns the nodes of one program.
class Tree {
public:
  Tree();
  Tree(const Tree &) = delete;
  Tree &operator=(const Tree &) = delete;

  Expr *Root = nullptr;
  /// What the file calls itself, as `LET Module = ...` or `LAMB "Title"`.
  llvm::StringRef Module;
  Expr *Title = nullptr;
  /// The auxiliaries come first.
  std::deque<Variable> Variables;
  SkippedText Skipped;

  Variable *variable(llvm::StringRef Name, SourceLoc Loc);
  Variable *temporary(llvm::StringRef Hint, SourceLoc Loc);
  llvm::StringRef save(llvm::StringRef Text);

  /// Fills in what a pattern knows of its parts.
  Pattern *pattern(Pattern P);
  Pattern *binder(Variable *Name);

  Expr *make(Expr::Form Is, SourceLoc Loc, std::vector<Expr *> Parts = {});
  Expr *number(llvm::StringRef Digits, SourceLoc Loc);
  Expr *use(Variable *Target, SourceLoc Loc);
  Expr *operation(Op Does, SourceLoc Loc, std::vector<Expr *> Parts);
  Expr *callAuxiliary(Op Does, SourceLoc Loc, llvm::ArrayRef<Expr *> Args);
  /// These three give their first or last argument if the other is empty. The
  /// first two take over a node of their own form, so that it stays flat.
  Expr *apply(Expr *Function, llvm::ArrayRef<Expr *> Args);
  Expr *lambda(llvm::ArrayRef<Pattern *> Params, Expr *Body, SourceLoc Loc);
  Expr *let(std::vector<Group> Groups, Expr *Body, SourceLoc Loc);

private:
  std::deque<Expr> Exprs;
  std::deque<Pattern> Patterns;
  llvm::StringSet<> Saved;
};

void printAst(const Tree &Ast, llvm::raw_ostream &OS);

} // namespace l1c::lamb

#endif // L1C_LIB_FRONTEND_LAMB_AST_H
