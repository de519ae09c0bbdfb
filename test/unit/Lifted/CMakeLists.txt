l1c_add_unit_test(Lifted SOURCES TagTestTest.cpp VerifierTest.cpp DEPENDS GMachine)
