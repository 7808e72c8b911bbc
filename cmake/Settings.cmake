set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

# The build tree has the shape of an installation, so the programs find their files the same way in both.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/cairn)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/cairn)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/models ${PROJECT_BINARY_DIR}/share/cairn/models SYMBOLIC)

find_program(CAIRN_CCACHE ccache)
if(CAIRN_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_SLOPPINESS=pch_defines,time_macros ${CAIRN_CCACHE})
endif()

# No fused multiply-add, so that a seed gives the same level on every processor that has or lacks it.
if(MSVC)
    add_compile_options(/W3 /utf-8 /fp:precise)
    add_compile_definitions(NOMINMAX)
else()
    add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers -ffp-contract=off)
endif()
# GCC 12 reports impossible overlaps inside std::string (its bug 105329).
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
# It takes the sources of a unity build for headers.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
set(CMAKE_COMPILE_WARNING_AS_ERROR ${CAIRN_WERROR})

# Adds the library Cairn::<last part of folder> from the sources in that folder of core/ and of compat/. Without any,
# it is only a name for the libraries that it links.
function(cairn_library folder)
    cmake_parse_arguments(ARG "" "" "PUBLIC;PRIVATE" ${ARGN})
    cmake_path(GET folder FILENAME name)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    file(GLOB released CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/compat/${folder}/*.cpp)
    if(sources)
        add_library(cairn_${name} STATIC ${sources} ${released})
        # Headers are most of what a file costs to compile, so each library is one translation unit.
        set_target_properties(cairn_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
        if(released)
            target_include_directories(cairn_${name} PRIVATE ${PROJECT_SOURCE_DIR}/compat)
        endif()
        target_include_directories(cairn_${name} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
                                                        $<INSTALL_INTERFACE:include/cairn>)
        target_compile_features(cairn_${name} PUBLIC cxx_std_20)
        target_link_libraries(cairn_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
    else()
        add_library(cairn_${name} INTERFACE)
        target_link_libraries(cairn_${name} INTERFACE ${ARG_PUBLIC})
    endif()
    add_library(Cairn::${name} ALIAS cairn_${name})
    set_target_properties(cairn_${name} PROPERTIES EXPORT_NAME ${name})
    install(TARGETS cairn_${name} EXPORT CairnTargets ARCHIVE DESTINATION lib/cairn COMPONENT dev)
endfunction()

# One translation unit for each folder. For commands, widgets and tests, whose headers are most of their cost.
function(cairn_compile_by_folder target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    foreach(source IN LISTS sources)
        cmake_path(ABSOLUTE_PATH source)
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(GET folder FILENAME group)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
endfunction()

find_program(CAIRN_MOLD mold)
if(CAIRN_MOLD AND LINUX)
    add_link_options($<$<LINK_LANG_AND_ID:CXX,GNU,Clang>:-fuse-ld=mold>)
endif()
