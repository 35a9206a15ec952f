# The topology library. It needs neither VTK nor Qt, and can be configured on its own.
cmake_minimum_required(VERSION 3.22)
project(LevelSetTopologyCore VERSION 1.0.0 LANGUAGES CXX)

option(LST_SANITIZE "Build the core, and all that links it, with AddressSanitizer and UBSan" OFF)

find_package(TBB REQUIRED)
find_package(hwy REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp */*.cpp)
add_library(lst_core STATIC ${sources})
add_library(LevelSetTopology::Core ALIAS lst_core)
target_compile_features(lst_core PUBLIC cxx_std_20)
if(MSVC)
  # It fuses no multiplication with an addition unless asked to. 4068 is for the hints to unroll a loop.
  target_compile_options(lst_core PRIVATE /W3 /wd4068 PUBLIC "$<BUILD_INTERFACE:/fp:precise>")
else()
  # A fused multiply-add rounds once instead of twice, so results would depend on the processor. All that includes the
  # internal headers gets the flag; the installed ones hold no such arithmetic.
  target_compile_options(lst_core PRIVATE -Wall -Wextra PUBLIC "$<BUILD_INTERFACE:-ffp-contract=off>")
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # In position-independent code GCC would inline no function that another library could replace.
    target_compile_options(lst_core PRIVATE -fno-semantic-interposition)
  endif()
endif()
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # Else calls into std::vector and its like go to the first library that has them, and Debian's VTK is not optimised.
  target_link_options(lst_core INTERFACE "$<BUILD_INTERFACE:LINKER:-Bsymbolic-functions>")
endif()
target_include_directories(lst_core PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
# Only the core and its own tests can find the headers outside include/.
cmake_path(GET CMAKE_CURRENT_SOURCE_DIR PARENT_PATH internal_root)
target_include_directories(lst_core PRIVATE "${internal_root}")
add_library(lst_core_internals INTERFACE)
target_include_directories(lst_core_internals INTERFACE "${internal_root}")
target_link_libraries(lst_core_internals INTERFACE lst_core)
target_link_libraries(lst_core PUBLIC TBB::tbb PRIVATE hwy::hwy hwy::hwy_contrib)
set_target_properties(lst_core PROPERTIES POSITION_INDEPENDENT_CODE ON)

include(UnityBuild.cmake)
lst_compile_by_folder(lst_core)
# Highway has these files include themselves.
set_source_files_properties(Features/CubeShares.cpp Links/GridMasks.cpp Volumes/CellWeights.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

if(LST_SANITIZE)
  target_compile_definitions(lst_core PRIVATE LST_SANITIZE)
  target_compile_options(lst_core PUBLIC -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_link_options(lst_core PUBLIC -fsanitize=address,undefined)
endif()

# The package for find_package(LevelSetTopology).
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/LevelSetTopology")
set_target_properties(lst_core PROPERTIES EXPORT_NAME Core)
install(TARGETS lst_core EXPORT LevelSetTopologyTargets
  ARCHIVE COMPONENT Core
  INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY include/lst TYPE INCLUDE COMPONENT Core PATTERN frontend EXCLUDE)
install(EXPORT LevelSetTopologyTargets NAMESPACE LevelSetTopology:: DESTINATION "${package_folder}" COMPONENT Core)
write_basic_package_version_file(LevelSetTopologyConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES LevelSetTopologyConfig.cmake "${CMAKE_CURRENT_BINARY_DIR}/LevelSetTopologyConfigVersion.cmake"
  DESTINATION "${package_folder}" COMPONENT Core)
