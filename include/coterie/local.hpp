// Hermina-Janos local clustering.
#ifndef COTERIE_LOCAL_HPP
#define COTERIE_LOCAL_HPP

#include "graph.hpp"
#include "table.hpp"

namespace coterie {

/// A node that is being judged, and the cluster that it is judged against.
using LocalCandidate = coterie_local_candidate;

/// Whether to make a move, and the grounds from which ranks, history and relaxing are made.
struct Verdict {
    bool moves;
    double quality;
    double threshold;
};

/// A cluster definition of your own. An exception ends the query and is thrown again from it.
class Judge {
  public:
    virtual ~Judge() = default;
    virtual Verdict should_add(const LocalCandidate &neighbor) = 0;
    virtual Verdict should_remove(const LocalCandidate &member) = 0;

    /// The coefficient of the next level, or 0 to end the hierarchy. `suggested` would admit the
    /// node that failed most narrowly, and is 0 if there is none.
    virtual double relax(double /* coefficient */, double suggested) { return suggested; }
};

struct LocalOptions : Options<coterie_local_options, coterie_local_options_init> {
    /// Optional, and not owned: it takes the place of `definition`.
    Judge *judge = nullptr;
};

/// The edges of one node. Empty `weights` make every weight 1.
struct Neighbors {
    std::vector<Node> nodes;
    std::vector<double> weights = {};
};

struct RankedNode {
    Node node;
    double rank;
};

/// The cluster at one level of a hierarchy.
struct ClusterLevel {
    double coefficient;
    std::vector<Node> members;
};

/// One cluster for each query.
class Clusters : public Handle<coterie_clusters, coterie_clusters_free> {
  public:
    using Handle::Handle;

    std::size_t size() const { return by_query().size(); }

    /// The members of one cluster, ascending.
    std::vector<Node> members(std::size_t query = 0) const {
        const Rows stages = detail::rows(coterie_clusters_levels, get(), query);
        return stages[stages.size() - 1].to_vector();
    }

    /// The members of every cluster, without a copy.
    Rows by_query() const & { return detail::index_rows(coterie_clusters_members, get()); }
    Rows by_query() const && = delete;

    /// The members and the neighbours of the last iteration, ascending.
    std::vector<RankedNode> ranks(std::size_t query = 0) const {
        std::size_t count = 0;
        const Node *nodes = nullptr;
        const double *values = nullptr;
        check(coterie_clusters_ranks(get(), query, &count, &nodes, &values));
        std::vector<RankedNode> ranked(count);
        for (std::size_t i = 0; i < count; i++) ranked[i] = {nodes[i], values[i]};
        return ranked;
    }

    /// The last level is the result. Only the hierarchical engine has several.
    std::vector<ClusterLevel> levels(std::size_t query = 0) const {
        // Here the values run beside the rows, not beside their entries.
        const Rows stages = detail::rows(coterie_clusters_levels, get(), query);
        std::vector<ClusterLevel> all(stages.size());
        for (std::size_t i = 0; i < all.size(); i++) {
            all[i] = {stages.values.data()[i], stages[i].to_vector()};
        }
        return all;
    }

    /// Every judgement, one to a row. The query needs COTERIE_DETAIL_HISTORY.
    Table history(std::size_t query = 0) const {
        return detail::part<Table>(*this, coterie_clusters_history, query);
    }

    /// The `count` best nodes near the sources, best first: "node", "rank" and "member".
    Table top(const Graph &graph, std::size_t count, std::size_t query = 0) const {
        return detail::make<Table>(coterie_clusters_top, get(), graph.get(), query, count);
    }

    /// What the user should know before trusting the clusters.
    std::vector<std::string> warnings(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::texts_of(messages(spelling));
    }

    /// The same with their codes.
    std::vector<Message> messages(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::messages(spelling, coterie_clusters_messages, get());
    }

    /// A row for each query.
    Table figures() const { return detail::part<Table>(*this, coterie_clusters_figures); }

