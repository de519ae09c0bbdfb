l1c_add_subdirectories(*)
