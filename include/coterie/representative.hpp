// The representative-node method, whole or part by part. See docs/migrating.md.
#ifndef COTERIE_REPRESENTATIVE_HPP
#define COTERIE_REPRESENTATIVE_HPP

#include <optional>

#include "methods.hpp"

namespace coterie {

/// Give every part the same options.

/// The outcome of Part 1.
class Similarities : public Handle<coterie_similarities, coterie_similarities_free> {
  public:
    using Handle::Handle;

    /// COTERIE_MODE_SPARSE or COTERIE_MODE_DENSE.
    std::uint32_t mode() const {
        return detail::value<std::uint32_t>(coterie_similarities_mode, get());
    }

    /// Each node's community, numbered from 0 in ascending order of the labels given.
    std::vector<Label> partition() const {
        return detail::array<Label>(coterie_similarities_partition, get());
    }

    /// The representative of each community.
    std::vector<Node> representatives() const {
        return detail::array<Node>(coterie_similarities_representatives, get());
    }

    /// The weight from each node to the communities that it touches.
    Rows connections() const & { return detail::rows(coterie_similarities_connections, get()); }
    Rows connections() const && = delete;

    /// The similarity of each node to the communities that it could join.
    Rows values() const & { return detail::rows(coterie_similarities_values, get()); }
    Rows values() const && = delete;

    /// A copy that holds your own similarities. A pair left out has similarity 0.
    Similarities with_rows(const Rows &rows) const {
        detail::require_size("indices", rows.indices.size(),
                             rows.size() ? rows.offsets[rows.size()] : 0);
        detail::require_size("values", rows.values.size(), rows.indices.size());
        return detail::make<Similarities>(coterie_similarities_with_rows, get(), rows.size(),
                                          rows.size() ? rows.offsets.data() : nullptr,
                                          rows.indices.data(), rows.values.data());
    }

    /// A copy that holds your own full table, `table[node][community]`.
    Similarities with_matrix(const std::vector<std::vector<double>> &table) const {
        const std::size_t community_count = representatives().size();
        std::vector<double> flat;
        for (const auto &row : table) {
            detail::require_size("a row of table", row.size(), community_count);
            flat.insert(flat.end(), row.begin(), row.end());
        }
        return detail::make<Similarities>(coterie_similarities_with_matrix, get(), table.size(),
                                          community_count, flat.data());
    }
};

/// The statistics of one threshold. coterie_candidates_table defines them.
struct CandidateRow {
    double threshold = 0;
    std::size_t overlapping_nodes = 0;
    std::size_t overlapping_memberships = 0;
    double membership = 0;
    double stability = 0;
    double separation = 0;
};

/// The outcome of Part 2.
class Candidates : public Handle<coterie_candidates, coterie_candidates_free> {
  public:
    using Handle::Handle;

    /// Takes your own statistics, by ascending threshold, for COTERIE_MODE_SPARSE or _DENSE.
    static Candidates from_rows(std::uint32_t mode, const std::vector<CandidateRow> &rows) {
        const auto column = [&](auto field) {
            std::vector<std::decay_t<decltype(rows.front().*field)>> values;
            for (const CandidateRow &row : rows) values.push_back(row.*field);
            return values;
        };
        return detail::make<Candidates>(
            coterie_candidates_new, mode, rows.size(), column(&CandidateRow::threshold).data(),
            column(&CandidateRow::overlapping_nodes).data(),
            column(&CandidateRow::overlapping_memberships).data(),
            column(&CandidateRow::membership).data(), column(&CandidateRow::stability).data(),
            column(&CandidateRow::separation).data());
    }

    Table table() const { return detail::part<Table>(*this, coterie_candidates_table); }

