add_library(mirrorbench_device STATIC)
mirrorbench_add_sources(mirrorbench_device ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(mirrorbench_device
    PUBLIC mirrorbench_engine
    PRIVATE Qt6::Network spdlog::spdlog PkgConfig::hidapi PkgConfig::libusb)
target_precompile_headers(mirrorbench_device PRIVATE ${MIRRORBENCH_CORE_HEADERS})
