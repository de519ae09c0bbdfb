//===- TypeStore.h - Hindley-Milner types and unification -----------------===//
//
// A front end infers types by walking its own syntax tree and calling the
// store. A group of definitions that depend on one another goes like this:
//
//     Store.enterLevel();
//     give each name a variable, or its signature with fresh variables
//     unify each name's type with the type of its right side
//     Store.leaveLevel();
//     generalise each name's type; ask areGeneral() of each signature
//
// A generalised type is a type like any other, whose generic variables are
// replaced at each use by instantiate().
//
// [Rows] The fields of a tuple and the alternatives of a sum are a chain of
// Field nodes. The chain stops at an End, or at a variable while the width is
// open. So widths need no rule of their own: they unify and generalise as
// other types do.
//
// [Ranks] A variable's rank is twice its level, plus one until it first
// becomes part of another variable's binding. Any other node's rank is at
// least that of each variable in it. So generalising and the occurs check
// skip whatever has a lower rank than they look for, and the extra bit keeps
// `f (f (f ...))` from searching one growing type again and again.
//
// Nothing here recurses: a type may be as deep as the program is long.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_TYPES_TYPESTORE_H
#define L1C_TYPES_TYPESTORE_H

#include "l1c/Basic/SourceLoc.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"

#include <cstdint>
#include <optional>
#include <vector>

namespace l1c::types {

/// Names a node of a TypeStore. `Type{}` is no type.
enum class Type : uint32_t {};

enum class Form : uint8_t {
  Variable,
  /// Integer or Float, not yet settled. It is never generalised.
  Number,
  Integer,
  Float,
  Bool,
  List,     ///< Of first().
  Function, ///< From first() to second().
  Tuple,    ///< Of the row first(). Unit is the tuple of no fields.
  Sum,      ///< Of the row first().
  Field,    ///< The type first(), then the row second(). See [Rows].
  End,
};

enum class Width : uint8_t { Fixed, Open };

/// Why two types do not unify.
struct Mismatch {
  enum Cause : uint8_t { Differ, WidthsDiffer, Infinite };
  Cause Why;
  Type Expected;
  Type Found;
  /// The innermost parts of the two that are to blame.
  Type ExpectedPart;
  Type FoundPart;
};

class TypeStore {
public:
  /// The most parts that a definition's type may have when written out.
  static constexpr uint32_t MaxTypeSize = 1'000'000;
  /// The most parts that the uses of large polymorphic types may add up to.
  static constexpr uint64_t MaxCopies = 8'000'000;

  TypeStore() : Nodes(1) {}

  /// \p Origin is the text that calls for the type. When the type is later
  /// expected somewhere else, the error's note points there.
  Type variable();
  Type number(SourceLoc Origin = {}) { return create(Form::Number, Origin); }
  Type integer(SourceLoc Origin = {}) { return create(Form::Integer, Origin); }
  Type real(SourceLoc Origin = {}) { return create(Form::Float, Origin); }
  Type boolean(SourceLoc Origin = {}) { return create(Form::Bool, Origin); }
  Type unit(SourceLoc Origin = {}) { return tuple({}, Width::Fixed, Origin); }
  Type list(Type Element, SourceLoc Origin = {});
  Type function(Type Parameter, Type Result, SourceLoc Origin = {});
  Type tuple(llvm::ArrayRef<Type> Fields, Width W, SourceLoc Origin = {});
  Type sum(llvm::ArrayRef<Type> Alternatives, Width W, SourceLoc Origin = {});
  /// A generalised type that fits every use, for a definition whose error has
  /// been reported.
  Type anything();
  bool isAnything(Type T) const { return node(T).IsAnything; }

  /// The one node that stands for \p T and all that it has been unified with.
  Type resolve(Type T) const;
  Form form(Type T) const { return node(T).Is; }
  /// These two give `Type{}` where the form has no such part.
  Type first(Type T) const { return resolve(node(T).First); }
  Type second(Type T) const { return resolve(node(T).Second); }
  SourceLoc origin(Type T) const { return node(T).Origin; }

  /// Makes the two types equal. What was settled before a mismatch was met
  /// stays settled, and every type stays finite.
  [[nodiscard]] std::optional<Mismatch> unify(Type Expected, Type Found);

  void enterLevel() { ++Level; }
  void leaveLevel() { --Level; }
  /// Makes generic the variables of \p T that belong to a level that was left.
  /// Fails when \p T has grown past MaxTypeSize: see reportTooLarge().
  [[nodiscard]] bool generalise(Type T);
  /// Whether the variables of a signature are still distinct and generic after
  /// generalise(). If not, the signature promises more than the definition has.
  bool areGeneral(llvm::ArrayRef<Type> Variables) const;
  /// \p T with fresh variables for its generic ones, or nothing once MaxCopies
  /// is used up: see reportTooLarge().
  std::optional<Type> instantiate(Type T);

  /// Settles every open Number as Integer.
  void defaultNumbers();

  /// Whether \p T, written out, has at most MaxTypeSize parts. Ask before
  /// printing a whole type: its variables may have grown since generalise().
  bool isPrintable(Type T);

private:
  static constexpr uint32_t GenericRank = UINT32_MAX;

  struct Node {
    Form Is = Form::End;
    bool IsAnything = false;
    Type First{};
    Type Second{};
    /// What this node has been unified with, if anything.
    mutable Type Link{};
    /// See [Ranks].
    uint32_t Rank = 0;
    /// At most its written size, and no more than MaxTypeSize + 1.
    uint32_t Size = 0;
    /// The last walk that reached this node.
    uint32_t Walk = 0;
    /// Its copy in the instance that is being made.
    Type Copy{};
    SourceLoc Origin;
  };

  const Node &at(Type T) const { return Nodes[static_cast<uint32_t>(T)]; }
  Node &at(Type T) { return Nodes[static_cast<uint32_t>(T)]; }
  const Node &node(Type T) const { return at(resolve(T)); }
  Node &node(Type T) { return at(resolve(T)); }

  Type create(Form Is, SourceLoc Origin, Type First = {}, Type Second = {});
  Type row(llvm::ArrayRef<Type> Members, Width W, SourceLoc Origin);
  void summarise(Type T);
  void walk(Type Root, uint32_t LeastRank, uint32_t GreatestRank,
            llvm::function_ref<void(Type)> Visit);
  bool bind(Type Variable, Type Value);
  std::optional<Mismatch::Cause> unifyLeaves(Type Expected, Type Found);

  /// The first stands for `Type{}`.
  std::vector<Node> Nodes;
  uint32_t Level = 1;
  uint32_t NumWalks = 0;
  uint64_t NumCopies = 0;
};

} // namespace l1c::types

#endif // L1C_TYPES_TYPESTORE_H
