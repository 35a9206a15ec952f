# Run by cpack. The one place where ParaView loads plugins unasked is the folder "plugins" beside its programs.
if(CPACK_GENERATOR STREQUAL "DEB")
  set(folder "${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/bin/plugins")
  file(MAKE_DIRECTORY "${folder}")
  file(CREATE_LINK "../../${CPACK_LST_PLUGIN_FOLDER}" "${folder}/LevelSetTopology" SYMBOLIC)
endif()
