// The methods that find a whole graph's communities.
// Generated from include/coterie.h. To update: scripts/generate
#ifndef COTERIE_METHODS_HPP
#define COTERIE_METHODS_HPP

#include "result.hpp"

namespace coterie {

/// The default method: finds overlapping communities, and needs to be told nothing about them. See
/// coterie_auto.
inline Result detect(const Graph &graph, const AutoOptions &options = {},
                     const Control &control = {}) {
    return detail::run<Result>(control, coterie_auto, graph.get(), &options);
}

/// Small dense groups of three or more nodes, such as protein complexes. See coterie_cohesive.
inline Result cohesive(const Graph &graph, const CohesiveOptions &options = {},
                       const Control &control = {}) {
    return detail::run<Result>(control, coterie_cohesive, graph.get(), &options);
}

/// Overlapping communities at up to six scales, from small tight groups to a few large camps. See
/// coterie_hierarchy.
inline Result hierarchy(const Graph &graph, const HierarchyOptions &options = {},
                        const Control &control = {}) {
    return detail::run<Result>(control, coterie_hierarchy, graph.get(), &options);
}

/// Disjoint communities that are divided again until every leaf fits in a greatest size. See
/// coterie_tree.
inline Result tree(const Graph &graph, const TreeOptions &options = {},
                   const Control &control = {}) {
    return detail::run<Result>(control, coterie_tree, graph.get(), &options);
}

/// The Louvain method: a partition of high modularity. See coterie_louvain.
inline Result louvain(const Graph &graph, const LouvainOptions &options = {},
                      const Control &control = {}) {
    return detail::run<Result>(control, coterie_louvain, graph.get(), &options);
}

/// The Leiden method: a partition of high modularity whose communities are connected. See
/// coterie_leiden.
inline Result leiden(const Graph &graph, const LeidenOptions &options = {},
                     const Control &control = {}) {
    return detail::run<Result>(control, coterie_leiden, graph.get(), &options);
}

/// Label propagation: each node takes the label with the most weight among its neighbours. See
/// coterie_lpa.
inline Result lpa(const Graph &graph, const LpaOptions &options = {},
                  const Control &control = {}) {
    return detail::run<Result>(control, coterie_lpa, graph.get(), &options);
}

/// The two-level map equation: the partition that describes a random walk in the fewest bits. See
/// coterie_mapeq.
inline Result mapeq(const Graph &graph, const MapeqOptions &options = {},
                    const Control &control = {}) {
    return detail::run<Result>(control, coterie_mapeq, graph.get(), &options);
}

/// The Louvain method by a coordinator, partitions and aggregators that share nothing but messages.
/// See coterie_distributed_louvain.
inline Result distributed_louvain(const Graph &graph, const DistributedLouvainOptions &options = {},
                                  const Control &control = {}) {
    return detail::run<Result>(control, coterie_distributed_louvain, graph.get(), &options);
}

/// The representative-node method: overlapping communities from a partition. See
/// coterie_representative.
inline Result representative(const Graph &graph, const RepresentativeOptions &options = {},
                             const Control &control = {}) {
    return detail::run<Result>(control, coterie_representative, graph.get(), &options);
}

/// GLOD: overlapping communities grown node by node from seeds of triangles, then merged. See
/// coterie_glod.
inline Result glod(const Graph &graph, const GlodOptions &options = {},
                   const Control &control = {}) {
    return detail::run<Result>(control, coterie_glod, graph.get(), &options);
}

/// Clique percolation: the unions of cliques that can be reached from each other by changing one
/// node at a time. See coterie_percolation.
inline Result percolation(const Graph &graph, const PercolationOptions &options = {},
                          const Control &control = {}) {
    return detail::run<Result>(control, coterie_percolation, graph.get(), &options);
}

/// Link communities: groups of edges, of which a node has those of its edges. See coterie_links.
inline Result links(const Graph &graph, const LinksOptions &options = {},
                    const Control &control = {}) {
    return detail::run<Result>(control, coterie_links, graph.get(), &options);
}

/// Speaker-listener label propagation: each node remembers the labels that it heard most from its
/// neighbours. See coterie_slpa.
inline Result slpa(const Graph &graph, const SlpaOptions &options = {},
                   const Control &control = {}) {
    return detail::run<Result>(control, coterie_slpa, graph.get(), &options);
}

/// Ego-splitting: each node becomes one persona for each group of its neighbours, and has the
/// communities of its personas in a partition. See coterie_egosplit.
inline Result egosplit(const Graph &graph, const EgosplitOptions &options = {},
                       const Control &control = {}) {
    return detail::run<Result>(control, coterie_egosplit, graph.get(), &options);
}

/// BigCLAM: the affiliations of nodes with communities that make the edges most likely. See
/// coterie_bigclam.
inline Result bigclam(const Graph &graph, const BigclamOptions &options = {},
                      const Control &control = {}) {
    return detail::run<Result>(control, coterie_bigclam, graph.get(), &options);
}

} // namespace coterie

#endif
