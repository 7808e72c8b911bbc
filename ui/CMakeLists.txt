file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(cairn_ui STATIC ${sources})
add_library(Cairn::ui ALIAS cairn_ui)
target_include_directories(cairn_ui PUBLIC .)
target_link_libraries(cairn_ui PUBLIC Cairn::games Cairn::link Qt6::Widgets Qt6::Charts PRIVATE Qt6::Svg)
target_precompile_headers(cairn_ui PRIVATE <QtWidgets> <nlohmann/json.hpp> <filesystem>)
cairn_glue_code(cairn_ui)

# One translation unit for each folder.
set_target_properties(cairn_ui PROPERTIES AUTOMOC ON UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()

file(GLOB icons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/*.svg)
qt_add_resources(cairn_ui icons PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${icons})
