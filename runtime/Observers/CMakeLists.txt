# These look into the heap, so they are compiled as the machine is.
target_sources(l1cMachineObjects PRIVATE
  Census.cpp
  Chain.cpp
  ChainReport.cpp
  HeapChart.cpp
  Profile.cpp
  ProfileReport.cpp
  Undefined.cpp)
