#include "support.hpp"

TEST_CASE("tree: the leaves fit, and the levels come as covers and as a table") {
    const auto graph = support::karate();
    coterie::TreeOptions options;
    options.max_size = 5;
    const auto found = coterie::tree(graph, options);
    for (const auto &members : found.cover().communities()) CHECK(members.size() <= 5);
    CHECK(found.branch_table().column("number").size() == found.branches().community_count());
    CHECK(found.cover().level(0).labels().size() == 34);
    CHECK_THROWS_AS(found.cover().level(9), coterie::Error);
    CHECK(found.level_table().column("node").size() > 34);
    const auto again =
        coterie::update(graph, coterie::Previous::of(graph, found), "tree", {{"max_size", 5}});
    CHECK(again.figures().value("changed") == 0);
}

TEST_CASE("tree: numbers and labels last through division and updates") {
    const auto graph = support::karate();
    const auto levels = coterie::detect_resolutions(graph, "leiden", {0.5, 2});
    CHECK(levels.hierarchy_size() == 2);
    const std::vector<std::int64_t> numbers{7, 3};
    const auto named = levels.cover().numbered(numbers, {"a", "b"});
    CHECK(coterie::Result::from_cover(named).numbers() == std::vector<coterie::Label>{3, 7});
    const auto divided = coterie::detect_within(graph, named, 7, "leiden").cover();
    CHECK(divided.numbers().at(2) == 8);
    CHECK(divided.text_labels().at(1) == "a");
    const std::vector<std::int64_t> fours(5, 4);
    const auto previous = coterie::Previous::with_labels({"4", "5", "6", "10", "16"}, fours,
                                                         std::vector<std::string>(5, "x"));
    CHECK(coterie::update(graph, previous, "leiden").cover().text_labels().at(0) == "x");
}

TEST_CASE("tree: the consensus of equal covers is that cover") {
    const auto found = coterie::leiden(support::karate());
    std::vector<coterie::Cover> covers;
    for (int copy = 0; copy < 3; copy++) covers.push_back(found.cover());
    CHECK(coterie::consensus(covers).cover().communities() == found.cover().communities());
}
