#include <array>

#include "support.hpp"

using coterie::Graph;
using support::Lists;
using support::status_of;

static_assert(!std::is_copy_constructible_v<Graph> && !std::is_copy_assignable_v<Graph>);
static_assert(std::is_nothrow_move_constructible_v<Graph>);

TEST_CASE("graph: edges and compressed rows give the same adjacency") {
    const std::array<double, 2> weights{0.5, 2};
    const auto edges = Graph::from_edges(4, {0, 2}, {1, 1}, weights);
    const auto csr = Graph::from_csr({0, 1, 2, 2, 2}, {1, 2}, {weights.data(), weights.size()});
    for (const Graph *graph : {&edges, &csr}) {
        CHECK(graph->node_count() == 4);
        CHECK(graph->edge_count() == 2);
        CHECK_FALSE(graph->directed());
        CHECK(graph->adjacency().to_vectors() == Lists{{1}, {0, 2}, {1}, {}});
        CHECK(graph->adjacency().value(1, 1) == 2);
    }
    CHECK(Graph::from_csr({}, {}).node_count() == 0);
    CHECK(Graph::from_edges(0, {}, {}).ids().empty());
}

TEST_CASE("graph: ids come back as given") {
    const auto numbers = Graph::from_integer_ids({4000000000, -3}, {7, 7});
    CHECK(numbers.integer_ids() == std::vector<std::int64_t>{-3, 7, 4000000000});

    const auto words = Graph::from_text_ids({"pear", "apple"}, {0}, {1});
    CHECK_FALSE(words.has_integer_ids());
    CHECK(words.ids() == std::vector<std::string>{"apple", "pear"});
    CHECK(words.find_nodes({"pear", "fig"}) == std::vector<coterie::Node>{1, COTERIE_NO_NODE});

    const std::vector<std::string> spellings{"7", "7.0", "8"};
    CHECK(Graph::from_text_ids(spellings, {1}, {2}).ids() == std::vector<std::string>{"7", "8"});
    CHECK(Graph::from_literal_ids(spellings, {1}, {2}).ids() == spellings);
}

TEST_CASE("graph: points are joined to their nearest, in either precision and order") {
    coterie::PointsOptions options;
    options.neighbors = 1;
    const auto rows = Graph::from_points({0, 0, 9, 9, 1, 0, 9, 7}, 2, options);
    CHECK(rows.adjacency().to_vectors() == Lists{{2}, {3}, {0}, {1}});
    const auto columns = Graph::from_float_points({0, 9, 1, 9, 0, 9, 0, 7}, 2, options,
                                                  COTERIE_ORDER_COLUMNS, {"a", "c", "b", "d"});
    CHECK(columns.adjacency().to_vectors() == Lists{{1}, {0}, {3}, {2}});
    CHECK_THROWS_AS(Graph::from_points({1, 2, 3}, 2), coterie::Error);
    CHECK_THROWS_AS(Graph::from_points({1, 2}, 1, {}, COTERIE_ORDER_ROWS, {"a"}), coterie::Error);
}

TEST_CASE("graph: options reach the library") {
    coterie::GraphOptions options;
    options.repeats = COTERIE_REPEATS_SUM;
    options.directed = 1;
    const auto graph = Graph::from_edges(2, {0, 1}, {1, 0}, {}, options);
    CHECK(graph.directed());
    CHECK(graph.adjacency().value(0, 0) == 2);
    CHECK_FALSE(Graph::from_edges(2, {0, 0}, {1, 1}).notes().empty());
}

TEST_CASE("graph: arrays of the wrong length are refused before C reads them") {
    CHECK_THROWS_WITH(Graph::from_edges(3, {0, 1}, {1}), "targets: has 1 items, but must have 2");
    CHECK_THROWS_AS(Graph::from_edges(3, {0, 1}, {1, 2}, {1.0}), coterie::Error);
    CHECK_THROWS_AS(Graph::from_csr({0, 1, 9}, {1, 0}), coterie::Error);
    CHECK_THROWS_AS(Graph::from_integer_ids({0, 1}, {1}), coterie::Error);
    CHECK_THROWS_AS(Graph::from_text_ids({"a", "b"}, {0, 1}, {1}), coterie::Error);
}

TEST_CASE("graph: failures carry their status and message") {
    CHECK(status_of([] { Graph::read("no-such-file"); }) == COTERIE_ERROR_IO);
    CHECK_THROWS_WITH(Graph::read("no-such-file"), doctest::Contains("no-such-file"));
    const std::string cut = support::sample("karate.edges") + '\0' + "more";
    CHECK(status_of([&] { Graph::read(cut); }) == COTERIE_ERROR_ARGUMENT);
}

TEST_CASE("graph: a handle that was moved from throws") {
    auto first = support::karate();
    const auto second = std::move(first);
    CHECK(second.edge_count() == 78);
    CHECK(status_of([&] { first.node_count(); }) == COTERIE_ERROR_ARGUMENT);
}
