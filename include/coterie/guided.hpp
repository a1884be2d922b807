// Guided label propagation, and its validation.
#ifndef COTERIE_GUIDED_HPP
#define COTERIE_GUIDED_HPP

#include "graph.hpp"
#include "table.hpp"

namespace coterie {

/// Labelled nodes. They are named by id, so one set serves any number of graphs.
class Seeds : public Handle<coterie_seeds, coterie_seeds_free> {
  public:
    using Handle::Handle;

    /// The node `ids[i]` has the label `label_names[labels[i]]`.
    static Seeds from_text_ids(const std::vector<std::string> &label_names,
                               const std::vector<std::string> &ids, Span<Label> labels) {
        return from(coterie_seeds_from_text_ids, label_names, detail::c_strings("ids", ids), labels);
    }

    /// The same for integers. In a graph that was built without ids, a node's id is its index.
    static Seeds from_integer_ids(const std::vector<std::string> &label_names,
                                  Span<std::int64_t> ids, Span<Label> labels) {
        return from(coterie_seeds_from_integer_ids, label_names, ids, labels);
    }

  private:
    template <class Function, class Ids>
    static Seeds from(Function function, const std::vector<std::string> &label_names,
                      const Ids &ids, Span<Label> labels) {
        detail::require_size("labels", labels.size(), ids.size());
        const auto names = detail::c_strings("label_names", label_names);
        return detail::make<Seeds>(function, names.size(), names.data(), ids.size(), ids.data(),
                                   labels.data());
    }
};

/// Every node's affinity to every label, as a row for each node.
class Propagation : public Handle<coterie_propagation, coterie_propagation_free> {
  public:
    using Handle::Handle;

    /// The labels, in the order of the columns.
    std::vector<std::string> labels() const {
        return detail::strings(coterie_propagation_labels, get());
    }

    /// The node of each row: every node, or with `bipartite` those on the seeds' side.
    std::vector<Node> nodes() const { return detail::array<Node>(coterie_propagation_nodes, get()); }

    /// Rows x labels probabilities, with the labels of a row side by side.
    Span<double> probabilities() const {
        std::size_t count = 0;
        const double *values = nullptr;
        check(coterie_propagation_probabilities(get(), &count, &values));
        return {values, count};
    }

    /// The position of each row's likeliest label, or COTERIE_NO_LABEL.
    std::vector<Label> dominant() const {
        return detail::array<Label>(coterie_propagation_dominant, get());
    }

    /// The largest probability of each row.
    std::vector<double> confidence() const {
        return detail::array<double>(coterie_propagation_confidence, get());
    }

    /// Whether each row's node has a path to a seed.
    std::vector<bool> reachable() const {
        return detail::array<bool, std::uint8_t>(coterie_propagation_reachable, get());
    }

    /// Whether each row's node is a seed.
    std::vector<bool> is_seed() const {
        return detail::array<bool, std::uint8_t>(coterie_propagation_is_seed, get());
    }

    /// "iterations", "converged" and others, in one row.
    Table figures() const { return detail::part<Table>(*this, coterie_propagation_figures); }

    /// The "change" and the "changed_labels" of each iteration.
    Table history() const { return detail::part<Table>(*this, coterie_propagation_history); }

    /// What the user should know before trusting the result.
    std::vector<std::string> warnings(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::texts_of(messages(spelling));
    }

    /// The same with their codes.
    std::vector<Message> messages(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::messages(spelling, coterie_propagation_messages, get());
    }

    /// Writes a CSV file, whole or not at all, under the ids of `graph`.
    void write(const Graph &graph, const std::string &path,
               std::uint32_t format = COTERIE_FORMAT_CSV) const {
        check(coterie_propagation_write(get(), graph.get(), format, detail::c_string("path", path)));
    }
};

/// One node that a validation tested.
struct Prediction {
    Node node;
    std::uint32_t fold;
    Label truth;
    /// COTERIE_NO_LABEL where no seed reached the node.
    Label predicted;
};

/// How well propagation predicts labels that it was not given.
class Validation : public Handle<coterie_validation, coterie_validation_free> {
  public:
    using Handle::Handle;

    std::vector<std::string> labels() const {
        return detail::strings(coterie_validation_labels, get());
    }

    /// "accuracy", "macro_f1" and others, in one row.
    Table figures() const { return detail::part<Table>(*this, coterie_validation_figures); }

    /// The "precision", "recall", "f1" and "support" of each label.
    Table per_label() const { return detail::part<Table>(*this, coterie_validation_per_label); }

    /// The figures of each fold.
    Table per_fold() const { return detail::part<Table>(*this, coterie_validation_per_fold); }

