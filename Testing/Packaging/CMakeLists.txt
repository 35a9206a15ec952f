# Tests that make a build or a package of their own.
function(add_script_test name)
  add_test(NAME "${name}"
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/${name}" "${PROJECT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}")
  set_tests_properties("${name}" PROPERTIES TIMEOUT 1500 RUN_SERIAL ON)
endfunction()

if(NOT LST_SANITIZE)
  add_script_test(sanitized-core)
  add_script_test(core-package)
  if(LST_BUILD_PLUGIN)
    add_script_test(plugin-packages)
  endif()
endif()
