l1c_add_unit_test(Core SOURCES TextTest.cpp VerifierTest.cpp DEPENDS Core)
