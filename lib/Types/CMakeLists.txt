l1c_add_library(Types
  SOURCES
    Checker.cpp
    Export.cpp
    TypeErrors.cpp
    TypePrinter.cpp
    TypeStore.cpp
    Unify.cpp
  DEPENDS Basic)
