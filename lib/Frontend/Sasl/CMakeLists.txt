l1c_add_library(Sasl
  SOURCES
    AstPrinter.cpp
    Dialect.cpp
    ExprParser.cpp
    Glossary.cpp
    Habits.cpp
    Infer.cpp
    LazyParser.cpp
    Lower.cpp
    Operators.cpp
    Recovery.cpp
    Resolve.cpp
    Sasl.cpp
    Slips.cpp
    TopLevel.cpp
    TypedParser.cpp
  DEPENDS Basic Core Syntax Types)
l1c_embed_text(Sasl prelude.sasl)
