# What the files are called on this platform, and which system libraries the static library needs.
#
#   coterie_cargo_shared   the shared library as cargo names it
#   coterie_shared         the same as it is installed
#   coterie_soname         the name that programs record, a link to it
#   coterie_import         the import library, on Windows
#   coterie_static         the static library
#   coterie_drop_unused    the flag with which a static link leaves out what it does not call

# Rust's target names the files, whatever the C compiler is: Clang and MinGW can both be used with
# Rust's MSVC target.
find_program(COTERIE_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin"
             PATHS "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin"
             NO_CMAKE_FIND_ROOT_PATH DOC "Rust's build tool")
set(triple "${COTERIE_RUST_TARGET}")
if(NOT triple AND COTERIE_PREBUILT_DIR)
  # Cargo may be missing, and what it built may be for another target than its own.
  get_filename_component(prebuilt "${COTERIE_PREBUILT_DIR}" ABSOLUTE)
  if(EXISTS "${prebuilt}/coterie.dll.lib")
    set(triple -windows-msvc)
  elseif(EXISTS "${prebuilt}/coterie.dll")
    set(triple -windows-gnu)
  elseif(EXISTS "${prebuilt}/libcoterie.dylib")
    set(triple -apple-)
  endif()
elseif(NOT triple AND COTERIE_CARGO)
  execute_process(COMMAND "${COTERIE_CARGO}" --version --verbose OUTPUT_VARIABLE about
                  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
  string(REGEX MATCH "host: [^\r\n]+" triple "${about}")
endif()

set(coterie_import "")
set(coterie_static libcoterie.a)
set(coterie_drop_unused --gc-sections)
if(triple MATCHES "-windows-")
  set(coterie_cargo_shared coterie.dll)
  set(coterie_shared coterie.dll)
  set(coterie_soname coterie.dll)
  set(coterie_import libcoterie.dll.a)
  if(triple MATCHES "-msvc$")
    set(coterie_import coterie.dll.lib)
    set(coterie_static coterie.lib)
    # Its linker does so unless it is told /DEBUG, where /OPT:REF would end incremental linking.
    set(coterie_drop_unused "")
  endif()
  set(coterie_system_libraries advapi32 bcrypt dbghelp ntdll userenv ws2_32)
elseif(triple MATCHES "-apple-")
  set(coterie_cargo_shared libcoterie.dylib)
  set(coterie_shared libcoterie.${PROJECT_VERSION}.dylib)
  set(coterie_soname libcoterie.${coterie_abi_version}.dylib)
  set(coterie_system_libraries iconv m)
  set(coterie_drop_unused -dead_strip)
else()
  set(coterie_cargo_shared libcoterie.so)
  set(coterie_shared libcoterie.so.${PROJECT_VERSION})
  set(coterie_soname libcoterie.so.${coterie_abi_version})
  # rustc also lists libc and libgcc_s. The compiler adds those, and naming them breaks -static.
  set(coterie_system_libraries util rt pthread m ${CMAKE_DL_LIBS})
endif()
