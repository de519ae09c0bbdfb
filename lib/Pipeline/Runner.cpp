//===- Runner.cpp - Run one step of the compiler, by name -----------------===//

#include "l1c/Pipeline/Runner.h"

#include "llvm/ADT/STLExtras.h"

using namespace l1c;

namespace {
enum Need : uint8_t { Optional, Required };

struct StepRow {
  llvm::StringLiteral Name;
  Need IsNeeded;
  bool IsCorePass;
};
} // namespace

static const StepRow &rowOf(Step S) {
  static constexpr StepRow Table[] = {
#define CORE_PASS(Id, Function, Name, Need) {Name, Need, true},
#define STEP(Id, Name, Need) {Name, Need, false},
#include "l1c/Pipeline/Steps.def"
  };
  return Table[static_cast<unsigned>(S)];
}

llvm::ArrayRef<Step> l1c::allSteps() {
  static constexpr Step All[] = {
#define STEP(Id, Name, Need) Step::Id,
#include "l1c/Pipeline/Steps.def"
  };
  return All;
}

llvm::StringRef l1c::nameOf(Step S) { return rowOf(S).Name; }
bool l1c::isRequired(Step S) { return rowOf(S).IsNeeded == Required; }
bool l1c::isCorePass(Step S) { return rowOf(S).IsCorePass; }

bool Runner::skips(Step S) const {
  bool IsUnwanted = llvm::is_contained(Opts.Skip, S);
  assert(!(IsUnwanted && isRequired(S)) && "a required step cannot be skipped");
  return IsUnwanted || hasFault();
}

bool Runner::run(Step S, llvm::function_ref<bool()> Work, ProgramView After) {
  if (skips(S))
    return false;
  bool Changed = Timer.time(nameOf(S), Work);
  if (llvm::is_contained(Opts.DumpAfter, S)) {
    // Standard error has no buffer, so the text is gathered first.
    std::string Text;
    llvm::raw_string_ostream OS(Text);
    After.Print(OS);
    llvm::errs() << "-- after " << nameOf(S) << '\n' << Text;
  }
  verify("after " + nameOf(S), After.Verify);
  return Changed;
}

void Runner::verify(const llvm::Twine &When,
                    llvm::function_ref<llvm::Error()> Verify) {
  if (!Opts.VerifyEach || hasFault())
    return;
  if (llvm::Error Found = Verify())
    Fault = (When + ": " + toString(std::move(Found))).str();
}

llvm::Error Runner::fault() const {
  return hasFault() ? llvm::createStringError(Fault) : llvm::Error::success();
}
