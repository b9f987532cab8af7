# What `cmake --install` installs, and the Debian package of it.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

install(TARGETS lohmm)
install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/lohmm)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(FILES THIRD-PARTY.md DESTINATION ${CMAKE_INSTALL_DOCDIR})

# The notices of the libraries that are compiled in.
foreach(name fmt fast_float nlohmann_json zlib expat utf8proc libsvm highs cli11)
  string(TOUPPER LOHMM_${name}_DIR folder)
  file(GLOB notices LIST_DIRECTORIES false
    ${${folder}}/LICENSE* ${${folder}}/COPYRIGHT ${${folder}}/expat/COPYING)
  install(FILES ${notices} DESTINATION ${CMAKE_INSTALL_DOCDIR}/licenses/${name})
endforeach()
install(DIRECTORY ${LOHMM_HIGHS_DIR}/extern/filereaderlp ${LOHMM_HIGHS_DIR}/extern/pdqsort
  DESTINATION ${CMAKE_INSTALL_DOCDIR}/licenses/highs
  FILES_MATCHING PATTERN LICENSE PATTERN license.txt)

# Only the sealed library holds all that it needs.
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/lohmm)
  install(TARGETS lohmm_library EXPORT lohmm-targets
    INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(DIRECTORY api/include/ TYPE INCLUDE)
  install(EXPORT lohmm-targets NAMESPACE lohmm:: DESTINATION ${package_folder})
  write_basic_package_version_file(lohmm-config-version.cmake COMPATIBILITY AnyNewerVersion)
  install(FILES cmake/lohmm-config.cmake ${PROJECT_BINARY_DIR}/lohmm-config-version.cmake
    DESTINATION ${package_folder})
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "workbench for logical hidden Markov models")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Trains, searches, decodes and classifies with models of sequences of logical
atoms, and runs PRISM programs and LPADs. This package has the command-line
program, a static C++ library with its CMake package, and examples.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, g++")
set(CPACK_DEBIAN_PACKAGE_MAINTAINER "The lohmm project" CACHE STRING "The .deb's Maintainer field")
include(CPack)
