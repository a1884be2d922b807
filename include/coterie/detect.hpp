// Any method by its name, with options by their names.
#ifndef COTERIE_DETECT_HPP
#define COTERIE_DETECT_HPP

#include <cmath>
#include <map>
#include <string_view>
#include <variant>

#include "methods.hpp"

namespace coterie {

/// The value of an option: a number, a bool, the name or constant of a choice, or a list of nodes
/// or labels.
class Value {
  public:
    Value() = default;
    template <class Number, class = std::enable_if_t<std::is_arithmetic_v<Number>>>
    Value(Number number) : held_(static_cast<double>(number)) {
        // A seed needs all 64 bits. A negative integer stays a number, which can be refused.
        if constexpr (std::is_integral_v<Number>) {
            if (std::get<double>(held_) >= 0) held_.emplace<std::uint64_t>(number);
        }
    }
    Value(const char *choice) : held_(std::string(choice)) {}
    Value(std::string_view choice) : held_(std::string(choice)) {}
    Value(std::string choice) : held_(std::move(choice)) {}
    Value(std::vector<std::uint32_t> list) : held_(std::move(list)) {}
    Value(std::initializer_list<std::uint32_t> list) : held_(std::vector<std::uint32_t>(list)) {}
    Value(std::nullptr_t) = delete;

    /// Sets the option `name` of C's `settings` to this value.
    void set(coterie_settings *settings, const char *name) const {
        if (const auto *number = std::get_if<double>(&held_)) {
            // C's message would not name the option.
            if (std::isnan(*number)) {
                throw Error(COTERIE_ERROR_ARGUMENT, name + std::string(": is NaN"));
            }
            check(coterie_settings_set_number(settings, name, *number));
        } else if (const auto *integer = std::get_if<std::uint64_t>(&held_)) {
            check(coterie_settings_set_integer(settings, name, *integer));
        } else if (const auto *choice = std::get_if<std::string>(&held_)) {
            check(coterie_settings_set_text(settings, name, detail::c_string(name, *choice)));
        } else {
            const auto &list = std::get<std::vector<std::uint32_t>>(held_);
            check(coterie_settings_set_list(settings, name, list.size(), list.data()));
        }
    }

  private:
    std::variant<double, std::uint64_t, std::string, std::vector<std::uint32_t>> held_;
};

/// Options by name, such as `{{"resolution", 0.5}, {"objective", "cpm"}}`. methods() lists them.
using Settings = std::map<std::string, Value>;

/// The name of a method, such as "leiden". Unlike a string it cannot be made of `{}`, which in the
/// same place stands for an options struct.
class MethodName {
  public:
    template <class Text, class = std::enable_if_t<std::is_convertible_v<Text, std::string_view>>>
    MethodName(const Text &name) : name_(std::string_view(name)) {}

    const char *c_str() const { return detail::c_string("method", name_); }

  private:
    std::string name_;
};

namespace detail {

using SettingsHandle = std::unique_ptr<coterie_settings, void (*)(coterie_settings *)>;

inline SettingsHandle c_settings(const Settings &settings) {
    SettingsHandle made(value<coterie_settings *>(coterie_settings_new), coterie_settings_free);
    for (const auto &[name, given] : settings) given.set(made.get(), c_string("settings", name));
    return made;
}

} // namespace detail

/// Throws what detect() would for the method and its options, before a large graph is read.
inline void check_method(const MethodName &method, const Settings &settings = {}) {
    check(coterie_detect_check(method.c_str(), detail::c_settings(settings).get()));
}

/// Finds communities by any method. Beside its own options, each takes "min_size", "max_size",
/// "stability", "resamples" and "seed".
inline Result detect(const Graph &graph, const MethodName &method, const Settings &settings = {},
                     const Control &control = {}) {
    return detail::run<Result>(control, coterie_detect, graph.get(), method.c_str(),
                               detail::c_settings(settings).get(), nullptr);
}

/// detect() at each of several resolutions, as the levels of a hierarchy from the highest.
inline Result detect_resolutions(const Graph &graph, const MethodName &method,
                                 const std::vector<double> &resolutions,
                                 const Settings &settings = {}, const Control &control = {}) {
    return detail::run<Result>(control, coterie_detect_resolutions, graph.get(), method.c_str(),
                               detail::c_settings(settings).get(), resolutions.size(),
                               resolutions.data());
}

/// Divides the `community` of `within` that has this number, and keeps the others.
inline Result detect_within(const Graph &graph, const Cover &within, std::size_t community,
                            const MethodName &method = "auto", const Settings &settings = {},
                            const Control &control = {}) {
    return detail::run<Result>(control, coterie_detect_within, graph.get(), within.get(), community,
                               method.c_str(), detail::c_settings(settings).get());
}

/// detect() for each of a range of graphs, or of pointers to them, spread over the threads. It is
/// the fast way to cluster many small graphs.
template <class Graphs = std::initializer_list<const Graph *>>
std::vector<Result> detect_many(const Graphs &graphs, const MethodName &method = "auto",
                                const Settings &settings = {}, const Control &control = {}) {
    std::vector<const coterie_graph *> handles;
    for (auto &&graph : graphs) {
        if constexpr (std::is_base_of_v<Graph, std::decay_t<decltype(graph)>>) {
            static_assert(std::is_lvalue_reference_v<decltype(graph)>,
                          "the range must hold its graphs, not make them as it is read");
            handles.push_back(graph.get());
        } else {
            handles.push_back(graph ? graph->get() : nullptr);
        }
    }
    return detail::Call(control).make_many<Result>(coterie_detect_many, handles.size(),
                                                   handles.data(), method.c_str(),
                                                   detail::c_settings(settings).get());
}

} // namespace coterie

#endif
