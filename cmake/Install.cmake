set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME programs)

# The programs look for the module and the models at these places, relative to their own.
install(TARGETS cairn DESTINATION bin)
install(DIRECTORY models packaging/slurm DESTINATION share/cairn USE_SOURCE_PERMISSIONS)
install(DIRECTORY resources/python resources/zelda DESTINATION share/cairn/examples PATTERN __pycache__ EXCLUDE)
if(CAIRN_WINDOW)
    install(TARGETS cairn-designer DESTINATION bin)
    install(FILES packaging/cairn-designer.desktop DESTINATION share/applications)
    install(FILES resources/icons/cairn.svg DESTINATION share/icons/hicolor/scalable/apps)
    install(FILES packaging/cairn-designer.1 DESTINATION share/man/man1)
endif()
install(FILES packaging/cairn.bash DESTINATION share/bash-completion/completions RENAME cairn)
install(DIRECTORY docs DESTINATION share/doc/cairn)
# With all that the manual links to.
install(FILES README.md CHANGELOG.md LICENSE DESTINATION share/doc/cairn)
install(DIRECTORY models DESTINATION share/doc/cairn PATTERN *.cairn-model EXCLUDE)
install(FILES LICENSE DESTINATION share/doc/cairn RENAME copyright)

# The program writes its own manual, so that it lists every option.
add_custom_command(OUTPUT cairn.1 COMMAND cairn manual --out cairn.1 --overwrite DEPENDS cairn VERBATIM)
add_custom_target(cairn-manual ALL DEPENDS cairn.1)
install(FILES ${PROJECT_BINARY_DIR}/cairn.1 DESTINATION share/man/man1)

include(CMakePackageConfigHelpers)
write_basic_package_version_file(CairnConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
include(${CMAKE_CURRENT_LIST_DIR}/Headers.cmake)
install(EXPORT CairnTargets NAMESPACE Cairn:: DESTINATION lib/cmake/Cairn COMPONENT dev)
install(FILES cmake/CairnConfig.cmake cmake/OpenCV.cmake cmake/Rsvg.cmake cmake/Zip.cmake
        ${PROJECT_BINARY_DIR}/CairnConfigVersion.cmake
        DESTINATION lib/cmake/Cairn COMPONENT dev)
