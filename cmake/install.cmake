# Installs the headers, libraries, commands, and the files for CMake and pkg-config. None of them
# holds the prefix, so the installed tree can be moved.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(without_mpi REGEX "mpi\\.h(pp)?$" EXCLUDE)
if(COTERIE_MPI)
  set(without_mpi "")
endif()
install(DIRECTORY include/ TYPE INCLUDE ${without_mpi})
install(FILES ${coterie_library_files} TYPE LIB)
install(PROGRAMS ${coterie_runtime_files} TYPE BIN)
install(FILES LICENSE-APACHE LICENSE-MIT README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)
if(COTERIE_BUILD_TOOLS)
  install(TARGETS repnode)
endif()
include("${CMAKE_CURRENT_LIST_DIR}/strip.cmake")

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/coterie")
configure_package_config_file(cmake/coterie-config.cmake.in package/coterie-config.cmake
  INSTALL_DESTINATION "${package_dir}"
  PATH_VARS CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_BINDIR)
write_basic_package_version_file(package/coterie-config-version.cmake
  COMPATIBILITY SameMajorVersion)
install(FILES
  "${PROJECT_BINARY_DIR}/package/coterie-config.cmake"
  "${PROJECT_BINARY_DIR}/package/coterie-config-version.cmake"
  "${PROJECT_BINARY_DIR}/coterie-targets.cmake"
  DESTINATION "${package_dir}")

# Joins items into a string of flags, each with a space in front.
function(coterie_flags output prefix)
  list(TRANSFORM ARGN PREPEND " ${prefix}")
  string(JOIN "" flags ${ARGN})
  set(${output} "${flags}" PARENT_SCOPE)
endfunction()

function(coterie_install_pc pc_name pc_libs)
  file(RELATIVE_PATH pc_to_include
       "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
  if(COTERIE_MPI)
    coterie_flags(pc_mpi_cflags -I ${MPI_C_INCLUDE_DIRS})
    coterie_flags(pc_mpi_libs "" ${MPI_C_LIBRARIES})
  endif()
  configure_file(cmake/coterie.pc.in package/${pc_name}.pc @ONLY)
  install(FILES "${PROJECT_BINARY_DIR}/package/${pc_name}.pc"
          DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endfunction()

coterie_flags(pc_system_libs -l ${coterie_system_libraries})
coterie_flags(pc_drop_unused -Wl, ${coterie_drop_unused})
set(pc_static_flags "${pc_system_libs}${pc_drop_unused}")
coterie_install_pc(coterie "-L\${libdir} -lcoterie")
# -lcoterie prefers the shared library even under `pkg-config --static`, so this names the archive.
coterie_install_pc(coterie-static "\${libdir}/${coterie_static}${pc_static_flags}")
