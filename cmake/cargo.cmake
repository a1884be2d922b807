# The target coterie_cargo, which runs cargo unless its output was given.
#
#   coterie_cargo_output   the folder of that output
#   coterie_programs       the executables in it

set(coterie_programs "")
set(features ${COTERIE_FEATURES})
if(COTERIE_BUILD_TOOLS)
  list(APPEND features cli)
  list(APPEND coterie_programs coterie${CMAKE_EXECUTABLE_SUFFIX})
endif()
if(COTERIE_MPI)
  list(APPEND features mpi)
  if(COTERIE_BUILD_TOOLS)
    list(APPEND coterie_programs coterie-mpi${CMAKE_EXECUTABLE_SUFFIX})
  endif()
endif()
set(outputs ${coterie_cargo_shared} ${coterie_static} ${coterie_import} ${coterie_programs})

if(COTERIE_PREBUILT_DIR)
  get_filename_component(coterie_cargo_output "${COTERIE_PREBUILT_DIR}" ABSOLUTE)
  foreach(file IN LISTS outputs)
    if(NOT EXISTS "${coterie_cargo_output}/${file}")
      message(FATAL_ERROR "COTERIE_PREBUILT_DIR: there is no ${file} in ${coterie_cargo_output}")
    endif()
  endforeach()
  add_custom_target(coterie_cargo)
  return()
endif()

if(NOT COTERIE_CARGO)
  message(FATAL_ERROR "Coterie is built by cargo, which was not found. Install Rust "
                      "(https://rustup.rs), or use a release archive with find_package(coterie).")
endif()
if(CMAKE_CROSSCOMPILING AND NOT COTERIE_RUST_TARGET)
  message(FATAL_ERROR "To cross-compile Coterie, set COTERIE_RUST_TARGET to the Rust target triple")
endif()

# Always a release build: a caller who debugs their own program still wants a fast library.
get_filename_component(target_dir "${COTERIE_CARGO_TARGET_DIR}" ABSOLUTE)
set(arguments build --release --locked --no-default-features --target-dir "${target_dir}")
set(coterie_cargo_output "${target_dir}/release")
if(COTERIE_RUST_TARGET)
  list(APPEND arguments --target ${COTERIE_RUST_TARGET})
  set(coterie_cargo_output "${target_dir}/${COTERIE_RUST_TARGET}/release")
endif()
foreach(feature IN LISTS features)
  list(APPEND arguments --features ${feature})
endforeach()
if(NOT COTERIE_BUILD_TOOLS)
  list(APPEND arguments --lib)
endif()

# make announces a job server that it does not pass on, and cargo warns of that.
set(environment --unset=MAKEFLAGS --unset=MFLAGS)
if(COTERIE_MPI AND MPI_C_COMPILER)
  list(APPEND environment "MPICC=${MPI_C_COMPILER}")
endif()

# It runs on every build, since only cargo knows whether anything has changed.
list(TRANSFORM outputs PREPEND "${coterie_cargo_output}/")
add_custom_target(coterie_cargo
  COMMAND "${CMAKE_COMMAND}" -E env ${environment} "${COTERIE_CARGO}" ${arguments}
  BYPRODUCTS ${outputs}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  COMMENT "Building Coterie with cargo"
  USES_TERMINAL VERBATIM)
