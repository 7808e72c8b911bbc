# The programs look for the module and the models at these places, relative to their own.
install(TARGETS cairn cairn-designer DESTINATION bin)
install(TARGETS cairn_torch DESTINATION lib/cairn)
set_target_properties(cairn_torch PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(DIRECTORY models DESTINATION share/cairn)
install(FILES packaging/cairn-designer.desktop DESTINATION share/applications)
install(FILES resources/icons/cairn.svg DESTINATION share/icons/hicolor/scalable/apps)
install(DIRECTORY docs DESTINATION share/doc/cairn)
install(FILES LICENSE README.md DESTINATION share/doc/cairn)
