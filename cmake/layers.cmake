# Adds every source below FOLDER to TARGET. In a unity build each folder becomes one translation unit,
# and for clang-tidy, which spends half a minute on Qt's headers in every unit, the whole target does.
# Files named *_simd.cpp stay apart because Highway includes them once for each instruction set.
function(mirrorbench_add_sources target folder)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
    target_sources(${target} PRIVATE ${sources})
    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
    foreach(source IN LISTS sources)
        cmake_path(GET source PARENT_PATH parent)
        cmake_path(GET parent FILENAME group)
        if(MIRRORBENCH_LINT)
            set(group all)
        endif()
        if(source MATCHES "_simd\\.cpp$")
            set_source_files_properties(${source} PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
        else()
            set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
        endif()
    endforeach()
endfunction()

# Compiles the named folders of resources/ into TARGET, where they are read as ":/FOLDER/FILE".
function(mirrorbench_add_resources target)
    list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/resources/ OUTPUT_VARIABLE patterns)
    list(TRANSFORM patterns APPEND /*)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${patterns})
    qt_add_resources(${target} ${target}_data PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${files})
endfunction()
