// The list of methods and their options.
#ifndef COTERIE_CATALOG_HPP
#define COTERIE_CATALOG_HPP

#include <cmath>
#include <optional>

#include "core.hpp"

namespace coterie {

/// An option that a method takes in its Settings.
struct OptionInfo {
    std::string name, help;
    /// A COTERIE_OPTION_KIND_ value.
    std::uint32_t kind = 0;
    /// For a choice, a position in `choices`. There is none for a list, or if the graph decides.
    std::optional<double> default_value;
    /// The range of a number, which may be infinite.
    double lowest = 0, highest = 0;
    std::vector<std::string> choices;
};

/// A method that detect() takes by name.
struct MethodInfo {
    std::string name, help;
    /// Whether it puts each node in exactly one community.
    bool is_disjoint = false;
    /// Whether update() and a Track take it.
    bool can_update = false;
    /// The kinds of graph that it takes, such as "undirected".
    std::vector<std::string> graphs;
    /// Its own, and then those of every method.
    std::vector<OptionInfo> options;
};

namespace detail {

inline std::vector<OptionInfo> options_of(const coterie_methods *table, std::size_t method) {
    std::vector<OptionInfo> all;
    for (const std::string &name : strings(coterie_methods_options, table, method)) {
        OptionInfo option;
        const char *help = nullptr;
        double preset = 0;
        check(coterie_methods_describe_option(table, method, all.size(), &help, &option.kind,
                                              &preset, &option.lowest, &option.highest));
        option.name = name;
        option.help = help;
        if (!std::isnan(preset)) option.default_value = preset;
        option.choices = strings(coterie_methods_choices, table, method, all.size());
        all.push_back(std::move(option));
    }
    return all;
}

} // namespace detail

/// Every method of the library that is linked, with the default first.
inline std::vector<MethodInfo> methods() {
    struct Methods : Handle<coterie_methods, coterie_methods_free> {
        using Handle::Handle;
    };
    const auto table = detail::make<Methods>(coterie_methods_new);
    std::vector<MethodInfo> all;
    for (const std::string &name : detail::strings(coterie_methods_names, table.get())) {
        const std::size_t method = all.size();
        const char *help = nullptr;
        std::uint32_t is_disjoint = 0, can_update = 0;
        check(coterie_methods_describe(table.get(), method, &help, &is_disjoint, &can_update));
        all.push_back({name, help, is_disjoint != 0, can_update != 0,
                       detail::strings(coterie_methods_graphs, table.get(), method),
                       detail::options_of(table.get(), method)});
    }
    return all;
}

} // namespace coterie

#endif
