//===- Languages.cpp - The table of languages -----------------------------===//
//
// A new language is a folder under Frontend and one row here.
//
//===----------------------------------------------------------------------===//

#include "Languages.h"
#include "l1c/Frontend/Amaral/Amaral.h"
#include "l1c/Frontend/L1/L1.h"
#include "l1c/Frontend/Lamb/Lamb.h"
#include "l1c/Frontend/Reynolds/Reynolds.h"
#include "l1c/Frontend/Sasl/Sasl.h"
#include "l1c/Frontend/Turner/Turner.h"
#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using llvm::StringRef;

llvm::ArrayRef<const Language *> l1c::languages() {
  static const Language *const Table[] = {
      &l1::language(),       &sasl::typedLanguage(), &sasl::lazyLanguage(),
      &turner::language(),   &reynolds::language(),  &amaral::language(),
      &lamb::lambLanguage(), &lamb::superLanguage(),
  };
  return Table;
}

std::vector<StringRef> l1c::languageNames() {
  std::vector<StringRef> Names;
  for (const Language *Lang : languages())
    Names.push_back(Lang->Name);
  return Names;
}

bool l1c::hasExtensionOf(const Language &Lang, StringRef Path) {
  return llvm::any_of(Lang.Extensions, [&](StringRef Extension) {
    return Path.ends_with_insensitive(Extension);
  });
}

static std::vector<const Language *> candidatesFor(StringRef Path) {
  std::vector<const Language *> Candidates = languages();
  Candidates.push_back(&coreLanguage());
  llvm::erase_if(Candidates, [&](const Language *Lang) {
    return !hasExtensionOf(*Lang, Path);
  });
  return Candidates;
}

bool l1c::hasSourceExtension(StringRef Path) {
  return !candidatesFor(Path).empty();
}

const Language *l1c::languageOf(const SourceFile &File) {
  const Language *Found = nullptr;
  for (const Language *Lang : candidatesFor(File.name()))
    if (Lang->Claims ? Lang->Claims(File) : !Found)
      Found = Lang;
  return Found;
}
