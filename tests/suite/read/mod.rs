//! The readers. Most tests are tables of a file's text and what it must read as.

mod annotations;
mod command;
mod covers;
mod edge_lists;
mod exchange;
mod formats;
mod guesses;
mod info;
mod kinds;
mod limits;
mod matrices;
mod messages;
mod packing;
mod tables;
mod times;
mod typed;

use std::io::Write;

use coterie::io::{self, ReadOptions, Source};
use coterie::{Graph, Result, Runner};

fn read_named(name: &str, bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Graph> {
    let source = Source::bytes(name, bytes.as_ref());
    Runner::new().threads(2).run(|run| io::read_graph(&source, options, run))
}

fn read(bytes: impl AsRef<[u8]>) -> Result<Graph> {
    read_named("file", bytes, &ReadOptions::default())
}

fn options(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

/// A graph as `a-b:2 b-c d`, after a `>` if it is directed, or the error after a `!`.
fn sketch(outcome: Result<Graph>) -> String {
    let graph = match outcome {
        Ok(graph) => graph,
        Err(error) => return format!("!{error}"),
    };
    let id = |node| graph.names().id(node);
    let mut parts = Vec::from_iter(graph.is_directed().then(|| ">".to_owned()));
    for node in 0..graph.node_count() as u32 {
        let own = graph.self_loops().iter().copied().filter(|own| own.0 == node);
        let all: Vec<_> = own.chain(graph.edges(node)).collect();
        parts.extend(all.is_empty().then(|| id(node).to_string()));
        for (other, weight) in all.into_iter().filter(|edge| edge.0 >= node) {
            let weight = if weight == 1.0 { String::new() } else { format!(":{weight}") };
            parts.push(format!("{}-{}{weight}", id(node), id(other)));
        }
    }
    parts.join(" ")
}

/// Checks every `(text, expected)`. After a `!`, what is expected is a part of an error.
#[track_caller]
fn check_all(cases: &[(&str, &str)], outcome: impl Fn(&str) -> String) {
    let wrong = cases.iter().filter_map(|&(text, expected)| {
        let found = outcome(text);
        let right = match expected.strip_prefix('!') {
            Some(part) => found.starts_with('!') && found.contains(part),
            None => found == expected,
        };
        (!right).then(|| format!("{text:?}\n  expected {expected}\n     found {found}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

#[track_caller]
fn check_with(options: &ReadOptions, cases: &[(&str, &str)]) {
    check_all(cases, |text| sketch(read_named("file", text, options)));
}

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    check_with(&ReadOptions::default(), cases);
}

/// The notes on a file, after a `!` so that a part of them can be expected.
fn notes_on(text: &str) -> String {
    read(text).unwrap().notes().iter().map(|note| format!("!{note}")).collect()
}

/// One that `tests/files/make.py` wrote.
fn file(name: &str) -> Vec<u8> {
    std::fs::read(crate::support::project("tests/files").join(name)).unwrap()
}

fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    packer.write_all(bytes.as_ref()).unwrap();
    packer.finish().unwrap()
}
