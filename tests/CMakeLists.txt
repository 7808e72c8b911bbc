find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(rapidcheck REQUIRED)
find_package(benchmark REQUIRED)

# One program for each folder, and one test for each NAME_test.cpp under it.
function(cairn_tests folder)
    file(GLOB_RECURSE suites CONFIGURE_DEPENDS ${folder}/*_test.cpp)
    set(program cairn-${folder}-tests)
    add_executable(${program} support/main.cpp ${suites})
    target_include_directories(${program} PRIVATE .)
    target_link_libraries(${program} PRIVATE Qt6::Test ${ARGN})
    target_compile_definitions(${program} PRIVATE CAIRN_FORMATS="${CMAKE_CURRENT_SOURCE_DIR}/formats"
                                                  CAIRN_RESOURCES="${PROJECT_SOURCE_DIR}/resources")
    set_target_properties(${program} PROPERTIES AUTOMOC ON)
    # The least optimisation that still inlines: more would double the time of a cold run.
    target_compile_options(${program} PRIVATE $<$<AND:$<CONFIG:Release>,$<NOT:$<BOOL:${MSVC}>>>:-Og>)
    cairn_compile_by_folder(${program})
    add_dependencies(${program} cairn_torch)
    foreach(suite IN LISTS suites)
        string(REGEX REPLACE ".*/(.*)_test.cpp" "\\1" name ${suite})
        add_test(NAME ${folder}/${name} COMMAND ${program} ${name})
    endforeach()
endfunction()

cairn_tests(core Cairn::games Cairn::link Cairn::pack Qt6::WebSockets rapidcheck TBB::tbb)
target_include_directories(cairn-core-tests PRIVATE ${PROJECT_SOURCE_DIR}/compat)
cairn_tests(app Cairn::games Cairn::pack Qt6::Network)
add_dependencies(cairn-app-tests cairn)

if(TARGET LibTorch::torch)
    add_executable(cairn-losses-test core/learn/torch/losses_main.cpp)
    target_link_libraries(cairn-losses-test PRIVATE cairn_torch_code)
    add_test(NAME core/losses COMMAND cairn-losses-test)
endif()

if(CAIRN_PYTHON)
    foreach(name levels env models)
        add_test(NAME python/${name} COMMAND ${CAIRN_PYTHON_PROGRAM} -B -m unittest test_${name}
                 WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/python)
        set_tests_properties(python/${name} PROPERTIES ENVIRONMENT_MODIFICATION
            "PYTHONPATH=set:${PROJECT_BINARY_DIR}/python;PATH=path_list_prepend:${PROJECT_BINARY_DIR}/bin")
    endforeach()
endif()

add_test(NAME build/configuration COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/build/configuration)

if(CAIRN_WINDOW)
    cairn_tests(ui Cairn::ui)
    file(GLOB benchmarks CONFIGURE_DEPENDS benchmarks/*.cpp)
    add_executable(cairn-benchmarks ${benchmarks})
    target_compile_definitions(cairn-benchmarks PRIVATE CAIRN_RESOURCES="${PROJECT_SOURCE_DIR}/resources")
    target_include_directories(cairn-benchmarks PRIVATE .)
    target_link_libraries(cairn-benchmarks PRIVATE Cairn::ui Qt6::Test benchmark::benchmark box2d::box2d)
    cairn_compile_by_folder(cairn-benchmarks)
    add_dependencies(cairn-benchmarks cairn cairn-designer)
endif()

if(CAIRN_FUZZ)
    add_executable(cairn-fuzz fuzz/fuzz.cpp)
    target_include_directories(cairn-fuzz PRIVATE .)
    target_link_libraries(cairn-fuzz PRIVATE Cairn::games Cairn::pack -fsanitize=fuzzer)
endif()
