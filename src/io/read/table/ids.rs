//! Gives each distinct id a code while a file streams past, and a node once all are known.

use std::hash::{BuildHasher, Hasher, RandomState};

use rustc_hash::FxHasher;

use crate::graph::{EdgeList, Names, NodeId, check_node_count};
use crate::{Result, Run, memory};

/// In an edge list an id below this stands for itself, and any other is this plus its code.
pub(crate) const CODED: u32 = 1 << 31;

/// How many lookups ahead a slot is fetched into the cache.
const LOOKAHEAD: usize = 16;

/// An id, as an integer if printing that gives the same text back.
#[inline]
pub(crate) fn classify(text: &str) -> NodeId<'_> {
    match text.as_bytes() {
        [b'0'] | [b'1'..=b'9', ..] | [b'-', b'1'..=b'9', ..] => {
            text.parse().map_or(NodeId::Text(text), NodeId::Integer)
        }
        _ => NodeId::Text(text),
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Kind {
    #[default]
    Empty,
    Integer,
    /// Text of up to 8 bytes. The key is the text, so a lookup touches only the slot.
    Short,
    /// The key is a hash of the text.
    Long,
}

#[derive(Clone, Copy, Default)]
struct Slot {
    key: u64,
    code: u32,
    kind: Kind,
}

enum Stored {
    Integer(i64),
    Text { start: usize, length: u32 },
}

/// Distinct ids, coded in order of arrival.
///
/// The table is open-addressed by hand so that a batch of lookups can be prefetched. Its seed is
/// random, so that no file can be made to collide; no result depends on it.
pub(crate) struct Ids {
    slots: Vec<Slot>,
    stored: Vec<Stored>,
    text: String,
    seed: u64,
}

impl Ids {
    pub(crate) fn new() -> Self {
        let (slots, seed) = (vec![Slot::default(); 64], RandomState::new().hash_one(0));
        Self { slots, stored: Vec::new(), text: String::new(), seed }
    }

    pub(crate) fn len(&self) -> usize {
        self.stored.len()
    }

    #[inline]
    pub(crate) fn get(&self, code: u32) -> NodeId<'_> {
        match self.stored[code as usize] {
            Stored::Integer(id) => NodeId::Integer(id),
            Stored::Text { start, length } => NodeId::Text(&self.text[start..][..length as usize]),
        }
    }

    pub(crate) fn code(&mut self, id: &str) -> Result<u32> {
        let id = classify(id);
        self.find_or_add(id, self.probe(id))
    }

    /// Gives `found` the position and the code of each of `count` ids.
    pub(crate) fn code_all<'t>(
        &mut self,
        count: usize,
        id: impl Fn(usize) -> NodeId<'t>,
        mut found: impl FnMut(usize, u32),
    ) -> Result<()> {
        let mut probes = [Slot::default(); LOOKAHEAD];
        for ahead in 0..count + LOOKAHEAD {
            let probe = &mut probes[ahead % LOOKAHEAD];
            if let Some(item) = ahead.checked_sub(LOOKAHEAD) {
                found(item, self.find_or_add(id(item), *probe)?);
            }
            if ahead < count {
                *probe = self.probe(id(ahead));
                memory::prefetch(&self.slots, self.home(probe.key));
            }
        }
        Ok(())
    }

    #[inline]
    fn probe(&self, id: NodeId) -> Slot {
        let (kind, key) = match id {
            NodeId::Integer(id) => (Kind::Integer, id as u64),
            // No id holds a NUL, so leading zero bytes are not ambiguous.
            NodeId::Text(id) if id.len() <= 8 => {
                (Kind::Short, id.bytes().fold(0, |key, byte| key << 8 | u64::from(byte)))
            }
            NodeId::Text(id) => {
                let mut hasher = FxHasher::with_seed(self.seed as usize);
                hasher.write(id.as_bytes());
                (Kind::Long, hasher.finish())
            }
        };
        Slot { key, code: 0, kind }
    }

    #[inline]
    fn home(&self, key: u64) -> usize {
        let fold = |a: u64, b: u64| {
            let product = u128::from(a) * u128::from(b);
            (product >> 64) as u64 ^ product as u64
        };
        let mixed = fold(fold(key ^ self.seed, 0x9e37_79b9_7f4a_7c15), 0xd6e8_feb8_6659_fd93);
        mixed as usize & (self.slots.len() - 1)
    }

    #[inline]
    fn find_or_add(&mut self, id: NodeId, probe: Slot) -> Result<u32> {
        let mut at = self.home(probe.key);
        while self.slots[at].kind != Kind::Empty {
            let Slot { key, code, kind } = self.slots[at];
            if key == probe.key
                && kind == probe.kind
                && (kind != Kind::Long || self.get(code) == id)
            {
                return Ok(code);
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
        check_node_count(self.len() + 1)?;
        let code = self.len() as u32;
        self.slots[at] = Slot { code, ..probe };
        let stored = match id {
            NodeId::Integer(id) => Stored::Integer(id),
            NodeId::Text(id) => {
                memory::push_str(&mut self.text, id);
                Stored::Text { start: self.text.len() - id.len(), length: id.len() as u32 }
            }
        };
        memory::push(&mut self.stored, stored);
        if 8 * self.len() > 5 * self.slots.len() {
            self.grow();
        }
        Ok(code)
    }

    #[cold]
    fn grow(&mut self) {
        let larger = memory::filled(2 * self.slots.len(), Slot::default());
        for slot in std::mem::replace(&mut self.slots, larger) {
            if slot.kind != Kind::Empty {
                let mut at = self.home(slot.key);
                while self.slots[at].kind != Kind::Empty {
                    at = (at + 1) & (self.slots.len() - 1);
                }
                self.slots[at] = slot;
            }
        }
    }

    /// The names of all ids, and the node of each code.
    pub(crate) fn into_names(mut self) -> Result<(Names, Vec<u32>)> {
        self.slots = Vec::new();
        names_of((0..self.len() as u32).map(|code| self.get(code)))
    }

    /// Replaces the ends of `edges`, which are as [`CODED`] says, by nodes.
    pub(crate) fn resolve(mut self, edges: &mut EdgeList, run: &Run) -> Result<Names> {
        let ends = edges.pairs.as_flattened_mut();
        let highest = |part: &[u32]| part.iter().copied().max().unwrap_or(0);
        let highest = highest(ends) as usize;
        if highest < CODED as usize && highest <= ends.len() {
            return resolve_dense(edges, highest, run);
        }
        let mut plain = Vec::new();
        for part in ends.chunks_mut(1 << 14) {
            run.check()?;
            plain.clear();
            plain.extend(part.iter().copied().enumerate().filter(|&(_, end)| end < CODED));
            part.iter_mut().for_each(|end| *end &= !CODED);
            let id = |item: usize| NodeId::Integer(plain[item].1.into());
            self.code_all(plain.len(), id, |item, code| part[plain[item].0] = code)?;
        }
        let (names, nodes) = self.into_names()?;
        edges.renumber(&nodes, run);
        Ok(names)
    }
}

/// Small integers need no hashing: a node is the number of ids below its own.
fn resolve_dense(edges: &mut EdgeList, highest: usize, run: &Run) -> Result<Names> {
    let mut nodes = memory::filled(highest + 1, 0u32);
    let mut seen = memory::filled(highest + 1, false);
    for &[source, target] in &edges.pairs {
        (seen[source as usize], seen[target as usize]) = (true, true);
    }
    let mut ids = memory::with_capacity(seen.iter().filter(|&&seen| seen).count());
    for id in (0..=highest).filter(|&id| seen[id]) {
        nodes[id] = ids.len() as u32;
        ids.push(id as i64);
    }
    if ids.len() <= highest {
        edges.renumber(&nodes, run);
    }
    Names::from_sorted_integers(ids)
}

/// The distinct ids among `ids`, and the node of each item.
pub(crate) fn names_of<'t>(
    ids: impl Iterator<Item = NodeId<'t>> + Clone,
) -> Result<(Names, Vec<u32>)> {
    spelled_names_of(ids, false)
}

