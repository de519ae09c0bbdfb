l1c_add_library(L1
  SOURCES
    Ast.cpp
    L1.cpp
    Lexicon.cpp
    Lower.cpp
    Mistakes.cpp
    Parser.cpp
    Printer.cpp
    Quote.cpp
    Resolve.cpp
    Slips.cpp
  DEPENDS Core Syntax)
