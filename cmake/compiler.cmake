set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_COMPILE_WARNING_AS_ERROR ${MIRRORBENCH_WERROR})
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

find_program(MIRRORBENCH_CCACHE ccache)
if(MIRRORBENCH_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # ccache passes over files with a precompiled header unless told so.
    set(CMAKE_CXX_COMPILER_LAUNCHER
        ${CMAKE_COMMAND} -E env CCACHE_SLOPPINESS=pch_defines,time_macros ${MIRRORBENCH_CCACHE})
endif()

if(MSVC)
    add_compile_options(/W4 /utf-8)
else()
    # Designated initialisers leave defaulted members out on purpose.
    add_compile_options(-Wall -Wextra -Wpedantic -Wshadow=local -Wnon-virtual-dtor -Woverloaded-virtual
                        -Wno-missing-field-initializers)
    if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
        add_compile_options(-Wno-unknown-warning-option)
    else()
        # GCC 12 raises it falsely for std::optional and for designated initialisers, by optimisation level.
        add_compile_options(-Wno-maybe-uninitialized)
    endif()
endif()

if(MIRRORBENCH_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=undefined -fno-omit-frame-pointer)
    add_link_options(-fsanitize=address,undefined)
    add_compile_definitions(MIRRORBENCH_SANITIZE _GLIBCXX_ASSERTIONS)
endif()
if(MIRRORBENCH_FUZZERS)
    add_compile_options(-fsanitize=fuzzer-no-link)
endif()
