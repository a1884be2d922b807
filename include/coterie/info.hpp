// What a graph is like, and how its file was read.
#ifndef COTERIE_INFO_HPP
#define COTERIE_INFO_HPP

#include <map>

#include "graph.hpp"
#include "table.hpp"

namespace coterie {

/// A description of a graph and its file.
class Info : public Handle<coterie_info, coterie_info_free> {
  public:
    using Handle::Handle;

    struct Edge {
        std::string source, target;
        double weight;
    };

    /// How the file was read: "input_format", "encoding", "source_column" and others.
    std::map<std::string, std::string> facts() const {
        std::size_t count = 0;
        const char *const *names = nullptr;
        const char *const *values = nullptr;
        check(coterie_info_facts(get(), &count, &names, &values));
        std::map<std::string, std::string> all;
        for (std::size_t i = 0; i < count; i++) all.emplace(names[i], values[i]);
        return all;
    }

    /// The first few edges of the file, before repeats were merged.
    std::vector<Edge> first_edges() const {
        std::size_t count = 0;
        const char *const *sources = nullptr;
        const char *const *targets = nullptr;
        const double *weights = nullptr;
        check(coterie_info_first_edges(get(), &count, &sources, &targets, &weights));
        std::vector<Edge> edges(count);
        for (std::size_t i = 0; i < count; i++) edges[i] = {sources[i], targets[i], weights[i]};
        return edges;
    }

    /// "nodes", "edges", "components" and others, in one row.
    Table figures() const { return detail::part<Table>(*this, coterie_info_figures); }

    /// What was done to the input that its owner may not expect.
    std::vector<std::string> notes(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::texts_of(messages(spelling));
    }

    /// The same with their codes.
    std::vector<Message> messages(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::messages(spelling, coterie_info_messages, get());
    }

    /// All of it as `coterie info` prints it.
    std::string text() const { return printed().first; }
    std::string json() const { return printed().second; }

  private:
    std::pair<const char *, const char *> printed() const {
        std::pair<const char *, const char *> both;
        check(coterie_info_text(get(), &both.first, &both.second));
        return both;
    }
};

/// Reads a file as Graph::read does, and describes it and its graph.
inline Info read_info(const std::string &path, const ReadOptions &options = {},
                      const Control &control = {}) {
    return detail::run<Info>(control, coterie_graph_read_info, detail::c_string("path", path),
                             &options);
}

/// Describes a graph in memory.
inline Info info(const Graph &graph, const Control &control = {}) {
    return detail::run<Info>(control, coterie_graph_info, graph.get());
}

} // namespace coterie

#endif
