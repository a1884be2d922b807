//! The formats of plain lines that list a node's neighbours: SIF, LGL, TGF and adjacency lists.

use super::declared::{Attributes, Declared};
use super::parsed::ParsedGraph;
use crate::Result;
use crate::io::read::bytes::stream::{Stream, shown};
use crate::io::read::options::{Header, InputFormat, ReadOptions};
use crate::io::read::table::head::{Head, Row};
use crate::io::read::table::number::{is_fraction, is_number};
use crate::io::read::table::pairs::named_ends;
use crate::io::read::table::rows::trimmed;
use crate::io::read::table::words::is_missing;
use crate::message::switch;
use crate::sort;

/// Which of these formats a file is in, by its extension or its first lines. An edge list that only
/// has such a name stays one.
pub(super) fn fitting(start: &str, head: &Head, extension: &str) -> Option<InputFormat> {
    let lines: Vec<_> =
        start.lines().map(trimmed).filter(|line| !line.is_empty()).take(5000).collect();
    let is_edge = |row: &Row| row.width == 2 || is_number(row.get(1)) && is_fraction(row.get(2));
    let has_header = head.rows.first().is_some_and(|row| named_ends(&row.fields).is_some());
    if extension == "sif" && !has_header && !head.rows.iter().all(is_edge) {
        Some(InputFormat::Sif)
    } else if matches!(head.dialect.byte(), b' ' | b'\t') && is_lgl(&lines, extension == "lgl") {
        Some(InputFormat::Lgl)
    } else if is_tgf(&lines, extension == "tgf") {
        Some(InputFormat::Tgf)
    } else {
        None
    }
}

fn first_word(line: &str) -> &str {
    line.split_whitespace().next().unwrap_or_default()
}

/// Headings of one word, above rows that are no edges from that word.
fn is_lgl(lines: &[&str], is_named_so: bool) -> bool {
    let (mut headings, mut neighbors, mut has_lone) = (Vec::new(), Vec::new(), false);
    for line in lines.iter().take(400) {
        let words: Vec<_> = line.trim_start_matches('#').split_whitespace().take(3).collect();
        match (line.starts_with('#'), &words[..]) {
            (true, [name]) => headings.push(*name),
            (false, [name, rest @ ..]) if rest.len() < 2 && rest.iter().all(|it| is_number(it)) => {
                if headings.last().is_none_or(|heading| heading == name && !is_named_so) {
                    return false;
                }
                has_lone |= rest.is_empty();
                neighbors.push(*name);
            }
            _ => return is_named_so && !headings.is_empty(),
        }
    }
    let recurs = headings.iter().any(|heading| neighbors.contains(heading));
    let is_evident = headings.len() > 1 && (has_lone || recurs);
    !headings.is_empty() && (is_named_so || is_evident)
}

/// Nodes, a line that is only `#`, then edges between those nodes.
fn is_tgf(lines: &[&str], is_named_so: bool) -> bool {
    let Some(divide) = lines.iter().position(|&line| line == "#") else {
        return is_named_so && lines.len() > 1000;
    };
    let (nodes, edges) = (&lines[..divide], &lines[divide + 1..]);
    let mut ids: Vec<_> = nodes.iter().map(|line| first_word(line)).collect();
    sort::all(&mut ids);
    let is_id = |word: &str| ids.binary_search(&word).is_ok();
    is_named_so
        || (ids.len() > 1
            && !edges.is_empty()
            && ids.windows(2).all(|pair| pair[0] != pair[1] && !pair[0].starts_with('#'))
            && !nodes.iter().all(|line| line.split_whitespace().nth(1).is_some_and(is_id))
            && edges.iter().take(20).all(|line| line.split_whitespace().take(2).all(is_id)))
}

/// Visits the lines that are not blank. With `comments`, nor those that start with `#`.
fn read_lines(
    stream: &mut Stream,
    options: &ReadOptions,
    comments: bool,
    mut visit: impl FnMut(&mut Declared, u64, &str) -> Result<()>,
) -> Result<ParsedGraph> {
    let mut graph = Declared::new(stream.place, options);
    stream.each_line(|number, line| match trimmed(line) {
        "" => Ok(()),
        line if comments && line.starts_with('#') => Ok(()),
        line => visit(&mut graph, number, line),
    })?;
    graph.finish(stream)
}

fn join<'t>(
    graph: &mut Declared,
    line: u64,
    node: &str,
    mut neighbors: impl Iterator<Item = &'t str>,
) -> Result<()> {
    let (node, none) = (graph.mention(node)?, Attributes::default());
    neighbors.try_for_each(|other| {
        let other = graph.mention(other)?;
        graph.link(line, [node, other], &none, false)
    })
}

