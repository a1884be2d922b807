// Reading tables of labels, and covers that come without a graph. See also Graph::read and
// Cover::read.
#ifndef COTERIE_READ_HPP
#define COTERIE_READ_HPP

#include "cover.hpp"

namespace coterie {

/// The rows of a table of nodes and labels, in the order of the file.
struct Labels {
    std::vector<std::string> ids;
    std::vector<std::string> labels;
    /// The line of each row, from 1.
    std::vector<std::size_t> lines;
    std::vector<std::string> notes;
    /// The same with their codes.
    std::vector<Message> messages = {};
};

/// Reads a table of nodes and labels. The ids of `graph` help to tell a header from a row.
inline Labels read_labels(const std::string &path, const Graph *graph = nullptr,
                          const LabelReadOptions &options = {}, const Control &control = {}) {
    struct File : Handle<coterie_labels, coterie_labels_free> {
        using Handle::Handle;
    };
    const auto file =
        detail::run<File>(control, coterie_labels_read, detail::c_string("path", path),
                          graph ? graph->get() : nullptr, &options);
    std::size_t count = 0;
    const char *const *ids = nullptr;
    const char *const *labels = nullptr;
    const std::size_t *lines = nullptr;
    check(coterie_labels_rows(file.get(), &count, &ids, &labels, &lines));
    const auto notes =
        detail::messages(COTERIE_SPELLING_FIELD, coterie_labels_messages, file.get());
    return {std::vector<std::string>(ids, ids + count),
            std::vector<std::string>(labels, labels + count),
            std::vector<std::size_t>(lines, lines + count), detail::texts_of(notes), notes};
}

/// Two covers of all the ids that either names. `nodes` holds those ids, and no edges.
struct CoverPair {
    Graph nodes;
    Cover found;
    Cover truth;
};

/// Reads two covers, so that one can be scored against the other without their graph.
inline CoverPair read_cover_pair(const std::string &found_path, const std::string &truth_path,
                                 const CoverReadOptions &found_options = {},
                                 const CoverReadOptions &truth_options = {},
                                 const Control &control = {}) {
    detail::Call call(control);
    coterie_graph *nodes = nullptr;
    coterie_cover *found = nullptr;
    coterie_cover *truth = nullptr;
    const coterie_status status = coterie_cover_read_pair(
        detail::c_string("found_path", found_path), detail::c_string("truth_path", truth_path),
        &found_options, &truth_options, call.control(), &nodes, &found, &truth);
    CoverPair pair{Graph(nodes), Cover(found), Cover(truth)};
    call.finish(status);
    return pair;
}

} // namespace coterie

#endif
