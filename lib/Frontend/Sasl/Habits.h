//===- Habits.h - Advice for those who know other languages ---------------===//
//
// What people bring from Haskell, ML, Python and the other dialect, with what
// to write instead. None of it changes which programs are accepted.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_SASL_HABITS_H
#define L1C_LIB_FRONTEND_SASL_HABITS_H

#include "l1c/Syntax/Scanner.h"

namespace l1c::sasl {

std::vector<Habit> typedHabits();
std::vector<Habit> lazyHabits();

std::vector<Alias> typedCounterparts();
std::vector<Alias> lazyCounterparts();

} // namespace l1c::sasl

#endif // L1C_LIB_FRONTEND_SASL_HABITS_H
