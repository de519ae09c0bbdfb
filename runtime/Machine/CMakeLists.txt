# Programs run on this code, so it is optimised in every kind of build. It runs
# on stacks of its own, which AddressSanitizer cannot follow: --gc-stress is its
# check on memory.
add_library(l1cMachineObjects OBJECT
  Apply.cpp
  CheckHeap.cpp
  Evacuate.cpp
  Floats.cpp
  Heap.cpp
  Integers.cpp
  Main.cpp
  NativeHost.cpp
  Resident.cpp
  Sketch.cpp
  Stacks.cpp
  Strings.cpp)
set_target_properties(l1cMachineObjects PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(l1cMachineObjects PRIVATE
  -O2 -fno-sanitize=address -fomit-frame-pointer -fvisibility=hidden)
