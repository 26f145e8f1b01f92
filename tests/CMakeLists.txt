if(MIRRORBENCH_TESTS)
    find_package(Qt6 REQUIRED COMPONENTS Test)

    add_library(test_support OBJECT)
    mirrorbench_add_sources(test_support ${CMAKE_CURRENT_SOURCE_DIR}/support)
    target_link_libraries(test_support PUBLIC mirrorbench_engine Qt6::Test Qt6::Widgets)

    # One program for a layer's tests, and one CTest entry for each *_test.cpp in it.
    function(mirrorbench_add_tests layer)
        add_executable(test_${layer})
        mirrorbench_add_sources(test_${layer} ${CMAKE_CURRENT_SOURCE_DIR}/${layer})
        set_target_properties(test_${layer} PROPERTIES
            AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
        target_link_libraries(test_${layer} PRIVATE test_support ${ARGN})
        target_precompile_headers(test_${layer} PRIVATE ${MIRRORBENCH_WIDGET_HEADERS} <QTest>)
        if(NOT MSVC)
            # Optimising the tests' own code takes longer than it saves in running them.
            target_compile_options(test_${layer} PRIVATE -O0)
        endif()
        # GCC takes a file that a unity unit includes for a header, where such a member would be a mistake.
        target_compile_options(test_${layer} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
        file(GLOB_RECURSE tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${layer}/*_test.cpp)
        foreach(test IN LISTS tests)
            cmake_path(GET test STEM stem)
            cmake_path(REMOVE_EXTENSION test)
            add_test(NAME ${test} COMMAND test_${layer} ${stem})
            # The random-edit test needs ten minutes under the sanitizers.
            set_tests_properties(${test} PROPERTIES TIMEOUT 1500
                ENVIRONMENT "MIRRORBENCH_SOURCE_DIR=${PROJECT_SOURCE_DIR};QTEST_FUNCTION_TIMEOUT=1400000")
        endforeach()
    endfunction()

    mirrorbench_add_tests(engine mirrorbench_engine)
    mirrorbench_add_tests(widgets mirrorbench_widgets)
    mirrorbench_add_tests(app mirrorbench_window Qt6::Network)
    add_dependencies(test_app mirrorbench-cli mirrorbench)
    add_test(NAME app/gui/nothing_clipped_test_at_scale_2 COMMAND test_app nothing_clipped_test)
    set_tests_properties(app/gui/nothing_clipped_test_at_scale_2 PROPERTIES TIMEOUT 1500
        ENVIRONMENT "MIRRORBENCH_SOURCE_DIR=${PROJECT_SOURCE_DIR};QTEST_FUNCTION_TIMEOUT=1400000;QT_SCALE_FACTOR=2")
    if(LINUX)
        pkg_check_modules(umockdev REQUIRED IMPORTED_TARGET umockdev-1.0)
        mirrorbench_add_tests(device mirrorbench_device PkgConfig::umockdev PkgConfig::libusb)
        add_dependencies(test_device mirrorbench-cli)
        # The longest by far, so it starts first even where CTest has no times from an earlier run.
        set_tests_properties(device/dlpc350/upload_test PROPERTIES COST 1000)
        if(MIRRORBENCH_SANITIZE)
            # The uploads pass millions of reports through this layer, which repays optimising it.
            target_compile_options(mirrorbench_device PRIVATE -O1)
        endif()
    endif()
endif()

if(MIRRORBENCH_BENCHMARKS)
    find_package(benchmark REQUIRED)
    add_executable(mirrorbench-benchmarks)
    mirrorbench_add_sources(mirrorbench-benchmarks ${CMAKE_CURRENT_SOURCE_DIR}/benchmarks)
    target_link_libraries(mirrorbench-benchmarks PRIVATE mirrorbench_device benchmark::benchmark)

    add_executable(empty-window startup/empty_window.cpp)
    target_link_libraries(empty-window PRIVATE Qt6::Widgets)
endif()

file(GLOB fuzzers CONFIGURE_DEPENDS fuzz/*_fuzzer.cpp)
if(MIRRORBENCH_LINT)
    # Never built: it gives clang-tidy the fuzzers' compile commands.
    add_library(fuzzer_sources OBJECT ${fuzzers})
    target_link_libraries(fuzzer_sources PRIVATE mirrorbench_device)
    set_target_properties(fuzzer_sources PROPERTIES UNITY_BUILD OFF)
endif()
if(MIRRORBENCH_FUZZERS)
    add_custom_target(fuzzers)
    foreach(source IN LISTS fuzzers)
        cmake_path(GET source STEM name)
        add_executable(${name} ${source})
        target_link_libraries(${name} PRIVATE mirrorbench_device)
        target_link_options(${name} PRIVATE -fsanitize=fuzzer)
        add_dependencies(fuzzers ${name})
    endforeach()
endif()
