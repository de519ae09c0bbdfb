//===- Places.cpp - Places, as run-time errors name them ------------------===//

#include "l1c/Core/Places.h"

#include "llvm/ADT/Twine.h"

using namespace l1c;

std::string core::placeOf(const SourceManager &Sources, SourceLoc Loc) {
  if (!Loc.isValid())
    return "";
  Position At = Sources.position(Loc);
  return (At.File + ":" + llvm::Twine(At.Line) + ":" + llvm::Twine(At.Column))
      .str();
}
