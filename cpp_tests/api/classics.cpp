#include "support.hpp"

TEST_CASE("classics: options are passed on, and link communities list each edge") {
    const auto graph = support::two_triangles();
    const support::Lists halves{{0, 1, 2}, {3, 4, 5}};
    coterie::PercolationOptions cliques;
    cliques.clique_size = 3;
    CHECK(coterie::percolation(graph, cliques).cover().communities() == halves);
    CHECK(coterie::egosplit(graph).cover().communities() == halves);

    const auto edges = coterie::links(graph).edges();
    REQUIRE(edges.size() == 7);
    CHECK((edges[3].source == 2 && edges[3].target == 3));
    CHECK((edges[3].community == COTERIE_NO_LABEL && edges[4].community == 1));
    coterie::LinksOptions joined;
    joined.similarity = 0;
    CHECK(coterie::links(graph, joined).cover().community_count() == 1);
}

TEST_CASE("classics: a batch of several runs has a spread and a curve") {
    coterie::BatchOptions options;
    options.runs = 2;
    const auto scored = coterie::batch(support::sample("lfr"), {"egosplit"}, {}, {}, options);
    CHECK(scored.methods() == std::vector<std::string>{"egosplit"});
    CHECK(scored.means().value("nmi_max_sd") >= 0);
    CHECK_NOTHROW(scored.picture(COTERIE_AGAINST_OVERLAP));
    CHECK(support::status_of([&] { scored.picture(9); }) != COTERIE_OK);
}
