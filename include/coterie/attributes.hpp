// Graphs whose nodes have attributes, which "auto" and "leiden" take as evidence.
#ifndef COTERIE_ATTRIBUTES_HPP
#define COTERIE_ATTRIBUTES_HPP

#include "graph.hpp"

namespace coterie {

/// A table with a row for each of its ids, and columns of numbers and of text.
class AttributeTable {
  public:
    explicit AttributeTable(std::vector<std::string> ids) : ids_(std::move(ids)) {}

    /// Adds a column, in which NaN is missing.
    AttributeTable &add_numbers(std::string name, Span<double> values) {
        detail::require_size("values", values.size(), ids_.size());
        numbers_.insert(numbers_.end(), values.begin(), values.end());
        number_names_.push_back(std::move(name));
        return *this;
    }

    /// Adds a column, in which "" is missing. A cell may list tags with ";" between them.
    AttributeTable &add_texts(std::string name, const std::vector<std::string> &values) {
        detail::require_size("values", values.size(), ids_.size());
        texts_.insert(texts_.end(), values.begin(), values.end());
        text_names_.push_back(std::move(name));
        return *this;
    }

    /// A copy of `graph` with these attributes. Ids that it lacks become nodes without edges.
    Graph attach(const Graph &graph, const Control &control = {}) const {
        return detail::run<Graph>(
            control, coterie_graph_with_attributes, graph.get(), ids_.size(),
            detail::c_strings("ids", ids_).data(), number_names_.size(),
            detail::c_strings("name", number_names_).data(), numbers_.data(), text_names_.size(),
            detail::c_strings("name", text_names_).data(),
            detail::c_strings("values", texts_).data());
    }

  private:
    std::vector<std::string> ids_, number_names_, text_names_, texts_;
    std::vector<double> numbers_;
};

/// A copy of `graph` in which the node `ids[rows[i]]` has the attribute `names[columns[i]]`. Empty
/// `values` make every value 1.
inline Graph with_sparse_attributes(const Graph &graph, const std::vector<std::string> &ids,
                                    const std::vector<std::string> &names,
                                    Span<std::uint32_t> rows, Span<std::uint32_t> columns,
                                    Span<double> values = {}, const Control &control = {}) {
    detail::require_size("columns", columns.size(), rows.size());
    return detail::run<Graph>(control, coterie_graph_with_sparse_attributes, graph.get(),
                              ids.size(), detail::c_strings("ids", ids).data(), names.size(),
                              detail::c_strings("names", names).data(), rows.size(), rows.data(),
                              columns.data(), detail::optional("values", values, rows.size()));
}

/// A copy of `graph` with the attributes in a file.
inline Graph with_attribute_file(const Graph &graph, const std::string &path,
                                 std::uint32_t layout = COTERIE_ATTRIBUTES_LAYOUT_AUTO,
                                 const LabelReadOptions &options = {},
                                 const Control &control = {}) {
    return detail::run<Graph>(control, coterie_attributes_read, detail::c_string("path", path),
                              graph.get(), layout, &options);
}

} // namespace coterie

#endif
