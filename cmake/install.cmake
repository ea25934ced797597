# cmake --install, the CMake package, the pkg-config files and the Debian packages.
option(KNAPHULL_INSTALL "Generate the rules for installing knaphull" ${PROJECT_IS_TOP_LEVEL})
if(NOT KNAPHULL_INSTALL)
  return()
endif()

include(CMakePackageConfigHelpers)
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME knaphull)
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/knaphull")
set(generated "${PROJECT_BINARY_DIR}/package")

install(TARGETS knaphull knaphull_verifier EXPORT knaphull-targets
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
set(pkg_config_files knaphull)
if(TARGET knaphull_cgal)
  install(TARGETS knaphull_cgal EXPORT knaphull-targets)
  list(APPEND pkg_config_files knaphull-cgal)
endif()
install(DIRECTORY lib/include/ certs/include/ TYPE INCLUDE)

install(TARGETS knaphull-check)
if(TARGET knaphull-cli)
  install(TARGETS knaphull-cli)
endif()
if(TARGET knaphull-mpi)
  install(TARGETS knaphull-mpi COMPONENT mpi OPTIONAL)
endif()
install(PROGRAMS "${PROJECT_BINARY_DIR}/bin/knaphull-check-formal" TYPE BIN OPTIONAL)

install(FILES README.md TYPE DOC OPTIONAL)
# Of the folders in certs/, only examples/ holds documents.
install(DIRECTORY docs certs proofs-notes TYPE DOC OPTIONAL
        FILES_MATCHING REGEX "\\.(md|svg|cert|v)$" REGEX "/certs/[^e][^./]*$" EXCLUDE)
file(READ LICENSE copyright)
if(TARGET knaphull_cgal)
  string(APPEND copyright "
That licence covers all of knaphull's own code. The program knaphull and the library
libknaphull_cgal.a also contain code from CGAL (https://www.cgal.org), so those two files are
distributed under the GNU General Public License, version 3 or later. On Debian its text is in
/usr/share/common-licenses/GPL-3.
")
endif()
file(CONFIGURE OUTPUT "${generated}/copyright" CONTENT "${copyright}" @ONLY)
install(FILES "${generated}/copyright" TYPE DOC)

install(EXPORT knaphull-targets NAMESPACE knaphull:: DESTINATION "${package_dir}")
write_basic_package_version_file("${generated}/knaphull-config-version.cmake"
                                 COMPATIBILITY SameMajorVersion)
install(FILES cmake/knaphull-config.cmake "${generated}/knaphull-config-version.cmake"
              cmake/FindFLINT.cmake cmake/FindYAJL.cmake
        DESTINATION "${package_dir}")

# The paths are relative to the .pc file, so that they hold for any prefix.
file(RELATIVE_PATH include_from_pc
     "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
cmake_path(GET FLINT_LIBRARY PARENT_PATH flint_dir)
foreach(name IN LISTS pkg_config_files)
  configure_file(cmake/${name}.pc.in "${generated}/${name}.pc" @ONLY)
  install(FILES "${generated}/${name}.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endforeach()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The knaphull developers")
  set(CPACK_PACKAGE_DESCRIPTION
      "Programs and a C++ library that list the vertices and facets of an integer hull,
or optimise over it, with a certificate that an independent verifier checks.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEB_COMPONENT_INSTALL ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_KNAPHULL_PACKAGE_NAME knaphull)
  # The libraries are static, so a program that links them needs these.
  set(CPACK_DEBIAN_KNAPHULL_PACKAGE_DEPENDS "libflint-dev, libtbb-dev, libyajl-dev")
  set(CPACK_DEBIAN_MPI_PACKAGE_DEPENDS "knaphull (= ${PROJECT_VERSION}), openmpi-bin")
  include(CPack)
endif()
