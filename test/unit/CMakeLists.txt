find_package(GTest REQUIRED)
add_custom_target(unit-tests)
l1c_add_subdirectories(*)
