# The package is put together in build/python/cairn, with the shape that it has once pip has installed it.
# The system's Python comes before those on the PATH, since the system's NumPy goes with it. pip names its own.
if(NOT SKBUILD AND NOT Python_EXECUTABLE AND NOT DEFINED ENV{VIRTUAL_ENV} AND NOT DEFINED ENV{CONDA_PREFIX})
    find_program(Python_EXECUTABLE python3 PATHS /usr/bin NO_DEFAULT_PATH)
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED CONFIG)
set(CAIRN_PYTHON_PROGRAM ${Python_EXECUTABLE} CACHE INTERNAL "The Python that the module was built for")

set(package ${PROJECT_BINARY_DIR}/python/cairn)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
pybind11_add_module(cairn_python NO_EXTRAS ${sources})
target_link_libraries(cairn_python PRIVATE Cairn::games Cairn::pack)
target_compile_definitions(cairn_python PRIVATE QT_NO_KEYWORDS CAIRN_VERSION="${PROJECT_VERSION}")
set_target_properties(cairn_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} UNITY_BUILD ON
                                              INSTALL_RPATH_USE_LINK_PATH ON)
add_dependencies(cairn_python cairn_torch)

file(MAKE_DIRECTORY ${package})
file(GLOB files CONFIGURE_DEPENDS cairn/*.py cairn/*.pyi cairn/py.typed)
foreach(file IN LISTS files ITEMS ${PROJECT_BINARY_DIR}/lib ${PROJECT_BINARY_DIR}/share)
    cmake_path(GET file FILENAME name)
    file(CREATE_LINK ${file} ${package}/${name} SYMBOLIC)
endforeach()

if(SKBUILD)
    install(TARGETS cairn_python DESTINATION cairn COMPONENT python)
    install(DIRECTORY ${PROJECT_SOURCE_DIR}/models DESTINATION cairn/share/cairn COMPONENT python
            FILES_MATCHING PATTERN *.cairn-model)
    if(TARGET LibTorch::torch)
        install(TARGETS cairn_torch DESTINATION cairn/lib/cairn COMPONENT python)
    endif()
endif()
