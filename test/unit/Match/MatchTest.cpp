//===- MatchTest.cpp - Tests of the pattern compiler ----------------------===//
//
// Matches of booleans are small enough to check against every value, both for
// what coverage reports and for which clause the emitted Core chooses.
//
//===----------------------------------------------------------------------===//

#include "l1c/Match/Match.h"
#include "l1c/Core/Verifier.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <gtest/gtest.h>
#include <random>

using namespace l1c;
using namespace l1c::match;
using llvm::ArrayRef;

namespace {

/// A row has `T`, `F` or `_` for each subject.
using Rows = std::vector<std::string>;

Clauses clausesOf(const Rows &Table) {
  Clauses Match(Table.front().size());
  for (const std::string &Row : Table) {
    Match.addClause();
    for (auto [Subject, Wanted] : llvm::enumerate(Row))
      if (Wanted != '_')
        Match.require(Subject, Constructor::boolean(Wanted == 'T'));
  }
  return Match;
}

/// Each clause makes about \p Tests tests.
Rows randomRows(unsigned Seed, unsigned Height, unsigned Width,
                unsigned Tests) {
  std::minstd_rand Random(Seed + 1);
  Rows Table(Height, std::string(Width, '_'));
  for (std::string &Row : Table)
    for (unsigned I = 0; I != Tests; ++I) {
      char &Cell = Row[Random() % Width];
      Cell = Random() % 2 == 0 ? 'T' : 'F';
    }
  return Table;
}

bool bit(unsigned Bits, size_t Index) { return ((Bits >> Index) & 1U) != 0; }

bool accepts(llvm::StringRef Row, unsigned Bits) {
  return llvm::all_of(llvm::enumerate(Row), [&](auto Cell) {
    return Cell.value() != (bit(Bits, Cell.index()) ? 'F' : 'T');
  });
}

/// The number of rows if none accepts.
unsigned firstAccepting(const Rows &Table, unsigned Bits) {
  return llvm::find_if(Table,
                       [&](const std::string &R) { return accepts(R, Bits); }) -
         Table.begin();
}

/// The Core of a match that gives the number of the chosen clause.
class Compiled {
public:
  explicit Compiled(const Clauses &Match) {
    for (unsigned I = 0; I != Match.numSubjects(); ++I)
      Subjects.push_back(M.createVar());
    core::Builder B(M);
    Function = B.lambda(nullptr, Subjects, {}, [&] {
      core::Var *Result = M.createVar();
      B.join(Result, [&](core::Label *Done) {
        auto Choose = [&](unsigned Index, ArrayRef<core::Atom> = {}) {
          EXPECT_TRUE(Built.insert(Index).second) << "built twice: " << Index;
          B.jump(Done, core::Atom(M.integer(Index)));
        };
        std::vector<core::Atom> Atoms(Subjects.begin(), Subjects.end());
        emitMatch(B, Match, Atoms, Choose, [&] { Choose(Match.size()); });
      });
      return Result;
    });
    B.finish(Function->result());
    EXPECT_FALSE(core::findFault(M));
  }

  unsigned choose(unsigned Bits) const {
    const core::Jump *Last = run(Function->body().Stmts.front()->body(), Bits);
    return Last->Operands.front().integer()->get_ui();
  }
  size_t countTests() const { return countTests(Function->body()); }

private:
  /// Gives the jump that leaves \p Code.
  const core::Jump *run(const core::Block &Code, unsigned Bits) const {
    for (const core::Stmt *S : Code.Stmts)
      if (const core::Jump *Out = run(S->body(), Bits);
          Out->Target != core::cast<core::Join>(S)->Name)
        return Out;
    const auto *Test = core::dyn_cast<core::Case>(Code.Exit);
    if (!Test)
      return core::cast<core::Jump>(Code.Exit);
    size_t Subject =
        llvm::find(Subjects, Test->Operands.front().var()) - Subjects.begin();
    bool IsFirst =
        Test->Patterns[0].accepts(Constructor::boolean(bit(Bits, Subject)));
    return run(Test->Blocks[IsFirst ? 0 : 1], Bits);
  }

