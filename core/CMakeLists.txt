# Each library may link only those above it, and no game another. tests/lint.py holds the includes to these links.
cairn_library(common PUBLIC nlohmann_json::nlohmann_json PRIVATE TBB::tbb Qt6::Core)
cairn_library(image PUBLIC Cairn::common Qt6::Gui OpenCV::imgproc PRIVATE Eigen3::Eigen PkgConfig::CairnRsvg Zip::zip)
# GLib has members called signals.
target_compile_definitions(cairn_image PRIVATE QT_NO_KEYWORDS)
cairn_library(learn PUBLIC Cairn::common PRIVATE Eigen3::Eigen)
target_compile_definitions(cairn_learn PRIVATE CAIRN_TORCH_MODULE="cairn-torch${CMAKE_SHARED_MODULE_SUFFIX}")
cairn_library(search PUBLIC Cairn::common PRIVATE Eigen3::Eigen)

cairn_library(birds/level PUBLIC Cairn::common PRIVATE pugixml::pugixml)
cairn_library(birds/statics PUBLIC Cairn::level)
cairn_library(birds/physics PUBLIC Cairn::statics PRIVATE box2d::box2d)
cairn_library(birds/play PUBLIC Cairn::physics)
cairn_library(birds/render PUBLIC Cairn::level Cairn::image)
cairn_library(birds/link PUBLIC Cairn::level PRIVATE Qt6::WebSockets pugixml::pugixml)
cairn_library(birds/raster PUBLIC Cairn::level Cairn::image)
cairn_library(birds/repair PUBLIC Cairn::raster Cairn::physics)
cairn_library(birds/analysis PUBLIC Cairn::play Cairn::repair Cairn::render)
cairn_library(birds/drawing PUBLIC Cairn::repair)
cairn_library(birds/assembly PUBLIC Cairn::repair)
cairn_library(birds/families PUBLIC Cairn::assembly)
cairn_library(birds/dataset PUBLIC Cairn::families Cairn::play Cairn::learn)
cairn_library(birds/builder PUBLIC Cairn::dataset)
cairn_library(birds/design PUBLIC Cairn::drawing Cairn::builder)
cairn_library(birds/decode PUBLIC Cairn::design)
cairn_library(birds/generate PUBLIC Cairn::decode)
cairn_library(birds/puzzle PUBLIC Cairn::generate Cairn::analysis)
cairn_library(birds/study PUBLIC Cairn::generate Cairn::search)
cairn_library(birds PUBLIC Cairn::puzzle Cairn::study)
cairn_library(birds/pack PUBLIC Cairn::birds Cairn::render PRIVATE Cairn::link)
# Its name in 0.2.0.
cairn_library(birds/staging PUBLIC Cairn::puzzle)
if(NOT MSVC)
    # Their inner loops gain several times from the vectoriser, which -O2 hardly uses.
    set_source_files_properties(learn/dense.cpp learn/placer.cpp
        birds/assembly/site.cpp birds/drawing/ink_field.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
endif()

# These searches round and count bits millions of times.
foreach(searcher cairn_repair cairn_decode cairn_design)
    if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64" AND NOT MSVC)
        target_compile_options(${searcher} PRIVATE -msse4.1 -mpopcnt)
    endif()
endforeach()

# In 0.1.0 these two brought Cairn::raster along, and installed they still do.
cairn_library(zelda PUBLIC Cairn::image Cairn::learn $<INSTALL_INTERFACE:Cairn::raster>)
cairn_library(doom PUBLIC Cairn::image Cairn::learn $<INSTALL_INTERFACE:Cairn::raster>)
cairn_library(games PUBLIC Cairn::birds Cairn::zelda Cairn::doom Cairn::render)

if(NOT TARGET LibTorch::torch)
    add_custom_target(cairn_torch)
    file(REMOVE ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/cairn-torch${CMAKE_SHARED_MODULE_SUFFIX})
    return()
endif()

# The only code that includes LibTorch. It is one translation unit, since the headers are most of the cost.
find_package(OpenMP REQUIRED COMPONENTS CXX)
file(GLOB torch_sources CONFIGURE_DEPENDS learn/torch/*.cpp)
add_library(cairn_torch_code OBJECT ${torch_sources})
set_target_properties(cairn_torch_code PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(cairn_torch_code PUBLIC Cairn::learn LibTorch::torch OpenMP::OpenMP_CXX)
add_library(cairn_torch MODULE)
target_link_libraries(cairn_torch PRIVATE cairn_torch_code)
set_target_properties(cairn_torch PROPERTIES PREFIX "" OUTPUT_NAME cairn-torch INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS cairn_torch DESTINATION lib/cairn COMPONENT programs)
