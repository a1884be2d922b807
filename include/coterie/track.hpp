// Following communities as a graph changes.
#ifndef COTERIE_TRACK_HPP
#define COTERIE_TRACK_HPP

#include "detect.hpp"
#include "picture.hpp"

namespace coterie {

/// An earlier result with the ids of its nodes, which is all that an update needs of the old graph.
class Previous : public Handle<coterie_previous, coterie_previous_free> {
  public:
    using Handle::Handle;

    /// A copy of what was `found` in `graph`.
    static Previous of(const Graph &graph, const Result &found) {
        return detail::make<Previous>(coterie_previous_from_result, graph.get(), found.get());
    }

    /// `ids[i]` is in the community `numbers[i]`.
    static Previous from_memberships(const std::vector<std::string> &ids,
                                     Span<std::int64_t> numbers, std::size_t next_number = 0) {
        detail::require_size("numbers", numbers.size(), ids.size());
        const auto texts = detail::c_strings("ids", ids);
        return detail::make<Previous>(coterie_previous_new, texts.size(), texts.data(),
                                      numbers.data(), next_number);
    }

    /// The same where each membership also has its community's text label.
    static Previous with_labels(const std::vector<std::string> &ids, Span<std::int64_t> numbers,
                                const std::vector<std::string> &text_labels,
                                std::size_t next_number = 0) {
        detail::require_size("numbers", numbers.size(), ids.size());
        detail::require_size("text_labels", text_labels.size(), ids.size());
        return detail::make<Previous>(coterie_previous_with_labels, ids.size(),
                                      detail::c_strings("ids", ids).data(), numbers.data(),
                                      detail::c_strings("text_labels", text_labels).data(),
                                      next_number);
    }

    /// Reads a file in any format. The ids of the present `graph` help to tell its layout.
    static Previous read(const std::string &path, const Graph &graph,
                         const CoverReadOptions &options = {}, const Control &control = {}) {
        return detail::run<Previous>(control, coterie_previous_read, detail::c_string("path", path),
                                     graph.get(), &options);
    }

    /// A copy that is known to be the result of `graph`, so that its update to an edit() of that
    /// graph works only near the changes. What of() gives knows its graph already.
    Previous with_graph(const Graph &graph) const {
        return detail::make<Previous>(coterie_previous_with_graph, get(), graph.get());
    }

    /// What was done to the file that it was read from.
    std::vector<std::string> notes(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::texts_of(messages(spelling));
    }

    /// The same with their codes.
    std::vector<Message> messages(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::messages(spelling, coterie_previous_messages, get());
    }
};

/// `graph` without the edges of `removed`, and then with those of `added`. Either may be null.
inline Graph edit(const Graph &graph, const Graph *added, const Graph *removed = nullptr,
                  const Control &control = {}) {
    // To C, a graph that was moved from would look like no changes.
    if (added && !added->get()) throw Error(COTERIE_ERROR_ARGUMENT, "added: is NULL");
    if (removed && !removed->get()) throw Error(COTERIE_ERROR_ARGUMENT, "removed: is NULL");
    return detail::run<Graph>(control, coterie_graph_edit, graph.get(),
                              added ? added->get() : nullptr, removed ? removed->get() : nullptr);
}

/// The communities of `graph`, from an earlier result. Result::numbers() tells which continue
/// which.
inline Result update(const Graph &graph, const Previous &previous,
                     const UpdateOptions &options = {}, Span<Node> fixed = {},
                     const Control &control = {}) {
    return detail::run<Result>(control, coterie_update, graph.get(), previous.get(), fixed.size(),
                               fixed.data(), &options);
}

/// The same by any method that can update, as detect() takes it. "fixed" may list nodes.
inline Result update(const Graph &graph, const Previous &previous, const MethodName &method,
                     const Settings &settings = {}, const Control &control = {}) {
    // To C, a result that was moved from would ask for a fresh run.
    if (!previous.get()) throw Error(COTERIE_ERROR_ARGUMENT, "previous: is NULL");
    return detail::run<Result>(control, coterie_detect, graph.get(), method.c_str(),
                               detail::c_settings(settings).get(), previous.get());
}

/// An edge list with a column of times, as a series of graphs.
class Series : public Handle<coterie_series, coterie_series_free> {
  public:
    using Handle::Handle;

