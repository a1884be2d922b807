#include "support.hpp"

using doctest::Contains;
using support::Lists;
using support::TemporaryFile;
using Numbers = std::vector<double>;
using Words = std::vector<std::string>;

TEST_CASE("report: tables, terms and files") {
    const auto graph = support::two_triangles();
    const auto cover = coterie::Cover::from_communities(6, {{0, 1, 2, 3}, {3, 4, 5}});
    const auto terms =
        coterie::Annotations::from_pairs(graph, {"3", "4", "5", "9"}, {"b", "b", "b", "z"});
    CHECK(terms.notes().size() == 1);
    coterie::ReportOptions options;
    options.max_q = 0.2;
    options.central = 1;
    const auto report = coterie::report(graph, cover, &terms, {0.25, 1.0}, options);
    CHECK(report.communities().column("stability") == Numbers{0.25, 1});
    CHECK(report.nodes().column("memberships") == Numbers{1, 1, 1, 2, 1, 1});
    CHECK(report.enrichment().value("p_value") == doctest::Approx(1.0 / 20));
    CHECK(report.terms() == Words{"b"});
    CHECK(report.names() == Words{"", "b"});
    CHECK(report.central().at(0) == std::vector<coterie::Node>{2});
    CHECK(report.overlapping() == Lists{{3}, {3}});
    CHECK(report.warnings().size() == 1);
    CHECK(report.messages().at(0).code == "partial_annotation");
    const TemporaryFile file;
    report.write(graph, file.path());
    CHECK(file.content().rfind("community,", 0) == 0);
    CHECK_THROWS_WITH(coterie::report(graph, cover, nullptr, {0.5}), Contains("stability"));
}

TEST_CASE("report: a propagation is summed up and drawn") {
    const auto graph = support::two_triangles();
    const TemporaryFile file;
    const auto seeds =
        coterie::Seeds::from_integer_ids({"left", "right"}, {0, 1, 4, 5}, {0, 0, 1, 1});
    const auto spread = coterie::propagate(graph, seeds);
    CHECK(spread.is_seed() == std::vector<bool>{true, true, false, false, true, true});
    const auto summary = coterie::summarize(graph, spread);
    CHECK(summary.labels().column("nodes") == Numbers{3, 3});
    CHECK(summary.pairs().row_count() == 3);
    CHECK(summary.figures().value("between") == doctest::Approx(1.0 / 7));
    summary.write(file.path());
    CHECK(file.content().find("left") != std::string::npos);
    CHECK(coterie::plot_propagation(graph, spread).encode().find("left") != std::string::npos);
    const auto choice = coterie::choose_alpha(graph, seeds);
    CHECK(choice.alpha == 0.85);
    CHECK(choice.candidates.row_count() == 6);
}

TEST_CASE("report: a cluster's best nodes and its picture") {
    const auto graph = support::two_triangles();
    const auto clusters = coterie::local(graph, {0, 1});
    CHECK(clusters.top(graph, 2).column("node") == Numbers{2, 3});
    CHECK(clusters.warnings().empty());
    CHECK(coterie::plot_cluster(graph, clusters).encode().find("<circle") != std::string::npos);
}

TEST_CASE("report: levels are drawn with the caller's positions and names") {
    const auto graph = support::two_triangles();
    const auto cover = coterie::Cover::from_communities(6, {{0, 1, 2}, {3, 4, 5}});
    const Numbers positions{0, 0, 0, 2, 1, 1, 2, 1, 3, 0, 3, 2};
    const auto picture = coterie::plot_levels(graph, {&cover}, {}, positions, {"west", "east"});
    CHECK(picture.encode().find("west") != std::string::npos);
    CHECK(picture.warnings().empty());
    CHECK_THROWS_WITH(coterie::plot_levels(graph, {&cover}, {}, {1.0}), Contains("positions"));
    CHECK_THROWS_WITH(coterie::plot_levels(graph, {&cover}, {}, {}, {"west"}), Contains("names"));
    CHECK_THROWS_AS(coterie::plot_levels(graph, {nullptr}, {}, {}, {"west"}), coterie::Error);
}

TEST_CASE("report: the oracle over a folder") {
    const auto batch = coterie::oracle_batch(support::sample("lfr/clear"));
    CHECK(batch.rows().column("nmi_oracle").at(0) > 0.5);
}
