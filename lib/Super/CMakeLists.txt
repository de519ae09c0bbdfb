l1c_add_library(Super
  SOURCES FreeVariables.cpp LambdaLift.cpp Printer.cpp
  DEPENDS Core)
