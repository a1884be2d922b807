//! The formats that a file announces, by how its text starts or by its extension.

use super::{dot, xml};
use crate::Result;
use crate::io::read::bytes::stream::{Stream, shown};
use crate::io::read::options::InputFormat;
use crate::io::read::table::json;
use crate::io::read::table::number::is_number;
use crate::message::option;

/// Formats that cannot be read and have no signature, by their extensions.
const FOREIGN: [(&str, &str); 5] = [
    ("g6 s6 d6 graph6 sparse6", "graph6"),
    ("nt nq ttl n3", "RDF"),
    ("hgr", "a hypergraph of hMETIS"),
    ("gmt", "gene sets (GMT), which are a cover and no graph"),
    ("clu tree ftree", "a partition, and no graph"),
];

/// The format that a file announces, or `Auto` for a table of some kind. Fails on one that is known
/// and cannot be read.
pub(super) fn announced(stream: &Stream) -> Result<InputFormat> {
    let start: String = stream.start().trim_start().chars().take(1 << 14).collect();
    let start = start.to_ascii_lowercase();
    let lines = start.lines().map(str::trim).filter(|line| !line.starts_with(['#', '%']));
    let words: Vec<_> = lines.flat_map(str::split_whitespace).take(200).collect();
    let word = |at: usize| words.get(at).copied().unwrap_or_default();
    let opens_graph = |at| {
        word(at).starts_with("graph[") || (word(at) == "graph" && word(at + 1).starts_with('['))
    };
    let has_preface = matches!(word(0), "creator" | "version" | "comment");
    let unread = |name: &str| {
        let advice = "which cannot be read; export an edge list, GraphML or GML";
        Err(stream.place.whole(format!("the file looks like {name}, {advice}")))
    };
    let is_problem_line = |line: &str| {
        let fields: Vec<_> = line.split_whitespace().take(5).collect();
        matches!(fields[..], ["p", kind, nodes, edges]
            if !is_number(kind) && is_number(nodes) && is_number(edges))
    };
    let extension = stream.packing.extension.as_str();
    // Python prints a list of two numbers so too, and its edges get a refusal of their own.
    let is_json_lines =
        matches!(extension, "jsonl" | "ndjson") && json::is_lines(&start, extension);
    let is_markup = ["<?xml", "<graphml", "<gexf", "<!", "<html", "<graph ", "<gxl", "<rdf:"];
    Ok(
        if start.starts_with('%')
            && start.trim_start_matches(['%', ' ']).starts_with("matrixmarket")
        {
            InputFormat::MatrixMarket
        } else if is_markup.iter().any(|mark| start.starts_with(mark)) {
            match xml::root(&start).as_deref() {
                Some("gexf") => InputFormat::Gexf,
                Some("graphml") | None => InputFormat::Graphml,
                Some("html") => {
                    let problem = "the file is a web page; download the data that it shows";
                    return Err(stream.place.whole(problem));
                }
                Some("graph") => return unread("XGMML"),
                Some(root) => return unread(&format!("XML of the kind {}", shown(root))),
            }
        } else if matches!(
            word(0),
            "*vertices" | "*network" | "*partition" | "*vector" | "*description"
        ) || matches!(
            word(0),
            "*edges" | "*arcs" | "*links" | "*permutation" | "*cluster"
        ) {
            InputFormat::Pajek
        } else if opens_graph(0) || (has_preface && (1..words.len()).any(opens_graph)) {
            InputFormat::Gml
        } else if json::starts_with_object(&start) || is_json_lines {
            InputFormat::NodeLink
        } else if word(0).starts_with("nodedef>") || word(0).starts_with("edgedef>") {
            InputFormat::Gdf
        } else if is_dl(&words) {
            InputFormat::Dl
        } else if dot::starts(&start) {
            InputFormat::Dot
        } else if start.replace(char::is_whitespace, "").starts_with("[[") {
            return unread("JSON without the names of its parts");
        } else if matches!(word(0), "c" | "p") && start.lines().any(is_problem_line) {
            return unread("DIMACS");
        } else if word(0) == "leda.graph" {
            return unread("LEDA");
        } else if word(0) == "(tlp" {
            return unread("Tulip");
        } else if matches!(word(0), "*node" | "*nodes" | "*tie") {
            return unread("VNA or Network Workbench");
        } else if matches!(word(0), "*multilayer" | "*multiplex" | "*intra" | "*states" | "*paths")
            || start.starts_with("#type\nmultiplex")
            || start.starts_with("#type multiplex")
        {
            return unread("a multilayer or state network");
        } else if word(0).starts_with(">>graph6<<") || word(0).starts_with(">>sparse6<<") {
            return unread("graph6");
        } else if word(0) == "@prefix" || word(0).starts_with("<http") && word(3) == "." {
            return unread("RDF");
        } else if matches!(word(0), "@nodes" | "@relation") {
            return unread("LEMON or ARFF");
        } else if let Some((_, name)) =
            FOREIGN.iter().find(|it| it.0.split(' ').any(|e| e == extension))
        {
            let problem = message!(
                "foreign_format",
                "by its name the file is {name}; if not, ",
                option("input_format"),
                " says what it is"
            );
            return Err(stream.place.whole(problem));
        } else {
            match extension {
                "mtx" => InputFormat::MatrixMarket,
                "metis" => InputFormat::Metis,
                "adjlist" => InputFormat::AdjacencyList,
                "dot" | "gv" if start.contains('{') || start.starts_with('/') => InputFormat::Dot,
                _ => InputFormat::Auto,
            }
        },
    )
}

/// `DL`, then one of the words of its header.
fn is_dl(words: &[&str]) -> bool {
    let mut words =
        words.iter().flat_map(|word| word.split([',', '='])).filter(|it| !it.is_empty());
    words.next() == Some("dl")
        && matches!(words.next(), Some("n" | "nr" | "nc" | "nm" | "format"))
        && words.any(|word| word.starts_with("data") || word.starts_with("label"))
}
