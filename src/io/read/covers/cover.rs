//! Cover files: ground truths, and results that are read back.

use super::format;
use super::layout::{LayoutGuess, judge};
use super::levels::add_community;
use super::rows::CoverRows;
use crate::community::{Tree, check_level};
use crate::graph::{Csr, Names, NodeId};
use crate::io::read::bytes::source::Source;
use crate::io::read::bytes::stream::shown;
use crate::io::read::options::{CoverReadOptions, Layout, UnknownNodes};
use crate::io::read::table::doubts;
use crate::io::read::table::ids::{find, names_of, spelled_names_of};
use crate::io::read::table::words;
use crate::message::{choice, switch, texts};
use crate::{Cover, Error, Message, Result, Run, memory};

/// A cover as read from a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CoverFile {
    /// The communities, in the order of their rows or, where they have labels, of those.
    pub cover: Cover,
    /// The levels of a hierarchy, finest first, or those of a tree from the top.
    pub levels: Vec<Cover>,
    /// The tree, if the file has one.
    pub tree: Option<Tree>,
    /// What was done to the input that its owner may not expect.
    pub notes: Vec<String>,
    /// The same notes as data.
    pub messages: Vec<Message>,
}

impl CoverFile {
    /// One of the levels, or an error that says which there are.
    pub fn level(&self, level: usize) -> Result<&Cover> {
        check_level(level, self.levels.len(), "the file").map_err(Error::plain)?;
        Ok(&self.levels[level])
    }
}

/// Reads a cover of the nodes of `names`, in any layout or any format that a result is written in.
pub fn read_cover(
    source: &Source,
    names: &Names,
    options: &CoverReadOptions,
    run: &Run,
) -> Result<CoverFile> {
    run.reported(read_one(source, names, options, run))
}

fn read_one(
    source: &Source,
    names: &Names,
    options: &CoverReadOptions,
    run: &Run,
) -> Result<CoverFile> {
    let mut file = format::read(source, Some(names), options, run)?;
    file.settle(judge(&file, Some(names)))?;
    let mut nodes = memory::filled(file.words.len(), None);
    let codes = file.node_codes();
    if options.unknown_nodes != UnknownNodes::Skip {
        file.check_ids(&codes, Some(names))?;
    }
    codes.iter().for_each(|&code| nodes[code as usize] = find(names, file.words.get(code)));
    file.account_for_unknown(&codes, &nodes, names, options.unknown_nodes)?;
    run.check()?;
    file.into_cover(&nodes, names)
}

/// Reads covers that come without a graph. Their nodes are all the ids that any of them names.
pub fn read_covers(
    files: &[(&Source, &CoverReadOptions)],
    run: &Run,
) -> Result<(Names, Vec<CoverFile>)> {
    run.reported(read_several(files, run))
}

fn read_several(
    files: &[(&Source, &CoverReadOptions)],
    run: &Run,
) -> Result<(Names, Vec<CoverFile>)> {
    let lenient = files.iter().any(|(_, options)| options.unknown_nodes == UnknownNodes::Skip);
    let read = files.iter().map(|(source, options)| format::read(source, None, options, run));
    let mut files = read.collect::<Result<Vec<_>>>()?;
    let verdicts: Vec<_> = files.iter().map(|file| judge(file, None)).collect();
    for (file, verdict) in files.iter_mut().zip(&verdicts) {
        if let LayoutGuess::Sure(_) = verdict {
            file.settle(*verdict)?;
        }
    }
    // The files whose layout is plain stand in for the graph of the others.
    if files.iter().any(|file| file.layout == Layout::Auto) {
        let (known, _) = nodes_of(&files, false)?;
        for (file, alone) in files.iter_mut().zip(verdicts) {
            let helped = (!known.is_empty()).then(|| judge(file, Some(&known)));
            file.settle(helped.unwrap_or(alone))?;
        }
    }
    if !lenient {
        files.iter().try_for_each(|file| file.check_ids(&file.node_codes(), None))?;
    }
    let (names, nodes) = nodes_of(&files, false)?;
    run.check()?;
    let shared =
        |node: &Option<u32>, counts: &[usize]| node.is_some_and(|v| counts[v as usize] > 1);
    let mut counts = memory::filled(names.len(), 0);
    nodes.iter().flatten().flatten().for_each(|&node| counts[node as usize] += 1);
    let several = files.len() > 1;
    // Either cover may leave out most nodes, but two of one graph have more in common than this.
    let sizes =
        files.iter().zip(&nodes).map(|(file, nodes)| (nodes.iter().flatten().count(), file));
    let common = counts.iter().filter(|&&count| count > 1).count();
    if let Some((size, file)) = sizes.min_by_key(|(size, _)| *size)
        && several
        && !lenient
        && 5 * common < size
    {
        return Err(file.place.whole(message!(
            "unknown_nodes",
            "only {common} of its {size} ids are in the other file, so the two are for different \
             graphs or name their nodes differently; if that is right, ",
            choice(file.place.name("unknown_nodes"), UnknownNodes::Skip),
            " scores them"
        )));
    }
    let covers = files.into_iter().zip(nodes).map(|(mut file, nodes)| {
        let alone = nodes.iter().filter(|node| node.is_some() && !shared(node, &counts)).count();
        if several && alone > 0 {
            let all = nodes.iter().flatten().count();
            file.note(message!("unshared_nodes", "{alone} of its {all} ids are in no other file"));
        }
        file.into_cover(&nodes, &names)
    });
    let covers = covers.collect::<Result<_>>()?;
    Ok((names, covers))
}

