function(takt_set_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers -Wno-psabi
                         # GCC 12 raises these falsely inside std::string and Boost.
                         $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-maybe-uninitialized -Wno-subobject-linkage>
                         $<$<BOOL:${TAKT_WERROR}>:-Werror>)
  # GCC otherwise spends a twentieth of its time on collecting its own garbage.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=1000000>)
  if(TAKT_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all)
    if(NOT TAKT_FUZZ)
      # A check at every use of a pointer takes a third of the compile time, and a bad address is caught without it.
      target_compile_options(${target} PRIVATE -fno-sanitize=null,alignment,pointer-overflow,vptr)
    endif()
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
  if(TAKT_RACES)
    target_compile_options(${target} PRIVATE -fsanitize=thread)
    target_link_options(${target} PUBLIC -fsanitize=thread)
  endif()
  if(TAKT_FUZZ)
    target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link)
  endif()
endfunction()

# The sources that moves spend their time in. They get the build type's full optimization.
set(takt_hot_sources
    "^operators/" "^framework/(resources|schedule|crew|relay|line|exact)/" "^framework/time/calendar"
    "^framework/search/(start|breedable|evolution|population|move_mix|selection|acceptance|archive|director|goal)"
    "^problems/(assignment/objectives|caldp/ergonomics|sizing/route_)")

# Apart from those, the sources under each of these folders are compiled together.
set(takt_own_units framework/io problems/assignment problems/caldp problems/common/projects problems/leveling
    problems/sizing tests/operators tests/problems)

# Adds sources, given from the project's root, to a target. Most of the compiler's time goes into the standard library's
# templates, so the sources are joined into a few large files, in each of which a template is made once. There is one
# for each folder in `folders` and one for the rest, so that a small change compiles only a part of the target again.
#
# CMake's own unity files would name the sources by absolute paths, and then no other clone could use ccache's objects.
function(takt_add_sources target sources folders)
  if(NOT TAKT_UNITY)
    list(TRANSFORM sources PREPEND ${PROJECT_SOURCE_DIR}/)
    target_sources(${target} PRIVATE ${sources})
    return()
  endif()
  foreach(folder IN LISTS folders ITEMS "")
    set(own ${sources})
    list(FILTER own INCLUDE REGEX "^${folder}")
    list(FILTER sources EXCLUDE REGEX "^${folder}")
    if(own)
      list(TRANSFORM own REPLACE "(.+)" "#include \"\\1\"\n")
      string(JOIN "" includes ${own})
      cmake_path(GET folder FILENAME part)
      string(JOIN "_" unit ${PROJECT_BINARY_DIR}/units/${target} ${part})
      file(CONFIGURE OUTPUT ${unit}.cpp CONTENT "${includes}")
      target_sources(${target} PRIVATE ${unit}.cpp)
    endif()
  endforeach()
endfunction()

function(takt_set_library_options target)
  takt_set_options(${target})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  # A time in the user's unit is a double, and one in ticks or in steps of Fixed is a whole number. With this warning,
  # the first cannot be passed for the second without a conversion that is written out.
  target_compile_options(${target} PRIVATE -Wfloat-conversion)
endfunction()

# A library of every source under a folder, so a new file needs no edit here.
function(takt_add_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/${name}/*.cpp)
  # These have targets of their own.
  list(FILTER sources EXCLUDE REGEX "^runners/(main\\.cpp|cluster\\.cpp|python/)")
  list(JOIN takt_hot_sources "|" hot_pattern)
  set(hot ${sources})
  list(FILTER hot INCLUDE REGEX "${hot_pattern}")
  list(FILTER sources EXCLUDE REGEX "${hot_pattern}")

  add_library(takt_${name} STATIC)
  takt_add_sources(takt_${name} "${sources}" "${takt_own_units}")
  set_target_properties(takt_${name} PROPERTIES EXPORT_NAME ${name} LINKER_LANGUAGE CXX)
  target_include_directories(takt_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                             $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/takt>)
  takt_set_library_options(takt_${name})
  if(TAKT_QUICK_COMPILE)
    # The other sources read, check and write. This compiles them in about 60% of the time.
    target_compile_options(takt_${name} PRIVATE
                           "$<$<CONFIG:Release>:-O1;$<$<CXX_COMPILER_ID:GNU>:-fno-inline-functions-called-once>>")
  endif()
  if(hot)
    add_library(takt_${name}_hot OBJECT)
    takt_add_sources(takt_${name}_hot "${hot}" "")
    takt_set_library_options(takt_${name}_hot)
    if(TAKT_SANITIZE OR TAKT_RACES)
      # Unoptimized, the search spends more time in the tests than this takes to compile.
      target_compile_options(takt_${name}_hot PRIVATE $<$<CONFIG:Debug>:-O1>)
    endif()
    target_include_directories(takt_${name}_hot PRIVATE $<TARGET_PROPERTY:takt_${name},INCLUDE_DIRECTORIES>)
    target_compile_definitions(takt_${name}_hot PRIVATE $<TARGET_PROPERTY:takt_${name},COMPILE_DEFINITIONS>)
    target_sources(takt_${name} PRIVATE $<TARGET_OBJECTS:takt_${name}_hot>)
  endif()
endfunction()

# Compiles files in; see framework/core/embedded.hpp.
function(takt_embed target)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${ARGN})
  string(REPLACE ";" "," names "${files}")
  set(output ${PROJECT_BINARY_DIR}/embedded.cpp)
  add_custom_command(OUTPUT ${output} VERBATIM DEPENDS ${files} cmake/embed.cmake cmake/embedded.cpp.in
                     COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DFILES=${names} -DOUTPUT=${output}
                             -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
                     COMMENT "Embedding presets, templates and the report")
  target_sources(${target} PRIVATE ${output})
endfunction()
