#include <Eigen/SparseCore>
#include <map>

#include "support.hpp"

using Ids = std::vector<std::vector<int>>;
using Texts = std::vector<std::string>;

TEST_CASE("kinds: two sides keep the ids that they share") {
    const std::vector<std::pair<int, int>> rows{{0, 0}, {0, 1}, {1, 2}, {1, 3}};
    Eigen::SparseMatrix<double> matrix(2, 4);
    for (const auto &[row, column] : rows) matrix.insert(row, column) = 1;
    coterie::GraphOptions options;
    options.bipartite = 1;
    const auto check = [](const coterie::Network<int> &graph) {
        CHECK(graph.has_marked_ids());
        CHECK(graph.sides() == std::vector<std::uint32_t>{0, 0, 1, 1, 1, 1});
        CHECK(graph.communities(coterie::leiden(graph)) == Ids{{0, 0, 1}, {1, 2, 3}});
    };
    check(coterie::network(rows, options));
    check(coterie::network(matrix, options));
    check(coterie::layered_network(std::map{std::pair{"a", rows}}, {}, options));
}

TEST_CASE("kinds: layers keep their names, weights and signs") {
    using Edges = std::vector<std::tuple<std::string, std::string, double>>;
    const std::map<std::string, Edges> layers{{"likes", {{"a", "b", 1}, {"c", "d", 1}}},
                                              {"trust", {{"b", "c", -2}}}};
    coterie::GraphOptions options;
    CHECK_THROWS_AS(coterie::layered_network(layers), coterie::Error);
    options.signed_weights = 1;
    const auto graph = coterie::layered_network(layers, {2.0, 1.0}, options);
    CHECK(graph.kinds() == Texts{"signed", "layered"});
    CHECK(graph.layers().names == Texts{"likes", "trust"});
    CHECK(graph.layers().weights == std::vector<double>{2, 1});
    CHECK(graph.edges().weights.to_vector() == std::vector<double>{1, 1, -2});
    CHECK(graph.edges().layers[2] == 1);
    CHECK(graph.communities(coterie::leiden(graph)) == std::vector<Texts>{{"a", "b"}, {"c", "d"}});
    CHECK_THROWS_AS(coterie::lpa(graph), coterie::Error);
}

TEST_CASE("kinds: a direction that communities ignore has a note") {
    coterie::GraphOptions options;
    options.directed = 1;
    const auto notes = [&] {
        return coterie::Graph::from_edges(3, {0, 1}, {1, 2}, {}, options).unused_direction();
    };
    CHECK(notes().at(0).code == "direction_unused");
    options.use_direction = 1;
    CHECK(notes().empty());
}