    static Series read(const std::string &path, const WindowOptions &windows = {},
                       const ReadOptions &options = {}, const Control &control = {}) {
        return detail::run<Series>(control, coterie_series_read, detail::c_string("path", path),
                                   &options, &windows);
    }

    /// The name of each step.
    std::vector<std::string> steps() const { return detail::strings(coterie_series_steps, get()); }

    Graph graph(std::size_t step, const Control &control = {}) const {
        return detail::run<Graph>(control, coterie_series_graph, get(), step);
    }

    /// What was done to the input that its owner may not expect.
    std::vector<std::string> notes(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::texts_of(messages(spelling));
    }

    /// The same with their codes.
    std::vector<Message> messages(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::messages(spelling, coterie_series_messages, get());
    }
};

/// A change between one step and the next.
struct Event {
    /// The first step that shows it.
    std::size_t step;
    /// A COTERIE_EVENT_KIND_ value.
    std::uint32_t kind;
    /// The numbers of the communities concerned, at the step before and at this one.
    std::vector<Label> before, after;
    std::size_t size_before, size_after;
};

/// The communities of a series of graphs, and what happened to them.
class Track : public Handle<coterie_track, coterie_track_free> {
  public:
    using Handle::Handle;

    /// No steps yet.
    static Track start(const TrackOptions &options = {}) {
        return detail::make<Track>(coterie_track_new, nullptr, &options);
    }

    /// An earlier result as the first step.
    static Track resume(const Previous &previous, const TrackOptions &options = {}) {
        if (!previous.get()) throw Error(COTERIE_ERROR_ARGUMENT, "previous: is NULL");
        return detail::make<Track>(coterie_track_new, previous.get(), &options);
    }

    /// Adds the next graph. If that throws, the track stays as it was.
    void advance(const std::string &name, const Graph &graph, const UpdateOptions &options = {},
                 Span<Node> fixed = {}, const Control &control = {}) {
        *this = detail::run<Track>(control, coterie_track_advance, get(),
                                   detail::c_string("step_name", name), graph.get(), fixed.size(),
                                   fixed.data(), &options);
    }

    /// The same by any method that can update, as detect() takes it.
    void advance(const std::string &name, const Graph &graph, const MethodName &method,
                 const Settings &settings = {}, const Control &control = {}) {
        *this = detail::run<Track>(control, coterie_track_detect, get(),
                                   detail::c_string("step_name", name), graph.get(),
                                   method.c_str(), detail::c_settings(settings).get());
    }

    /// The communities of one step, over the nodes of its graph.
    Result result(std::size_t step) const {
        return detail::make<Result>(coterie_track_result, get(), step);
    }

    std::vector<Event> events() const {
        const auto table = detail::part<Table>(*this, coterie_track_events);
        const auto steps = table.column("step"), kinds = table.column("event");
        const auto before = table.column("size_before"), after = table.column("size_after");
        const Rows sides = detail::index_rows(coterie_track_event_communities, get());
        std::vector<Event> all;
        for (std::size_t e = 0; e < steps.size(); e++) {
            all.push_back({static_cast<std::size_t>(steps[e]), static_cast<std::uint32_t>(kinds[e]),
                           sides[2 * e].to_vector(), sides[2 * e + 1].to_vector(),
                           static_cast<std::size_t>(before[e]),
                           static_cast<std::size_t>(after[e])});
        }
        return all;
    }

    /// Writes a COTERIE_TRACK_TABLE_ table to a file, whole or not at all.
    void write(const std::string &path, std::uint32_t table = COTERIE_TRACK_TABLE_AUTO,
               std::uint32_t format = COTERIE_TABLE_FORMAT_CSV) const {
        check(coterie_track_write(get(), table, format, detail::c_string("path", path)));
    }

    /// Draws a column of communities for each step, joined by their shared members.
    Picture plot(const PlotOptions &options = {}, const Control &control = {}) const {
        return detail::run<Picture>(control, coterie_track_plot, get(), &options);
    }
};

} // namespace coterie

#endif
