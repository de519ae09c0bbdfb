l1c_add_library(GMachine
  SOURCES Dispatch.cpp Floats.cpp Frames.cpp GCode.cpp Graph.cpp HeapChecks.cpp
          Lower.cpp LowerData.cpp Printer.cpp Speculate.cpp Statics.cpp
          Verifier.cpp
  DEPENDS Pipeline Super)
