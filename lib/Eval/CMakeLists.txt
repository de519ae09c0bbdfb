l1c_add_library(Eval
  SOURCES
    Code.cpp
    Eval.cpp
    Evaluator.cpp
    Heap.cpp
    Primitives.cpp
  DEPENDS Core Shell)
