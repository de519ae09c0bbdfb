//===- Languages.cpp - The table of languages -----------------------------===//
//
// A new language is a folder under Frontend and one row here.
//
//===----------------------------------------------------------------------===//

#include "Languages.h"
#include "l1c/Frontend/L1/L1.h"
#ifdef L1C_HAVE_SASL
#include "l1c/Frontend/Sasl/Sasl.h"
#endif
#ifdef L1C_HAVE_REYNOLDS
#include "l1c/Frontend/Reynolds/Reynolds.h"
#endif
#ifdef L1C_HAVE_AMARAL
#include "l1c/Frontend/Amaral/Amaral.h"
#endif
#ifdef L1C_HAVE_LAMB
#include "l1c/Frontend/Lamb/Lamb.h"
#endif
#include "llvm/ADT/STLExtras.h"

using namespace l1c;
using llvm::StringRef;

llvm::ArrayRef<const Language *> l1c::languages() {
  static const Language *const Table[] = {
      &l1::language(),
#ifdef L1C_HAVE_SASL
      &sasl::typedLanguage(), &sasl::lazyLanguage(),
#endif
#ifdef L1C_HAVE_REYNOLDS
      &reynolds::language(),
#endif
#ifdef L1C_HAVE_AMARAL
      &amaral::language(),
#endif
#ifdef L1C_HAVE_LAMB
      &lamb::lambLanguage(),  &lamb::superLanguage(),
#endif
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
  for (const Language *Lang : candidatesFor(File.name()))
    if (!Lang->Claims || Lang->Claims(File))
      return Lang;
  return nullptr;
}
