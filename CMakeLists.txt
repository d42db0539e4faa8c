cmake_minimum_required(VERSION 3.22)
project(takt VERSION 0.1.0 DESCRIPTION "Plans manual assembly lines" LANGUAGES CXX)

option(TAKT_TESTS "Build the tests and the kernel benchmarks, if their libraries are there" ${PROJECT_IS_TOP_LEVEL})
option(TAKT_MPI "Run on several machines, if MPI is there" ON)
option(TAKT_UNITY "Compile each layer as a few large files, which is faster from scratch" ON)
option(TAKT_QUICK_COMPILE "Optimize fully only what the search spends its time in" ON)
option(TAKT_WERROR "Treat warnings as errors" OFF)
option(TAKT_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(TAKT_RACES "Build with the thread sanitizer" OFF)
option(TAKT_FUZZ "Build the libFuzzer targets (needs clang)" OFF)

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
  endif()
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
include(GNUInstallDirs)
set(takt_find_mode REQUIRED)
include(cmake/dependencies.cmake)
set(TAKT_HAS_MPI OFF)
if(TAKT_MPI)
  find_package(MPI COMPONENTS CXX)
  set(TAKT_HAS_MPI ${MPI_CXX_FOUND})
endif()
include(cmake/layers.cmake)

# Includes point one way: each layer sees only those before it.
takt_add_layer(framework)
target_link_libraries(takt_framework
  PUBLIC Boost::headers Boost::json fmt::fmt
  PRIVATE Boost::program_options TBB::tbb pugixml::pugixml PkgConfig::TAKT_WORKBOOKS)
takt_embed(takt_framework configs/*.ini templates/*.csv runners/*.html runners/*.css runners/*.js runners/*.R)

takt_add_layer(operators)
target_link_libraries(takt_operators PUBLIC takt_framework)

takt_add_layer(problems)
target_link_libraries(takt_problems PUBLIC takt_operators PRIVATE pugixml::pugixml)

takt_add_layer(runners)
target_link_libraries(takt_runners PUBLIC takt_problems PRIVATE Boost::program_options Threads::Threads)
target_compile_definitions(takt_runners PRIVATE TAKT_VERSION="${PROJECT_VERSION}")
if(TAKT_HAS_MPI)
  target_link_libraries(takt_runners PRIVATE MPI::MPI_CXX)
  target_compile_definitions(takt_runners PRIVATE TAKT_HAS_MPI)
endif()
set_target_properties(takt_runners PROPERTIES EXPORT_NAME takt)
add_library(takt::takt ALIAS takt_runners)

add_executable(takt runners/main.cpp)
target_link_libraries(takt PRIVATE takt_runners)
takt_set_options(takt)

include(cmake/moved_headers.cmake)
include(cmake/install.cmake)

if(TAKT_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