    /// `confusion()[truth][predicted]`, with a last column for the nodes that got no label.
    std::vector<std::vector<std::size_t>> confusion() const {
        const auto counts = detail::array<std::size_t>(coterie_validation_confusion, get());
        const std::size_t width = labels().size() + 1;
        std::vector<std::vector<std::size_t>> rows;
        for (std::size_t start = 0; start < counts.size(); start += width) {
            rows.emplace_back(counts.data() + start, counts.data() + start + width);
        }
        return rows;
    }

    std::vector<Prediction> predictions() const {
        std::size_t count = 0;
        const std::uint32_t *nodes = nullptr, *folds = nullptr, *truth = nullptr, *found = nullptr;
        check(coterie_validation_predictions(get(), &count, &nodes, &folds, &truth, &found));
        std::vector<Prediction> all(count);
        for (std::size_t i = 0; i < count; i++) all[i] = {nodes[i], folds[i], truth[i], found[i]};
        return all;
    }

    /// What the user should know before trusting the result.
    std::vector<std::string> warnings(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::texts_of(messages(spelling));
    }

    /// The same with their codes.
    std::vector<Message> messages(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::messages(spelling, coterie_validation_messages, get());
    }
};

/// Guided label propagation: from the labels of a few nodes to every node's affinity to each.
inline Propagation propagate(const Graph &graph, const Seeds &seeds,
                             const PropagateOptions &options = {}, const Control &control = {}) {
    return detail::run<Propagation>(control, coterie_propagate, graph.get(), seeds.get(), &options);
}

/// A graph with its seeds, for propagate_many.
struct SeededGraph {
    const Graph &graph;
    const Seeds &seeds;
};

/// propagate on many graphs in parallel, such as the time slices of one network.
inline std::vector<Propagation> propagate_many(const std::vector<SeededGraph> &inputs,
                                               const PropagateOptions &options = {},
                                               const Control &control = {}) {
    std::vector<const coterie_graph *> graphs;
    std::vector<const coterie_seeds *> seeds;
    for (const SeededGraph &input : inputs) {
        graphs.push_back(input.graph.get());
        seeds.push_back(input.seeds.get());
    }
    return detail::Call(control).make_many<Propagation>(coterie_propagate_many, inputs.size(),
                                                        graphs.data(), seeds.data(), &options);
}

/// Scores propagation by a stratified hold-out, or by stratified folds.
inline Validation validate(const Graph &graph, const Seeds &seeds,
                           const ValidateOptions &options = {},
                           const PropagateOptions &propagation = {}, const Control &control = {}) {
    return detail::run<Validation>(control, coterie_validate, graph.get(), seeds.get(), nullptr,
                                   &propagation, &options);
}

/// Scores propagation from all `seeds` on those nodes of `external` that are not seeds.
inline Validation validate(const Graph &graph, const Seeds &seeds, const Seeds &external,
                           const PropagateOptions &propagation = {}, const Control &control = {}) {
    // C would take the NULL of a moved-from handle for no external set.
    if (!external.get()) throw Error(COTERIE_ERROR_ARGUMENT, "external: is NULL");
    return detail::run<Validation>(control, coterie_validate, graph.get(), seeds.get(),
                                   external.get(), &propagation, nullptr);
}

/// The alpha that predicts held-out seeds best, and the scores of all that were tried.
struct AlphaChoice {
    double alpha;
    Table candidates;
};

/// Tests six values of alpha on five folds of `seeds`. Of `options`, only the seed is used.
inline AlphaChoice choose_alpha(const Graph &graph, const Seeds &seeds,
                                const PropagateOptions &propagation = {},
                                const ValidateOptions &options = {}, const Control &control = {}) {
    detail::Call call(control);
    double alpha = 0;
    coterie_table *candidates = nullptr;
    const coterie_status status = coterie_choose_alpha(
        graph.get(), seeds.get(), &propagation, &options, call.control(), &alpha, &candidates);
    AlphaChoice choice{alpha, Table(candidates)};
    call.finish(status);
    return choice;
}

/// The size of each label of a propagation, and how much the labels mix.
class Summary : public Handle<coterie_summary, coterie_summary_free> {
  public:
    using Handle::Handle;

    /// A row for each label.
    Table labels() const { return detail::part<Table>(*this, coterie_summary_labels); }

    /// A row for each two labels that an edge joins.
    Table pairs() const { return detail::part<Table>(*this, coterie_summary_pairs); }

    /// "between", "segregation" and others, in one row.
    Table figures() const { return detail::part<Table>(*this, coterie_summary_figures); }

    /// Writes a file, whole or not at all.
    void write(const std::string &path, std::uint32_t format = COTERIE_TABLE_FORMAT_CSV) const {
        check(coterie_summary_write(get(), format, detail::c_string("path", path)));
    }
};

/// Sums up a propagation over `graph`.
inline Summary summarize(const Graph &graph, const Propagation &propagation,
                         const Control &control = {}) {
    return detail::run<Summary>(control, coterie_summary_new, graph.get(), propagation.get());
}

} // namespace coterie

#endif
