// Graphs with planted communities.
#ifndef COTERIE_GENERATE_HPP
#define COTERIE_GENERATE_HPP

#include "cover.hpp"

namespace coterie {

/// A graph and the communities that it was built around.
class Planted : public Handle<coterie_planted, coterie_planted_free> {
  public:
    using Handle::Handle;

    Graph graph() const { return detail::part<Graph>(*this, coterie_planted_graph); }
    Cover truth() const { return detail::part<Cover>(*this, coterie_planted_truth); }

    /// Where the graph falls short of what was asked.
    std::vector<std::string> warnings(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::texts_of(messages(spelling));
    }

    /// The same with their codes.
    std::vector<Message> messages(Spelling spelling = COTERIE_SPELLING_FIELD) const {
        return detail::messages(spelling, coterie_planted_messages, get());
    }

    /// Writes network.dat and community.dat.
    void write(const std::string &folder) const {
        check(coterie_planted_write(get(), detail::c_string("folder", folder)));
    }
};

/// The overlapping benchmark of Lancichinetti and Fortunato.
inline Planted lfr(const LfrOptions &options = {}, const Control &control = {}) {
    return detail::run<Planted>(control, coterie_lfr, &options);
}

} // namespace coterie

#endif
