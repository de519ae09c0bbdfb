l1c_add_library(Analysis
  SOURCES
    Blocks.cpp
    Effects.cpp
    Flow/Flow.cpp
    Flow/FlowCalls.cpp
    Flow/FlowGraph.cpp
    FreeVariables.cpp
    Occurrences.cpp
    TailCallGraph.cpp
    Uses.cpp
  DEPENDS Core Pipeline)
