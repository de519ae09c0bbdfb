# What is installed beside the compiler and its runtime, and the Debian package
# that holds it all.

include(CMakePackageConfigHelpers)
write_basic_package_version_file(l1cConfigVersion.cmake
  COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(FILES cmake/l1cConfig.cmake ${PROJECT_BINARY_DIR}/l1cConfigVersion.cmake
        DESTINATION lib/cmake/l1c)

install(FILES tools/l1c/l1c.1 DESTINATION share/man/man1)
install(FILES tools/l1c/completion.bash RENAME l1c
        DESTINATION share/bash-completion/completions)
install(DIRECTORY docs/ DESTINATION share/doc/l1c)
# LLVM is linked statically, so its licence goes with l1c's own.
file(READ LICENSE own_licence)
file(READ docs/licences/LLVM.txt llvm_licence)
file(WRITE ${PROJECT_BINARY_DIR}/copyright "${own_licence}\n${llvm_licence}")
install(FILES ${PROJECT_BINARY_DIR}/copyright DESTINATION share/doc/l1c)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The l1c authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "l1c compiles the small functional languages that are used in teaching to
native executables. It also steps, traces and explains their programs.")
# The libraries that l1c loads are found by inspecting it. These are what it
# needs in order to link a program.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "binutils, clang-${L1C_CLANG_MAJOR}, libc6-dev, libgmp-dev")
include(CPack)
