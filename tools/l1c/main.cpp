//===- main.cpp - The compiler's executable -------------------------------===//

#include "l1c/Driver/Driver.h"

int main(int Argc, char **Argv) { return l1c::runDriver({Argv, Argv + Argc}); }
