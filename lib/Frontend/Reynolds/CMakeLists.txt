l1c_add_library(Reynolds
  SOURCES
    Ast.cpp
    Infer.cpp
    Lexicon.cpp
    Lower.cpp
    LowerData.cpp
    ParseBinding.cpp
    ParseExpr.cpp
    Resolve.cpp
    Reynolds.cpp
    Shapes.cpp
  DEPENDS Basic Core Syntax Types)
