include(CMakePackageConfigHelpers)

# The man page and the completion come from the program's own table of options.
set(manual ${PROJECT_BINARY_DIR}/manual)
add_custom_command(OUTPUT ${manual}/covsat.1 ${manual}/covsat
                   COMMAND ${CMAKE_COMMAND} -E make_directory ${manual}
                   COMMAND covsat manual man > ${manual}/covsat.1
                   COMMAND covsat manual bash > ${manual}/covsat
                   DEPENDS covsat)
add_custom_target(covsat_manual ALL DEPENDS ${manual}/covsat.1 ${manual}/covsat)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/covsat)
write_basic_package_version_file(covsat-config-version.cmake COMPATIBILITY SameMajorVersion)

install(TARGETS covsat)
install(TARGETS covsat_library EXPORT covsat)
install(EXPORT covsat NAMESPACE covsat:: FILE covsat-config.cmake DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/covsat-config-version.cmake DESTINATION ${package_folder})
install(DIRECTORY api/include/ TYPE INCLUDE)
install(FILES ${manual}/covsat.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${manual}/covsat DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(DIRECTORY configs instances DESTINATION ${CMAKE_INSTALL_DATADIR}/covsat)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md CHANGELOG.md LICENSE TYPE DOC)

set(CPACK_GENERATOR DEB)
# cpack alone packs whatever was built last.
set(CPACK_INSTALL_COMMANDS "\"${CMAKE_COMMAND}\" --build \"${PROJECT_BINARY_DIR}\" --target covsat_manual covsat_library")
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_CONTACT "The covsat authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Given parameters, values and constraints, covsat finds the smallest suite that\ncovers every allowed combination of t values, and proves it where it can.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS curl)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cadical, clasp, sat4j, z3")
include(CPack)
