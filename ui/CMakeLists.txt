file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(cairn_ui STATIC ${sources})
add_library(Cairn::ui ALIAS cairn_ui)
target_include_directories(cairn_ui PUBLIC .)
target_link_libraries(cairn_ui PUBLIC Cairn::games Cairn::link Cairn::pack Qt6::Widgets Qt6::Charts PRIVATE Qt6::Multimedia Qt6::Svg)
target_precompile_headers(cairn_ui PRIVATE <QtWidgets> <nlohmann/json.hpp> <filesystem>)
set_target_properties(cairn_ui PROPERTIES AUTOMOC ON)
# The window's time goes to Qt and to core/, so more optimisation would only lengthen the first start.
target_compile_options(cairn_ui PRIVATE $<$<AND:$<CONFIG:Release>,$<NOT:$<BOOL:${MSVC}>>>:-O1>)
cairn_compile_by_folder(cairn_ui)

file(GLOB icons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/*.svg)
file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/examples/*.xml)
qt_add_resources(cairn_ui icons PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${icons} ${examples})

# Help opens the manual, wherever the program is installed.
file(GLOB manual CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/docs/images/*.png)
qt_add_resources(cairn_ui manual  PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${manual})
