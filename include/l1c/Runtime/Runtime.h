//===- Runtime.h - The symbols that compiled code links to ----------------===//

#ifndef L1C_RUNTIME_RUNTIME_H
#define L1C_RUNTIME_RUNTIME_H

#include "l1c/Runtime/Layout.h"

namespace l1c::rt {

// NOLINTBEGIN(readability-identifier-naming): these are names in C.
extern "C" {
extern Machine l1c_machine;

/// The whole life of a program. Argv[0] is its name.
[[noreturn]] void l1c_start(const Program *Compiled, int Argc,
                            const char *const *Argv);

/// The code of a black hole.
L1C_CODE Result l1c_infinite_loop(Word *, Word *, Word, Word, Word, Word, Word,
                                  Word, Word, Word);

#define ROUTINE(Name, Spelling, MayCollect)                                    \
  Result l1c_##Spelling(Word *Sp, Word *Hp, Word A, Word B);
#define APPLY(Arity, Count)                                                    \
  L1C_CODE Result l1c_apply_##Arity##_##Count(                                 \
      Word *, Word *, Word, Word, Word, Word, Word, Word, Word, Word);
#include "l1c/Runtime/Routines.def"
}
// NOLINTEND(readability-identifier-naming)

} // namespace l1c::rt

#endif // L1C_RUNTIME_RUNTIME_H
