l1c_add_library(Super
  SOURCES LambdaLift.cpp LimitArity.cpp Outline.cpp Printer.cpp
  DEPENDS Core)
