//===- TypesTest.cpp - Tests of the inference engine ----------------------===//

#include "l1c/Basic/Dependencies.h"
#include "l1c/Basic/SourceManager.h"
#include "l1c/Types/Export.h"
#include "l1c/Types/TypeErrors.h"

#include <gtest/gtest.h>

using namespace l1c;
using namespace l1c::types;

namespace {

class Types : public testing::Test {
protected:
  std::string text(Type T, const TypeNotation &Notation = {}) const {
    return TypePrinter(S, Notation).print(T);
  }
  bool unifies(Type Expected, Type Found) { return !S.unify(Expected, Found); }
  Type instance(Type T) { return S.instantiate(T).value_or(Type{}); }
  Type pair(Type A, Type B) { return S.tuple({A, B}, Width::Fixed); }
  Type generalised(llvm::function_ref<Type()> Infer) {
    S.enterLevel();
    Type T = Infer();
    S.leaveLevel();
    EXPECT_TRUE(S.generalise(T));
    return T;
  }
  Diagnostic complaint(Type Expected, Type Found) {
    SourceManager Sources;
    Diagnostics Diags(Sources);
    if (auto M = S.unify(Expected, Found))
      return reportMismatch(Diags, S, {}, *M, {}, "this");
    return {};
  }

  TypeStore S;
};

TEST_F(Types, UnificationFlowsBothWays) {
  Type Left = S.function(S.variable(), S.boolean());
  Type Right = S.function(S.list(S.integer()), S.variable());
  ASSERT_TRUE(unifies(Left, Right));
  EXPECT_EQ(text(Left), "List Int -> Bool");
  EXPECT_EQ(text(Right), "List Int -> Bool");
}

TEST_F(Types, OnlyInnerVariablesGeneralise) {
  Type Outer = S.variable();
  Type Scheme = generalised([&] {
    Type Tied = S.variable();
    EXPECT_TRUE(unifies(Outer, S.list(Tied)));
    return S.function(S.variable(), Tied);
  });
  ASSERT_TRUE(unifies(instance(Scheme), S.function(S.boolean(), S.integer())));
  EXPECT_EQ(text(instance(Scheme)), "a -> Int");
  EXPECT_EQ(text(Outer), "List Int");
}

TEST_F(Types, OccursCheckSeesThroughEarlierBindings) {
  Type A = S.variable();
  Type B = S.variable();
  ASSERT_TRUE(unifies(B, S.list(A)));
  EXPECT_EQ(complaint(A, S.function(B, B)).Message,
            "this would need an infinite type: 'a' would have to be "
            "'List a -> List a'");
}

TEST_F(Types, OpenWidthsGrowUntilFixed) {
  Type T = S.tuple({S.integer()}, Width::Open);
  ASSERT_TRUE(unifies(T, S.tuple({S.variable(), S.boolean()}, Width::Open)));
  EXPECT_EQ(text(T), "Int * Bool * ...");
  EXPECT_EQ(
      complaint(T, S.tuple({S.integer()}, Width::Fixed)).Notes.at(0).Message,
      "'Prod(Int)' and 'Int * Bool * ...' differ in their number of fields");
  ASSERT_TRUE(unifies(T, pair(S.variable(), S.variable())));
  EXPECT_EQ(text(T), "Int * Bool");
}

TEST_F(Types, OpenWidthsGeneralise) {
  Type Scheme = generalised([&] { return S.sum({S.unit()}, Width::Open); });
  EXPECT_TRUE(unifies(instance(Scheme), S.sum({S.unit()}, Width::Fixed)));
  EXPECT_TRUE(
      unifies(instance(Scheme), S.sum({S.unit(), S.unit()}, Width::Fixed)));
}

TEST_F(Types, NumbersAreSettledByUsesAndThenDefault) {
  Type Used = generalised([&] { return S.list(S.number()); });
  Type Unused = S.number();
  EXPECT_FALSE(unifies(Unused, S.boolean()));
  EXPECT_TRUE(unifies(instance(Used), S.list(S.real())));
  EXPECT_FALSE(unifies(instance(Used), S.list(S.integer())));
  S.defaultNumbers();
  EXPECT_EQ(text(pair(Used, Unused)), "List Float * Int");
}

TEST_F(Types, SignatureVariablesMustStayApartAndFree) {
  Type Outer = S.variable();
  S.enterLevel();
  std::vector<Type> V = {S.variable(), S.variable(), S.variable(),
                         S.variable()};
  ASSERT_TRUE(unifies(V[1], V[2]) && unifies(V[3], Outer));
  S.leaveLevel();
  for (Type T : V)
    ASSERT_TRUE(S.generalise(T));
  EXPECT_TRUE(S.areGeneral({V[0], V[1]}));
  EXPECT_FALSE(S.areGeneral({V[1], V[2]}));
  EXPECT_FALSE(S.areGeneral({V[3]}));
}

TEST_F(Types, MismatchPointsAtTheOriginOfTheClashingPart) {
  SourceLoc Origin = SourceLoc().advanced(7);
  Diagnostic D = complaint(S.list(S.integer(Origin)), S.list(S.boolean()));
  EXPECT_EQ(D.Message, "this has type 'List Bool', but 'List Int' is expected");
  EXPECT_EQ(D.Notes.back().Where.Caret, Origin);
}

TEST_F(Types, PrintsEachNotation) {
  Type Int = S.integer();
  Type Either = S.sum({S.unit(), pair(Int, pair(Int, Int))}, Width::Fixed);
  EXPECT_EQ(text(S.function(Either, S.sum({Either}, Width::Open))),
            "Unit + Int * (Int * Int) -> (Unit + Int * (Int * Int)) + ...");
  Type T = S.function(S.function(Int, S.unit()), S.list(S.list(S.variable())));
  EXPECT_EQ(text(T), "(Int -> Unit) -> List (List a)");
  EXPECT_EQ(
      text(T, {.Integer = "Integer", .Unit = "()", .BracketedLists = true}),
      "(Integer -> ()) -> [[a]]");
}

TEST_F(Types, DeepTypesNeedNoStack) {
  Type Wrap = generalised([&] {
    Type A = S.variable();
    return S.function(A, S.list(A));
  });
  std::vector<Type> Calls(200'000);
  for (Type &Call : Calls)
    Call = instance(Wrap);
  Type T = S.variable();
  for (Type Call : Calls) {
    ASSERT_TRUE(unifies(S.first(Call), T));
    T = S.second(Call);
  }
  EXPECT_EQ(text(T, {.BracketedLists = true}).size(), (2 * Calls.size()) + 1);
  EXPECT_EQ(exportType(S, T).size(), Calls.size() + 1);
}

TEST_F(Types, SharedPartsUnifyOnceButCountWhenWritten) {
  Type Left = S.variable();
  Type Right = S.integer();
  for (int I = 0; I < 100; ++I) {
    Left = pair(Left, Left);
    Right = pair(Right, Right);
  }
  EXPECT_TRUE(unifies(Left, Right));
  EXPECT_FALSE(S.generalise(Left));
  EXPECT_LT(TypePrinter(S, {}).quote(Left).size(), 300U);
}

TEST_F(Types, ExportSharesVariablesAndEndsWithTheRoot) {
  Type A = S.variable();
  std::vector<TypeNode> Table = exportType(S, S.function(S.list(A), A));
  ASSERT_EQ(Table.size(), 3U);
  EXPECT_EQ(Table.back().Is, TypeNode::Function);
  EXPECT_EQ(Table[Table.back().First].First, Table.back().Second);
}

TEST(Dependencies, GroupsFollowWhatTheyUse) {
  std::vector<DefinitionList> Uses = {{3}, {}, {1, 3}, {2}};
  EXPECT_EQ(dependencyGroups(Uses),
            (std::vector<DefinitionList>{{1}, {2, 3}, {0}}));
}

TEST(Dependencies, LongChainsNeedNoStack) {
  std::vector<DefinitionList> Uses(200'000);
  for (unsigned I = 1; I < Uses.size(); ++I)
    Uses[I - 1] = {I};
  EXPECT_EQ(dependencyGroups(Uses).back(), DefinitionList{0});
}

} // namespace
