include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/takt)

install(TARGETS takt)
install(TARGETS takt_framework takt_operators takt_problems takt_runners EXPORT takt-targets)
install(EXPORT takt-targets NAMESPACE takt:: DESTINATION ${package_dir})
configure_package_config_file(cmake/takt-config.cmake.in takt-config.cmake INSTALL_DESTINATION ${package_dir})
write_basic_package_version_file(takt-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/takt-config.cmake ${PROJECT_BINARY_DIR}/takt-config-version.cmake
              cmake/dependencies.cmake DESTINATION ${package_dir})

# The public headers are those under takt/; the others come along because these include them.
install(DIRECTORY takt framework operators problems runners ${takt_moved_headers}/
        DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/takt FILES_MATCHING PATTERN "*.hpp" PATTERN python EXCLUDE)
install(DIRECTORY configs examples DESTINATION ${CMAKE_INSTALL_DATADIR}/takt)
install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(FILES packaging/takt.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/takt.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME takt)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The takt authors")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # The program needs only the shared libraries. These are for building against takt, and for tuning.
  set(boost ${Boost_VERSION_MAJOR}.${Boost_VERSION_MINOR})
  set(suggested cmake g++ pkg-config libboost-json${boost}-dev libboost-program-options${boost}-dev libtbb-dev libfmt-dev
                libxlsxwriter-dev libzip-dev libpugixml-dev libopenmpi-dev r-cran-irace)
  list(JOIN suggested ", " CPACK_DEBIAN_PACKAGE_SUGGESTS)
  include(CPack)
endif()
