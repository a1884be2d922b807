#include "support.hpp"

#include <cmath>
#include <fstream>

using doctest::Contains;
using Words = std::vector<std::string>;

TEST_CASE("attributes: columns, entries and a file give the same markers") {
    const auto graph = support::two_triangles();
    const Words ids{"0", "1", "2", "3", "4", "5", "6"};
    const auto cover = coterie::Cover::from_communities(7, {{0, 1, 2}, {3, 4, 5, 6}});
    coterie::ReportOptions options;
    options.max_q = 0.2;
    const auto check = [&](const coterie::Graph &attributed) {
        CHECK(attributed.messages().at(0).code == "nodes_added");
        const auto report = coterie::report(attributed, cover, nullptr, {}, options);
        CHECK(report.names() == Words{"a", "b"});
        CHECK(report.attributes().at(1) == "b");
        CHECK(report.markers().column("p_value").at(0) == doctest::Approx(1.0 / 35));
        CHECK_THROWS_WITH(coterie::detect(attributed, "lpa"), Contains("attributes"));
    };
    coterie::AttributeTable table(ids);
    table.add_texts("", {"a", "a", "a", "b", "b", "b", "b"});
    check(table.add_numbers("size", {1, 9, NAN, 5, 5, 1, 9}).attach(graph));
    CHECK_THROWS_WITH(table.add_numbers("short", {1.0, 2.0}), Contains("values"));
    check(coterie::with_sparse_attributes(graph, ids, {"a", "b"}, {0, 1, 2, 3, 4, 5, 6},
                                          {0, 0, 0, 1, 1, 1, 1}));
    const support::TemporaryFile file;
    std::ofstream(file.path()) << "0 a\n1 a\n2 a\n3 b\n4 b\n5 b\n6 b\n";
    check(coterie::with_attribute_file(graph, file.path()));
}
