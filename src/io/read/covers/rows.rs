//! The rows of a cover file, before it is known which fields are nodes.

use rustc_hash::FxHashMap;

use super::levels::Listed;
use crate::graph::Csr;
use crate::io::read::bytes::stream::Place;
use crate::io::read::options::Layout;
use crate::io::read::table::ids::Ids;

use crate::{Message, Result, memory};

pub(crate) struct CoverRows<'a> {
    pub(crate) place: Place<'a>,
    /// Every distinct field.
    pub(crate) words: Ids,
    /// Codes of `words`, each weighted by the strength of the membership that it gives.
    pub(crate) rows: Csr,
    pub(crate) lines: Vec<u64>,
    /// Codes of nodes that the file says are in no community.
    pub(crate) unassigned: Vec<u32>,
    /// The communities of each level of a hierarchy, as codes.
    pub(crate) levels: Vec<Csr>,
    /// The communities of a table of levels, or of a tree's JSON.
    pub(crate) listed: Option<Listed>,
    /// The text that the file has beside the number of a community.
    pub(crate) text_labels: FxHashMap<u32, String>,
    /// `Auto` while neither an option nor the form of the file has settled it.
    pub(crate) layout: Layout,
    pub(crate) doubtful_comment: Option<u64>,
    pub(crate) notes: Vec<Message>,
    /// Whether `NA` and `-1` are labels.
    pub(crate) keep_na: bool,
    /// Whether each row sets its first field apart from a list, so that it is no member of that.
    pub(crate) has_leaders: bool,
    /// The places among the codes of fields such as `4,0`, which may be one label or several.
    pub(crate) commas: Vec<usize>,
    /// The lines of a plain table, from the first after its opening comments.
    pub(crate) body: Option<std::ops::Range<u64>>,
    /// The `number` and the `figures` of a result's JSON.
    pub(crate) numbers: serde_json::Value,
    pub(crate) figures: serde_json::Value,
    /// Its `origin` and its column `cohesiveness`.
    pub(crate) origin: serde_json::Value,
    pub(crate) cohesiveness: serde_json::Value,
}

impl<'a> CoverRows<'a> {
    pub(crate) fn new(place: Place<'a>, layout: Layout) -> Self {
        let (words, rows) = (Ids::new(), Csr::with_capacity(0, 0));
        let (lines, unassigned, notes) = Default::default();
        Self {
            place,
            words,
            rows,
            lines,
            unassigned,
            levels: Vec::new(),
            listed: None,
            text_labels: FxHashMap::default(),
            layout,
            doubtful_comment: None,
            notes,
            keep_na: false,
            has_leaders: false,
            commas: Vec::new(),
            body: None,
            numbers: Default::default(),
            figures: Default::default(),
            origin: Default::default(),
            cohesiveness: Default::default(),
        }
    }

    pub(crate) fn push(&mut self, word: &str, strength: f64) -> Result<()> {
        self.rows.push(self.words.code(word)?, strength);
        Ok(())
    }

    pub(crate) fn note(&mut self, note: Message) {
        self.notes.push(note.at(self.place.source));
    }

    pub(crate) fn end_row(&mut self, line: u64) {
        self.rows.end_row();
        memory::push(&mut self.lines, line);
    }
}
