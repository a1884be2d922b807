// Pictures.
#ifndef COTERIE_PICTURE_HPP
#define COTERIE_PICTURE_HPP

#include "cover.hpp"

namespace coterie {

/// A finished layout, which can be had in any format.
class Picture : public Handle<coterie_picture, coterie_picture_free> {
  public:
    using Handle::Handle;

    /// The contents of a file in a COTERIE_PICTURE_FORMAT_ format.
    std::string encode(std::uint32_t format = COTERIE_PICTURE_FORMAT_SVG) const {
        const auto bytes = detail::array<std::uint8_t>(coterie_picture_encode, get(), format);
        return {bytes.begin(), bytes.end()};
    }

    /// Writes a file that ends in .svg, .png or .html, whole or not at all.
    void write(const std::string &path) const {
        check(coterie_picture_write(get(), detail::c_string("path", path)));
    }
};

/// Draws a cover.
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

} // namespace coterie

#endif
