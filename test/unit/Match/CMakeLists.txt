l1c_add_unit_test(Match SOURCES MatchTest.cpp DEPENDS Match)
