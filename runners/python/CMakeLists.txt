# The package takt: the Python files in takt/, the native module, and the program, which runs the batches.
find_package(Python 3.10 COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  takt_stop_for_missing("Python 3.10 or later with its headers" python3-dev)
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_DIR
                OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_package(nanobind CONFIG QUIET)
if(NOT nanobind_FOUND)
  message(FATAL_ERROR "The Python package needs nanobind. Install it with:\n"
                      "  ${Python_EXECUTABLE} -m pip install nanobind")
endif()

nanobind_add_module(takt_python NB_SUPPRESS_WARNINGS NOMINSIZE NOSTRIP)
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} *.cpp)
takt_add_sources(takt_python "${sources}" "")
takt_set_options(takt_python)
target_compile_options(takt_python PRIVATE $<$<CONFIG:Release>:-O1>)
target_compile_definitions(takt_python PRIVATE TAKT_VERSION="${PROJECT_VERSION}")
target_link_libraries(takt_python PRIVATE takt_runners)
# No symbol of takt's is seen from outside, so none can clash with another module's.
target_link_options(takt_python PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed)
set_target_properties(takt_python PROPERTIES OUTPUT_NAME _core)
add_dependencies(takt_python takt)

install(TARGETS takt_python LIBRARY DESTINATION takt COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS takt RUNTIME DESTINATION takt/bin COMPONENT python EXCLUDE_FROM_ALL)

# With PYTHONPATH=BUILD/python, the package works without an installation, and follows every edit of its files.
set(package ${PROJECT_BINARY_DIR}/python/takt)
set_target_properties(takt_python PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})
file(MAKE_DIRECTORY ${package}/bin)
file(CREATE_LINK ${PROJECT_BINARY_DIR}/takt ${package}/bin/takt SYMBOLIC)
file(GLOB entries CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/takt takt/*.py takt/experiments)
foreach(entry IN LISTS entries)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/takt/${entry} ${package}/${entry} SYMBOLIC)
endforeach()
