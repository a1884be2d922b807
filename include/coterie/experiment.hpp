// Experiments: the oracle gap, and batch runs.
#ifndef COTERIE_EXPERIMENT_HPP
#define COTERIE_EXPERIMENT_HPP

#include "picture.hpp"
#include "representative.hpp"
#include "table.hpp"

namespace coterie {

/// Every candidate of a scan, scored against a truth.
class Oracle : public Handle<coterie_oracle, coterie_oracle_free> {
  public:
    using Handle::Handle;

    /// "nmi_oracle", "nmi_selected", "gap", "gap_ratio" and more, in one row.
    Table figures() const { return detail::part<Table>(*this, coterie_oracle_figures); }

    /// The statistics and scores of each candidate.
    Table candidates() const { return detail::part<Table>(*this, coterie_oracle_candidates); }

    /// A COTERIE_VERDICT_ value.
    std::uint32_t verdict() const {
        return detail::value<std::uint32_t>(coterie_oracle_verdict, get());
    }

    /// The communities of the candidate in one row.
    Cover cover(std::size_t candidate, const Control &control = {}) const {
        return detail::run<Cover>(control, coterie_oracle_cover, get(), candidate);
    }

    /// Writes each candidate under the ids of `graph`, and index.csv.
    void export_candidates(const Graph &graph, const std::string &folder,
                           const Control &control = {}) const {
        detail::Call call(control);
        call.finish(coterie_oracle_export(get(), graph.get(), detail::c_string("folder", folder),
                                          call.control()));
    }

    /// The scores against the threshold.
    Picture picture() const { return detail::make<Picture>(coterie_oracle_picture, get()); }
};

/// Runs the representative-node method and scores each of its candidates.
inline Oracle oracle(const Graph &graph, const Cover &truth,
                     const RepresentativeOptions &method = {}, const OracleOptions &options = {},
                     const Control &control = {}) {
    return detail::run<Oracle>(control, coterie_oracle_run, graph.get(), truth.get(), &method,
                               &options);
}

/// The scores of several methods on several cases.
class Batch : public Handle<coterie_batch, coterie_batch_free> {
  public:
    using Handle::Handle;

    std::vector<std::string> cases() const { return detail::strings(coterie_batch_cases, get()); }

    /// The methods, and then the other programs whose covers were scored.
    std::vector<std::string> methods() const {
        return detail::strings(coterie_batch_methods, get());
    }

    /// A row for each method within each case.
    Table rows() const { return detail::part<Table>(*this, coterie_batch_rows); }

    /// For each row, why it failed, or an empty string.
    std::vector<std::string> errors() const { return detail::strings(coterie_batch_errors, get()); }

    /// A row for each method, over the cases that all methods finished.
    Table means() const { return detail::part<Table>(*this, coterie_batch_means); }

    /// Files that were passed over, and what the readers and methods warned of.
    std::vector<std::string> warnings(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::texts_of(messages(spelling));
    }

    /// The same with their codes.
    std::vector<Message> messages(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::messages(spelling, coterie_batch_messages, get());
    }

    /// Each method's NMI against a COTERIE_AGAINST_ property of the cases.
    Picture picture(std::uint32_t against = COTERIE_AGAINST_MIXING) const {
        return detail::make<Picture>(coterie_batch_picture, get(), against);
    }

    /// Writes a report, whole or not at all.
    void write(const std::string &path, std::uint32_t format = COTERIE_REPORT_FORMAT_CSV) const {
        check(coterie_batch_write(get(), format, detail::c_string("path", path)));
    }
};

/// Runs and scores methods, such as "auto" and "leiden", on each case under `folder`.
inline Batch batch(const std::string &folder, const std::vector<std::string> &methods,
                   const ReadOptions &graph_reading = {},
                   const CoverReadOptions &truth_reading = {}, const BatchOptions &options = {},
                   const Control &control = {}) {
    const auto names = detail::c_strings("methods", methods);
    return detail::run<Batch>(control, coterie_batch_run, detail::c_string("folder", folder),
                              names.size(), names.data(), &graph_reading, &truth_reading, &options);
}

/// The oracle on each case under `folder`, as a batch of one method.
inline Batch oracle_batch(const std::string &folder, const RepresentativeOptions &method = {},
                          const ReadOptions &graph_reading = {},
                          const CoverReadOptions &truth_reading = {},
                          const OracleOptions &options = {}, const Control &control = {}) {
    return detail::run<Batch>(control, coterie_oracle_batch_run, detail::c_string("folder", folder),
                              &method, &graph_reading, &truth_reading, &options);
}

} // namespace coterie

#endif
