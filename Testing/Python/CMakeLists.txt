# One test a folder, since each start of pvpython takes seconds.
file(GLOB files CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */test_*.py)
list(TRANSFORM files REPLACE "/.*" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  add_test(NAME "python.${folder}"
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/run" "${CMAKE_CURRENT_SOURCE_DIR}/${folder}")
  set_tests_properties("python.${folder}" PROPERTIES ENVIRONMENT "LST_BUILD_DIR=${CMAKE_BINARY_DIR}" TIMEOUT 900)
endforeach()
