// What a detection method returns.
#ifndef COTERIE_RESULT_HPP
#define COTERIE_RESULT_HPP

#include "cover.hpp"
#include "table.hpp"

namespace coterie {

/// An edge, and its community or COTERIE_NO_LABEL.
struct EdgeCommunity {
    Node source, target;
    Label community;
};

/// What a detection method found. The parts that a method lacks are empty.
class Result : public Handle<coterie_result, coterie_result_free> {
  public:
    using Handle::Handle;

    /// The communities of `cover`, which write() puts under their numbers.
    static Result from_cover(const Cover &cover) {
        return detail::make<Result>(coterie_result_from_cover, cover.get());
    }

    Cover cover() const { return detail::part<Cover>(*this, coterie_result_cover); }

    /// The number of each community: its index, unless the result is an update of an earlier one.
    std::vector<Label> numbers() const {
        std::vector<Label> all(cover().community_count());
        const auto table = columns();
        std::vector<double> given;
        for (const auto &name : table.names()) {
            if (name == "number") given = table.column(name);
        }
        for (std::size_t c = 0; c < all.size(); c++) {
            all[c] = given.empty() ? static_cast<Label>(c) : static_cast<Label>(given[c]);
        }
        return all;
    }

    /// The node that stands for each community.
    std::vector<Node> representatives() const {
        return detail::array<Node>(coterie_result_representatives, get());
    }

    /// Each node's community in the partition that an overlapping method started from.
    std::vector<Label> base_partition() const {
        return detail::array<Label>(coterie_result_base_partition, get());
    }

    /// Each edge with its community, from `links`.
    std::vector<EdgeCommunity> edges() const {
        std::size_t count = 0;
        const std::uint32_t *sources = nullptr, *targets = nullptr, *labels = nullptr;
        check(coterie_result_edges(get(), &count, &sources, &targets, &labels));
        std::vector<EdgeCommunity> all(count);
        for (std::size_t e = 0; e < count; e++) all[e] = {sources[e], targets[e], labels[e]};
        return all;
    }

    std::size_t level_count() const {
        return detail::value<std::size_t>(coterie_result_level_count, get());
    }

    /// Each node's community at one level. Level 0 is the finest.
    std::vector<Label> level(std::size_t index) const {
        return detail::array<Label>(coterie_result_level, get(), index);
    }

    /// The number of levels that `hierarchy` found, and 0 for any other method.
    std::size_t hierarchy_size() const {
        return detail::value<std::size_t>(coterie_result_hierarchy_size, get());
    }

    /// The communities of one level of a hierarchy. Level 0 is the finest.
    Cover hierarchy_cover(std::size_t index) const {
        return detail::part<Cover>(*this, coterie_result_hierarchy_cover, index);
    }

    /// The communities of the next level that one lies in, the main one first.
    std::vector<Label> hierarchy_parents(std::size_t index, std::size_t community) const {
        return detail::array<Label>(coterie_result_hierarchy_parents, get(), index, community);
    }

    /// The branches of all levels of a tree.
    Cover branches() const { return detail::part<Cover>(*this, branch_cover); }

    /// A row for each of them: "number", "level", "parent", "size", "leaf" and perhaps "changed".
    Table branch_table() const { return detail::part<Table>(*this, branch_rows); }

    /// Every level as one table of "node", "level", "community" and "parent".
    Table level_table() const { return detail::make<Table>(coterie_result_level_table, get()); }

    /// A row for each community, with columns such as "cohesiveness" or "stability".
    Table columns() const { return detail::part<Table>(*this, coterie_result_columns); }

    /// The method's scores and estimates, in one row.
    Table figures() const { return detail::part<Table>(*this, coterie_result_figures); }

    /// The thresholds that a scan chose among, one to a row.
    Table candidates() const { return detail::part<Table>(*this, coterie_result_candidates); }

    /// What the user should know before trusting the result.
    std::vector<std::string> warnings(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::texts_of(messages(spelling));
    }

    /// The same with their codes.
    std::vector<Message> messages(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::messages(spelling, coterie_result_messages, get());
    }

    /// Writes a file, whole or not at all, under the ids of `graph`.
    void write(const Graph &graph, const std::string &path,
               std::uint32_t format = COTERIE_FORMAT_COVER) const {
        check(coterie_result_write(get(), graph.get(), format, detail::c_string("path", path)));
    }

  private:
    static coterie_status branch_cover(const coterie_result *result, const coterie_cover **cover) {
        const coterie_table *table = nullptr;
        return coterie_result_branches(result, cover, &table);
    }

    static coterie_status branch_rows(const coterie_result *result, const coterie_table **table) {
        const coterie_cover *cover = nullptr;
        return coterie_result_branches(result, &cover, table);
    }
};

/// What any method has `found` in `graph`, within limits on size and perhaps with its stability.
inline Result postprocess(const Graph &graph, const Result &found,
                          const PostprocessOptions &options, const Control &control = {}) {
    return detail::run<Result>(control, coterie_postprocess, graph.get(), found.get(), &options);
}

} // namespace coterie

#endif
