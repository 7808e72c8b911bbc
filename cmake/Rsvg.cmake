if(NOT TARGET PkgConfig::CairnRsvg)
    find_package(PkgConfig REQUIRED)
    pkg_check_modules(CairnRsvg REQUIRED IMPORTED_TARGET GLOBAL librsvg-2.0>=2.52 cairo)
endif()
