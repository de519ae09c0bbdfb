l1c_add_library(Match
  SOURCES
    Candidates.cpp
    Clauses.cpp
    Coverage.cpp
    DecisionGraph.cpp
    Emit.cpp
  DEPENDS Basic Core)
