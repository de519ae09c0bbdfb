l1c_add_unit_test(Driver SOURCES CompilationTest.cpp DEPENDS Driver)
target_include_directories(DriverTests PRIVATE ${PROJECT_SOURCE_DIR}/lib)
