l1c_add_unit_test(Shell
  SOURCES ArgumentsTest.cpp ControlGroupTest.cpp FloatTextTest.cpp LimitsTest.cpp
  DEPENDS Eval)
target_include_directories(ShellTests PRIVATE ${PROJECT_SOURCE_DIR}/runtime)
