//===- Ast.h - The syntax tree of Reynolds' languages ---------------------===//
//
// Parentheses leave no node. What can be very long in a real program is flat:
// the arguments of a call, a run of `::`, and a run of `let`s.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_FRONTEND_REYNOLDS_AST_H
#define L1C_FRONTEND_REYNOLDS_AST_H

#include "l1c/Basic/SourceLoc.h"
#include "l1c/Syntax/SkippedText.h"

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/raw_ostream.h"

#include <deque>
#include <vector>

namespace l1c::reynolds {

struct Pattern {
  enum Form : uint8_t { Name, Wildcard, Tuple };
  Form Is;
  /// Its index in Tree::Patterns.
  unsigned Id;
  SourceLoc Loc;
  llvm::StringRef Text = {};
  std::vector<const Pattern *> Fields = {};

  /// Visits the Name patterns in it, from the left.
  void forEachName(llvm::function_ref<void(const Pattern &)> Visit) const;
};

struct Expr;

struct Binding {
  const Pattern *Left;
  Expr *Right;
};

/// The bindings of one `let` or `letrec`.
struct Group {
  bool IsRecursive;
  SourceLoc Loc;
  llvm::SmallVector<Binding, 1> Bindings = {};
};

struct Expr {
  enum Form : uint8_t {
    Name,        ///< Text, which Binder binds.
    Number,      ///< Text is its digits.
    Boolean,     ///< Text is "True" or "False".
    Negate,      ///< - Parts[0]
    Not,         ///< not Parts[0]
    Arithmetic,  ///< Parts[0] Text Parts[1], with one of + - * div mod.
    Comparison,  ///< The same, with one of = /= < > <= >=.
    Logic,       ///< The same, with `and` or `or`.
    If,          ///< if Parts[0] then Parts[1] else Parts[2]
    Lambda,      ///< \Binder. Parts[0]
    Apply,       ///< Parts[0], applied to each of the others in turn.
    Let,         ///< Each of Groups inside the one before, around Parts[0].
    Rec,         ///< rec Parts[0]
    Tuple,       ///< Of Parts.
    Field,       ///< Parts[0].Index
    Alternative, ///< @Index Parts[0]
    SumCase,     ///< sumcase Parts[0] of (Parts[1], ...)
    List,        ///< Of Parts. With none, it is `nil`.
    Cons,        ///< Parts[0] :: Parts[1] :: ..., with at least two.
    ListCase,    ///< listcase Parts[0] of (Parts[1], Parts[2])
    Invalid,     ///< In place of text whose error has been reported.
  };
  Form Is;
  /// Its index in Tree::Exprs.
  unsigned Id;
  SourceSpan Span;
  /// Its operator if it has one, and otherwise where it starts.
  SourceLoc Loc;
  llvm::SmallVector<Expr *, 2> Parts = {};
  llvm::StringRef Text = {};
  /// Counts from 1.
  unsigned Index = 0;
  /// Of a Name, null until resolveNames() finds it.
  const Pattern *Binder = nullptr;
  std::vector<Group> Groups = {};
};

/// Owns the nodes, so that destroying a deep tree does not recurse.
struct Tree {
  std::deque<Expr> Exprs;
  std::deque<Pattern> Patterns;
  Expr *Root = nullptr;
  SkippedText Skipped;
};

void printTree(const Expr &Root, llvm::raw_ostream &OS);

} // namespace l1c::reynolds

#endif // L1C_FRONTEND_REYNOLDS_AST_H
