l1c_add_library(Syntax
  SOURCES
    NameTable.cpp
    Outline.cpp
    ParserBase.cpp
    PlainText.cpp
    Scanner.cpp
    StringLiteral.cpp
    TreePrinter.cpp
  DEPENDS Basic)