    /// The candidates, by ascending threshold.
    std::vector<CandidateRow> rows() const {
        const Table all = table();
        std::vector<CandidateRow> found(all.row_count());
        const auto fill = [&](const char *name, auto field) {
            const auto values = all.column(name);
            for (std::size_t row = 0; row < found.size(); row++) {
                auto &cell = found[row].*field;
                cell = static_cast<std::decay_t<decltype(cell)>>(values[row]);
            }
        };
        fill("threshold", &CandidateRow::threshold);
        fill("overlapping_nodes", &CandidateRow::overlapping_nodes);
        fill("overlapping_memberships", &CandidateRow::overlapping_memberships);
        fill("membership", &CandidateRow::membership);
        fill("stability", &CandidateRow::stability);
        fill("separation", &CandidateRow::separation);
        return found;
    }
};

/// The outcome of Part 3.
class Selection : public Handle<coterie_selection, coterie_selection_free> {
  public:
    using Handle::Handle;

    /// The step of the rule that decided: a COTERIE_DECISION_ value.
    std::uint32_t decision() const { return choice().decision; }

    /// The chosen candidate's row, unless there was no candidate.
    std::optional<std::size_t> row() const { return if_chosen(&Choice::row); }

    /// Its threshold.
    std::optional<double> threshold() const { return if_chosen(&Choice::threshold); }

    /// The candidates, and how each fared.
    Table table() const { return detail::part<Table>(*this, coterie_selection_table); }

  private:
    struct Choice {
        std::uint32_t decision;
        std::size_t row;
        double threshold;
    };

    Choice choice() const {
        Choice made{};
        check(coterie_selection_choice(get(), &made.decision, &made.row, &made.threshold));
        return made;
    }

    template <class T> std::optional<T> if_chosen(T Choice::*field) const {
        const Choice made = choice();
        if (made.decision == COTERIE_DECISION_NO_CANDIDATE) return std::nullopt;
        return made.*field;
    }
};

/// The whole method from your own base partition: any label for each node.
inline Result representative_from_partition(const Graph &graph, Span<Label> labels,
                                            const RepresentativeOptions &options = {},
                                            const Control &control = {}) {
    return detail::run<Result>(control, coterie_representative_from_partition, graph.get(),
                               labels.size(), labels.data(), &options);
}

/// Part 1, first step. The labels are the result's base_partition().
inline Result representative_base(const Graph &graph, const RepresentativeOptions &options = {},
                                  const Control &control = {}) {
    return detail::run<Result>(control, coterie_representative_base, graph.get(), &options);
}

/// Part 1: compares each node with the communities of a base partition.
inline Similarities representative_similarities(const Graph &graph, Span<Label> labels,
                                                const RepresentativeOptions &options = {},
                                                const Control &control = {}) {
    return detail::run<Similarities>(control, coterie_representative_similarities, graph.get(),
                                     labels.size(), labels.data(), &options);
}

/// Part 2: the threshold scan.
inline Candidates representative_scan(const Similarities &similarities,
                                      const RepresentativeOptions &options = {},
                                      const Control &control = {}) {
    return detail::run<Candidates>(control, coterie_representative_scan, similarities.get(),
                                   &options);
}

/// The communities at one threshold.
inline Result representative_cover(const Similarities &similarities, double threshold,
                                   const RepresentativeOptions &options = {},
                                   const Control &control = {}) {
    return detail::run<Result>(control, coterie_representative_cover, similarities.get(), threshold,
                               &options);
}

/// Part 3: chooses a candidate.
inline Selection representative_select(const Candidates &candidates,
                                       const RepresentativeOptions &options = {}) {
    return detail::make<Selection>(coterie_representative_select, candidates.get(), &options);
}

/// Part 3, last step: the chosen candidate's communities, or else the base partition.
inline Result representative_finish(const Similarities &similarities, const Selection &selection,
                                    const RepresentativeOptions &options = {},
                                    const Control &control = {}) {
    return detail::run<Result>(control, coterie_representative_finish, similarities.get(),
                               selection.get(), &options);
}

} // namespace coterie

#endif
