// Scores.
#ifndef COTERIE_EVALUATE_HPP
#define COTERIE_EVALUATE_HPP

#include "cover.hpp"
#include "table.hpp"

namespace coterie {

/// Scores against a truth, such as "nmi_max" and "f_score", in one row.
inline Table compare(const Cover &found, const Cover &truth, const CompareOptions &options = {},
                     const Control &control = {}) {
    return detail::run<Table>(control, coterie_compare, found.get(), truth.get(), &options);
}

/// Scores that need no truth, such as "modularity" and "shen_modularity", in one row.
inline Table quality(const Graph &graph, const Cover &cover, const QualityOptions &options = {},
                     const Control &control = {}) {
    return detail::run<Table>(control, coterie_quality, graph.get(), cover.get(), &options);
}

/// The "size", "conductance" and "density" of each community.
inline Table community_quality(const Graph &graph, const Cover &cover,
                               const Control &control = {}) {
    return detail::run<Table>(control, coterie_community_quality, graph.get(), cover.get());
}

} // namespace coterie

#endif
