// Tables that describe a cover, and the terms that name its communities.
#ifndef COTERIE_REPORT_HPP
#define COTERIE_REPORT_HPP

#include "cover.hpp"
#include "table.hpp"

namespace coterie {

/// The terms of each node of one graph.
class Annotations : public Handle<coterie_annotations, coterie_annotations_free> {
  public:
    using Handle::Handle;

    /// The node with `ids[i]` has `terms[i]`.
    static Annotations from_pairs(const Graph &graph, const std::vector<std::string> &ids,
                                  const std::vector<std::string> &terms) {
        detail::require_size("terms", terms.size(), ids.size());
        return detail::make<Annotations>(coterie_annotations_new, graph.get(), ids.size(),
                                         detail::c_strings("ids", ids).data(),
                                         detail::c_strings("terms", terms).data());
    }

    /// Reads a GMT or GAF file, or a table of nodes and terms.
    static Annotations read(const std::string &path, const Graph &graph,
                            std::uint32_t format = COTERIE_ANNOTATION_FORMAT_AUTO,
                            const LabelReadOptions &options = {}, const Control &control = {}) {
        return detail::run<Annotations>(control, coterie_annotations_read,
                                        detail::c_string("path", path), graph.get(), format,
                                        &options);
    }

    /// What was done to the input that its owner may not expect.
    std::vector<std::string> notes(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::texts_of(messages(spelling));
    }

    /// The same with their codes.
    std::vector<Message> messages(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::messages(spelling, coterie_annotations_messages, get());
    }
};

/// Tables that describe a cover.
class Report : public Handle<coterie_report, coterie_report_free> {
  public:
    using Handle::Handle;

    /// A row for each community.
    Table communities() const { return detail::part<Table>(*this, coterie_report_communities); }

    /// A row for each node.
    Table nodes() const { return detail::part<Table>(*this, coterie_report_nodes); }

    /// A row for each community and each layer with an edge inside it. Its "layer" is a place in
    /// layer_names().
    Table layers() const { return detail::part<Table>(*this, coterie_report_layers); }

    std::vector<std::string> layer_names() const {
        return detail::strings(coterie_report_layer_names, get());
    }

    /// A row for each enriched term of each community. Its "term" is a place in terms().
    Table enrichment() const { return detail::part<Table>(*this, coterie_report_enrichment); }

    std::vector<std::string> terms() const { return detail::strings(coterie_report_terms, get()); }

    /// A row for each marker of each community. Its "attribute" is a place in attributes().
    Table markers() const { return detail::part<Table>(*this, coterie_report_markers); }

    std::vector<std::string> attributes() const {
        return detail::strings(coterie_report_attributes, get());
    }

    /// Each community's best terms or markers. Without annotations or attributes there are none.
    std::vector<std::string> names() const { return detail::strings(coterie_report_names, get()); }

    /// The members of each community that have the most weight inside it, best first.
    std::vector<std::vector<Node>> central() const {
        return detail::index_rows(coterie_report_central, get()).to_vectors();
    }

    /// The members of each community that are also in another.
    std::vector<std::vector<Node>> overlapping() const {
        return detail::index_rows(coterie_report_overlapping, get()).to_vectors();
    }

    /// What the user should know before trusting the tables.
    std::vector<std::string> warnings(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::texts_of(messages(spelling));
    }

    /// The same with their codes.
    std::vector<Message> messages(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::messages(spelling, coterie_report_messages, get());
    }

    /// Writes a file, whole or not at all, under the ids of `graph`.
    void write(const Graph &graph, const std::string &path,
               std::uint32_t format = COTERIE_TABLE_FORMAT_CSV,
               std::uint32_t table = COTERIE_REPORT_TABLE_AUTO) const {
        check(coterie_report_write(get(), graph.get(), table, format,
                                   detail::c_string("path", path)));
    }
};

/// Describes each community and each node. `stability` may have a value for each community.
inline Report report(const Graph &graph, const Cover &cover,
                     const Annotations *annotations = nullptr, Span<double> stability = {},
                     const ReportOptions &options = {}, const Control &control = {}) {
    // C would take the NULL of a moved-from handle for no annotations.
    if (annotations && !annotations->get()) {
        throw Error(COTERIE_ERROR_ARGUMENT, "annotations: is NULL");
    }
    return detail::run<Report>(control, coterie_report_new, graph.get(), cover.get(),
                               detail::optional("stability", stability, cover.community_count()),
                               annotations ? annotations->get() : nullptr, &options);
}

} // namespace coterie

#endif
