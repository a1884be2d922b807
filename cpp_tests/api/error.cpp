#include "support.hpp"

using support::error_of;
using support::TemporaryFile;
using Words = std::vector<std::string>;

static_assert(std::is_nothrow_copy_constructible_v<coterie::Error>);

TEST_CASE("error: it has a code, and knows the options that it advises") {
    const TemporaryFile negative("a b -1\n");
    const auto error = error_of([&] { coterie::Graph::read(negative.path()); });
    CHECK(error.code() == "negative_weight");
    CHECK(error.options().at(0) == "negative_weights");
    CHECK(error.what() == doctest::Contains("`negative_weights = COTERIE_NEGATIVE_WEIGHTS_DROP`"));
    CHECK(error.what_with_flags() == doctest::Contains("--negative-weights drop"));
}

TEST_CASE("error: without a code of its own, it has that of its kind") {
    CHECK(error_of([] { coterie::Graph::read("no-such-file"); }).code() == "io");
    // The first comes from the library, and the second from this layer.
    CHECK(error_of([] { support::karate().find_nodes({"\xff"}); }).code() == "argument");
    CHECK(error_of([] { coterie::Graph::from_edges(3, {0, 1}, {1}); }).code() == "argument");
}

TEST_CASE("error: text of the user's that looks like a flag stays as it is") {
    const auto error = error_of([] { coterie::Graph::read("no such --header yes"); });
    CHECK(error.what() == doctest::Contains("no such --header yes"));
    CHECK(error.options().empty());
}

TEST_CASE("messages: notes have codes, and name options as fields or as flags") {
    const TemporaryFile guessed("from,to,minutes\na,b,2.5\nb,c,7\n");
    const auto graph = coterie::Graph::read(guessed.path());
    const auto note = graph.messages().at(0);
    CHECK(note.code == "weight_guess");
    CHECK(note.options == Words{"weight_column"});
    CHECK(note.text.find("`weight_column`") != std::string::npos);
    CHECK(graph.notes().at(0) == note.text);
    CHECK(graph.notes(COTERIE_SPELLING_FLAG).at(0).find("--weight-column") != std::string::npos);
    CHECK_THROWS_AS(graph.messages(99), coterie::Error);
}

TEST_CASE("messages: so do the warnings of a result") {
    const auto graph = coterie::Graph::read(support::sample("lfr/mixed/network.dat"));
    const auto result = coterie::detect(graph, "louvain", {{"resolution", 0.001}});
    const auto warning = result.messages().at(0);
    CHECK(warning.code == "giant_community");
    CHECK(warning.options == Words{"resolution", "max_size"});
    CHECK(result.warnings().at(0) == warning.text);
}
