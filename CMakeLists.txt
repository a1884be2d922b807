# Builds Coterie with cargo and offers it to CMake and pkg-config. See docs/linking.md.
cmake_minimum_required(VERSION 3.21...3.31)

# The versions are stated once, on the Rust side.
file(STRINGS Cargo.toml version_line REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
file(STRINGS build.rs abi_line REGEX "^const ABI_VERSION")
string(REGEX REPLACE ".*= ([0-9]+).*" "\\1" coterie_abi_version "${abi_line}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS Cargo.toml build.rs)

project(coterie VERSION ${version} LANGUAGES C
        DESCRIPTION "Overlapping and disjoint community detection in networks")

option(COTERIE_BUILD_TOOLS "Build the coterie and repnode commands" ${PROJECT_IS_TOP_LEVEL})
option(COTERIE_BUILD_TESTS "Build the C and C++ tests, which need doctest and Eigen" OFF)
option(COTERIE_INSTALL "Install the libraries, headers and package files" ${PROJECT_IS_TOP_LEVEL})
option(COTERIE_STRIP "Strip the installed libraries and commands" ON)
option(COTERIE_MPI "Build the distributed method, which links MPI" OFF)
set(COTERIE_FEATURES "archives;parquet;xlsx;png" CACHE STRING
    "The cargo features of the library, which are the file formats that need further crates")
set(COTERIE_PREBUILT_DIR "" CACHE PATH
    "What cargo has already built, such as target/release. Cargo is then not run")
set(COTERIE_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds")
set(COTERIE_RUST_TARGET "$ENV{CARGO_BUILD_TARGET}" CACHE STRING
    "The Rust target triple, for cross-compiling")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
if(COTERIE_BUILD_TOOLS OR COTERIE_BUILD_TESTS)
  enable_language(CXX)
endif()
if(COTERIE_MPI)
  find_package(MPI REQUIRED COMPONENTS C)
endif()

include(cmake/platform.cmake)
include(cmake/cargo.cmake)
include(cmake/libraries.cmake)

if(COTERIE_BUILD_TOOLS)
  add_executable(repnode tools/repnode.cpp)
  target_compile_features(repnode PRIVATE cxx_std_17)
  # Static, so that it runs from wherever it is copied, as the program that it replaces did.
  target_link_libraries(repnode PRIVATE coterie::static)
  set_target_properties(repnode PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
endif()
if(COTERIE_BUILD_TESTS)
  enable_testing()
  add_subdirectory(cpp_tests)
endif()
if(COTERIE_INSTALL)
  include(cmake/install.cmake)
endif()
