#include <algorithm>
#include <cmath>
#include <list>

#include "support.hpp"

using coterie::detect;
using doctest::Contains;
using support::Lists;

namespace {

Lists found(const coterie::Result &result) { return result.cover().communities(); }

template <class Info> const Info &named(const std::vector<Info> &all, const char *name) {
    const auto it =
        std::find_if(all.begin(), all.end(), [&](const Info &info) { return info.name == name; });
    REQUIRE(it != all.end());
    return *it;
}

} // namespace

TEST_CASE("detect: options by name do what the fields do") {
    const auto graph = support::karate();
    coterie::LeidenOptions options;
    options.resolution = 0.3;
    options.objective = COTERIE_OBJECTIVE_CPM;
    options.seed = UINT64_MAX;
    const auto expected = found(coterie::leiden(graph, options));
    REQUIRE(expected != found(detect(graph, "leiden")));

    coterie::Settings settings{{"resolution", 0.3}, {"objective", "cpm"}, {"seed", UINT64_MAX}};
    CHECK(found(detect(graph, "leiden", settings)) == expected);
    settings["objective"] = COTERIE_OBJECTIVE_CPM;
    CHECK(found(detect(graph, std::string("leiden"), settings, {1})) == expected);
}

TEST_CASE("detect: every method takes size limits and stability") {
    const auto result = detect(support::karate(), "lpa",
                               {{"max_size", 8}, {"stability", true}, {"resamples", 2}});
    for (const auto &community : found(result)) CHECK(community.size() <= 8);
    CHECK(result.columns().column("stability").size() == found(result).size());
}

TEST_CASE("detect: a list is a value") {
    const auto graph = support::two_triangles();
    const std::vector<coterie::Label> base{0, 0, 1, 1, 2, 2};
    CHECK(detect(graph, "representative", {{"base_partition", base}}).base_partition() == base);
    CHECK(detect(graph, "centroid", {{"base_partition", {0, 0, 1, 1, 2, 2}}}).base_partition() ==
          base);
}

TEST_CASE("detect: empty braces are the default method's options") {
    const auto graph = support::two_triangles();
    const auto expected = found(detect(graph, "auto"));
    CHECK(found(detect(graph, {})) == expected);
    CHECK(found(detect(graph, {}, {})) == expected);
}

TEST_CASE("detect: a bad method, option or value is refused by its name") {
    using coterie::check_method;
    CHECK_NOTHROW(check_method("leiden", {{"resolution", 2}}));
    CHECK_THROWS_WITH(check_method("leyden"), Contains("leyden"));
    CHECK_THROWS_WITH(check_method(std::string("lpa\0x", 5)), "method: holds a NUL");
    CHECK_THROWS_WITH(check_method("leiden", {{"resolutoin", 2}}), Contains("resolutoin"));
    CHECK_THROWS_WITH(check_method("leiden", {{"max_size", -1}}), Contains("max_size: "));
    CHECK_THROWS_WITH(check_method("leiden", {{"max_size", 2.5}}), Contains("max_size: "));
    CHECK_THROWS_WITH(check_method("leiden", {{"resolution", NAN}}), "resolution: is NaN");
    CHECK_THROWS_WITH(check_method("leiden", {{"objective", "best"}}), Contains("objective: "));
    const auto misplaced = [] { detect(support::karate(), "lpa", {{"resolution", 2}}); };
    CHECK(support::error_of(misplaced).code() == "misplaced_option");
}

TEST_CASE("detect: many graphs give what each does alone") {
    std::list<coterie::Graph> graphs;
    graphs.push_back(support::karate());
    graphs.push_back(support::two_triangles());
    const coterie::Settings settings{{"resolution", 0.5}};
    const auto all = coterie::detect_many(graphs, "leiden", settings, {2});
    REQUIRE(all.size() == 2);
    CHECK(found(all[0]) == found(detect(graphs.front(), "leiden", settings)));
    CHECK(found(all[1]) == Lists{{0, 1, 2}, {3, 4, 5}});

    const auto own = coterie::network(std::vector<std::pair<int, int>>{{7, 8}});
    CHECK(found(coterie::detect_many({&graphs.back(), &own}, "louvain").at(1)) == Lists{{0, 1}});
    CHECK(coterie::detect_many(std::vector<coterie::Graph>()).empty());
    CHECK_THROWS_WITH(coterie::detect_many({&own, nullptr}), Contains("graphs"));
    CHECK_THROWS_WITH(coterie::detect_many(graphs, "leiden", {{"communities", 7}}),
                      Contains("(graph 1)"));
}

TEST_CASE("detect: the list describes each method and option") {
    const auto methods = coterie::methods();
    CHECK(methods.at(0).name == "auto");
    CHECK_FALSE(methods[0].is_disjoint);
    const auto &leiden = named(methods, "leiden");
    CHECK((leiden.is_disjoint && leiden.can_update && !leiden.help.empty()));
    CHECK(leiden.graphs.at(0) == "undirected");
    CHECK_FALSE(named(methods, "glod").can_update);

    const auto &resamples = named(leiden.options, "resamples");
    CHECK(resamples.kind == COTERIE_OPTION_KIND_INTEGER);
    CHECK(resamples.default_value == 20.0);
    CHECK((resamples.lowest == 1 && resamples.highest == 1e4 && !resamples.help.empty()));
    CHECK(named(leiden.options, "objective").choices.at(COTERIE_OBJECTIVE_CPM) == "cpm");
    CHECK_FALSE(named(leiden.options, "fixed").default_value);

    for (const auto &method : methods) {
        for (const auto &option : method.options) {
            if (!option.default_value) continue;
            INFO(method.name, " ", option.name);
            coterie::Value preset = *option.default_value;
            if (option.kind == COTERIE_OPTION_KIND_CHOICE) {
                preset = option.choices.at(static_cast<std::size_t>(*option.default_value));
            }
            CHECK_NOTHROW(coterie::check_method(method.name, {{option.name, preset}}));
        }
    }
}
