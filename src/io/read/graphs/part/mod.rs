//! One of several processes' part of an edge list, read by the rules for the whole file.
//!
//! Each process tells the dialect and the columns from the first rows, so all tell the same. It
//! then moves to its own range of bytes. A file that cannot be entered in the middle, such as gzip,
//! streams past every process instead, and they take its blocks in turn. Afterwards they pool
//! what the checks of a whole file need.

mod copies;
mod ids;
mod peers;
mod range;

use std::path::Path;

pub use self::peers::Peers;
use super::edge_list::columns::{Columns, FirstRow};
use super::edge_list::doubts;
use super::edge_list::parse::{self, Parsed};
use super::format::Format;
use super::parsed::no_edges;
use crate::graph::id_list::{IdList, IdOrder};
use crate::graph::{EdgeList, Names};
use crate::io::read::bytes::source::Source;
use crate::io::read::bytes::stream::{Place, Stream};
use crate::io::read::options::ReadOptions;
use crate::io::read::table::ids::Ids;
use crate::message::{option, texts};
use crate::{Error, Result, Run, memory};

/// The rows of one part.
pub struct Part {
    /// The ids in them, ascending.
    pub ids: IdList,
    /// The rows, over those.
    pub edges: EdgeList,
    /// Whether the file says that its rows are arcs.
    pub directed: bool,
    /// What was done to the whole file that its owner may not expect.
    pub notes: Vec<String>,
}

/// What a process tells the others about its rows: counts, the line of the first doubtful comment,
/// the comments that look like rows, and the encoding if any id depends on it.
type Summary = ([u64; 11], Option<u64>, Vec<(u64, [String; 2])>, Option<String>);

/// The places among the counts.
const LINES: usize = 0;
const ROWS: usize = 1;
const WEIGHTED: usize = 2;
const NEGATIVES: usize = 3;
const ZEROS: usize = 4;
const DASHES: usize = 5;
const COMMENTED: usize = 6;
const DIRECTED: usize = 7;
const MUTUAL: usize = 8;
const ID_ORDER: usize = 9;
const NEGATED: usize = 10;

/// Reads one process's part. All `peers` must call this. If some fail, the lowest of them has the
/// error to report, and the others get no part. `same_file` says that their copies need no comparing.
pub fn read_part(
    source: &Source,
    options: &ReadOptions,
    peers: &Peers,
    same_file: bool,
    run: &Run,
) -> Result<Option<Part>> {
    let place = Place::of_graph(source);
    let outcome = copies::compare(place, peers, same_file, run)
        .and_then(|(path, size)| Reader { place, path, size, options, peers, run }.part());
    match outcome {
        Err(Error::Cancelled) if run.check().is_ok() => Ok(None),
        outcome => run.reported(outcome).map(Some),
    }
}

/// The notes on a file that take all its `names`, which no part has.
pub fn notes_on_names(source: &Source, names: &Names) -> Vec<String> {
    names.note_on_lookalikes().iter().map(|note| format!("{source}: {note}")).collect()
}

struct Reader<'a> {
    place: Place<'a>,
    path: &'a Path,
    size: u64,
    options: &'a ReadOptions,
    peers: &'a Peers<'a>,
    run: &'a Run<'a>,
}

/// A part before its ids are put in order.
struct Read<'a> {
    stream: Stream<'a>,
    columns: Columns,
    rows: Parsed,
    ids: Ids,
    summary: Summary,
}

impl<'a> Reader<'a> {
    fn part(&self) -> Result<Part> {
        let Self { place, options, peers, run, .. } = *self;
        let (Read { mut stream, columns, rows, ids, .. }, all) = self.read_together()?;
        let total = |what: usize| all.iter().map(|part| part.0[what] as usize).sum::<usize>();
        let directed = total(DIRECTED) > 0;
        if total(MUTUAL) > 0 && (directed || options.graph.directed) {
            return Err(place.whole("directed and undirected rows cannot be mixed across ranks"));
        }
        let encodings: Vec<_> = all.iter().filter_map(|part| part.3.as_ref()).collect();
        if let Some([one, other]) = encodings.windows(2).find(|pair| pair[0] != pair[1]) {
            return Err(place.whole(message!("wrong_encoding", "one part of the text reads as {one} and another as {other}; name its encoding with ", option("encoding"))));
        }
        let order = all.iter().map(|part| part.0[ID_ORDER] as usize).max().unwrap_or(0);
        let order = [IdOrder::Integers, IdOrder::Numbers, IdOrder::Bytes][order];
        let mut whole = comments(&all);
        (whole.weighted, whole.dashes) = (total(WEIGHTED), total(DASHES));
        (whole.commented, whole.negated) = (total(COMMENTED), total(NEGATED));

        let first_row = match &columns.first_row {
            FirstRow::Edge(_, ids) | FirstRow::Header(_, ids) => &ids[..],
            _ => &[],
        };
        let (mut edges, mut own) = (rows.edges, IdList::new(order, []));
        let evidence = peers.together(|| {
            own = ids::resolve(ids, &mut edges, order, run)?;
            let commented = whole.commented_rows.iter().flat_map(|(_, ids)| ids);
            let bare = commented.clone().map(|id| id.trim_start_matches(['#', '%']));
            let asked = first_row.iter().chain(commented).map(String::as_str).chain(bare);
            let mentions = |id: &String| {
                ids::find(&own, id).map_or(0, |node| doubts::mentions(&edges, node as u32))
            };
            Ok((ids::notable(&own, asked), first_row.iter().map(mentions).collect::<Vec<_>>()))
        })?;

        let mut notes = peers
            .together(|| {
                let names = ids::stand_in(order, evidence.iter().flat_map(|part| &part.0))?;
                let mentions = |id: &str| {
                    let side = first_row.iter().position(|own| own == id);
                    side.map_or(0, |side| evidence.iter().map(|part| part.1[side]).sum())
                };
                doubts::about_comments(&mut stream, &columns, &whole, &names, options)?;
                doubts::about_rows(&mut stream, &columns, (&whole, total(ROWS)), &names, mentions)?;
                if total(ROWS) == 0 {
                    stream.note(no_edges());
                }
                let mut weights = columns.weights;
                (weights.negatives, weights.zeros) = (total(NEGATIVES), total(ZEROS));
                weights.notes().for_each(|note| stream.note(note));
                Ok(texts(&stream.into_notes()))
            })?
            .concat();
        // Most are the same for all parts, but one alone may have met another encoding.
        let mut seen = std::collections::BTreeSet::new();
        notes.retain(|note| seen.insert(note.clone()));
        Ok(Part { ids: own, edges, directed, notes })
    }

