l1c_add_library(Transforms
  SOURCES
    Census.cpp
    Pipeline.cpp
    Prune.cpp
    Rewrite.cpp
  DEPENDS Core Types)
