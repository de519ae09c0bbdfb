//===- main.cpp - The compiler's executable -------------------------------===//

#include "l1c/Driver/Driver.h"

#if __has_feature(address_sanitizer)
// LLVM's libraries are built without ASan, but share its inline allocator with
// us. Our copy would poison each new slab, and theirs would never unpoison it.
extern "C" const char *__asan_default_options() {
  return "allow_user_poisoning=0";
}

// libedit never frees two strings that it copies. We do not call wcsdup.
extern "C" const char *__lsan_default_suppressions() { return "leak:wcsdup"; }
#endif

int main(int Argc, char **Argv) { return l1c::runDriver({Argv, Argv + Argc}); }
