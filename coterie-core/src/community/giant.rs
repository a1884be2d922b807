//! The warning about a community that says little, because it is nearly the whole graph.

use crate::Message;

/// The code of the warning.
pub(crate) const GIANT: &str = "giant_community";

/// It is given from this share of the nodes, in graphs of at least [`MIN_NODES`].
const MIN_SHARE: f64 = 0.9;
const MIN_NODES: usize = 10;

/// Whether `size` members are at least `min_share` of a graph's `nodes`.
pub(crate) fn is_giant(size: usize, nodes: usize, min_share: f64) -> bool {
    nodes >= MIN_NODES && size as f64 >= min_share * nodes as f64
}

/// The warning, if it is due. `subject` is such as "one community holds", and `remedy` such as "a
/// higher resolution".
#[doc(hidden)]
pub fn giant(subject: &str, size: usize, nodes: usize, remedy: &Message) -> Option<Message> {
    is_giant(size, nodes, MIN_SHARE).then(|| giant_warning(subject, size, nodes, remedy))
}

pub(crate) fn giant_warning(subject: &str, size: usize, nodes: usize, remedy: &Message) -> Message {
    message!(
        GIANT,
        "{subject} nearly the whole graph ({size} of {nodes} nodes); ",
        remedy,
        " gives smaller ones"
    )
}
