# These look into the heap, so they are compiled as the machine is.
target_sources(l1cMachineObjects PRIVATE
  JsonTrace.cpp
  ObjectNames.cpp
  TextTrace.cpp
  Trace.cpp)
