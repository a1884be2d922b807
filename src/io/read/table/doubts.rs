//! Checks that graphs, covers and labels share.

use crate::graph::{Names, NodeId};
use crate::io::read::bytes::stream::{Place, shown};
use crate::message::switch;
use crate::{Message, Result, memory, sort};

/// Fails if a line that was skipped as a comment could be a row, as with hashtags for ids.
pub(crate) fn about_comments(place: Place, doubtful: Option<u64>, names: &Names) -> Result<()> {
    match doubtful
        .and_then(|line| Some((line, texts(names).find(|id| id.starts_with(['#', '%']))?)))
    {
        None => Ok(()),
        Some((line, id)) => {
            let id = shown(id);
            Err(place.at(
                line,
                message!(
                    "comment_or_row",
                    "the line looks like a comment, but the id {id} starts the same way; ",
                    switch(place.name("no_comments")),
                    " reads such lines as rows"
                ),
            ))
        }
    }
}

/// A note on two labels that differ only in case or in a full stop, as slips of typing do.
pub(crate) fn about_labels<'t>(labels: impl Iterator<Item = &'t str>) -> Option<Message> {
    fn folded(label: &str) -> impl Iterator<Item = char> {
        label.trim_end_matches('.').chars().flat_map(char::to_lowercase)
    }
    let mut labels = memory::collect(labels);
    sort::all(&mut labels);
    labels.dedup();
    sort::by(&mut labels, |a, b| folded(a).cmp(folded(b)).then(a.cmp(b)));
    let twins = labels.windows(2).find(|pair| folded(pair[0]).eq(folded(pair[1])))?;
    Some(message!(
        "lookalike_labels",
        shown(twins[0]),
        " and ",
        shown(twins[1]),
        " are different labels"
    ))
}

pub(crate) fn texts(names: &Names) -> impl Iterator<Item = &str> {
    (0..names.len() as u32).map_while(|node| match names.id(node) {
        NodeId::Text(id) => Some(id),
        NodeId::Integer(_) => None,
    })
}
