l1c_add_unit_test(Machine
  SOURCES CheckHeapTest.cpp EvacuateTest.cpp HeapTest.cpp
  DEPENDS Runtime)
target_include_directories(MachineTests PRIVATE ${PROJECT_SOURCE_DIR}/runtime)
