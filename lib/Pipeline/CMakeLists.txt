l1c_add_library(Pipeline SOURCES Remarks.cpp Runner.cpp DEPENDS Basic)
