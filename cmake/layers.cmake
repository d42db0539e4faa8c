function(takt_set_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers -Wno-psabi
                         # GCC 12 raises these falsely inside std::string and Boost.
                         $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-maybe-uninitialized -Wno-subobject-linkage>
                         $<$<BOOL:${TAKT_WERROR}>:-Werror>)
  if(TAKT_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
  if(TAKT_FUZZ)
    target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link)
  endif()
endfunction()

# Under TAKT_UNITY, the sources of one folder are compiled together.
function(takt_group_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${TAKT_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS ARGN)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# A library of every source under a folder, so a new file needs no edit here.
function(takt_add_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${name}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(takt_${name} STATIC ${sources})
  set_target_properties(takt_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  target_compile_options(takt_${name} PRIVATE -fno-semantic-interposition)
  target_include_directories(takt_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                             $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/takt>)
  takt_set_options(takt_${name})
  takt_group_by_folder(takt_${name} ${sources})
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
