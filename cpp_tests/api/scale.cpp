#include "support.hpp"

TEST_CASE("scale: limits and stability apply to any result") {
    const auto graph = support::karate();
    const auto found = coterie::leiden(graph);
    CHECK(found.columns().names().empty());
    coterie::PostprocessOptions options;
    options.max_size = 6;
    options.stability = 1;
    options.resamples = 2;
    const auto limited = coterie::postprocess(graph, found, options);
    for (const auto &members : limited.cover().communities()) CHECK(members.size() <= 6);
    CHECK(limited.columns().column("stability").size() == limited.cover().community_count());
}

TEST_CASE("scale: a hierarchy has levels, of which one is the cover") {
    // Cliques of eight, of which three are loosely joined into each camp.
    std::vector<std::pair<int, int>> edges;
    for (int u = 0; u < 72; u++) {
        for (int v = u - u % 24; v < u; v++) {
            if (u / 8 == v / 8 || (u * u + 3 * v) % 11 == 0) edges.emplace_back(u, v);
        }
    }
    const auto graph = coterie::network(edges);
    CHECK(coterie::leiden(graph).hierarchy_size() == 0);
    const auto result = coterie::hierarchy(graph);
    const std::size_t size = result.hierarchy_size();
    REQUIRE(size > 1);
    const auto level = static_cast<std::size_t>(result.figures().value("level"));
    CHECK(result.hierarchy_cover(level).communities() == result.cover().communities());
    CHECK(result.hierarchy_parents(0, 0).at(0) < result.hierarchy_cover(1).community_count());
    CHECK(result.hierarchy_parents(size - 1, 0).empty());
    CHECK_THROWS_AS(result.hierarchy_cover(size), coterie::Error);
}
