add_library(mirrorbench_widgets STATIC)
mirrorbench_add_sources(mirrorbench_widgets ${CMAKE_CURRENT_SOURCE_DIR})
mirrorbench_add_resources(mirrorbench_widgets icons)
set_target_properties(mirrorbench_widgets PROPERTIES AUTOMOC ON)
target_link_libraries(mirrorbench_widgets
    PUBLIC mirrorbench_device Qt6::Widgets
    PRIVATE Qt6::Svg QCustomPlotQt6::QCustomPlotQt6)
target_precompile_headers(mirrorbench_widgets PRIVATE ${MIRRORBENCH_WIDGET_HEADERS})

file(GLOB manual CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md)
qt_add_resources(mirrorbench_widgets manual PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${manual})
