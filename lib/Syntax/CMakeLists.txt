l1c_add_library(Syntax
  SOURCES
    Habits.cpp
    NameTable.cpp
    ParserBase.cpp
    PlainText.cpp
    Scanner.cpp
    StringLiteral.cpp
    TopLevel.cpp
    TreePrinter.cpp
  DEPENDS Basic)
