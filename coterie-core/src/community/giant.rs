//! The warning about a community that says little, because it is nearly the whole graph.

use crate::Message;

/// The code of the warning.
pub(crate) const GIANT: &str = "giant_community";

/// It is given in graphs of at least this many nodes.
const MIN_NODES: usize = 10;

/// The share of the nodes from which a local cluster, or a cover in a report, gets it.
#[doc(hidden)]
pub const NEARLY_ALL: f64 = 0.8;

/// Whether `size` members are at least `min_share` of a graph's `nodes`.
pub(crate) fn is_giant([size, nodes]: [usize; 2], min_share: f64) -> bool {
    nodes >= MIN_NODES && size as f64 >= min_share * nodes as f64
}

/// The warning, if it is due. `subject` is such as "one community holds", and `remedy` such as "a
/// higher resolution".
#[doc(hidden)]
pub fn giant(
    subject: &str,
    [size, nodes]: [usize; 2],
    min_share: f64,
    remedy: &Message,
) -> Option<Message> {
    is_giant([size, nodes], min_share).then(|| {
        message!(
            GIANT,
            "{subject} nearly the whole graph ({size} of {nodes} nodes); ",
            remedy,
            " gives smaller ones"
        )
    })
}
