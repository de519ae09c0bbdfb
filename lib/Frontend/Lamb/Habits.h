//===- Habits.h - Advice for those who know other languages ---------------===//

#ifndef L1C_LIB_FRONTEND_LAMB_HABITS_H
#define L1C_LIB_FRONTEND_LAMB_HABITS_H

#include "l1c/Syntax/Scanner.h"

namespace l1c::lamb {

std::vector<Habit> lambHabits();
std::vector<Habit> superHabits();

std::vector<Alias> lambCounterparts();
std::vector<Alias> superCounterparts();

} // namespace l1c::lamb

#endif // L1C_LIB_FRONTEND_LAMB_HABITS_H
