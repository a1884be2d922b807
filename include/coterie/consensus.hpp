// One cover from many.
#ifndef COTERIE_CONSENSUS_HPP
#define COTERIE_CONSENSUS_HPP

#include "result.hpp"

namespace coterie {

/// The communities on which `covers` of the same nodes agree. A strength is the membership's
/// support: the share of the covers that have it.
inline Result consensus(const std::vector<Cover> &covers, const ConsensusOptions &options = {},
                        const Control &control = {}) {
    std::vector<const coterie_cover *> handles;
    for (const auto &cover : covers) handles.push_back(cover.get());
    return detail::run<Result>(control, coterie_consensus, handles.size(), handles.data(), &options);
}

} // namespace coterie

#endif
