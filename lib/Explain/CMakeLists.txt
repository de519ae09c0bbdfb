l1c_add_library(Explain
  SOURCES
    Contract.cpp
    Focus.cpp
    Step.cpp
  DEPENDS L1)