/// SIF: a node, a kind of interaction, then nodes. If the file has tabs, only they separate.
pub(super) fn read_sif(stream: &mut Stream, options: &ReadOptions) -> Result<ParsedGraph> {
    let (place, has_tabs) = (stream.place, stream.peek(1)?.0.contains('\t'));
    let comments = !options.text.no_comments;
    let mut skipped = 0;
    let network = read_lines(stream, options, false, |graph, number, line| {
        if comments && line.starts_with('#') {
            skipped += 1;
            return Ok(());
        }
        let fields = line.split(|c| c == '\t' || c == ' ' && !has_tabs).map(trimmed);
        let mut fields = fields.filter(|field| !field.is_empty()).peekable();
        let (node, kind) = (fields.next().unwrap_or_default(), fields.next());
        if kind.is_some() && fields.peek().is_none() {
            let problem = "expected a node, a kind of interaction and another node";
            return Err(place.at(number, format!("{problem}, not {}", shown(line))));
        }
        join(graph, number, node, fields)
    })?;
    if skipped > 0 {
        stream.note(message!(
            "skipped_comments",
            "lines that start with # were skipped ({skipped}); ",
            switch("no_comments"),
            " reads them"
        ));
    }
    Ok(network)
}

/// LGL: `# node`, then a line for each neighbour, which may have a weight.
pub(super) fn read_lgl(stream: &mut Stream, options: &ReadOptions) -> Result<ParsedGraph> {
    let (place, mut node, mut attributes) = (stream.place, None, Attributes::default());
    read_lines(stream, options, false, |graph, number, line| {
        let mut words = line.strip_prefix('#').unwrap_or(line).split_whitespace();
        match (line.starts_with('#'), node, [words.next(), words.next(), words.next()]) {
            (true, _, [Some(name), None, _]) => graph.mention(name).map(|code| node = Some(code)),
            (false, Some(node), [Some(name), weight, None]) => {
                attributes.clear();
                weight.into_iter().for_each(|weight| attributes.push("weight", weight));
                let other = graph.mention(name)?;
                graph.link(number, [node, other], &attributes, true)
            }
            _ => {
                let problem = "expected `# node`, or under that `neighbour [weight]`";
                Err(place.at(number, format!("{problem}, not {}", shown(line))))
            }
        }
    })
}

/// TGF: lines of `id [label]`, a line of `#`, then lines of `id id [label]`.
pub(super) fn read_tgf(stream: &mut Stream, options: &ReadOptions) -> Result<ParsedGraph> {
    let (mut in_edges, mut attributes) = (false, Attributes::default());
    read_lines(stream, options, false, |graph, number, line| {
        let id = first_word(line);
        let rest = line[id.len()..].trim_start();
        if line == "#" && !in_edges {
            in_edges = true;
            Ok(())
        } else if in_edges {
            let other = Some(first_word(rest)).filter(|other| !other.is_empty());
            attributes.clear();
            attributes.push("text", rest[other.map_or(0, str::len)..].trim_start());
            graph.edge(number, [Some(id), other], &attributes, false)
        } else {
            graph.node(number, Some(id), Some(rest))
        }
    })
}

/// A node, then its neighbours: `1 2 3`, `1: 2, 3` or `1: [2, 3]`. A line with a tab, a comma or a
/// semicolon may have spaces in its ids.
pub(super) fn read_lists(stream: &mut Stream, options: &ReadOptions) -> Result<ParsedGraph> {
    const MARKS: [char; 4] = ['\t', ',', ';', '|'];
    if super::multiline::fits(stream.start()) {
        return super::multiline::read(stream, options);
    }
    let (place, has_header) = (stream.place, options.text.header == Header::Yes);
    let mut is_first = true;
    read_lines(stream, options, !options.text.no_comments, |graph, number, line| {
        if std::mem::take(&mut is_first) && has_header {
            return Ok(());
        }
        let is_spaced = !line.contains(MARKS);
        let (node, rest) = line
            .split_once(": ")
            .or_else(|| line.split_once(|c| MARKS.contains(&c) || is_spaced && c == ' '))
            .unwrap_or((line, ""));
        // `1 2,3` has a space after its node, and `1<tab>2 3` between its neighbours.
        let (node, first) = node
            .split_once(' ')
            .filter(|it| is_number(it.0) && is_number(it.1))
            .unwrap_or((node, ""));
        let is_spaced = !rest.trim().contains(MARKS);
        let neighbors = rest.split(|c| MARKS.contains(&c) || is_spaced && c == ' ');
        let neighbors = [first].into_iter().chain(neighbors).map(bare);
        // A table fills its short rows with missing values.
        let neighbors = neighbors.filter(|id| !(id.is_empty() || has_header && is_missing(id)));
        match bare(node.trim_end().trim_end_matches(':')) {
            "" => Err(place.at(number, "the line does not start with a node")),
            node => join(graph, number, node, neighbors),
        }
    })
}

fn bare(id: &str) -> &str {
    id.trim_matches(|c: char| c.is_whitespace() || "[]{}()'\"".contains(c))
}
