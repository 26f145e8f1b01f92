set(app_id org.mirrorbench.Mirrorbench)

install(TARGETS mirrorbench mirrorbench-cli BUNDLE DESTINATION .)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/resources/examples DESTINATION ${CMAKE_INSTALL_DATADIR}/mirrorbench
        PATTERN index.json EXCLUDE)
# Models for the user's own files.
install(DIRECTORY ${PROJECT_SOURCE_DIR}/resources/dmds ${PROJECT_SOURCE_DIR}/resources/lessons
        DESTINATION ${CMAKE_INSTALL_DATADIR}/mirrorbench)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/mirrorbench)

if(NOT LINUX)
    return()
endif()

# The command line's manual page and completion come from its own table of commands.
add_custom_command(OUTPUT mirrorbench-cli.1.gz mirrorbench.1.gz mirrorbench-cli.bash changelog.gz
    COMMAND mirrorbench-cli reference man -o mirrorbench-cli.1
    COMMAND mirrorbench-cli reference bash -o mirrorbench-cli.bash
    COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_CURRENT_SOURCE_DIR}/mirrorbench.1 ${CMAKE_CURRENT_SOURCE_DIR}/changelog .
    COMMAND gzip -9nf mirrorbench-cli.1 mirrorbench.1 changelog
    DEPENDS mirrorbench-cli mirrorbench.1 changelog)
if(NOT MIRRORBENCH_SANITIZE)
    add_custom_target(manual_pages ALL DEPENDS mirrorbench-cli.1.gz)
endif()

set(made ${CMAKE_CURRENT_BINARY_DIR})
set(share ${CMAKE_INSTALL_DATADIR})
install(FILES ${made}/mirrorbench.1.gz ${made}/mirrorbench-cli.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${made}/mirrorbench-cli.bash DESTINATION ${share}/bash-completion/completions RENAME mirrorbench-cli)
install(FILES mirrorbench.bash DESTINATION ${share}/bash-completion/completions RENAME mirrorbench)
install(FILES copyright ${made}/changelog.gz DESTINATION ${share}/doc/mirrorbench)
install(FILES ${app_id}.desktop DESTINATION ${share}/applications)
install(FILES ${app_id}.metainfo.xml DESTINATION ${share}/metainfo)
install(FILES ${app_id}.xml DESTINATION ${share}/mime/packages)
install(FILES ${PROJECT_SOURCE_DIR}/resources/icons/mirrorbench.svg
        DESTINATION ${share}/icons/hicolor/scalable/apps RENAME ${app_id}.svg)
install(FILES 70-mirrorbench.rules DESTINATION lib/udev/rules.d)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME mirrorbench)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_PACKAGE_CONTACT "Mirrorbench developers <mirrorbench@example.org>")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "workbench for TI DLP projectors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Edits pattern sequences, LED duty cycles and video timings with a live
preview of every mirror, checks them against the datasheets, builds flash
images, and runs them on a controller or on the built-in emulator.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Loaded at run time, so the linker does not know of them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, qt6-image-formats-plugins, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "qt6-wayland")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
include(CPack)
