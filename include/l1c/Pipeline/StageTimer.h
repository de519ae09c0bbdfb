//===- StageTimer.h - Where compile time goes -----------------------------===//

#ifndef L1C_PIPELINE_STAGETIMER_H
#define L1C_PIPELINE_STAGETIMER_H

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/raw_ostream.h"

#include <chrono>

namespace l1c {

/// Adds up the time of each pass and stage, and reports it when destroyed.
class StageTimer {
public:
  explicit StageTimer(bool Reports) : Reports(Reports) {}

  ~StageTimer() {
    if (!Reports)
      return;
    llvm::errs() << "       ms  runs  stage\n";
    Total Sum;
    for (const auto &[Name, Spent] : Totals) {
      printRow(Name, Spent);
      Sum.Time += Spent.Time;
      Sum.Runs += Spent.Runs;
    }
    printRow("total", Sum);
  }

  template <typename Fn> auto time(llvm::StringRef Name, Fn Work) {
    auto Note = llvm::make_scope_exit([&, Start = Clock::now()] {
      Totals[Name].Time += Clock::now() - Start;
      ++Totals[Name].Runs;
    });
    return Work();
  }

private:
  using Clock = std::chrono::steady_clock;
  struct Total {
    std::chrono::duration<double, std::milli> Time{};
    unsigned Runs = 0;
  };

  static void printRow(llvm::StringRef Name, const Total &Spent) {
    llvm::errs() << llvm::format("%9.1f %5u  ", Spent.Time.count(), Spent.Runs)
                 << Name << '\n';
  }

  bool Reports;
  llvm::MapVector<llvm::StringRef, Total> Totals;
};

} // namespace l1c

#endif // L1C_PIPELINE_STAGETIMER_H
