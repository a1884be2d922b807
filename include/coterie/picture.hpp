// Pictures.
#ifndef COTERIE_PICTURE_HPP
#define COTERIE_PICTURE_HPP

#include "guided.hpp"
#include "local.hpp"
#include "result.hpp"

namespace coterie {

/// What a picture is made of. coterie_picture_scene describes the columns.
struct Scene {
    double width, height;
    Table marks, points;
    /// One for each mark.
    std::vector<std::string> texts;
};

/// A finished layout, which can be had in any format.
class Picture : public Handle<coterie_picture, coterie_picture_free> {
  public:
    using Handle::Handle;

    /// The contents of a file in a COTERIE_PICTURE_FORMAT_ format.
    std::string encode(std::uint32_t format = COTERIE_PICTURE_FORMAT_SVG) const {
        const auto bytes = detail::array<std::uint8_t>(coterie_picture_encode, get(), format);
        return {bytes.begin(), bytes.end()};
    }

    /// What the user should know about the picture in that format.
    std::vector<std::string> warnings(std::uint32_t format = COTERIE_PICTURE_FORMAT_SVG,
                                      Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::texts_of(messages(format, spelling));
    }

    /// The same with their codes.
    std::vector<Message> messages(std::uint32_t format = COTERIE_PICTURE_FORMAT_SVG,
                                  Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::messages(spelling, coterie_picture_messages, get(), format);
    }

    /// Its marks, for a program that draws them itself.
    Scene scene() const {
        double width = 0, height = 0;
        const coterie_table *marks = nullptr, *points = nullptr;
        std::size_t count = 0;
        const char *const *texts = nullptr;
        check(coterie_picture_scene(get(), &width, &height, &marks, &points, &count, &texts));
        return {width, height, Table(*this, marks), Table(*this, points),
                std::vector<std::string>(texts, texts + count)};
    }

    /// Writes a file that ends in .svg, .png, .pdf or .html, whole or not at all.
    void write(const std::string &path) const {
        check(coterie_picture_write(get(), detail::c_string("path", path)));
    }
};

/// Draws a cover, by default as a network.
inline Picture plot(const Graph &graph, const Cover &found, const PlotOptions &options = {},
                    const Control &control = {}) {
    return detail::run<Picture>(control, coterie_plot, graph.get(), found.get(), nullptr, &options);
}

/// Draws a cover beside the truth.
inline Picture plot(const Graph &graph, const Cover &found, const Cover &truth,
                    const PlotOptions &options = {}, const Control &control = {}) {
    // To C, a truth that was moved from would look like no truth.
    if (!truth.get()) throw Error(COTERIE_ERROR_ARGUMENT, "truth: is NULL");
    return detail::run<Picture>(control, coterie_plot, graph.get(), found.get(), truth.get(),
                                &options);
}

namespace detail {

inline const double *positions_of(const Graph &graph, Span<double> positions) {
    return optional("positions", positions, 2 * graph.node_count());
}

} // namespace detail

/// Draws covers, finest first: one as a network, and several as a hierarchy. `positions` may have
/// x and then y for each node, and `names` one for each community of `options.level`.
inline Picture plot_levels(const Graph &graph, const std::vector<const Cover *> &levels,
                           const PlotOptions &options = {}, Span<double> positions = {},
                           const std::vector<std::string> &names = {},
                           const Control &control = {}) {
    std::vector<const coterie_cover *> covers;
    for (const Cover *level : levels) covers.push_back(level ? level->get() : nullptr);
    const auto texts = detail::c_strings("names", names);
    const bool is_named = !names.empty() && options.level < covers.size() && covers[options.level];
    if (is_named) {
        detail::require_size("names", names.size(), levels[options.level]->community_count());
    }
    return detail::run<Picture>(control, coterie_plot_levels, graph.get(), covers.size(),
                                covers.data(), detail::positions_of(graph, positions),
                                is_named ? texts.data() : nullptr, &options);
}

/// Draws the cluster of one query among its neighbours.
inline Picture plot_cluster(const Graph &graph, const Clusters &clusters, std::size_t query = 0,
                            const PlotOptions &options = {}, Span<double> positions = {},
                            const Control &control = {}) {
    return detail::run<Picture>(control, coterie_plot_cluster, graph.get(), clusters.get(), query,
                                detail::positions_of(graph, positions), &options);
}

/// Draws each node in the colour of its label.
inline Picture plot_propagation(const Graph &graph, const Propagation &propagation,
                                const PlotOptions &options = {}, Span<double> positions = {},
                                const Control &control = {}) {
    return detail::run<Picture>(control, coterie_plot_propagation, graph.get(), propagation.get(),
                                detail::positions_of(graph, positions), &options);
}

} // namespace coterie

#endif
