l1c_add_library(Turner
  SOURCES
    AstPrinter.cpp
    Glossary.cpp
    Lexicon.cpp
    Lower.cpp
    LowerBuiltins.cpp
    LowerDefinitions.cpp
    LowerLists.cpp
    LowerProgram.cpp
    Mistakes.cpp
    Numbers.cpp
    Offside.cpp
    ParseDefinitions.cpp
    ParseExpr.cpp
    ParseFile.cpp
    Resolve.cpp
    TopLevel.cpp
    Turner.cpp
  DEPENDS Basic Core Match Sasl Syntax)
l1c_embed_text(Turner prelude.sasl)
