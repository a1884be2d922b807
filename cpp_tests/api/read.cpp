#include "support.hpp"

using support::Lists;
using support::TemporaryFile;
using Words = std::vector<std::string>;

TEST_CASE("read: options choose the columns of a graph") {
    const TemporaryFile file("p;q;r\n-0,5;b;a\n");
    coterie::ReadOptions options;
    options.source_column = "q";
    options.target_column = "3";
    options.weight_column = "p";
    CHECK_THROWS_WITH(coterie::Graph::read(file.path(), options), doctest::Contains("negative"));
    options.negative_weights = COTERIE_NEGATIVE_WEIGHTS_ABSOLUTE;
    const auto graph = coterie::Graph::read(file.path(), options);
    CHECK(graph.ids() == Words{"a", "b"});
    CHECK(graph.adjacency().value(0, 0) == 0.5);
}

TEST_CASE("read: a cover says which ids it left out") {
    const TemporaryFile file("0 1 2\n3 4 5 99\n");
    const auto cover = coterie::Cover::read(file.path(), support::two_triangles());
    CHECK(cover.communities() == Lists{{0, 1, 2}, {3, 4, 5}});
    CHECK(cover.notes().at(0).find("\"99\"") != std::string::npos);
}

TEST_CASE("read: two covers share their nodes") {
    const TemporaryFile found("a b c\n"), truth("node,community\nb,1\nd,1\n");
    const auto pair = coterie::read_cover_pair(found.path(), truth.path());
    CHECK(pair.nodes.ids() == Words{"a", "b", "c", "d"});
    CHECK(pair.found.communities() == Lists{{0, 1, 2}});
    CHECK(pair.truth.communities() == Lists{{1, 3}});
}

TEST_CASE("read: labels keep their lines") {
    const TemporaryFile file("node,label\n7,far left\n8,\n");
    const auto table = coterie::read_labels(file.path());
    CHECK(table.ids == Words{"7"});
    CHECK(table.labels == Words{"far left"});
    CHECK(table.lines == std::vector<std::size_t>{2});
    CHECK(table.notes.size() == 1);
    CHECK(table.messages.at(0).code == "unlabelled_rows");
}

TEST_CASE("read: keep_na makes NA a community") {
    const TemporaryFile file("node,community\n0,a\n1,a\n2,a\n3,NA\n4,NA\n5,NA\n");
    const auto graph = support::two_triangles();
    CHECK(coterie::Cover::read(file.path(), graph).communities() == Lists{{0, 1, 2}});
    coterie::CoverReadOptions options;
    options.keep_na = 1;
    CHECK(coterie::Cover::read(file.path(), graph, options).community_count() == 2);
}

TEST_CASE("read: time_format and time_unit say what the times of a series are") {
    const auto steps = [](const char *rows, const char *format, std::uint32_t unit) {
        const TemporaryFile file(std::string("source,target,time\n") + rows);
        coterie::WindowOptions windows;
        windows.time_column = "time";
        windows.window = "1d";
        windows.time_format = format;
        windows.time_unit = unit;
        return coterie::Series::read(file.path(), windows).steps();
    };
    const char *const dates = "a,b,01/02/2024\n";
    CHECK(steps(dates, "dmy", COTERIE_TIME_UNIT_AUTO) == Words{"2024-02-01"});
    CHECK(steps(dates, "%m/%d/%Y", COTERIE_TIME_UNIT_AUTO) == Words{"2024-01-02"});
    CHECK(steps("a,b,45292\n", nullptr, COTERIE_TIME_UNIT_EXCEL) == Words{"2024-01-01"});
    CHECK(steps("a,b,45292\n", nullptr, COTERIE_TIME_UNIT_SECONDS) == Words{"1970-01-01"});
}

TEST_CASE("read: info tells how a file was read") {
    const TemporaryFile file("id,source,target\n1,a,b\n2,b,c\n");
    const auto info = coterie::read_info(file.path());
    CHECK(info.facts().at("source_column") == "source");
    CHECK(info.first_edges().at(1).target == "c");
    CHECK(info.first_edges().at(1).weight == 1);
    CHECK(info.figures().value("nodes") == 3);
    CHECK(info.notes() == coterie::Graph::read(file.path()).notes());
    CHECK(info.text().find("source") != std::string::npos);
    CHECK(info.json().front() == '{');
    CHECK(coterie::info(support::two_triangles()).figures().value("edges") == 7);
}
