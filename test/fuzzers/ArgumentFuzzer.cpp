//===- ArgumentFuzzer.cpp - Give a program any command line ---------------===//
//
// Each line of the input is a word. The shell must refuse the words, or turn
// each argument into steps that build exactly one well-formed value.
//
// A refusal would end the process. Here it throws, so that the next input can
// follow and nothing leaks.
//
//===----------------------------------------------------------------------===//

#include "Shell/Arguments.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/ErrorHandling.h"
#include <string>
#include <vector>

using namespace l1c;
using namespace l1c::rt;
using llvm::StringRef;

static void require(bool Holds, const char *What) {
  if (!Holds)
    llvm::report_fatal_error(What);
}

namespace {
struct Finished {};

/// Keeps no values, but counts them.
class CountingHost final : public Host {
public:
  void pushInteger(std::string_view Text) override {
    StringRef Digits = Text;
    Digits.consume_front("-");
    require(!Digits.empty() && llvm::all_of(Digits, llvm::isDigit),
            "an integer is malformed");
    ++Depth;
  }
  void pushFloat(double) override { ++Depth; }
  void pushString(std::string_view Text) override {
    const llvm::UTF8 *Begin = StringRef(Text).bytes_begin();
    require(llvm::isLegalUTF8String(&Begin, Begin + Text.size()),
            "a string is not UTF-8");
    ++Depth;
  }
  void construct(Constructor Con) override {
    require(Depth >= Con.Arity, "a field is missing");
    Depth = Depth - Con.Arity + 1;
  }
  void apply() override { require(Depth-- == 1, "a value is left over"); }

  // Reading arguments needs none of these.
  void pushProgram() override { std::abort(); }
  void pick(size_t) override { std::abort(); }
  void swap() override { std::abort(); }
  void drop() override { std::abort(); }
  void force() override { std::abort(); }
  Kind kind() override { std::abort(); }
  Constructor constructor() override { std::abort(); }
  uint32_t term() override { std::abort(); }
  std::string_view text() override { std::abort(); }
  double floatValue() override { std::abort(); }
  size_t expand() override { std::abort(); }

private:
  size_t Depth = 0;
};
} // namespace

constexpr KindSet Common = KindSet::integer() | KindSet::list() | Kind::Bool;

constexpr Notation LazySasl = {.True = "true",
                               .False = "false",
                               .Nil = "nil",
                               .StringEscapes = true,
                               .Arguments = Common | Kind::String};
constexpr Notation Lamb = {
    .True = "TT",
    .False = "FF",
    .Nil = "<>",
    .ListOpen = '<',
    .ListClose = '>',
    .Arguments = Common | KindSet{Kind::String, Kind::Node, Kind::Undefined}};
constexpr Notation Amaral = {.Arguments =
                                 Common | KindSet{Kind::Float, Kind::Tuple}};
constexpr Notation Turner = {.Flat = true};

/// a -> [a] -> [Float] -> b
constexpr TypeNode Polymorphic[] = {
    {TypeNode::Variable},       {TypeNode::List, 0},
    {TypeNode::Float},          {TypeNode::List, 2},
    {TypeNode::Variable},       {TypeNode::Function, 3, 4},
    {TypeNode::Function, 1, 5}, {TypeNode::Function, 0, 6}};

static void readWords(const std::vector<const char *> &Argv,
                      const Notation &Spelling, bool IsTyped) {
  Interface Program = {};
  Program.Spelling = &Spelling;
  if (IsTyped) {
    Program.Types = Polymorphic;
    Program.NumTypes = std::size(Polymorphic);
  }
  readOptions(Program, static_cast<int>(Argv.size()), Argv.data());

  Stack<Step> Steps;
  for (StringRef Word : llvm::drop_begin(Argv)) {
    if (Word.starts_with("--"))
      continue;
    if (!Spelling.Flat) {
      readArgument(Word.data(), Program, Steps);
      continue;
    }
    readFlatArgument(Word.data(), Steps);
    Steps.push({Step::Apply});
  }
  if (IsTyped)
    fitArguments(Program, Steps);
  CountingHost Machine;
  for (const Step &Next : Steps) {
    if (Next.Does == Step::Apply)
      Machine.apply();
    else
      perform(Next, Spelling, Machine);
  }
}

extern "C" int LLVMFuzzerTestOneInput(const char *Bytes, size_t Size) {
  // Each word has memory of its own, so that reading past its end is seen.
  std::vector<std::vector<char>> Words;
  std::vector<const char *> Argv = {"program"};
  for (StringRef Line : llvm::split(StringRef(Bytes, Size), '\n')) {
    std::string Word = Line.str();
    Argv.push_back(
        Words.emplace_back(Word.data(), Word.data() + Word.size() + 1).data());
  }
  for (const Notation *Spelling : {&LazySasl, &Lamb, &Amaral, &Turner}) {
    atFinish([] { throw Finished(); });
    try {
      readWords(Argv, *Spelling, Spelling == &Amaral);
    } catch (Finished) {
      // A refusal is a right answer too.
    }
  }
  return 0;
}
