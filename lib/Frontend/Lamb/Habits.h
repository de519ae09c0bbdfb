//===- Habits.h - Advice for those who know other languages ---------------===//

#ifndef L1C_LIB_FRONTEND_LAMB_HABITS_H
#define L1C_LIB_FRONTEND_LAMB_HABITS_H

#include "l1c/Syntax/Scanner.h"

namespace l1c::lamb {

std::vector<Habit> lambHabits();
std::vector<Habit> superHabits();

/// Whether \p Word begins or divides a construct in another language, so that
/// what follows it would make no sense as arguments.
bool isForeignKeyword(llvm::StringRef Word);

/// What to tell someone who wrote this undefined name, or nothing.
std::string adviceForName(llvm::StringRef Name, const Lexicon &Words);

} // namespace l1c::lamb

#endif // L1C_LIB_FRONTEND_LAMB_HABITS_H
