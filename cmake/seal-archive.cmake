# Run with `cmake -P`. Rewrites cargo's static library ARCHIVE as OUTPUT, in which the only global
# symbols are those that the shared library SHARED exports.
#
# Cargo's archive exposes Rust's standard library and every dependency, which can clash with another
# Rust library in the same program. Linking it into one object lets all of those become local.

set(object "${OUTPUT}.parts/coterie.o")
file(REMOVE_RECURSE "${OUTPUT}" "${OUTPUT}.parts")
file(MAKE_DIRECTORY "${OUTPUT}.parts")

# Tools that cannot do this still get a library that works.
macro(run)
  execute_process(COMMAND ${ARGN} RESULT_VARIABLE failed OUTPUT_VARIABLE printed
                  ERROR_VARIABLE complaint)
  if(failed)
    message(WARNING "${OUTPUT} keeps Rust's own symbols global: ${ARGV0}: ${failed}\n${complaint}")
    file(REMOVE_RECURSE "${OUTPUT}.parts")
    file(COPY_FILE "${ARCHIVE}" "${OUTPUT}")
    return()
  endif()
endmacro()

run("${NM}" --dynamic --defined-only "${SHARED}")
string(REGEX MATCHALL "coterie_[a-z0-9_]+" roots "${printed}")
list(TRANSFORM roots PREPEND "--undefined=")

# Section groups are dissolved: the final link would drop one that another library also has, and
# leave this one's local references to it dangling. Sections of one name stay apart, so that the
# final link can drop each by itself.
run("${LINKER}" --relocatable --unique --gc-sections --force-group-allocation ${roots} "${ARCHIVE}"
    -o "${object}")

# First, since nm aborts on bitcode that is newer than its LLVM plugin.
run("${OBJCOPY}" --strip-debug --remove-section=.llvmbc --remove-section=.llvmcmd "${object}")

# The linker keeps the imports of the code that it dropped, and turns the weak ones strong. Another
# Rust library's weak use of a function that this libc lacks would then fail to link.
run("${NM}" --undefined-only --format=posix "${object}")
string(REGEX REPLACE " [^\n]*" "" imports "${printed}")
file(WRITE "${object}.imports" "${imports}")

run("${OBJCOPY}" --wildcard "--keep-global-symbol=coterie_*"
    "--strip-unneeded-symbols=${object}.imports" "${object}")
run("${AR}" rcs "${OUTPUT}" "${object}")
file(REMOVE_RECURSE "${OUTPUT}.parts")
