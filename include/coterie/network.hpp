// Graphs from your own containers, and communities back in your own ids.
#ifndef COTERIE_NETWORK_HPP
#define COTERIE_NETWORK_HPP

#include <algorithm>
#include <iterator>
#include <numeric>
#include <string_view>
#include <tuple>
#include <unordered_map>

#include "result.hpp"

namespace coterie {

/// A Graph that knows your ids: any integer type, or std::string. network() makes one.
template <class Id> class Network : public Graph {
  public:
    /// `ids` has the id of each node of `graph`.
    Network(Graph graph, std::vector<Id> ids) : Graph(std::move(graph)), ids_(std::move(ids)) {
        detail::require_size("ids", ids_.size(), node_count());
    }

    /// The id of every node, in the order of Cover::labels() and Cover::memberships(). The two
    /// sides of a bipartite graph may share ids, which sides() then tells apart.
    const std::vector<Id> &node_ids() const noexcept { return ids_; }

    /// The ids in every community.
    std::vector<std::vector<Id>> communities(const Cover &cover) const {
        detail::require_size("cover", cover.node_count(), ids_.size());
        const Rows rows = cover.by_community();
        std::vector<std::vector<Id>> all(rows.size());
        for (std::size_t row = 0; row < all.size(); row++) {
            all[row].reserve(rows[row].size());
            for (const Node node : rows[row]) all[row].push_back(ids_[node]);
        }
        return all;
    }
    std::vector<std::vector<Id>> communities(const Result &result) const {
        return communities(result.cover());
    }

  private:
    std::vector<Id> ids_;
};

namespace detail {

template <class, template <class> class, class = void> inline constexpr bool has = false;
template <class T, template <class> class Use>
inline constexpr bool has<T, Use, std::void_t<Use<T>>> = true;

struct Anything {
    template <class T> operator T() const;
};
template <class T> using TupleSize = decltype(std::tuple_size<T>::value);
template <class T> using Size = decltype(std::size(std::declval<const T &>()));
template <class T> using ThreeMembers = decltype(T{Anything{}, Anything{}, Anything{}});
template <class T> using Compressed = decltype(std::declval<const T &>().outerIndexPtr());
template <class T> using RowSizes = decltype(std::declval<const T &>().innerNonZeroPtr());

template <class T> constexpr std::size_t member_count() {
    if constexpr (has<T, TupleSize>) return std::tuple_size<T>::value;
    else return has<T, ThreeMembers> ? 3 : 2;
}

/// Calls `use(source, target, weight)`.
template <class Edge, class Use> auto with_parts(const Edge &edge, Use use) {
    if constexpr (has<Edge, Size> && !has<Edge, TupleSize>) {
        const auto size = std::size(edge);
        if (size != 2 && size != 3) {
            throw Error(COTERIE_ERROR_ARGUMENT,
                        "edges: one has " + std::to_string(size) + " items, but must have 2 or 3");
        }
        if constexpr (std::is_arithmetic_v<std::decay_t<decltype(edge[0])>>) {
            return use(edge[0], edge[1], size == 3 ? static_cast<double>(edge[2]) : 1.0);
        } else {
            require_size("an edge of strings", size, 2);
            return use(edge[0], edge[1], 1.0);
        }
    } else if constexpr (member_count<Edge>() == 3) {
        const auto &[source, target, weight] = edge;
        return use(source, target, static_cast<double>(weight));
    } else {
        const auto &[source, target] = edge;
        return use(source, target, 1.0);
    }
}

/// With with_parts, it gives the type that holds both ends of an edge.
struct IdOf {
    template <class Source, class Target>
    auto operator()(const Source &, const Target &, double) const {
        if constexpr (std::is_integral_v<Source> && std::is_integral_v<Target>) {
            static_assert(std::is_signed_v<Source> == std::is_signed_v<Target>,
                          "the ends of an edge must both be signed or both be unsigned");
            return std::common_type_t<Source, Target>();
        } else {
            static_assert(std::is_convertible_v<const Source &, std::string_view> &&
                              std::is_convertible_v<const Target &, std::string_view>,
                          "the ends of an edge must both be integers or both be strings");
            return std::string();
        }
    }
};

/// Rows whose ends are numbered as they first appear.
template <class Id> struct Numbered {
    std::unordered_map<Id, std::uint32_t> positions;
    std::vector<std::uint32_t> sources, targets;
    Declared declared;

    explicit Numbered(const std::vector<Id> &nodes) {
        for (const Id &id : nodes) position(id);
    }

    void add(const Id &source, const Id &target) {
        sources.push_back(position(source));
        targets.push_back(position(target));
    }

    std::uint32_t position(const Id &id) {
        if (positions.size() == COTERIE_NO_NODE) throw Error(COTERIE_ERROR_LIMIT, "too many ids");
        return positions.try_emplace(id, static_cast<std::uint32_t>(positions.size()))
            .first->second;
    }

    Network<Id> build(Span<double> weights, const GraphOptions &options, const Control &control) {
        std::vector<std::string> texts(positions.size());
        for (const auto &[id, at] : positions) {
            if constexpr (std::is_integral_v<Id>) texts[at] = std::to_string(id);
            else texts[at] = id;
        }
        std::vector<Id> given(texts.size());
        for (const auto &[id, at] : positions) given[at] = id;
        if (options.bipartite) separate_sides(texts, given);
        auto graph =
            Graph::from_declared(texts, sources, targets, weights, declared, options, control);
        if (given.size() > positions.size()) {
            for (std::size_t at = 0; at < texts.size(); at++) {
                texts[at].insert(0, 1, declared.sides[at] == COTERIE_SIDE_LEFT ? 'L' : 'R');
            }
        }
        const auto found = graph.find_nodes(texts);
        std::vector<Id> ids(texts.size());
        for (std::size_t at = 0; at < ids.size(); at++) ids[found[at]] = std::move(given[at]);
        return {std::move(graph), std::move(ids)};
    }

    /// Puts the targets on the right. One that is also a source is listed again.
    void separate_sides(std::vector<std::string> &texts, std::vector<Id> &given) {
        std::vector<std::uint32_t> right(texts.size());
        std::iota(right.begin(), right.end(), 0u);
        for (const std::uint32_t source : sources) right[source] = COTERIE_NO_NODE;
        declared.sides.assign(texts.size(), COTERIE_SIDE_LEFT);
        for (std::uint32_t &target : targets) {
            if (right[target] == COTERIE_NO_NODE) {
                right[target] = static_cast<std::uint32_t>(texts.size());
                texts.push_back(texts[target]);
                given.push_back(given[target]);
                declared.sides.emplace_back();
            }
            target = right[target];
            declared.sides[target] = COTERIE_SIDE_RIGHT;
        }
    }
};

template <class Id>
Network<Id> from_integers(const std::vector<Id> &nodes, const std::vector<std::int64_t> &sources,
                          const std::vector<std::int64_t> &targets, Span<double> weights,
                          const GraphOptions &options, const Control &control) {
    const auto wrapped = [](const std::vector<std::int64_t> &ends) {
        return std::any_of(ends.begin(), ends.end(), [](std::int64_t id) { return id < 0; });
    };
    const bool is_wrapped = std::is_unsigned_v<Id> && (wrapped(sources) || wrapped(targets));
    if (!nodes.empty() || is_wrapped || options.bipartite) {
        Numbered<Id> rows(nodes);
        for (std::size_t row = 0; row < sources.size(); row++) {
            rows.add(static_cast<Id>(sources[row]), static_cast<Id>(targets[row]));
        }
        return rows.build(weights, options, control);
    }
    auto graph = Graph::from_integer_ids(sources, targets, weights, options, control);
    std::vector<Id> ids;
    for (const std::int64_t id : graph.integer_ids()) ids.push_back(static_cast<Id>(id));
    return {std::move(graph), std::move(ids)};
}

struct Itself {
    template <class T> const T &operator()(const T &edge) const { return edge; }
};

template <class Range> using Item = decltype(*std::begin(std::declval<Range &>()));

/// The type of the ids of the edges that `AsEdge` makes of a range.
template <class Range, class AsEdge, class Edge = std::invoke_result_t<AsEdge, Item<Range>>>
using IdIn = decltype(with_parts(std::declval<Edge>(), IdOf{}));

} // namespace detail

/// network(), in which each of `nodes` is a node even if it has no edge.
template <class Range, class AsEdge>
auto network_with_nodes(const std::vector<detail::IdIn<Range, AsEdge>> &nodes, Range &&items,
                        AsEdge as_edge, const GraphOptions &options = {},
                        const Control &control = {}) {
    using Id = detail::IdIn<Range, AsEdge>;
    std::vector<double> weights;
    const auto each = [&](auto add) {
        for (auto &&item : items) {
            detail::with_parts(as_edge(item), [&](auto &source, auto &target, double weight) {
                add(source, target);
                weights.push_back(weight);
            });
        }
        if (std::all_of(weights.begin(), weights.end(), [](double it) { return it == 1; })) {
            weights = std::vector<double>();
        }
    };
    if constexpr (std::is_integral_v<Id>) {
        static_assert(sizeof(Id) <= sizeof(std::int64_t), "an id has at most 64 bits");
        std::vector<std::int64_t> sources, targets;
        each([&](Id source, Id target) {
            sources.push_back(static_cast<std::int64_t>(source));
            targets.push_back(static_cast<std::int64_t>(target));
        });
        return detail::from_integers<Id>(nodes, sources, targets, weights, options, control);
    } else {
        detail::Numbered<Id> rows(nodes);
        each([&](std::string_view source, std::string_view target) {
            rows.add(Id(source), Id(target));
        });
        return rows.build(weights, options, control);
    }
}

template <class Range>
auto network_with_nodes(const std::vector<detail::IdIn<Range, detail::Itself>> &nodes,
                        Range &&edges, const GraphOptions &options = {},
                        const Control &control = {}) {
    return network_with_nodes(nodes, edges, detail::Itself{}, options, control);
}

/// A graph from any range, which is read once. `as_edge` makes an edge, as below, of each item.
template <class Range, class AsEdge, class = std::invoke_result_t<AsEdge, detail::Item<Range>>>
auto network(Range &&items, AsEdge as_edge, const GraphOptions &options = {},
             const Control &control = {}) {
    return network_with_nodes({}, items, as_edge, options, control);
}

/// A graph from a range of edges. An edge is a pair, tuple, array, vector or plain struct of a
/// source, a target and perhaps a weight. Its ends are integers of any type, or strings.
template <class Range, class = detail::Item<Range>>
auto network(Range &&edges, const GraphOptions &options = {}, const Control &control = {}) {
    return network(edges, detail::Itself{}, options, control);
}

/// A graph of several relations, from pairs of a layer's name and its range of edges, as in a
/// std::map. `layer_weights` is empty, or says how much each counts.
template <class Range>
auto layered_network(const Range &layers, Span<double> layer_weights = {},
                     const GraphOptions &options = {}, const Control &control = {}) {
    using Edges = decltype(std::begin(layers)->second);
    using Id = detail::IdIn<const Edges, detail::Itself>;
    detail::Numbered<Id> rows{std::vector<Id>()};
    std::vector<double> weights;
    Declared &declared = rows.declared;
    for (const auto &[name, edges] : layers) {
        for (const auto &edge : edges) {
            detail::with_parts(edge, [&](auto &source, auto &target, double weight) {
                rows.add(Id(source), Id(target));
                weights.push_back(weight);
            });
        }
        const auto layer = static_cast<std::uint32_t>(declared.layer_names.size());
        declared.layers.resize(weights.size(), layer);
        declared.layer_names.emplace_back(name);
    }
    declared.layer_weights = layer_weights.to_vector();
    return rows.build(weights, options, control);
}

/// A graph from a square sparse matrix with Eigen's interface, stored by rows or by columns. Its
/// ids are the rows' indices, and an entry is the weight from its row to its column. With
/// `bipartite` it is an incidence matrix of any shape, whose columns are the other side.
template <class Matrix, class = detail::Compressed<Matrix>>
auto network(const Matrix &matrix, const GraphOptions &options = {}, const Control &control = {}) {
    using Id = std::decay_t<decltype(*matrix.innerIndexPtr())>;
    const auto count = static_cast<std::size_t>(matrix.rows());
    const auto width = static_cast<std::size_t>(matrix.cols());
    if (!options.bipartite) detail::require_size("a row of the matrix", width, count);
    const std::size_t outer_count = Matrix::IsRowMajor ? count : width;
    std::vector<Node> outers, inners;
    std::vector<double> weights;
    for (std::size_t outer = 0; outer < outer_count; outer++) {
        const auto start = matrix.outerIndexPtr()[outer];
        auto size = matrix.outerIndexPtr()[outer + 1] - start;
        if constexpr (detail::has<Matrix, detail::RowSizes>) {
            // Until makeCompressed(), each row is followed by room to spare.
            if (matrix.innerNonZeroPtr()) size = matrix.innerNonZeroPtr()[outer];
        }
        for (auto entry = start; entry < start + size; entry++) {
            const auto inner = static_cast<std::size_t>(matrix.innerIndexPtr()[entry]);
            outers.push_back(static_cast<Node>(outer));
            inners.push_back(static_cast<Node>(std::min(inner, count + width)));
            weights.push_back(static_cast<double>(matrix.valuePtr()[entry]));
        }
    }
    if (!Matrix::IsRowMajor) outers.swap(inners);
    if (options.bipartite) {
        std::vector<std::string> texts;
        Declared declared;
        for (std::size_t at = 0; at < count + width; at++) {
            texts.push_back(std::to_string(at < count ? at : at - count));
            declared.sides.push_back(at < count ? COTERIE_SIDE_LEFT : COTERIE_SIDE_RIGHT);
        }
        for (Node &column : inners) column += static_cast<Node>(count);
        auto both = Graph::from_declared(texts, outers, inners, weights, declared, options, control);
        std::vector<Id> given;
        const std::size_t mark = both.has_marked_ids();
        for (const auto &id : both.ids()) given.push_back(static_cast<Id>(std::stoll(id.substr(mark))));
        return Network<Id>(std::move(both), std::move(given));
    }
    auto graph = Graph::from_edges(count, outers, inners, weights, options, control);
    std::vector<Id> ids(count);
    for (std::size_t node = 0; node < count; node++) ids[node] = static_cast<Id>(node);
    return Network<Id>(std::move(graph), std::move(ids));
}

} // namespace coterie

#endif
