cmake_minimum_required(VERSION 3.22)
project(Consumer LANGUAGES CXX)

set(REPOSITORY "${CMAKE_CURRENT_SOURCE_DIR}/../../.." CACHE STRING "The git URL of LevelSetTopology")
if(FETCH)
  include(FetchContent)
  FetchContent_Declare(LevelSetTopology GIT_REPOSITORY "${REPOSITORY}" GIT_TAG main)
  FetchContent_MakeAvailable(LevelSetTopology)
else()
  find_package(LevelSetTopology 1.0 REQUIRED)
endif()

add_executable(consumer Consumer.cpp)
target_link_libraries(consumer PRIVATE LevelSetTopology::Core)
