l1c_add_unit_test(Source SOURCES BasicTest.cpp SyntaxTest.cpp DEPENDS Syntax)
