#include <array>
#include <list>
#include <map>
#include <set>
#include <sstream>

#include <Eigen/SparseCore>

#include "support.hpp"

using coterie::network;

namespace {

template <class Id> using Groups = std::vector<std::vector<Id>>;

/// Two triangles and a bridge, on ids in ascending order.
template <class Id> void check_ids(const std::vector<Id> &ids) {
    std::list<std::pair<Id, Id>> edges;
    for (const auto &[u, v] : {std::pair{5u, 3u}, {4, 5}, {3, 4}, {2, 3}, {1, 2}, {0, 2}, {0, 1}}) {
        edges.emplace_back(ids[u], ids[v]);
    }
    const auto graph = network(edges);
    CHECK(graph.node_ids() == ids);
    CHECK(graph.communities(coterie::leiden(graph)) ==
          Groups<Id>{{ids[0], ids[1], ids[2]}, {ids[3], ids[4], ids[5]}});
}

struct Link {
    std::string from, to;
    float weight;
};
struct Hop {
    short from, to;
};
std::istream &operator>>(std::istream &in, Hop &hop) { return in >> hop.from >> hop.to; }

} // namespace

TEST_CASE("network: ids of any type come back as they went in") {
    check_ids<signed char>({-128, -1, 0, 1, 9, 127});
    check_ids<std::uint64_t>({0, 1, 2, INT64_MAX, 1ull << 63, UINT64_MAX});
    check_ids<std::string>({"", "a b", "b", "c", "z", "é"});
    check_ids<std::string>({"1", "2", "3", "9", "10", "11"});
    check_ids<std::string>({"1", "2", "3", "7", "7.0", "8"});
}

TEST_CASE("network: ids that spell one number are written unaltered") {
    const auto graph = network(Groups<std::string>{{"250", "250.0"}, {"401", "428"}});
    CHECK(graph.ids() == std::vector<std::string>{"250", "250.0", "401", "428"});
    const support::TemporaryFile file;
    coterie::leiden(graph).write(graph, file.path());
    CHECK(file.content() == "250 250.0\n401 428\n");
    CHECK(coterie::Cover::read(file.path(), graph).communities() == support::Lists{{0, 1}, {2, 3}});
    CHECK(network(Groups<std::string>{{"1e+05", "7.0"}}).ids().at(0) == "1e+05");
}

TEST_CASE("network: nodes need no edge") {
    const auto words = coterie::network_with_nodes({"z", "b"}, std::vector<Link>{{"b", "a", 2}});
    CHECK(words.communities(coterie::leiden(words)) == Groups<std::string>{{"a", "b"}, {"z"}});
    CHECK(words.adjacency().value(0, 0) == 2);

    const auto as_edge = [](int id) { return std::pair(id, id + 1); };
    const auto numbers = coterie::network_with_nodes({10, -4, 10}, std::vector<int>{1}, as_edge);
    CHECK(numbers.node_ids() == std::vector<int>{-4, 1, 2, 10});
    CHECK(numbers.integer_ids() == std::vector<std::int64_t>{-4, 1, 2, 10});
    CHECK(numbers.edge_count() == 1);

    coterie::GraphOptions options;
    options.directed = 1;
    const auto bare = coterie::network_with_nodes({"a"}, std::vector<Link>(), options);
    CHECK((bare.node_count() == 1 && bare.directed()));
}

TEST_CASE("network: every shape of edge") {
    const auto weight = [](const coterie::Graph &graph) { return graph.adjacency().value(0, 0); };
    CHECK(weight(network(std::vector<std::tuple<int, long, double>>{{4, 2, 0.5}})) == 0.5);
    CHECK(weight(network(std::vector<std::array<int, 3>>{{4, 2, 3}})) == 3);
    CHECK(weight(network(Groups<int>{{4, 2, 3}, {4, 5}})) == 3);
    CHECK(weight(network(std::vector<Link>{{"a", "b", 2}})) == 2);
    CHECK(network(std::map<std::string_view, const char *>{{"b", "a"}}).node_ids()[0] == "a");
    const int plain[][2] = {{1, 2}, {2, 3}};
    CHECK(network(plain).edge_count() == 2);
    CHECK(network(std::set<std::pair<std::string, std::string>>{}).node_ids().empty());

    const std::map<std::pair<int, int>, double> weights{{{7, 8}, 4}};
    const auto as_edge = [](auto &it) {
        return std::tuple(it.first.first, it.first.second, it.second);
    };
    CHECK(weight(network(weights, as_edge)) == 4);

    std::istringstream text("1 2 2 3");
    struct {
        std::istream &in;
        auto begin() { return std::istream_iterator<Hop>(in); }
        auto end() { return std::istream_iterator<Hop>(); }
    } once{text};
    CHECK(network(once).node_ids() == std::vector<short>{1, 2, 3});
}

TEST_CASE("network: bad input is refused") {
    CHECK_THROWS_WITH(network(Groups<int>{{1}}), "edges: one has 1 items, but must have 2 or 3");
    CHECK_THROWS_AS(network(std::vector<Link>{{"a", "b", -1}}), coterie::Error);
    CHECK_THROWS_AS(network(std::vector<Link>{{{"a\0b", 3}, "b", 1}}), coterie::Error);
    CHECK_THROWS_AS(network(Eigen::SparseMatrix<double>(2, 3)), coterie::Error);
    const auto other = coterie::leiden(support::karate());
    CHECK_THROWS_AS(network(Groups<int>{{1, 2}}).communities(other), coterie::Error);
}

TEST_CASE_TEMPLATE("network: Eigen's matrices", Matrix, Eigen::SparseMatrix<float>,
                   Eigen::SparseMatrix<double, Eigen::RowMajor, long>) {
    Matrix matrix(4, 4);
    matrix.reserve(std::vector<int>(4, 3));
    matrix.insert(0, 1) = 2;
    matrix.insert(1, 2) = 3;
    coterie::GraphOptions options;
    options.directed = 1;
    for (const bool compressed : {false, true}) {
        if (compressed) matrix.makeCompressed();
        REQUIRE(matrix.isCompressed() == compressed);
        const auto graph = network(matrix, options);
        CHECK(graph.adjacency().to_vectors() == support::Lists{{1}, {0, 2}, {1}, {}});
        CHECK(graph.adjacency().value(1, 1) == 3);
        CHECK(graph.communities(coterie::leiden(graph)).back().back() == 3);

        // Only along the arcs does node 0 reach the seed.
        const auto seeds = coterie::Seeds::from_integer_ids({"a"}, {2}, {0});
        CHECK(coterie::propagate(graph, seeds).dominant()[0] == 0);
    }
}
