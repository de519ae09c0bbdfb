//===- Core.h - The one intermediate language -----------------------------===//
//
// Core is strict, untyped and in A-normal form: every operand is an atom, and
// every variable is bound once. A block is a flat run of statements and an
// exit.
//
//     fib = lambda(n) {
//       small = lt n 2
//       case small {
//         True -> { return n }
//         False -> { ... }
//       }
//     }
//
// [Laziness] `delay` makes a thunk and `force` evaluates one; forcing any other
// value gives that value. Variables, arguments and fields may hold thunks.
// What is returned, applied, examined by `case` or `check`, selected from, or
// given to a primitive never is one.
//
// [Join points] `x = join j { ... }` runs its block, and `jump j a` anywhere in
// that block goes on with the next statement, with x bound to a. So what
// follows a conditional stays in the same flat block. `loop j (x = a) { ... }`
// is the same backwards: a jump starts its block again. No jump leaves a lambda
// or a delay.
//
// [Tail calls] An `apply` that is followed by nothing but the `return` of its
// results is a tail call, and takes no stack.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_CORE_CORE_H
#define L1C_CORE_CORE_H

#include "l1c/Basic/BigInt.h"
#include "l1c/Basic/SourceLoc.h"
#include "l1c/Core/Prims.h"
#include "l1c/Runtime/Interface.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/PointerUnion.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Casting.h"

#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace l1c::core {

using llvm::cast;
using llvm::dyn_cast;
using llvm::dyn_cast_if_present;
using llvm::isa;

struct Stmt;

struct Var {
  /// The source's name for it, if any. Not unique.
  llvm::StringRef Name;
  /// Unique, and less than Module::numVars().
  unsigned Id;
  /// What the variable is proven to hold, wherever it is in scope.
  KindSet Kinds = KindSet::any();
  /// If known, the constructor of every value it holds, once that is evaluated.
  std::optional<Constructor> Shape = std::nullopt;
};

/// A constant. Literals are interned, so equal ones have equal addresses.
struct Literal {
  /// A constructor here has no fields.
  std::variant<BigInt, double, std::string, Constructor> Value;

  const BigInt *integer() const { return std::get_if<BigInt>(&Value); }
  const double *real() const { return std::get_if<double>(&Value); }
  const std::string *string() const { return std::get_if<std::string>(&Value); }
  const Constructor *constructor() const {
    return std::get_if<Constructor>(&Value);
  }
  Kind kind() const;
};

class Atom {
public:
  Atom() = default;
  Atom(Var *V) : Pointer(V) {}
  Atom(const Literal *L) : Pointer(L) {}

  Var *var() const { return dyn_cast_if_present<Var *>(Pointer); }
  const Literal *literal() const {
    return dyn_cast_if_present<const Literal *>(Pointer);
  }
  const BigInt *integer() const {
    return literal() ? literal()->integer() : nullptr;
  }
  KindSet kinds() const { return var() ? var()->Kinds : literal()->kind(); }

  explicit operator bool() const { return !Pointer.isNull(); }
  bool operator==(const Atom &Other) const { return Pointer == Other.Pointer; }
  /// For use as a key.
  const void *identity() const { return Pointer.getOpaqueValue(); }

private:
  llvm::PointerUnion<Var *, const Literal *> Pointer;
};

/// What a jump names: one `join` or `loop`.
struct Label {
  llvm::StringRef Name;
  unsigned Id;
};

struct Block {
  std::vector<Stmt *> Stmts;
  /// Null only in the members of a Rec.
  Stmt *Exit = nullptr;
};

/// What an arm of a `case` accepts: some kinds, one constructor, or one small
/// integer or string. A constructor without fields is never spelled as a
/// literal.
struct Pattern {
  std::variant<KindSet, Constructor, const Literal *> Test = KindSet::any();

  Pattern() = default;
  Pattern(KindSet Kinds) : Test(Kinds) {}
  Pattern(Kind K) : Test(KindSet(K)) {}
  Pattern(Constructor Con) : Test(Con) {}
  Pattern(const Literal *L);

  const KindSet *kindSet() const { return std::get_if<KindSet>(&Test); }
  const Constructor *constructor() const {
    return std::get_if<Constructor>(&Test);
  }
  const Literal *literal() const;
  /// The kinds of the values that it accepts.
  KindSet kinds() const;
  bool accepts(const Literal *L) const;
  bool accepts(Constructor Con) const;
  bool operator==(const Pattern &) const = default;
};

enum class StmtKind : uint8_t {
  Prim,
  Construct,
  Field,
  Force,
  Check,
  Apply,
  Lambda,
  Delay,
  Rec,
  Join,
  Fill,
  Close,
  Call,
  // Exits.
  Return,
  Jump,
  Loop,
  Case,
  Fail,
  Unreachable,
};

/// All statements keep their variables, atoms and blocks in the same four
/// lists, so that a pass can walk those that it has no special interest in.
struct Stmt {
  const StmtKind Is;
  SourceLoc Loc;
  /// The text of the expression that it belongs to, for those who show the
  /// source beside the code. A pass need not keep it.
  SourceRange Extent;
  /// In scope after the statement.
  llvm::SmallVector<Var *, 1> Results;
  llvm::SmallVector<Atom, 2> Operands;
  /// In scope in Blocks.
  llvm::SmallVector<Var *, 0> Params;
  std::vector<Block> Blocks;

