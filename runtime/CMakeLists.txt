add_subdirectory(Shell)
