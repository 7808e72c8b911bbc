# Debian 12's own package file for libzip fails unless its command-line tools are installed too.
if(NOT TARGET Zip::zip)
    find_library(CAIRN_ZIP_LIBRARY zip REQUIRED)
    find_path(CAIRN_ZIP_INCLUDE zip.h REQUIRED)
    add_library(Zip::zip UNKNOWN IMPORTED)
    set_target_properties(Zip::zip PROPERTIES IMPORTED_LOCATION ${CAIRN_ZIP_LIBRARY}
                                              INTERFACE_INCLUDE_DIRECTORIES ${CAIRN_ZIP_INCLUDE})
endif()
