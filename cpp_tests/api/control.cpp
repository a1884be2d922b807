#include <filesystem>
#include <thread>

#include "support.hpp"

TEST_CASE("control: progress is told on the calling thread") {
    const auto caller = std::this_thread::get_id();
    int calls = 0;
    const auto count = [&](const coterie::Progress &progress) {
        CHECK(std::this_thread::get_id() == caller);
        CHECK_FALSE(progress.stage.empty());
        return ++calls > 0;
    };
    const auto graph = support::karate();
    CHECK(coterie::leiden(graph, {}, {2, count}).cover().communities() ==
          coterie::leiden(graph, {}, {1}).cover().communities());
    CHECK(calls > 0);
}

TEST_CASE("control: returning false cancels") {
    const coterie::Control control{0, [](const coterie::Progress &) { return false; }};
    CHECK(support::status_of([&] { coterie::leiden(support::karate(), {}, control); }) ==
          COTERIE_ERROR_CANCELLED);
}

TEST_CASE("control: what a callback throws comes out of the call") {
    struct Interrupt {};
    int calls = 0;
    coterie::Control control;
    control.progress = [&](const coterie::Progress &) -> bool {
        calls++;
        throw Interrupt{};
    };
    const auto graph = support::karate();
    CHECK_THROWS_AS(coterie::leiden(graph, {}, control), Interrupt);
    CHECK(calls == 1);
    CHECK(coterie::leiden(graph).cover().node_count() == 34);
}

#ifdef __linux__
TEST_CASE("control: stop_threads ends the workers, and a later call starts new ones") {
    const auto threads = [] {
        return std::distance(std::filesystem::directory_iterator("/proc/self/task"), {});
    };
    const auto graph = coterie::Graph::read(support::sample("lfr/mixed/network.dat"));
    for (int round = 0; round < 2; round++) {
        coterie::leiden(graph, {}, {2});
        CHECK(threads() > 1);
        coterie::stop_threads();
        // The kernel lists a thread for a moment after it has been joined.
        for (int wait = 0; wait < 5000 && threads() > 1; wait++) usleep(1000);
        CHECK(threads() == 1);
    }
}
#endif
