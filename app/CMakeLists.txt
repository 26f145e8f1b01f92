# The window is a library so that tests can drive the very one that users get.
add_library(mirrorbench_window STATIC)
mirrorbench_add_sources(mirrorbench_window ${CMAKE_CURRENT_SOURCE_DIR}/gui)
set_target_properties(mirrorbench_window PROPERTIES AUTOMOC ON)
target_link_libraries(mirrorbench_window PUBLIC mirrorbench_widgets)

add_executable(mirrorbench WIN32 MACOSX_BUNDLE mirrorbench.cpp)
target_link_libraries(mirrorbench PRIVATE mirrorbench_window)

add_executable(mirrorbench-cli)
mirrorbench_add_sources(mirrorbench-cli ${CMAKE_CURRENT_SOURCE_DIR}/cli)
target_link_libraries(mirrorbench-cli PRIVATE mirrorbench_device CLI11::CLI11)

foreach(program mirrorbench mirrorbench-cli)
    target_compile_definitions(${program} PRIVATE MIRRORBENCH_VERSION="${PROJECT_VERSION}")
endforeach()