/// [`names_of`], where with `is_literal` different spellings of a number stay different ids.
pub(crate) fn spelled_names_of<'t>(
    ids: impl Iterator<Item = NodeId<'t>> + Clone,
    is_literal: bool,
) -> Result<(Names, Vec<u32>)> {
    let integer = |id| if let NodeId::Integer(id) = id { Some(id) } else { None };
    if ids.clone().all(|id| integer(id).is_some()) {
        return Names::from_integers(&memory::collect(ids.filter_map(integer)));
    }
    let (mut digits, mut buffer) = (String::new(), itoa::Buffer::new());
    ids.clone().filter_map(integer).for_each(|id| {
        memory::push_str(&mut digits, buffer.format(id));
        memory::push_str(&mut digits, " ");
    });
    let mut spelled = digits.split(' ');
    let texts = memory::collect(ids.map(|id| match id {
        NodeId::Integer(_) => spelled.next().unwrap_or_default(),
        NodeId::Text(id) => id,
    }));
    if is_literal { Names::from_literal_text(&texts) } else { Names::from_text(&texts) }
}

/// The node of `names` that has this id.
pub(crate) fn find(names: &Names, id: NodeId) -> Option<u32> {
    match id {
        NodeId::Integer(id) => names.find_integer(id),
        NodeId::Text(id) => names.find(id),
    }
}
