#define DOCTEST_CONFIG_IMPLEMENT
#include <coterie.h>
#include <doctest/doctest.h>

int main(int argc, char **argv) {
    const int failed = doctest::Context(argc, argv).run();
    // So that valgrind can count what is possibly lost as a leak too.
    return coterie_stop_threads() != COTERIE_OK || failed;
}
