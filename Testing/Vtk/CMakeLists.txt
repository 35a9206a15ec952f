# Tests of the filters that need VTK's C++ interface.
find_package(GTest REQUIRED)
file(GLOB tests CONFIGURE_DEPENDS *Test.cpp)
add_executable(lst_vtk_tests ${tests} "${PROJECT_SOURCE_DIR}/Views/Proxies/CellCorners.cpp")
target_include_directories(lst_vtk_tests PRIVATE "${PROJECT_SOURCE_DIR}/Views")
target_link_libraries(lst_vtk_tests PRIVATE LevelSetTopology::Filters GTest::gtest_main)
target_compile_options(lst_vtk_tests PRIVATE ${LST_TEST_OPTIONS})
lst_compile_by_folder(lst_vtk_tests)
add_test(NAME vtk COMMAND lst_vtk_tests)
