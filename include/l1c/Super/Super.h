//===- Super.h - A program of supercombinators ----------------------------===//
//
// A supercombinator is a function with no free variables and no lambda inside
// it. Its body is Core in which `close` has replaced `lambda` and `delay`, and
// `call` has replaced every `apply` whose function is known.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_SUPER_SUPER_H
#define L1C_SUPER_SUPER_H

#include "l1c/Core/Module.h"
#include "l1c/Core/UniqueNames.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/raw_ostream.h"

namespace l1c {
class SourceManager;
} // namespace l1c

namespace l1c::super {

struct Combinator {
  enum Form : uint8_t {
    /// Only ever called, with what were its free variables as its first
    /// arguments. The program itself is one.
    Direct,
    /// The code of a function value. If that captures anything, a `call` passes
    /// it first.
    Closure,
    Thunk,
  };
  Form Is = Direct;
  /// What `close` and `call` name it by.
  core::Var *Name = nullptr;
  SourceLoc Loc;
  /// The text of its expression. A definition has none, but its name is at Loc.
  SourceRange Extent;
  /// How the body names the closure or thunk that it runs for.
  core::Var *Self = nullptr;
  std::vector<core::Var *> Captures;
  std::vector<core::Var *> Params;
  /// How many of the first Params were free variables in the source.
  unsigned NumLifted = 0;
  /// No unknown call reaches it. It may still have a closure, for what it
  /// captures, and may then have any number of parameters.
  bool IsOnlyCalled = false;
  /// It was cut out of another that was too large.
  bool IsPart = false;
  /// It is entered at most once, in a program that has a great deal of such
  /// code. So it should be compiled quickly, though it then runs slowly.
  bool IsOneOff = false;
  unsigned NumResults = 1;
  /// See [Printable functions]. Each value is captured, static or Self.
  uint32_t Term = NoTerm;
  std::vector<core::Atom> TermValues;
  core::Block Body;
};

/// "function", "closure" or "thunk".
llvm::StringRef spelling(Combinator::Form Is);

struct Program {
  explicit Program(core::Module &Core) : Core(Core) {}

  core::Module &Core;
  /// The first is the program itself.
  std::deque<Combinator> Combinators;
  llvm::DenseMap<const core::Var *, Combinator *> ByName;
  /// Each `close` and `construct` that needs nothing from run time. They are
  /// built once, in the executable's data, and are in scope everywhere.
  std::vector<core::Stmt *> Statics;

  core::UniqueNames Names;

  /// \p Name gets a number if another supercombinator has it.
  Combinator &create(const llvm::Twine &Name, SourceLoc Loc) {
    Combinator &C = Combinators.emplace_back();
    C.Name = Core.createVar(Names.take(Name));
    C.Loc = Loc;
    ByName[C.Name] = &C;
    return C;
  }

  /// The supercombinator of a `close` or a `call`.
  const Combinator &targetOf(const core::Stmt &S) const {
    return *ByName.lookup(S.Operands.front().var());
  }
};

/// Fills the empty \p P with the statements of its module. There, each `rec`
/// must be one cycle, and no function value may have more than rt::MaxArity
/// parameters.
void liftLambdas(Program &P);

/// Splits up each supercombinator that is too large for LLVM.
void outline(Program &P);

/// Checks each supercombinator as core::verify() checks a program.
llvm::Error verify(const Program &P);

/// Gives each variable the name that every later listing shows.
void nameVariables(Program &P);

/// The names of the supercombinators to show. If it is empty, all are shown.
using Selection = llvm::StringSet<>;

/// \p MarksLinesOf is as for core::Printer.
void print(const Program &P, llvm::raw_ostream &OS, const Selection &Only = {},
           const SourceManager *MarksLinesOf = nullptr);

} // namespace l1c::super

#endif // L1C_SUPER_SUPER_H
