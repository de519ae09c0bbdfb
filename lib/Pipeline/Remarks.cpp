//===- Remarks.cpp - What the optimiser did, and what it did not ----------===//

#include "l1c/Pipeline/Remarks.h"

using namespace l1c;

// What a pass has made up has no place in the source, and gets no remark.

void Remarks::add(SourceLoc Where, const llvm::Twine &Text) {
  if (Wanted && Where.isValid())
    Lines.emplace(Where, Text.str());
}

void Remarks::decline(Chance What, SourceLoc Where, const llvm::Twine &Reason) {
  if (Wanted && Where.isValid())
    Reasons[{Where, What}] = Reason.str();
}

llvm::StringRef Remarks::reasonFor(Chance What, SourceLoc Where) const {
  auto Found = Reasons.find({Where, What});
  return Found == Reasons.end() ? llvm::StringRef() : Found->second;
}

void Remarks::print(const SourceManager &Sources, llvm::raw_ostream &OS) const {
  for (const auto &[Where, Text] : Lines) {
    Position At = Sources.position(Where);
    OS << At.File << ':' << At.Line << ':' << At.Column << ": remark: " << Text
       << '\n';
  }
}
