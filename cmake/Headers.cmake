# Lays the installed headers out in build/include/cairn, from public-headers.txt.
set(staged ${PROJECT_BINARY_DIR}/include/cairn)
set(table ${PROJECT_SOURCE_DIR}/cmake/public-headers.txt)
file(GLOB_RECURSE cairn_core_headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/core/*.h ${PROJECT_SOURCE_DIR}/compat/*.h)
add_custom_command(OUTPUT headers.stamp
    COMMAND ${CMAKE_COMMAND} -DCORE=${PROJECT_SOURCE_DIR}/core -DTABLE=${table} -DSTAGED=${staged}
            -P ${PROJECT_SOURCE_DIR}/cmake/StageHeaders.cmake
    COMMAND ${CMAKE_COMMAND} -E touch headers.stamp
    DEPENDS ${table} ${PROJECT_SOURCE_DIR}/cmake/StageHeaders.cmake ${cairn_core_headers} VERBATIM)
add_custom_target(cairn-headers ALL DEPENDS headers.stamp)
install(DIRECTORY ${staged} DESTINATION include COMPONENT dev)
