// Covers.
#ifndef COTERIE_COVER_HPP
#define COTERIE_COVER_HPP

#include "graph.hpp"

namespace coterie {

/// Communities that may overlap and need not hold every node.
class Cover : public Handle<coterie_cover, coterie_cover_free> {
  public:
    using Handle::Handle;

    /// A cover of the nodes 0 to `node_count` - 1. Empty communities are dropped.
    static Cover from_communities(std::size_t node_count,
                                  const std::vector<std::vector<Node>> &communities) {
        const detail::Flattened flat(communities);
        return detail::make<Cover>(coterie_cover_new, node_count, communities.size(),
                                   flat.offsets.data(), flat.indices.data());
    }

    /// Reads a cover of the nodes of `graph`, such as a ground truth.
    static Cover read(const std::string &path, const Graph &graph,
                      const CoverReadOptions &options = {}, const Control &control = {}) {
        return detail::run<Cover>(control, coterie_cover_read, detail::c_string("path", path),
                                  graph.get(), &options);
    }

    /// What was done to the file that it was read from.
    std::vector<std::string> notes(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::texts_of(messages(spelling));
    }

    /// The same with their codes.
    std::vector<Message> messages(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::messages(spelling, coterie_cover_messages, get());
    }

    std::size_t community_count() const { return by_community().size(); }
    std::size_t node_count() const { return by_node().size(); }

    /// The members of every community, ascending.
    std::vector<std::vector<Node>> communities() const { return by_community().to_vectors(); }

    /// The number of each community in the file or the result that the cover is from.
    std::vector<Label> numbers() const { return detail::array<Label>(coterie_cover_numbers, get()); }

    /// The text that each community had there. It is empty if none had any.
    std::vector<std::string> text_labels() const {
        return detail::strings(coterie_cover_text_labels, get());
    }

    /// A copy under other numbers, and perhaps text labels, which reports and pictures show.
    Cover numbered(Span<std::int64_t> own, const std::vector<std::string> &texts = {},
                   std::size_t next_number = 0) const {
        if (!texts.empty()) detail::require_size("text_labels", texts.size(), own.size());
        const auto pointers = detail::c_strings("text_labels", texts);
        return detail::make<Cover>(coterie_cover_numbered, get(), own.size(), own.data(),
                                   texts.empty() ? nullptr : pointers.data(), next_number);
    }

    /// One level of the tree, from the top, or of the hierarchy, from the finest, that it is from.
    Cover level(std::size_t index) const {
        return detail::part<Cover>(*this, coterie_cover_level, index);
    }

    /// The communities of every node.
    std::vector<std::vector<Label>> memberships() const { return by_node().to_vectors(); }

    /// For every node, the community that has its largest share, or COTERIE_NO_LABEL.
    std::vector<Label> labels() const { return detail::array<Label>(coterie_cover_labels, get()); }

    /// by_community(), with values that say how much of its node each membership holds. The shares
    /// of a node add up to 1.
    Rows shares() const & {
        Rows rows = by_community();
        std::size_t count = 0;
        const double *values = nullptr;
        check(coterie_cover_shares(get(), &count, &values));
        rows.values = {values, count};
        return rows;
    }
    Rows shares() const && = delete;

    /// communities() without a copy. The values are the strengths.
    Rows by_community() const & { return detail::rows(coterie_cover_communities, get()); }
    Rows by_community() const && = delete;

    /// memberships() without a copy. The values are the strengths.
    Rows by_node() const & { return detail::rows(coterie_cover_memberships, get()); }
    Rows by_node() const && = delete;

    /// Writes a file, whole or not at all, under the ids of `graph`.
    void write(const Graph &graph, const std::string &path,
               std::uint32_t format = COTERIE_FORMAT_COVER) const {
        check(coterie_cover_write(get(), graph.get(), format, detail::c_string("path", path)));
    }
};

} // namespace coterie

#endif