    /// Also returns the summaries of all parts.
    fn read_together(&self) -> Result<(Read<'a>, Vec<Summary>)> {
        let own = memory::catch(|| self.read(0));
        let all = self.peers.tell(own.as_ref().ok().map(|read| &read.summary));
        let all: Vec<_> = all.into_iter().map_while(|summary| summary).collect();
        if all.len() == self.peers.index && !all.is_empty() {
            // Only now is it known which line the part starts on, and the message must name its line.
            memory::catch(|| self.read(all.iter().map(|part| part.0[LINES]).sum()))?;
        }
        let own = own?;
        if all.len() < self.peers.count { Err(Error::Cancelled) } else { Ok((own, all)) }
    }

    /// `lines_before` is the number of lines in the parts before this one.
    fn read(&self, lines_before: u64) -> Result<Read<'a>> {
        let Self { place, path, size, options, peers: &Peers { index, count, .. }, run } = *self;
        options.check_plain("a distributed job")?;
        let mut stream = Stream::open(place, &options.text, run)?;
        let options = &stream.settle_graph(options);
        let Format::EdgeList(head) = Format::of(&mut stream, options)? else {
            return Err(place.whole("only an edge list can be read across ranks"));
        };
        let columns = Columns::find(&mut stream, &head, options)?;
        let is_split = stream.is_verbatim();
        if is_split {
            let first_line = stream.line();
            let bytes = range::range(path, size, first_line, index, count);
            stream.restart(
                bytes.map_err(|why| Error::io(place.source, why))?,
                first_line + lines_before,
            );
        } else if count > 1 && size > 0 {
            stream.note(message!(
                "not_split",
                "the file cannot be split, being packed or not UTF-8, so every rank decoded all \
                 of it and kept a part; a plain file is read faster"
            ));
        }
        let (first_line, turns) = (stream.line(), if is_split { (0, 1) } else { (index, count) });
        let (rows, ids) = parse::parse_coded(&mut stream, head.dialect, &columns, turns)?;

        let mut counts = [0; 11];
        // A process that reads the whole file knows its lines without help.
        counts[LINES] = if is_split { stream.line() - first_line } else { 0 };
        counts[ROWS] = rows.edges.pairs.len() as u64;
        counts[WEIGHTED] = rows.weighted as u64;
        counts[NEGATIVES] = rows.negatives as u64;
        counts[ZEROS] = rows.zeros as u64;
        counts[DASHES] = rows.dashes as u64;
        counts[NEGATED] = rows.negated as u64;
        counts[COMMENTED] = rows.commented as u64;
        counts[DIRECTED] = u64::from(rows.says_directed || columns.directed);
        counts[MUTUAL] = rows.mutual.0.len() as u64;
        counts[ID_ORDER] = ids::order(&ids) as u64;
        let encoding = (!ids::are_ascii(&ids)).then(|| stream.encoding().to_owned());
        let summary = (counts, rows.doubtful_comment, rows.commented_rows.clone(), encoding);
        Ok(Read { stream, columns, rows, ids, summary })
    }
}

/// The comments of all parts that might be rows, under their lines in the whole file.
fn comments(parts: &[Summary]) -> Parsed {
    let (mut whole, mut before) = (Parsed::default(), 0);
    for (counts, doubtful, rows, _) in parts {
        let doubtful = doubtful.map(|line| before + line);
        whole.doubtful_comment = whole.doubtful_comment.into_iter().chain(doubtful).min();
        whole.commented_rows.extend(rows.iter().map(|(line, ids)| (before + line, ids.clone())));
        before += counts[LINES];
    }
    whole.commented_rows.sort_unstable();
    whole.commented_rows.truncate(parse::MAX_COMMENTED_ROWS);
    whole
}
