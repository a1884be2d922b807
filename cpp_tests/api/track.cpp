#include <algorithm>
#include <numeric>

#include "support.hpp"

namespace {

// Cliques of five ids, each from one of `firsts` on.
coterie::Graph cliques(std::initializer_list<std::int64_t> firsts) {
    std::vector<std::int64_t> sources, targets;
    for (const std::int64_t first : firsts) {
        for (std::int64_t u = first; u < first + 5; u++) {
            for (std::int64_t v = first; v < u; v++) sources.push_back(u), targets.push_back(v);
        }
    }
    return coterie::Graph::from_integer_ids(sources, targets);
}

using Numbers = std::vector<coterie::Label>;

} // namespace

TEST_CASE("track: an update keeps the numbers of the communities that continue") {
    const auto old = cliques({10, 20}), added = cliques({0});
    const auto found = coterie::leiden(old);
    CHECK(found.numbers() == Numbers{0, 1});
    const auto graph = coterie::edit(old, &added);
    CHECK(graph.node_count() == 15);
    const auto updated = coterie::update(graph, coterie::Previous::of(old, found));
    CHECK(updated.numbers() == Numbers{0, 1, 2});
    CHECK(updated.cover().communities()[2] == std::vector<coterie::Node>{0, 1, 2, 3, 4});

    const auto given = coterie::Previous::from_memberships({"10", "11", "12"}, {7, 7, 7}, 20);
    CHECK(coterie::update(old, given).numbers() == Numbers{7, 20});
    CHECK(coterie::update(graph, given.with_graph(old)).cover().communities().size() == 3);
    CHECK_THROWS_AS(coterie::update(added, given), coterie::Error);
    CHECK_THROWS_AS(coterie::edit(old, nullptr, &added), coterie::Error);
}

TEST_CASE("track: a series has events and a picture") {
    auto track = coterie::Track::start();
    track.advance("Monday", cliques({10, 20}));
    track.advance("Tuesday", cliques({20, 30}));
    const auto events = track.events();
    REQUIRE(events.size() == 2);
    CHECK((events[0].kind == COTERIE_EVENT_KIND_BIRTH && events[0].after == Numbers{2}));
    CHECK((events[1].kind == COTERIE_EVENT_KIND_DEATH && events[1].before == Numbers{0}));
    CHECK(track.result(1).numbers() == Numbers{1, 2});
    CHECK(track.plot().encode().find("Tuesday") != std::string::npos);
    CHECK_THROWS_AS(track.result(2), coterie::Error);
}

TEST_CASE("track: updates and steps take a method by name") {
    const auto old = cliques({10, 20}), graph = cliques({0, 10, 20});
    auto previous = coterie::Previous::of(old, coterie::leiden(old));
    const auto updated = coterie::update(graph, previous, "louvain", {{"fixed", {5, 6}}});
    CHECK(updated.numbers() == Numbers{0, 1, 2});
    CHECK(updated.cover().labels().at(0) == 2);
    CHECK(coterie::update(graph, previous, {}).numbers() == Numbers{0, 1, 2});
    CHECK_THROWS_WITH(coterie::update(graph, previous, "glod"), doctest::Contains("method: "));

    auto track = coterie::Track::resume(previous);
    CHECK_THROWS_AS(track.advance("next", graph, "leiden", {{"alpha", 1}}), coterie::Error);
    track.advance("next", graph, "leiden", {{"resolution", 0.5}});
    CHECK(track.events().at(0).kind == COTERIE_EVENT_KIND_BIRTH);

    const auto moved = std::move(previous);
    CHECK_THROWS_WITH(coterie::update(graph, previous, "leiden"), "previous: is NULL");
}

TEST_CASE("track: its picture is a scene that outlives it") {
    auto track = coterie::Track::start();
    track.advance("Monday", cliques({10, 20}), "leiden");
    const auto scene = track.plot().scene();
    CHECK((scene.width > 0 && scene.height > 0));
    CHECK(scene.texts.size() == scene.marks.row_count());
    CHECK(std::count(scene.texts.begin(), scene.texts.end(), "Monday") == 1);
    const auto points = scene.marks.column("points");
    CHECK(std::accumulate(points.begin(), points.end(), 0.0) == scene.points.row_count());
}
