# The C and C++ tests, built with -DCOTERIE_BUILD_TESTS=ON. `scripts/test cpp` runs them all. Every
# file in api/, parity/ and ../examples_c is picked up.
#
# To build and run one file against the library that `cargo test` or `cargo build` left behind:
#
#     cpp_tests/run-one cpp_tests/api/graph.cpp [doctest flags]

find_package(doctest REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(Threads REQUIRED)
find_program(COTERIE_VALGRIND valgrind REQUIRED)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_C_STANDARD 99)
set(warnings -Wall -Wextra -Wpedantic -Werror)
add_compile_options(${warnings})

# The pool's threads outlive main, and valgrind calls their stacks possibly lost.
set(memcheck "${COTERIE_VALGRIND}" --quiet --error-exitcode=1 --fair-sched=try --leak-check=full
             --show-leak-kinds=definite,indirect --errors-for-leak-kinds=definite,indirect)

add_library(reference STATIC reference/reference.cpp)
target_include_directories(reference PUBLIC .)

# Optimising doctest's macros takes longer than running them does.
add_library(test_main OBJECT main.cpp)
target_compile_options(test_main PUBLIC -O0)
target_compile_definitions(test_main PUBLIC "COTERIE_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")
target_include_directories(test_main PUBLIC .)
target_link_libraries(test_main PUBLIC coterie::shared doctest::doctest Threads::Threads)

file(GLOB api_sources CONFIGURE_DEPENDS api/*.cpp)
add_executable(api_tests ${api_sources})
target_precompile_headers(api_tests PRIVATE support.hpp)
target_link_libraries(api_tests PRIVATE test_main Eigen3::Eigen)
add_test(NAME api COMMAND ${memcheck} $<TARGET_FILE:api_tests>)

file(GLOB parity_sources CONFIGURE_DEPENDS parity/*.cpp)
add_executable(parity_tests ${parity_sources})
target_link_libraries(parity_tests PRIVATE test_main reference)
add_test(NAME parity COMMAND parity_tests)
add_test(NAME parity_memory COMMAND ${memcheck} $<TARGET_FILE:parity_tests> --test-suite=small)

add_executable(against_reference ../benches/against_reference.cpp)
target_link_libraries(against_reference PRIVATE coterie::shared reference)

# What the examples print is checked by the Rust tests.
file(GLOB examples CONFIGURE_DEPENDS ../examples_c/*.c)
foreach(source IN LISTS examples)
  get_filename_component(name "${source}" NAME_WE)
  add_executable(example_${name} "${source}")
  target_link_libraries(example_${name} PRIVATE coterie::shared m)
  add_test(NAME example_${name} COMMAND ${memcheck} $<TARGET_FILE:example_${name}>
           WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
endforeach()

# The programs in these pages must build and run.
foreach(page linking migrating)
  set(path "${PROJECT_SOURCE_DIR}/docs/${page}.md")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${path}")
  file(READ "${path}" text)
  set(name docs_${page})
  while(text MATCHES "```cpp\n([^`]*)```(.*)")
    set(text "${CMAKE_MATCH_2}")
    file(CONFIGURE OUTPUT ${name}.cpp CONTENT "@CMAKE_MATCH_1@" @ONLY)
    add_executable(${name} "${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp")
    target_compile_options(${name} PRIVATE -O0)
    target_link_libraries(${name} PRIVATE coterie::shared)
    add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
    string(APPEND name _next)
  endwhile()
endforeach()

if(COTERIE_BUILD_TOOLS)
  target_compile_options(repnode PRIVATE ${warnings})
  add_test(NAME repnode
           COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/repnode.sh" "${PROJECT_BINARY_DIR}/bin" ${memcheck})
endif()
