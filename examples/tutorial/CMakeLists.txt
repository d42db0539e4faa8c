cmake_minimum_required(VERSION 3.22)
project(my_takt LANGUAGES CXX)

if(TAKT_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(takt GIT_REPOSITORY ${TAKT_REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(takt)
else()
  find_package(takt REQUIRED)
endif()

add_executable(with_reverse new_operator.cpp)
target_link_libraries(with_reverse PRIVATE takt::takt)

add_executable(with_changeover new_problem.cpp)
target_link_libraries(with_changeover PRIVATE takt::takt)

add_executable(with_positional_weight new_construction.cpp)
target_link_libraries(with_positional_weight PRIVATE takt::takt)

add_executable(with_method new_method.cpp)
target_link_libraries(with_method PRIVATE takt::takt)