/// The ids in the files whose layout is settled, and for each file the node of each code.
pub(super) fn nodes_of(
    files: &[CoverRows],
    is_literal: bool,
) -> Result<(Names, Vec<Vec<Option<u32>>>)> {
    let codes: Vec<_> = files.iter().map(CoverRows::node_codes).collect();
    let per_file = || files.iter().zip(&codes);
    let ids = per_file().flat_map(|(file, codes)| codes.iter().map(|&code| file.words.get(code)));
    let (names, nodes) = spelled_names_of(ids, is_literal)?;
    let mut nodes = nodes.into_iter();
    let by_code = per_file().map(|(file, codes)| {
        let mut by_code = memory::filled(file.words.len(), None);
        codes.iter().for_each(|&code| by_code[code as usize] = nodes.next());
        by_code
    });
    Ok((names, by_code.collect()))
}

impl CoverRows<'_> {
    /// Takes the verdict, and tests it if it is a guess.
    pub(super) fn settle(&mut self, verdict: LayoutGuess) -> Result<()> {
        let layout = self.settled(verdict)?;
        let is_guess = std::mem::replace(&mut self.layout, layout) == Layout::Auto;
        if is_guess { self.check_labels() } else { Ok(()) }
    }

    fn settled(&self, verdict: LayoutGuess) -> Result<Layout> {
        let say = |layout: Layout| choice(self.place.name("layout"), layout);
        match verdict {
            LayoutGuess::Sure(layout) | LayoutGuess::Likely(layout) => Ok(layout),
            LayoutGuess::Unclear if self.rows.indices.len() == self.rows.row_count() => {
                Err(self.place.whole(message!(
                    "unclear_layout",
                    "each row has one field, and they repeat; if they are labels, put each node's \
                     id before its label, and if they are communities, say ",
                    say(Layout::Cover)
                )))
            }
            LayoutGuess::Unclear => Err(self.place.whole(message!(
                "unclear_layout",
                "cannot tell whether a row lists a community's members (",
                say(Layout::Cover),
                "), a node and its communities (",
                say(Layout::Membership),
                "), or a community's name and members (",
                say(Layout::Named),
                ")"
            ))),
        }
    }

    /// Whether the field in this column is a node. While the layout is open, none is.
    fn is_node(&self, column: usize) -> bool {
        match self.layout {
            Layout::Auto => false,
            Layout::Cover => true,
            Layout::Membership => column == 0,
            Layout::Named => column > 0,
        }
    }

    /// Each field with its row and column.
    fn fields(&self) -> impl Iterator<Item = (usize, usize, u32)> {
        (0..self.rows.row_count()).flat_map(|row| {
            self.rows.row(row).iter().enumerate().map(move |(column, &code)| (row, column, code))
        })
    }

    fn distinct(&self, codes: impl Iterator<Item = u32>) -> Vec<u32> {
        let mut seen = memory::filled(self.words.len(), false);
        memory::collect(codes.filter(|&code| !std::mem::replace(&mut seen[code as usize], true)))
    }

    /// The distinct codes that name nodes, in the order of the file.
    pub(super) fn node_codes(&self) -> Vec<u32> {
        let members = self.fields().filter(|field| self.is_node(field.1)).map(|field| field.2);
        let listed = self.listed.iter().flat_map(|listed| &listed.members.indices);
        self.distinct(members.chain(self.unassigned.iter().chain(listed).copied()))
    }

    /// An edge list cannot name an isolated node, so a truth may rightly have a few more ids.
    fn account_for_unknown(
        &mut self,
        codes: &[u32],
        nodes: &[Option<u32>],
        names: &Names,
        rule: UnknownNodes,
    ) -> Result<()> {
        let mut unknown = codes.iter().copied().filter(|&code| nodes[code as usize].is_none());
        let Some(example) = unknown.next() else { return Ok(()) };
        let (count, all, id) = (1 + unknown.count(), codes.len(), self.words.get(example));
        let finding =
            format!("the graph lacks {count} of the {all} ids, such as {}", shown(&id.to_string()));
        let refuse = |cause: Message| -> Error {
            let row = self.fields().find(|field| field.2 == example && self.is_node(field.1));
            let skip = choice(self.place.name("unknown_nodes"), UnknownNodes::Skip);
            let problem =
                message!("unknown_nodes", "{finding}", cause, "; ", skip, " leaves them out");
            self.place.at(row.map_or(1, |field| self.lines[field.0]), problem)
        };
        let shifted_by = |step: i64| {
            all == names.len()
                && codes.iter().all(|&code| match self.words.get(code) {
                    NodeId::Integer(id) => names.find_integer(id.wrapping_add(step)).is_some(),
                    NodeId::Text(_) => false,
                })
        };
        match rule {
            UnknownNodes::Error => return Err(refuse(Message::default())),
            UnknownNodes::Auto if shifted_by(1) || shifted_by(-1) => {
                return Err(refuse(
                    ": one file seems to count nodes from 0 and the other from 1".into(),
                ));
            }
            UnknownNodes::Auto if 2 * count > all => {
                let [layout, separator, encoding] =
                    ["layout", "separator", "encoding"].map(|name| self.place.option(name));
                return Err(refuse(message!(
                    "",
                    ": it is for another graph, or needs ",
                    layout,
                    ", ",
                    separator,
                    " or ",
                    encoding
                )));
            }
            UnknownNodes::Auto | UnknownNodes::Skip => {}
        }
        self.note(message!("unknown_nodes", "{finding}; they were left out"));
        Ok(())
    }

    /// The distinct codes that name communities. Clustering programs give -1 to a node that has
    /// none, but beside 1 alone or other negative numbers it is a label.
    fn labels(&mut self) -> Vec<u32> {
        let labels = self.fields().filter(|field| !self.is_node(field.1)).map(|field| field.2);
        let mut labels = self.distinct(labels);
        if self.keep_na {
            return labels;
        }
        labels.retain(
            |&code| !matches!(self.words.get(code), NodeId::Text(word) if words::is_missing(word)),
        );
        let number = |&code: &u32| match self.words.get(code) {
            NodeId::Integer(label) => Some(label as f64),
            NodeId::Text(label) => label.replace('\u{2212}', "-").parse().ok(),
        };
        let others = || labels.iter().map(number).filter(|&label| label != Some(-1.0));
        let is_sign = labels.len() == 2 && others().eq([Some(1.0)])
            || others().flatten().any(|label| label < 0.0);
        if !is_sign && others().count() < labels.len() {
            labels.retain(|code| number(code) != Some(-1.0));
            let keep = switch(self.place.name("keep_na"));
            self.note(message!(
                "noise_label",
                "took the label -1 for no community; ",
                keep,
                " makes it one"
            ));
        }
        labels
    }

    /// `nodes` gives the node of each code that names one.
    pub(super) fn into_cover(mut self, nodes: &[Option<u32>], names: &Names) -> Result<CoverFile> {
        doubts::about_comments(self.place, self.doubtful_comment, names)?;
        let labels = self.labels();
        let (ranked, ranks) = names_of(labels.iter().map(|&code| self.words.get(code)))?;
        let mut communities = memory::filled(self.words.len(), None);
        labels
            .iter()
            .zip(ranks)
            .for_each(|(&code, rank)| communities[code as usize] = Some(rank as usize));

        let mut memberships = memory::with_capacity(self.rows.indices.len());
        for row in 0..self.rows.row_count() {
            let leader = || self.rows.row(row)[0] as usize;
            for (code, strength) in
                self.rows.entries(row).skip(usize::from(self.layout != Layout::Cover))
            {
                let (community, node) = match self.layout {
                    Layout::Membership => (communities[code as usize], nodes[leader()]),
                    Layout::Named => (communities[leader()], nodes[code as usize]),
                    Layout::Auto | Layout::Cover => (Some(row), nodes[code as usize]),
                };
                memberships.extend(community.zip(node).map(|pair| (pair, strength)));
            }
        }
        // A repeated membership counts once, at its greatest strength.
        memberships.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)));
        memberships.dedup_by_key(|membership| membership.0);
        let (mut rows, mut places) = (Csr::with_capacity(0, memberships.len()), Vec::new());
        for community in memberships.chunk_by(|a, b| a.0.0 == b.0.0) {
            community.iter().for_each(|&((_, node), strength)| rows.push(node, strength));
            rows.end_row();
            memory::push(&mut places, community[0].0.0);
        }
        let worded = labels.iter().filter_map(|&code| match self.words.get(code) {
            NodeId::Text(label) => Some(label),
            NodeId::Integer(_) => None,
        });
        let level = |codes: &Csr| {
            let mut rows = Csr::with_capacity(0, 0);
            for row in 0..codes.row_count() {
                add_community(&mut rows, codes.entries(row), nodes);
            }
            Cover::from_rows(names.len(), rows)
        };
        let levels = memory::collect(self.levels.iter().map(level));
        let mut cover = Cover::from_rows(names.len(), rows);
        self.number(&mut cover, &places, (self.layout != Layout::Cover).then_some(&ranked));
        let messages = std::mem::take(&mut self.notes);
        let mut file = CoverFile { cover, levels, tree: None, notes: Vec::new(), messages };
        self.add_levels(&mut file, nodes)?;
        let empty = (file.cover.community_count() == 0)
            .then(|| message!("no_communities", "the file has no communities"));
        let more = empty.or_else(|| doubts::about_labels(worded));
        file.messages.extend(more.map(|note| note.at(self.place.source)));
        file.notes = texts(&file.messages);
        Ok(file)
    }
}
