//! Ids that are different nodes, although people would take them for one.

use std::hash::Hasher;

use rustc_hash::FxHasher;
use unicode_normalization::UnicodeNormalization;

use super::{Names, NodeId};
use crate::memory;

/// An id without its case, its spacing and its choice of Unicode form.
fn folded(id: &str) -> impl Iterator<Item = char> {
    let is_blank = |c: &char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{ad}');
    id.nfkd().flat_map(char::to_lowercase).filter(move |c| !is_blank(c))
}

fn fingerprint(id: &str) -> u64 {
    let mut hasher = FxHasher::default();
    let mut add = |character: char| hasher.write_u32(character.into());
    if id.bytes().all(|byte| byte.is_ascii_graphic()) {
        id.bytes().for_each(|byte| add(byte.to_ascii_lowercase().into()));
    } else {
        folded(id).for_each(add);
    }
    hasher.finish()
}

impl Names {
    /// A note on the ids that differ from another only in case, spacing or Unicode form.
    #[doc(hidden)]
    pub fn note_on_lookalikes(&self) -> Option<String> {
        let text = |node: u32| match self.id(node) {
            NodeId::Text(id) => id,
            NodeId::Integer(_) => "",
        };
        let nodes = 0..if self.are_integers() { 0 } else { self.len() as u32 };
        let lacks = |case: fn(&u8) -> bool| {
            nodes
                .clone()
                .all(|node| text(node).bytes().all(|byte| byte.is_ascii_graphic() && !case(&byte)))
        };
        if lacks(u8::is_ascii_uppercase) || lacks(u8::is_ascii_lowercase) {
            return None;
        }
        let mut prints = memory::collect(nodes.map(|node| (fingerprint(text(node)), node)));
        prints.sort_unstable();
        let alike = prints
            .windows(2)
            .filter(|pair| pair[0].0 == pair[1].0)
            .map(|pair| [pair[0].1, pair[1].1]);
        let alike = alike.filter(|&[a, b]| folded(text(a)).eq(folded(text(b))));
        let [a, b] =
            alike.clone().min()?.map(|node| text(node).chars().take(60).collect::<String>());
        Some(format!(
            "ids that differ only in case, spacing or Unicode form are different nodes ({} found), \
             such as {a:?} and {b:?}",
            alike.count()
        ))
    }
}
