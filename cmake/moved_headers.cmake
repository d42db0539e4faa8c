# Writes a forwarding header for each line of runners/compat/moved_headers.txt, so that programs which include a header
# by its released path still build. Only such programs see them: takt's own sources use the present paths.
set(takt_moved_headers ${PROJECT_BINARY_DIR}/moved_headers)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS runners/compat/moved_headers.txt)
file(STRINGS runners/compat/moved_headers.txt moves REGEX "^[a-z]")
foreach(move IN LISTS moves)
  separate_arguments(targets UNIX_COMMAND ${move})
  list(POP_FRONT targets old_path)
  list(APPEND targets runners/compat/released_names.hpp)
  list(TRANSFORM targets REPLACE "(.+)" "#include \"\\1\"\n")
  string(JOIN "" includes ${targets})
  file(CONFIGURE OUTPUT ${takt_moved_headers}/${old_path} CONTENT "#pragma once\n\n${includes}")
endforeach()
target_include_directories(takt_runners INTERFACE $<BUILD_INTERFACE:${takt_moved_headers}>)
