#include "support.hpp"

using support::Lists;

TEST_CASE("cover: it reads by community and by node") {
    const auto cover = coterie::Cover::from_communities(4, {{1, 0}, {}, {1, 2}});
    CHECK(cover.community_count() == 2);
    CHECK(cover.node_count() == 4);
    CHECK(cover.communities() == Lists{{0, 1}, {1, 2}});
    CHECK(cover.memberships() == Lists{{0}, {0, 1}, {1}, {}});
    CHECK(cover.by_node().value(1, 1) == 1);
    CHECK_THROWS_AS(coterie::Cover::from_communities(2, {{2}}), coterie::Error);
}

TEST_CASE("cover: it is written under the ids of its own graph") {
    const auto graph = coterie::Graph::from_text_ids({"a", "b c", "d"}, {0, 1}, {1, 2});
    const auto cover = coterie::Cover::from_communities(3, {{1, 2}, {0, 1}});
    const support::TemporaryFile file;
    cover.write(graph, file.path());
    CHECK(file.content() == "\"b c\" d\na \"b c\"\n");
    CHECK(support::status_of([&] { cover.write(support::karate(), file.path()); }) ==
          COTERIE_ERROR_ARGUMENT);
}

TEST_CASE("cover: without strengths, shares are equal and the first is the label") {
    const auto cover = coterie::Cover::from_communities(4, {{0, 1}, {1, 2}});
    CHECK(cover.shares().to_vectors() == cover.communities());
    CHECK(cover.shares().values.to_vector() == std::vector<double>{1, 0.5, 0.5, 1});
    CHECK(cover.labels() == std::vector<coterie::Label>{0, 0, 1, COTERIE_NO_LABEL});
}

TEST_CASE("cover: a node's shares add up to 1, and its label has the largest") {
    const auto graph = coterie::Graph::read(support::sample("lfr/mixed/network.dat"));
    const auto cover = coterie::detect(graph).cover();
    const auto shares = cover.shares();
    const auto labels = cover.labels();
    std::vector<double> total(labels.size()), largest(labels.size()), labelled(labels.size());
    for (std::size_t community = 0; community < shares.size(); community++) {
        for (std::size_t at = 0; at < shares[community].size(); at++) {
            const coterie::Node node = shares[community][at];
            const double share = shares.value(community, at);
            total[node] += share;
            largest[node] = std::max(largest[node], share);
            if (labels[node] == community) labelled[node] = share;
        }
    }
    CHECK(labelled == largest);
    std::size_t not_first = 0;
    const auto memberships = cover.by_node();
    for (std::size_t node = 0; node < labels.size(); node++) {
        if (memberships[node].empty()) continue;
        CHECK(total[node] == doctest::Approx(1));
        not_first += labels[node] != memberships[node][0];
    }
    CHECK(not_first > 0);
}

TEST_CASE("result: its parts outlive it") {
    const auto cover = coterie::louvain(support::two_triangles()).cover();
    const auto figures = coterie::louvain(support::two_triangles()).figures();
    CHECK(cover.communities() == Lists{{0, 1, 2}, {3, 4, 5}});
    CHECK(figures.row_count() == 1);
    CHECK(figures.value("modularity") == doctest::Approx(5.0 / 14));
    CHECK_THROWS_AS(figures.column("no such figure"), coterie::Error);
}

TEST_CASE("result: a partition has levels and lacks the other parts") {
    const auto result = coterie::louvain(support::two_triangles());
    CHECK(result.level(result.level_count() - 1) == std::vector<coterie::Label>{0, 0, 0, 1, 1, 1});
    CHECK_THROWS_AS(result.level(result.level_count()), coterie::Error);
    CHECK(result.representatives().empty());
    CHECK(result.base_partition().empty());
    CHECK(result.candidates().row_count() == 0);
    CHECK(result.warnings().empty());
}

TEST_CASE("result: what is written reads back") {
    const auto graph = support::two_triangles();
    const auto result = coterie::louvain(graph);
    const support::TemporaryFile file;
    result.write(graph, file.path());
    CHECK(file.content() == "0 1 2\n3 4 5\n");
    result.write(graph, file.path(), COTERIE_FORMAT_MEMBERSHIP);
    CHECK(coterie::Cover::read(file.path(), graph).communities() == result.cover().communities());
}
