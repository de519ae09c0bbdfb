l1c_add_library(Super
  SOURCES LambdaLift.cpp NameVariables.cpp Outline.cpp Printer.cpp Verifier.cpp
  DEPENDS Analysis)
