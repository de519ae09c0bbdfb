l1c_add_library(Core
  SOURCES
    Builder.cpp
    Core.cpp
    Equality.cpp
    FreeVariables.cpp
    Module.cpp
    Parser.cpp
    Places.cpp
    Prims.cpp
    Printer.cpp
    Selectors.cpp
    Spelling.cpp
    TailCalls.cpp
    Terms.cpp
    Tokens.cpp
    Verifier.cpp
  DEPENDS Basic)
