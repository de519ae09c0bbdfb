find_package(GTest REQUIRED)
add_custom_target(unit-tests ALL)
l1c_add_subdirectories(*)

configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)
