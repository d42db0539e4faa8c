if(TAKT_FUZZ)
  add_custom_target(fuzzers)
  foreach(name instance workbook project config plan)
    add_executable(fuzz_${name} fuzz/fuzz_${name}.cpp)
    target_link_libraries(fuzz_${name} PRIVATE takt_runners)
    takt_set_options(fuzz_${name})
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    add_dependencies(fuzzers fuzz_${name})
  endforeach()
  return()
endif()

find_package(Catch2 QUIET)
if(NOT Catch2_FOUND)
  message(STATUS "Catch2 was not found, so the tests are not built")
  return()
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} *_test.cpp support/instances.cpp)
add_executable(takt_tests support/allocations.cpp support/fixtures.cpp support/main.cpp)
takt_add_sources(takt_tests "${sources}" "${takt_own_units}")
target_link_libraries(takt_tests PRIVATE takt_runners Catch2::Catch2)
takt_set_options(takt_tests)
# Only this small file knows where the clone is, so that other clones can use ccache's objects of the rest.
set_source_files_properties(support/fixtures.cpp PROPERTIES COMPILE_DEFINITIONS TAKT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
if(TAKT_SANITIZE)
  # It is all Catch2's own code.
  set_source_files_properties(support/main.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=all)
endif()
# Tests are long to compile and short to run.
target_compile_options(takt_tests PRIVATE $<$<CONFIG:Release>:-O0>)
include(Catch)
catch_discover_tests(takt_tests PROPERTIES LABELS unit TIMEOUT 300)

# Compiled in every build, so that these programs are linted and never rot.
file(GLOB extras fuzz/*.cpp released/*.cpp released/tutorial/*.cpp ${PROJECT_SOURCE_DIR}/examples/tutorial/*.cpp)
add_library(takt_extras OBJECT ${extras})
target_link_libraries(takt_extras PRIVATE takt_runners)
takt_set_options(takt_extras)
target_compile_options(takt_extras PRIVATE -O0)

# The system's Python comes first, as ./dev installs the tests' packages for it.
find_program(TAKT_PYTHON python3 HINTS /usr/bin)
set(variables TAKT=$<TARGET_FILE:takt>)

function(takt_add_scripts folder interpreter)
  file(GLOB scripts CONFIGURE_DEPENDS ${folder}/test_*.py)
  foreach(script IN LISTS scripts)
    cmake_path(GET script STEM name)
    add_test(NAME ${name} COMMAND ${interpreter} -B -m pytest -q ${script})
    # With a cost, these long tests start before the short ones, and no core is left idle at the end.
    set_tests_properties(${name} PROPERTIES LABELS program TIMEOUT 600 COST 10 ENVIRONMENT "${variables}"
                         SKIP_REGULAR_EXPRESSION "\n[0-9]+ skipped in")
  endforeach()
endfunction()

# The Python that the package is built for is taken to have the packages of requirements.txt.
if(TAKT_BINDINGS)
  get_directory_property(tools DIRECTORY ${PROJECT_SOURCE_DIR}/runners/python DEFINITION Python_EXECUTABLE)
  list(APPEND variables TAKT_TOOLS_PYTHON=${tools} PYTHONPATH=${PROJECT_BINARY_DIR}/python)
  takt_add_scripts(python ${tools})
endif()
takt_add_scripts(runners ${TAKT_PYTHON})

# As on a machine without the benchmark data: every script must still load, and the tests that need the data must skip.
add_test(NAME without_shared_data COMMAND ${TAKT_PYTHON} -B -m pytest -q -m shared_data ${CMAKE_CURRENT_SOURCE_DIR}/runners)
set_tests_properties(without_shared_data PROPERTIES LABELS program
                     ENVIRONMENT "TAKT=$<TARGET_FILE:takt>;TAKT_SHARED=${CMAKE_CURRENT_BINARY_DIR}/absent")
