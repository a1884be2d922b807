// Graphs.
#ifndef COTERIE_GRAPH_HPP
#define COTERIE_GRAPH_HPP

#include "control.hpp"
#include "options.hpp"

namespace coterie {

/// The sides or layers of a graph that is to be built. Each may be empty.
struct Declared {
    /// A COTERIE_SIDE_ value for each id.
    std::vector<std::uint32_t> sides = {};
    /// The position of each row's layer among the `layer_names`.
    std::vector<std::uint32_t> layers = {};
    std::vector<std::string> layer_names = {};
    std::vector<double> layer_weights = {};
};

/// The name of each layer of a graph, and how much it counts.
struct Layers {
    std::vector<std::string> names;
    std::vector<double> weights;
};

/// A view of every edge of a graph, with its sign and the position of its layer.
struct EdgeArrays {
    Span<Node> sources, targets;
    Span<double> weights;
    Span<std::uint32_t> layers;
};

/// An immutable weighted graph. Where it is built, empty `weights` make every weight 1.
class Graph : public Handle<coterie_graph, coterie_graph_free> {
  public:
    using Handle::Handle;

    /// Reads a file.
    static Graph read(const std::string &path, const ReadOptions &options = {},
                      const Control &control = {}) {
        return detail::run<Graph>(control, coterie_graph_read, detail::c_string("path", path),
                                  &options);
    }

    /// A graph on the nodes 0 to `node_count` - 1.
    static Graph from_edges(std::size_t node_count, Span<Node> sources, Span<Node> targets,
                            Span<double> weights = {}, const GraphOptions &options = {},
                            const Control &control = {}) {
        detail::require_size("targets", targets.size(), sources.size());
        return detail::run<Graph>(control, coterie_graph_from_edges, node_count, sources.size(),
                                  sources.data(), targets.data(),
                                  detail::optional("weights", weights, sources.size()), &options);
    }

    /// A graph from a symmetric matrix or one triangle of it.
    static Graph from_csr(Span<std::size_t> offsets, Span<Node> targets, Span<double> weights = {},
                          const GraphOptions &options = {}, const Control &control = {}) {
        const std::size_t node_count = offsets.empty() ? 0 : offsets.size() - 1;
        detail::require_size("targets", targets.size(), offsets.empty() ? 0 : offsets[node_count]);
        return detail::run<Graph>(control, coterie_graph_from_csr, node_count,
                                  offsets.empty() ? nullptr : offsets.data(), targets.data(),
                                  detail::optional("weights", weights, targets.size()), &options);
    }

    /// A graph whose nodes are the ids that occur, in ascending order.
    static Graph from_integer_ids(Span<std::int64_t> sources, Span<std::int64_t> targets,
                                  Span<double> weights = {}, const GraphOptions &options = {},
                                  const Control &control = {}) {
        detail::require_size("targets", targets.size(), sources.size());
        return detail::run<Graph>(control, coterie_graph_from_integer_ids, sources.size(),
                                  sources.data(), targets.data(),
                                  detail::optional("weights", weights, sources.size()), &options);
    }

    /// A graph with text ids, which are read as a file's are: among whole numbers, "7.0" is "7".
    /// `sources` and `targets` are positions in `ids`; find_nodes() gives the index that each id
    /// ends up with. An id without an edge is a node too.
    static Graph from_text_ids(const std::vector<std::string> &ids, Span<std::uint32_t> sources,
                               Span<std::uint32_t> targets, Span<double> weights = {},
                               const GraphOptions &options = {}, const Control &control = {}) {
        return from(coterie_graph_from_text_ids, ids, sources, targets, weights, options, control);
    }

    /// The same for ids that stay exactly as they are, such as a program's own keys.
    static Graph from_literal_ids(const std::vector<std::string> &ids, Span<std::uint32_t> sources,
                                  Span<std::uint32_t> targets, Span<double> weights = {},
                                  const GraphOptions &options = {}, const Control &control = {}) {
        return from(coterie_graph_from_literal_ids, ids, sources, targets, weights, options,
                    control);
    }

    /// The graph that joins each point to its nearest neighbours. A point has `dimensions` of the
    /// `coordinates`. Without `ids`, point v is node v; with them, find_nodes() gives the nodes.
    static Graph from_points(Span<double> coordinates, std::size_t dimensions,
                             const PointsOptions &options = {},
                             std::uint32_t order = COTERIE_ORDER_ROWS,
                             const std::vector<std::string> &ids = {},
                             const Control &control = {}) {
        return of_points(coterie_graph_from_points, coordinates, dimensions, options, order, ids,
                         control);
    }

    /// The same in single precision.
    static Graph from_float_points(Span<float> coordinates, std::size_t dimensions,
                                   const PointsOptions &options = {},
                                   std::uint32_t order = COTERIE_ORDER_ROWS,
                                   const std::vector<std::string> &ids = {},
                                   const Control &control = {}) {
        return of_points(coterie_graph_from_float_points, coordinates, dimensions, options, order,
                         ids, control);
    }

