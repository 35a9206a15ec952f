cmake_minimum_required(VERSION 3.22)
project(LevelSetTopology VERSION 1.0.0 LANGUAGES C CXX)

option(LST_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_subdirectory(Filters/Core)

if(LST_BUILD_TESTS)
  enable_testing()
  add_subdirectory(Testing/Core)
endif()