    /// Writes a file, whole or not at all, under the ids of `graph`.
    void write(const Graph &graph, const std::string &path,
               std::uint32_t format = COTERIE_FORMAT_COVER) const {
        check(coterie_clusters_write(get(), graph.get(), format, detail::c_string("path", path)));
    }

    /// The same with nodes by their numbers.
    void write(const std::string &path, std::uint32_t format = COTERIE_FORMAT_COVER) const {
        check(coterie_clusters_write(get(), nullptr, format, detail::c_string("path", path)));
    }
};

namespace detail {

/// One local call, with the C callbacks that stand for its C++ ones.
class LocalCall {
  public:
    LocalCall(const LocalOptions &options, const Control &control)
        : call_(control), options_(options) {
        if (!options.judge) return;
        options_.should_add = options_.should_remove = &judge;
        options_.relax = &relax;
        options_.user_data = this;
    }

    /// Calls `function(arguments..., options, control, &clusters)`.
    template <class Function, class... Arguments>
    Clusters make(Function function, Arguments... arguments) {
        return call_.make<Clusters>(function, arguments..., &options_);
    }

    Clusters make_lazy(const std::function<Neighbors(Node)> &neighbors, const Flattened &queries) {
        neighbors_ = &neighbors;
        return make(coterie_local_lazy, &fetch, this, queries.offsets.size() - 1,
                    queries.offsets.data(), queries.indices.data());
    }

  private:
    static std::int32_t judge(void *data, const LocalCandidate *candidate, std::uint32_t *moves,
                              double *quality, double *threshold) noexcept {
        LocalCall &self = *static_cast<LocalCall *>(data);
        return self.call_.guard([&] {
            Judge &asked = *self.options_.judge;
            const Verdict verdict = candidate->is_member ? asked.should_remove(*candidate)
                                                         : asked.should_add(*candidate);
            *moves = verdict.moves;
            *quality = verdict.quality;
            *threshold = verdict.threshold;
            return 0;
        });
    }

    static std::int32_t relax(void *data, double coefficient, double *next) noexcept {
        LocalCall &self = *static_cast<LocalCall *>(data);
        return self.call_.guard([&] {
            *next = self.options_.judge->relax(coefficient, *next);
            return 0;
        });
    }

    static std::int32_t fetch(void *data, Node node, std::size_t *count, const Node **nodes,
                              const double **weights) noexcept {
        LocalCall &self = *static_cast<LocalCall *>(data);
        return self.call_.guard([&] {
            self.answer_ = (*self.neighbors_)(node);
            *count = self.answer_.nodes.size();
            *nodes = self.answer_.nodes.data();
            *weights = optional<double>("weights", self.answer_.weights, *count);
            return 0;
        });
    }

    Call call_;
    LocalOptions options_;
    const std::function<Neighbors(Node)> *neighbors_ = nullptr;
    Neighbors answer_;
};

} // namespace detail

/// The cluster around `sources`, found without looking at the rest of the graph.
inline Clusters local(const Graph &graph, Span<Node> sources, const LocalOptions &options = {},
                      const Control &control = {}) {
    return detail::LocalCall(options, control)
        .make(coterie_local, graph.get(), sources.size(), sources.data());
}

/// The cluster around each list of sources, in parallel unless there is a Judge.
inline Clusters local_many(const Graph &graph, const std::vector<std::vector<Node>> &queries,
                           const LocalOptions &options = {}, const Control &control = {}) {
    const detail::Flattened flat(queries);
    return detail::LocalCall(options, control)
        .make(coterie_local_many, graph.get(), queries.size(), flat.offsets.data(),
              flat.indices.data());
}

/// The same on a graph that only `neighbors` knows. It is asked at most once about each node. An
/// exception ends the call and is thrown again from it.
inline Clusters local_lazy(const std::function<Neighbors(Node)> &neighbors,
                           const std::vector<std::vector<Node>> &queries,
                           const LocalOptions &options = {}, const Control &control = {}) {
    return detail::LocalCall(options, control).make_lazy(neighbors, detail::Flattened(queries));
}

} // namespace coterie

#endif