  explicit Stmt(StmtKind Is) : Is(Is) {}
  Stmt(const Stmt &) = default;
  virtual ~Stmt() = default;

  Var *result() const { return Results.front(); }
  Block &body() { return Blocks.front(); }
  const Block &body() const { return Blocks.front(); }
  bool isExit() const { return Is >= StmtKind::Return; }
  /// Whether its block runs later, if at all, as a function of its own.
  bool isLambdaOrDelay() const {
    return Is == StmtKind::Lambda || Is == StmtKind::Delay;
  }
};

template <StmtKind K> struct StmtOf : Stmt {
  StmtOf() : Stmt(K) {}
  static bool classof(const Stmt *S) { return S->Is == K; }
};

/// `x = add a b`
struct Prim : StmtOf<StmtKind::Prim> {
  PrimOp Op = PrimOp::Add;
  bool canFail() const;
};

/// `x = construct Cons a b`, with at least one field.
struct Construct : StmtOf<StmtKind::Construct> {
  Constructor Con{};
  /// A `fill` will complete it, so it cannot be a constant.
  bool IsOpen = false;
};

/// `x = field Cons 0 a`, where a is known to have been built by Con. Of a
/// tuple, Con gives only a least width.
struct Field : StmtOf<StmtKind::Field> {
  Constructor Con{};
  unsigned Index = 0;
  bool reads(Constructor Built) const;
};

/// `x = force a`
struct Force : StmtOf<StmtKind::Force> {};

/// `check a` fails, blaming a, unless a is of one of the Allowed kinds.
struct Check : StmtOf<StmtKind::Check> {
  KindSet Allowed;
  /// Such as "'+' expects an integer".
  llvm::StringRef Message;
};

/// What happens when something that is no function is applied.
enum class Misuse : uint8_t { Impossible, Fails, GivesUndefined };

/// `x = apply f a b` is `(f a) b`, whatever the arity of f. It has other than
/// one result only where f is bound to a lambda that takes just these
/// arguments.
struct Apply : StmtOf<StmtKind::Apply> {
  Misuse OnMisuse = Misuse::Impossible;
  /// How many rounds of inlining made it, which bounds those that may follow.
  uint8_t Generation = 0;
  Atom callee() const { return Operands.front(); }
  llvm::ArrayRef<Atom> args() const {
    return llvm::ArrayRef(Operands).drop_front();
  }
};

/// `f = lambda(x, y) { ... }`, with at least one parameter.
struct Lambda : StmtOf<StmtKind::Lambda> {
  /// See [Printable functions]. The operands are the values that it holds.
  uint32_t Term = NoTerm;
  unsigned NumResults = 1;
};

/// `x = delay { ... }`. Loc is where `infinite loop` is reported.
struct Delay : StmtOf<StmtKind::Delay> {};

/// `rec { ... }`: lambdas, delays and constructs that all see one another. They
/// are the statements of its block, and stay in scope after it.
struct Rec : StmtOf<StmtKind::Rec> {
  std::vector<Stmt *> &members() { return body().Stmts; }
  const std::vector<Stmt *> &members() const { return body().Stmts; }
};

/// `x, y = join j { ... }`
struct Join : StmtOf<StmtKind::Join> {
  Label *Name = nullptr;
};

/// `fill Cons 1 cell a` stores a in a field of a cell that nothing has read
/// yet.
struct Fill : StmtOf<StmtKind::Fill> {
  Constructor Con{};
  unsigned Index = 0;
};

/// `x = close F a b`: a function or thunk of the supercombinator F, which holds
/// a and b. Only lambda lifting makes it.
struct Close : StmtOf<StmtKind::Close> {};

/// `x = call F a b`, with just the arguments that the supercombinator F takes.
/// Only lambda lifting makes it.
struct Call : StmtOf<StmtKind::Call> {};

/// `return a`, from the nearest lambda or delay, or from the program.
struct Return : StmtOf<StmtKind::Return> {};

/// `jump j a b`
struct Jump : StmtOf<StmtKind::Jump> {
  Label *Target = nullptr;
};

/// `loop j (x = a, y = b) { ... }`
struct Loop : StmtOf<StmtKind::Loop> {
  Label *Name = nullptr;
};

/// `case a { ... }` runs the block of the first pattern that accepts a. One
/// always does, so the last is not tested. The optimiser alone may examine what
/// could be a thunk, which only a set of kinds that includes Thunk accepts.
struct Case : StmtOf<StmtKind::Case> {
  llvm::SmallVector<Pattern, 2> Patterns;

  /// The block that it runs for a value with this constructor.
  const Block &armFor(Constructor Con) const;
  Block &armFor(Constructor Con) {
    return const_cast<Block &>(std::as_const(*this).armFor(Con));
  }
};

/// `fail "message"`, which blames its operand if it has one.
struct Fail : StmtOf<StmtKind::Fail> {
  llvm::StringRef Message;
};

/// `unreachable`, in a place that the optimiser has proven is never reached.
struct Unreachable : StmtOf<StmtKind::Unreachable> {};

/// The last statement of \p B if it is a tail call, or null.
Stmt *tailCall(const Block &B);

} // namespace l1c::core

#endif // L1C_CORE_CORE_H
