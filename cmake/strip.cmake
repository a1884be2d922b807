# Strips the installed copies. `cmake --install --strip` would reach only repnode, since the rest are
# plain files to CMake. MSVC keeps symbols in files of their own, which are not installed.
if(NOT COTERIE_STRIP OR NOT CMAKE_STRIP OR coterie_static MATCHES "\\.lib$")
  return()
endif()

function(coterie_strip folder name)
  set(flag --strip-unneeded)
  if(APPLE)
    set(flag -x)
  endif()
  # The prefix is known only when installing.
  string(CONFIGURE [[
    get_filename_component(installed "@folder@/@name@" ABSOLUTE BASE_DIR "${CMAKE_INSTALL_PREFIX}/")
    execute_process(COMMAND "@CMAKE_STRIP@" @flag@ "$ENV{DESTDIR}${installed}" RESULT_VARIABLE failed)
    if(failed)
      message(WARNING "${installed} is not stripped: ${failed}")
    endif()
  ]] code @ONLY)
  install(CODE "${code}")
endfunction()

foreach(file IN LISTS coterie_runtime_files)
  get_filename_component(name "${file}" NAME)
  coterie_strip("${CMAKE_INSTALL_BINDIR}" "${name}")
endforeach()
if(COTERIE_BUILD_TOOLS)
  coterie_strip("${CMAKE_INSTALL_BINDIR}" "repnode${CMAKE_EXECUTABLE_SUFFIX}")
endif()
if(NOT WIN32)
  coterie_strip("${CMAKE_INSTALL_LIBDIR}" "${coterie_shared}")
endif()
# Elsewhere the archive is cargo's own, with members that strip may not understand.
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  coterie_strip("${CMAKE_INSTALL_LIBDIR}" "${coterie_static}")
endif()
