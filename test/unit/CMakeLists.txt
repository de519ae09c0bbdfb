find_package(GTest REQUIRED)
add_custom_target(unit-tests ALL)

add_subdirectory(Core)
add_subdirectory(Driver)
add_subdirectory(Lifted)
add_subdirectory(Machine)
add_subdirectory(Match)
add_subdirectory(Shell)
add_subdirectory(Source)
add_subdirectory(Types)

configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)
