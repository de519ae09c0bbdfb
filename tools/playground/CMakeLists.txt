# l1c-playground and its page. It runs from the build folder.

find_library(MICROHTTPD_LIBRARY microhttpd REQUIRED)
find_program(L1C_NPM npm REQUIRED)
find_package(Threads REQUIRED)

set(here ${CMAKE_CURRENT_SOURCE_DIR})
set(page ${CMAKE_CURRENT_BINARY_DIR}/page)

# npm writes this file last.
set(installed ${here}/node_modules/.package-lock.json)
add_custom_command(OUTPUT ${installed}
  COMMAND ${L1C_NPM} ci --ignore-scripts --no-audit --no-fund --loglevel=error
  DEPENDS package-lock.json
  WORKING_DIRECTORY ${here}
  COMMENT "Installing the page's packages")
add_custom_target(playground-packages DEPENDS ${installed})

file(GLOB_RECURSE page_sources CONFIGURE_DEPENDS page/*)
add_custom_command(OUTPUT ${page}/index.html
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${page}
  COMMAND ${L1C_NPM} run --silent bundle -- --outdir=${page}
  DEPENDS ${page_sources} package.json package-lock.json playground-packages
  WORKING_DIRECTORY ${here}
  COMMENT "Bundling the page"
  VERBATIM)
add_custom_target(playground-page DEPENDS ${page}/index.html)

add_executable(l1c-playground
  server/Addresses.cpp
  server/Catalogue.cpp
  server/Child.cpp
  server/EditorSession.cpp
  server/Job.cpp
  server/Queue.cpp
  server/Replies.cpp
  server/Request.cpp
  server/Sandbox.cpp
  server/Server.cpp
  server/Settings.cpp
  server/main.cpp)
target_link_libraries(l1c-playground PRIVATE
  l1cLLVM ${MICROHTTPD_LIBRARY} Threads::Threads)
set_target_properties(l1c-playground PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set_property(SOURCE server/Settings.cpp PROPERTY COMPILE_DEFINITIONS
  L1C_COMPILER="$<TARGET_FILE:l1c>"
  L1C_PAGE_FOLDER="${page}"
  L1C_EXAMPLE_FOLDER="${PROJECT_SOURCE_DIR}/docs/examples")

add_custom_target(playground ALL)
add_dependencies(playground l1c l1c-playground playground-page)
