set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Cairn project")
set(CPACK_PACKAGE_DESCRIPTION "Turns sketches and the output of neural generators into levels that stand and play.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_ENABLE_COMPONENT_DEPENDS ON)

set(CPACK_DEBIAN_PROGRAMS_PACKAGE_NAME cairn)
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SHLIBDEPS ON)
# What is loaded or started at run time, which dpkg-shlibdeps cannot see.
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_DEPENDS "fonts-dejavu-core, libopenblas0-openmp, qt6-image-formats-plugins, qt6-qpa-plugins, zdbsp")
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SUGGESTS "chocolate-doom, freedoom, parallel")

set(CPACK_DEBIAN_DEV_PACKAGE_NAME libcairn-dev)
set(CPACK_DEBIAN_DEV_PACKAGE_DEPENDS "libbox2d-dev, libeigen3-dev, libgl-dev, libopencv-core-dev, libopencv-imgproc-dev, \
libpugixml-dev, librsvg2-dev, libtbb-dev, libzip-dev, pkgconf, nlohmann-json3-dev, qt6-base-dev, qt6-svg-dev, qt6-websockets-dev")
include(CPack)
cpack_add_component(programs)
cpack_add_component(dev DEPENDS programs)