    /// The same for a graph whose sides or layers are given.
    static Graph from_declared(const std::vector<std::string> &ids, Span<std::uint32_t> sources,
                               Span<std::uint32_t> targets, Span<double> weights,
                               const Declared &declared, const GraphOptions &options = {},
                               const Control &control = {}) {
        const auto texts = detail::c_strings("ids", ids);
        const auto names = detail::c_strings("layer_names", declared.layer_names);
        detail::require_size("targets", targets.size(), sources.size());
        detail::require_size("layers", declared.layers.size(), names.empty() ? 0 : sources.size());
        return detail::run<Graph>(
            control, coterie_graph_from_declared, texts.size(), texts.data(),
            detail::optional<std::uint32_t>("sides", declared.sides, ids.size()), sources.size(),
            sources.data(), targets.data(), detail::optional("weights", weights, sources.size()),
            declared.layers.data(), names.size(), names.data(),
            detail::optional<double>("layer_weights", declared.layer_weights, names.size()),
            &options);
    }

    std::size_t node_count() const { return both<std::size_t>(coterie_graph_size).first; }

    /// Undirected edges, without self-loops.
    std::size_t edge_count() const { return both<std::size_t>(coterie_graph_size).second; }

    bool directed() const { return both<std::uint32_t>(coterie_graph_kind).first != 0; }
    bool has_integer_ids() const { return both<std::uint32_t>(coterie_graph_kind).second != 0; }

    /// "undirected", or else any of "bipartite", "signed", "directed" and "layered".
    std::vector<std::string> kinds() const { return detail::strings(coterie_graph_kinds, get()); }

    /// The COTERIE_SIDE_ value of every node, if the graph is bipartite.
    std::vector<std::uint32_t> sides() const {
        std::uint32_t marked = 0;
        return detail::array<std::uint32_t>(coterie_graph_sides, get(), &marked);
    }

    /// Whether the sides shared ids, so that each of ids() starts with an L or an R.
    bool has_marked_ids() const {
        std::uint32_t marked = 0;
        detail::array<std::uint32_t>(coterie_graph_sides, get(), &marked);
        return marked != 0;
    }

    Layers layers() const {
        std::size_t count = 0;
        const char *const *names = nullptr;
        const double *weights = nullptr;
        check(coterie_graph_layers(get(), &count, &names, &weights));
        return {std::vector<std::string>(names, names + count),
                std::vector<double>(weights, weights + count)};
    }

    /// Every edge or arc once, whatever the kind of graph.
    EdgeArrays edges() const & {
        std::size_t count = 0;
        const std::uint32_t *sources = nullptr, *targets = nullptr, *positions = nullptr;
        const double *weights = nullptr;
        check(coterie_graph_edges(get(), &count, &sources, &targets, &weights, &positions));
        return {{sources, count}, {targets, count}, {weights, count}, {positions, count}};
    }
    EdgeArrays edges() const && = delete;

    /// A note if the graph is directed, but its communities ignore that.
    std::vector<Message> unused_direction(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::messages(spelling, coterie_graph_unused_direction, get());
    }

    /// The neighbours of every node and the weights to them.
    Rows adjacency() const & {
        const std::size_t *offsets = nullptr;
        const Node *targets = nullptr;
        const double *weights = nullptr;
        check(coterie_graph_adjacency(get(), &offsets, &targets, &weights));
        return detail::view_rows(node_count(), offsets, targets, weights);
    }
    Rows adjacency() const && = delete;

    /// The id of every node, as text.
    std::vector<std::string> ids() const { return detail::strings(coterie_graph_ids, get()); }

    /// The id of every node. It throws unless has_integer_ids().
    std::vector<std::int64_t> integer_ids() const {
        return detail::array<std::int64_t>(coterie_graph_integer_ids, get());
    }

    /// The node of each id, or COTERIE_NO_NODE.
    std::vector<Node> find_nodes(const std::vector<std::string> &ids) const {
        const auto texts = detail::c_strings("ids", ids);
        std::vector<Node> nodes(ids.size());
        check(coterie_graph_find_nodes(get(), texts.size(), texts.data(), nodes.data()));
        return nodes;
    }

    /// What was done to the input that its owner may not expect.
    std::vector<std::string> notes(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::texts_of(messages(spelling));
    }

    /// The same with their codes.
    std::vector<Message> messages(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::messages(spelling, coterie_graph_messages, get());
    }

  private:
    template <class Function>
    static Graph from(Function function, const std::vector<std::string> &ids,
                      Span<std::uint32_t> sources, Span<std::uint32_t> targets,
                      Span<double> weights, const GraphOptions &options, const Control &control) {
        detail::require_size("targets", targets.size(), sources.size());
        const auto texts = detail::c_strings("ids", ids);
        return detail::run<Graph>(control, function, texts.size(), texts.data(), sources.size(),
                                  sources.data(), targets.data(),
                                  detail::optional("weights", weights, sources.size()), &options);
    }

    template <class Function, class T>
    static Graph of_points(Function function, Span<T> coordinates, std::size_t dimensions,
                           const PointsOptions &options, std::uint32_t order,
                           const std::vector<std::string> &ids, const Control &control) {
        const std::size_t count = dimensions ? coordinates.size() / dimensions : 0;
        detail::require_size("coordinates", coordinates.size(), count * dimensions);
        const auto texts = detail::c_strings("ids", ids);
        return detail::run<Graph>(control, function, count, dimensions, coordinates.data(), order,
                                  detail::optional<const char *>("ids", texts, count), &options);
    }

    template <class T, class Function> std::pair<T, T> both(Function function) const {
        std::pair<T, T> outputs;
        check(function(get(), &outputs.first, &outputs.second));
        return outputs;
    }
};

} // namespace coterie

#endif
