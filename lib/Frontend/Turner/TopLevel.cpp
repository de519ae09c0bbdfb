//===- TopLevel.cpp - Definitions, for the REPL ---------------------------===//

#include "Stages.h"

using namespace l1c;

static void split(Outliner &Text) { Text.addExpression("?"); }

constexpr TopLevel turner::DefsAndQueries = {.Split = split};
