l1c_add_unit_test(Lifted SOURCES VerifierTest.cpp DEPENDS GMachine)
