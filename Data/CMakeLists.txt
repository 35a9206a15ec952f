find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_custom_command(OUTPUT molecule.vti
  COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/make_molecule.py" molecule.vti
  DEPENDS make_molecule.py
  COMMENT "Making the sample molecule.vti")
add_custom_target(lst_sample ALL DEPENDS molecule.vti)
add_dependencies(lst_plugin lst_sample)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/molecule.vti"
  DESTINATION "${CMAKE_INSTALL_DATADIR}/levelsettopology" COMPONENT Plugin)
