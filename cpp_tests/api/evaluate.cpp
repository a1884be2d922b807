#include <cmath>
#include <filesystem>

#include "support.hpp"

namespace {

/// A folder that does not exist yet, and is removed at the end of its scope.
struct Folder {
    support::TemporaryFile reservation;
    std::string path = reservation.path() + ".d";
    ~Folder() { std::filesystem::remove_all(path); }
};

coterie::Planted planted() {
    coterie::LfrOptions options;
    options.nodes = 300;
    options.overlapping_nodes = 30;
    return coterie::lfr(options);
}

} // namespace

TEST_CASE("evaluate: scores with and without a truth") {
    const auto graph = support::two_triangles();
    const auto halves = coterie::Cover::from_communities(6, {{0, 1, 2}, {3, 4, 5}});
    const auto overlapping = coterie::Cover::from_communities(6, {{0, 1, 2, 3}, {3, 4, 5}});
    CHECK(coterie::compare(halves, halves).value("ari") == 1);
    CHECK(coterie::compare(overlapping, halves).value("found_overlapping") == 1);
    CHECK(coterie::quality(graph, halves).value("modularity") == doctest::Approx(5.0 / 14));
    CHECK(std::isnan(coterie::quality(graph, overlapping).value("modularity")));
    CHECK(coterie::community_quality(graph, halves).column("conductance")[1] == 1.0 / 7);
    CHECK_THROWS_WITH(coterie::compare(halves, coterie::Cover::from_communities(7, {})),
                      doctest::Contains("truth"));
}

TEST_CASE("generate: a planted graph outlives its handle, and impossible options throw") {
    const auto graph = planted().graph();
    CHECK(graph.node_count() == 300);
    CHECK(planted().warnings().empty());
    coterie::LfrOptions options;
    options.max_size = 25;
    CHECK_THROWS_WITH(coterie::lfr(options), doctest::Contains("max_size"));
}

TEST_CASE("experiment: the oracle and a batch agree on a case that was written") {
    const auto made = planted();
    const auto oracle = coterie::oracle(made.graph(), made.truth());
    CHECK(oracle.verdict() <= COTERIE_VERDICT_CANDIDATES);
    CHECK(coterie::compare(oracle.cover(0), made.truth()).value("nmi_max") ==
          oracle.candidates().column("nmi_max")[0]);
    CHECK_THROWS_WITH(oracle.cover(1000), doctest::Contains("candidate"));
    CHECK(oracle.picture().encode().find("AffStab") != std::string::npos);

    const Folder folder;
    made.write(folder.path + "/case");
    oracle.export_candidates(made.graph(), folder.path);
    CHECK(std::filesystem::exists(folder.path + "/candidate_000.txt"));
    CHECK_THROWS(oracle.export_candidates(support::karate(), folder.path));

    coterie::BatchOptions options;
    options.tell_count = 1;
    const auto batch = coterie::batch(folder.path, {"lpa", "representative"}, {}, {}, options);
    CHECK(batch.cases() == std::vector<std::string>{"case"});
    CHECK(batch.errors() == std::vector<std::string>{"", ""});
    CHECK(batch.warnings().empty());
    CHECK(batch.rows().column("nmi_max")[1] ==
          doctest::Approx(oracle.figures().value("nmi_selected")));
    CHECK(batch.means().column("cases")[0] == 1);
    const support::TemporaryFile report;
    batch.write(report.path());
    CHECK(report.content().find("\ncase,lpa,") != std::string::npos);
    CHECK_THROWS_WITH(coterie::batch(folder.path, {"best"}), doctest::Contains("no method"));
    const coterie::Control cancelling{
        0, [](const coterie::Progress &at) { return at.stage != "running cases"; }};
    CHECK(support::status_of([&] { coterie::batch(folder.path, {"lpa"}, {}, {}, {}, cancelling); }) ==
          COTERIE_ERROR_CANCELLED);
}

TEST_CASE("picture: a cover is drawn alone or beside the truth") {
    const auto graph = support::two_triangles();
    const auto cover = coterie::louvain(graph).cover();
    coterie::PlotOptions options;
    options.title = "a<b";
    CHECK(coterie::plot(graph, cover, options).encode().find(">a&#60;b<") != std::string::npos);
    const auto picture = coterie::plot(graph, cover, cover);
    CHECK(picture.encode(COTERIE_PICTURE_FORMAT_HTML).find("NMI 1.000") != std::string::npos);
    CHECK_THROWS_WITH(picture.write("picture.gif"), doctest::Contains(".svg"));
}
