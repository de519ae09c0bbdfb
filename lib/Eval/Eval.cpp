//===- Eval.cpp - The reference evaluator ---------------------------------===//
//
// Presents the evaluator to the shell, which reads the arguments and prints the
// result just as it does for compiled code.
//
//===----------------------------------------------------------------------===//

#include "l1c/Eval/Eval.h"

#include "Evaluator.h"
#include "Primitives.h"
#include "l1c/Core/Places.h"

#include "llvm/Support/ErrorHandling.h"

using namespace l1c;
using namespace l1c::eval;

namespace {
class EvaluatorHost final : public rt::Host {
public:
  explicit EvaluatorHost(Evaluator &Machine)
      : Machine(Machine), Values(Machine.heap()), Stack(Machine.stack()) {}

  void pushProgram() override { Machine.pushProgram(); }
  void pushInteger(std::string_view Digits) override {
    Stack.push_back(Values.integer(parseBigInt(Digits)));
  }
  void pushFloat(double Number) override {
    Stack.push_back(Values.make<FloatObject>(Number));
  }
  void pushString(std::string_view Utf8) override {
    Stack.push_back(Values.make<StringObject>(std::string(Utf8)));
  }
  void construct(Constructor Con) override {
    Value Built =
        Values.make<Data>(Con, llvm::ArrayRef(Stack).take_back(Con.Arity));
    Stack.pop_back_n(Con.Arity);
    Stack.push_back(Built);
  }

  void pick(size_t Depth) override { Stack.push_back(below(Depth)); }
  void swap() override { std::swap(below(0), below(1)); }
  void drop() override { Stack.pop_back(); }
  void force() override { Machine.force(); }
  void apply() override { Machine.apply(); }

  Kind kind() override { return below(0).kind(); }
  Constructor constructor() override { return below(0).as<Data>().Con; }
  uint32_t term() override {
    const Code *Body = below(0).as<Function>().Body;
    return Body ? core::cast<core::Lambda>(Body->Source)->Term : PartialTerm;
  }
  std::string_view text() override {
    if (kind() == Kind::String)
      return below(0).as<StringObject>().Utf8;
    return Digits = toDecimal(below(0));
  }
  double floatValue() override { return below(0).as<FloatObject>().Number; }
  size_t expand() override {
    Value Whole = Stack.pop_back_val();
    llvm::ArrayRef<Value> Parts = Whole.as<Object>().parts();
    if (Whole.kind() == Kind::Function && Whole.as<Function>().Body)
      Parts = Parts.drop_back(Whole.as<Function>().Body->NumCaptured);
    llvm::append_range(Stack, llvm::reverse(Parts));
    return Parts.size();
  }

private:
  Value &below(size_t Depth) { return Stack[Stack.size() - 1 - Depth]; }

  Evaluator &Machine;
  Heap &Values;
  llvm::SmallVectorImpl<Value> &Stack;
  std::string Digits;
};
} // namespace

/// Makes a refusal of the system's allocator end the program as a full heap
/// does, where C++, LLVM and GMP would each abort.
static void reportFailedAllocations(size_t MaxHeap) {
  static size_t Limit;
  Limit = MaxHeap;
  std::set_new_handler([] { rt::outOfMemory(Limit); });
  llvm::remove_bad_alloc_error_handler();
  llvm::install_bad_alloc_error_handler(
      [](void *, const char *, bool) { rt::outOfMemory(Limit); });
  mp_set_memory_functions(
      llvm::safe_malloc,
      [](void *Old, size_t, size_t Size) {
        return llvm::safe_realloc(Old, Size);
      },
      nullptr);
}

static void printStatisticsAtFinish(const Heap &Values) {
  static const Heap *Watched;
  Watched = &Values;
  rt::atFinish([] { Watched->printStatistics(); });
}

void l1c::interpret(const core::Module &M, const SourceManager &Sources,
                    llvm::ArrayRef<const char *> Argv) {
  std::string Place = core::placeOf(Sources, M.Loc);
  const Interface Program = {
      .Spelling = &M.Spelling,
      .Place = Place.c_str(),
      .Types = M.Type.empty() ? nullptr : M.Type.data(),
      .NumTypes = M.Type.size(),
      .Terms = M.Terms.Nodes.empty() ? nullptr : M.Terms.Nodes.data(),
      .TermBinders = M.Terms.Binders.data(),
      .TermText = M.Terms.Text.c_str(),
      .MisuseIsUndefined = M.OnExtraArgument == core::Misuse::GivesUndefined};
  int Argc = static_cast<int>(Argv.size());
  rt::Options Opts = rt::readOptions(Program, Argc, Argv.data());
  rt::refuseProfileOptions(Opts);
  reportFailedAllocations(Opts.MaxHeap);

  Evaluator Machine(M, Sources, Opts);
  if (Opts.Stats)
    printStatisticsAtFinish(Machine.heap());
  EvaluatorHost Host(Machine);
  rt::runShell(Host, Program, Opts, Argc, Argv.data());
  rt::finish(0);
}