  static size_t countTests(const core::Block &Code) {
    size_t Count = core::isa<core::Case>(Code.Exit) ? 1 : 0;
    for (const core::Stmt *S : Code.Stmts)
      for (const core::Block &Inner : S->Blocks)
        Count += countTests(Inner);
    for (const core::Block &Arm : Code.Exit->Blocks)
      Count += countTests(Arm);
    return Count;
  }

  core::Module M;
  std::vector<core::Var *> Subjects;
  llvm::DenseSet<unsigned> Built;
  const core::Lambda *Function = nullptr;
};

void checkAgainstEveryValue(const Rows &Table) {
  SCOPED_TRACE(llvm::join(Table, " "));
  Clauses Match = clausesOf(Table);
  Compiled Code(Match);
  Coverage Faults = checkCoverage(Match);
  std::string Example;
  for (const std::string &Pattern :
       Faults.Missing.value_or(std::vector<std::string>()))
    Example += Pattern.front();

  std::vector<bool> IsChosen(Table.size() + 1);
  for (unsigned Bits = 0; Bits != 1U << Match.numSubjects(); ++Bits) {
    unsigned First = firstAccepting(Table, Bits);
    IsChosen[First] = true;
    ASSERT_EQ(Code.choose(Bits), First);
    ASSERT_TRUE(Example.empty() || !accepts(Example, Bits) ||
                First == Table.size());
  }
  EXPECT_EQ(Faults.Missing.has_value(), IsChosen.back());
  for (unsigned I = 0; I != Table.size(); ++I)
    EXPECT_NE(llvm::is_contained(Faults.Unreachable, I), IsChosen[I]) << I;
}

std::string missing(const Clauses &Match) {
  return llvm::join(
      checkCoverage(Match).Missing.value_or(std::vector<std::string>()), " ");
}

TEST(Match, SmallMatchesAreExact) {
  for (unsigned Seed = 0; Seed != 300; ++Seed)
    checkAgainstEveryValue(randomRows(Seed, 1 + (Seed % 8), 4, 1 + (Seed % 4)));
}

TEST(Match, MatchesTooLargeForOneTreeAreStillExact) {
  for (unsigned Seed = 0; Seed != 20; ++Seed)
    checkAgainstEveryValue(randomRows(Seed, 40, 12, 4));
}

TEST(Match, CodeStaysInProportionToThePatterns) {
  constexpr unsigned Height = 200, Tests = 4;
  Compiled Code(clausesOf(randomRows(0, Height, 60, Tests)));
  EXPECT_LE(Code.countTests(), 3 * Height * Tests);
}

TEST(Match, ASubjectIsExaminedOnceOnEachPath) {
  EXPECT_EQ(Compiled(clausesOf({"TT", "FT", "TF", "FF"})).countTests(), 3U);
}

TEST(Match, ATestThatDecidesNothingIsLeftOut) {
  EXPECT_EQ(Compiled(clausesOf({"T_", "F_", "_T"})).countTests(), 1U);
}

TEST(Match, TheExampleOfAListShowsItsShape) {
  constexpr Constructor Cons = Constructor::cons();
  Clauses Match(1);
  Match.addClause();
  Match.require(0, Constructor::nil());
  EXPECT_EQ(missing(Match), "(_:_)");
  Match.addClause();
  Match.require(0, Cons);
  Match.require(Match.field(0, Cons, 1), Cons);
  EXPECT_EQ(missing(Match), "[_]");
  Match.addClause();
  Match.require(0, Cons);
  Match.require(Match.field(0, Cons, 0), BigInt(0));
  EXPECT_EQ(missing(Match), "[1]");
}

TEST(Match, FloatsThatCompareEqualAreOneValue) {
  Clauses Match(1);
  for (double Number : {0.0, 1.0, -0.0}) {
    Match.addClause();
    Match.require(0, Number);
  }
  EXPECT_EQ(checkCoverage(Match).Unreachable, std::vector<unsigned>{2});
  EXPECT_EQ(missing(Match), "2.0");
}

} // namespace
