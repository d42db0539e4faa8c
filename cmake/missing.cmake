# Errors that name what the build lacks, with the command that installs it.

# `packages` is a list of Debian's names.
function(takt_stop_for_missing what packages)
  list(JOIN packages " " packages)
  message(FATAL_ERROR "takt cannot be built without ${what}. On Debian or Ubuntu, install that with:\n"
                      "  sudo apt-get install ${packages}\n")
endfunction()

macro(takt_enable_compiler)
  include(CheckLanguage)
  check_language(CXX)
  if(NOT CMAKE_CXX_COMPILER)
    unset(CMAKE_CXX_COMPILER CACHE)
    takt_stop_for_missing("a C++ compiler" g++)
  endif()
  enable_language(CXX)
endmacro()

# `missing` is the list from dependencies.cmake.
function(takt_require_libraries missing)
  if(NOT missing)
    return()
  endif()
  # The unversioned Boost of Debian 12 is too old.
  cmake_host_system_information(RESULT release QUERY DISTRIB_VERSION_CODENAME)
  set(boost "")
  if(release STREQUAL bookworm)
    set(boost 1.81)
  endif()
  set(for_Boost libboost${boost}-dev libboost-json${boost}-dev libboost-program-options${boost}-dev)
  set(for_fmt libfmt-dev)
  set(for_TBB libtbb-dev)
  set(for_Threads libc6-dev)
  set(for_pugixml libpugixml-dev)
  # Without it, nothing is known of the two libraries that it finds.
  set(for_PkgConfig pkg-config libzip-dev libxlsxwriter-dev)
  set(for_libzip libzip-dev)
  set(for_xlsxwriter libxlsxwriter-dev)
  set(packages "")
  foreach(library IN LISTS missing)
    list(APPEND packages ${for_${library}})
  endforeach()
  list(JOIN missing ", " missing)
  string(REPLACE "Boost" "Boost 1.75 or later" missing "${missing}")
  takt_stop_for_missing("${missing}" "${packages}")
endfunction()
