include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/hopt)
install(TARGETS hopt ${hopt_library_parts} EXPORT hopt-targets
        ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/hopt
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/hopt TYPE INCLUDE)
install(EXPORT hopt-targets NAMESPACE hopt:: DESTINATION ${package_folder})
write_basic_package_version_file(hopt-config-version.cmake COMPATIBILITY SameMajorVersion)
configure_file(cmake/hopt-config.cmake.in generated/hopt-config.cmake @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/generated/hopt-config.cmake
              ${PROJECT_BINARY_DIR}/hopt-config-version.cmake
        DESTINATION ${package_folder})

if(NOT HOPT_BUILD_PROGRAM)
  return()
endif()

install(TARGETS hopt_cli)
# So that libraries from modules or a folder of one's own are still found once installed.
set_target_properties(hopt_cli PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
hopt_install_shipped_files(${CMAKE_INSTALL_DATADIR}/hopt)

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The hopt authors")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# dpkg-shlibdeps cannot see into hopt-cbc, which the program carries inside it.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "coinor-libcbc3 | coinor-libcbc3.1")
if(hopt_has_mpi)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", openmpi-bin")
endif()
# For figures in reports, and for linking a program against the library.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "gnuplot-nox | gnuplot, coinor-libcbc-dev, libfmt-dev, libhwy-dev, libopenmpi-dev, pkgconf")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS slurm-client)
include(CPack)
