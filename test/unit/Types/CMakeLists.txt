l1c_add_unit_test(Types SOURCES TypesTest.cpp DEPENDS Types)
