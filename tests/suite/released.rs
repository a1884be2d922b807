//! Programs and files of the released versions, which are in `tests/released`, keep working.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use coterie::graph::Names;
use coterie::io::{self, CoverFile, Source};
use coterie::{Cover, Graph};
use serde_json::Value;
use tempfile::TempDir;

use crate::abi::{breaks, describe, todays_abi};
use crate::support::{compile_c_against, coterie, on_threads, project, read_graph, stdout};

const FIRST: &str = "1d5500b";
const SECOND: &str = "36073be";

/// Each release, with its numbers of C examples and of functions in the headers that are kept.
const RELEASES: [(&str, usize, usize); 2] = [(FIRST, 20, 155), (SECOND, 31, 236)];

/// A folder with the `include` and the `examples_c` of a release.
fn unpacked(release: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let archive = project(&format!("tests/released/{release}/c-examples.tar.gz"));
    stdout(Command::new("tar").arg("-xzf").arg(archive).current_dir(folder.path()));
    folder
}

fn files_in(folder: PathBuf) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

#[test]
fn c_examples_run_with_their_own_header() {
    for (release, count, _) in RELEASES {
        let folder = unpacked(release);
        let folder = folder.path();
        let is_source = |path: &PathBuf| path.extension().is_some_and(|end| end == "c");
        let sources: Vec<_> = files_in(folder.join("examples_c")).filter(is_source).collect();
        assert_eq!(sources.len(), count, "{release}");
        for source in sources {
            let printed = stdout(&mut compile_c_against(&folder.join("include"), &source, folder));
            // A method may improve, so the program may print what today's example of its name does.
            let then = source.with_extension("out");
            let now = project("examples_c").join(then.file_name().unwrap());
            let accepted = [then, now].map(|path| fs::read_to_string(path).ok());
            let name = source.display();
            assert!(accepted.contains(&Some(printed.clone())), "{release}, {name}:\n{printed}");
        }
    }
}

/// Unlike `tests/abi.txt`, these headers are never written afresh.
#[test]
fn the_headers_only_add_to_the_released_ones() {
    for (release, _, functions) in RELEASES {
        let folder = unpacked(release);
        let headers = files_in(folder.path().join("include")).map(fs::read_to_string);
        let then = describe(&headers.map(Result::unwrap).collect::<String>());
        assert_eq!(then.keys().filter(|key| key.starts_with("function ")).count(), functions);
        let found = breaks(&then, &todays_abi());
        assert!(found.is_empty(), "the C ABI of {release} is broken:\n{}", found.join("\n"));
    }
}

/// The strength of each pair of a community's number and an id.
type Memberships = BTreeMap<(u32, String), f64>;

fn memberships(names: &Names, cover: &Cover) -> Memberships {
    let of = |community| {
        let number = cover.number(community);
        let named = move |(node, strength)| ((number, names.id(node).to_string()), strength);
        cover.strengths(community).map(named)
    };
    (0..cover.community_count()).flat_map(of).collect()
}

fn stored(release: &str, name: &str) -> PathBuf {
    project(&format!("tests/released/{release}/results/{name}"))
}

fn read_cover(path: PathBuf, graph: &Graph) -> CoverFile {
    let source = Source::file(path);
    on_threads(2, |run| io::read_cover(&source, graph.names(), &Default::default(), run))
}

/// What a result's CSV holds, by a parser that is not ours.
fn in_csv(text: &str) -> Memberships {
    let mut table = csv::Reader::from_reader(text.as_bytes());
    let rows = table.deserialize::<(String, u32, f64)>().map(Result::unwrap);
    rows.map(|(id, number, strength)| ((number, id), strength)).collect()
}

/// The same for two lists of a result's JSON, whose communities are numbered by their places.
fn in_json(communities: &Value, strengths: &Value) -> Memberships {
    let ids: Vec<Vec<String>> = serde_json::from_value(communities.clone()).unwrap();
    let of = |(community, ids): (usize, Vec<String>)| {
        let strength = move |member: usize| strengths[community][member].as_f64().unwrap();
        let named = move |(member, id)| ((community as u32, id), strength(member));
        ids.into_iter().enumerate().map(named)
    };
    ids.into_iter().enumerate().flat_map(of).collect()
}

/// One result of a graph, stored in several formats.
struct Stored {
    release: &'static str,
    graph: &'static str,
    stem: &'static str,
    formats: &'static [&'static str],
}

const SIX_FORMATS: &[&str] = &["cover", "membership", "csv", "csv-raw", "json", "graphml"];
const FIVE_FORMATS: &[&str] = &["cover", "membership", "csv", "json", "graphml"];
const SHRUNK: Stored =
    Stored { release: SECOND, graph: "shrunk.dat", stem: "shrunk", formats: SIX_FORMATS };
const RESULTS: [Stored; 3] = [
    Stored { release: FIRST, graph: "network.dat", stem: "found", formats: SIX_FORMATS },
    Stored { release: SECOND, graph: "later.dat", stem: "updated", formats: FIVE_FORMATS },
    SHRUNK,
];

impl Stored {
    fn file(&self, format: &str) -> PathBuf {
        stored(self.release, &format!("{}.{format}", self.stem))
    }

    /// What its file of this format holds.
    fn written(&self, format: &str) -> Memberships {
        let mut written = in_csv(&fs::read_to_string(self.file("csv")).unwrap());
        assert!(written.values().any(|&strength| strength < 1.0));
        if matches!(format, "cover" | "membership") {
            written.values_mut().for_each(|strength| *strength = 1.0);
        }
        written
    }
}

#[test]
fn results_read_back_whole() {
    for result in RESULTS {
        let graph = read_graph(&stored(result.release, result.graph));
        for format in result.formats {
            let (path, written) = (result.file(format), result.written(format));
            assert!(written.len() > graph.node_count());
            let read = read_cover(path.clone(), &graph);
            assert_eq!(memberships(graph.names(), &read.cover), written, "{path:?}");
            assert_eq!(read.notes, [""; 0], "{path:?}");

            let (source, options) = (Source::file(&path), Default::default());
            let read =
                on_threads(2, |run| io::read_previous(&source, graph.names(), &options, run));
            assert_eq!(memberships(&read.names, &read.found.cover), written, "{path:?}");
        }

        let edges = |graph: &Graph| -> Vec<_> {
            let of = |node| (graph.names().id(node).to_string(), Vec::from_iter(graph.edges(node)));
            (0..graph.node_count() as u32).map(of).collect()
        };
        assert_eq!(edges(&read_graph(&result.file("graphml"))), edges(&graph));
    }
}

/// Each stored hierarchy of the second release, with its graph and its number of levels.
const HIERARCHIES: [(&str, &str, &str, usize); 2] =
    [("hierarchy.json", FIRST, "network.dat", 1), ("nested.json", SECOND, "nested.dat", 2)];

fn json_of(name: &str) -> Value {
    serde_json::from_slice(&fs::read(stored(SECOND, name)).unwrap()).unwrap()
}

#[test]
fn hierarchies_read_back_with_every_level() {
    for (name, release, graph, level_count) in HIERARCHIES {
        let (json, graph) = (json_of(name), read_graph(&stored(release, graph)));
        let read = read_cover(stored(SECOND, name), &graph);
        let chosen = in_json(&json["communities"], &json["strengths"]);
        assert_eq!(memberships(graph.names(), &read.cover), chosen, "{name}");
        assert_eq!((read.levels.len(), read.notes.len()), (level_count, 0), "{name}");
        for (level, cover) in read.levels.iter().enumerate() {
            let written = in_json(&json["levels"][level], &json["level_strengths"][level]);
            assert_eq!(memberships(graph.names(), cover), written, "{name}, level {level}");
        }
    }
}

fn members_by_number(memberships: Memberships) -> BTreeMap<u32, BTreeSet<String>> {
    let mut communities = BTreeMap::<_, BTreeSet<_>>::new();
    for (number, id) in memberships.into_keys() {
        communities.entry(number).or_default().insert(id);
    }
    communities
}

/// Updates `previous`, which holds `written`, to `graph`. Each community must go on under its
/// number, though a better method may move a few members. Returns the numbers that are new.
fn numbers_added(graph: PathBuf, previous: PathBuf, written: Memberships) -> Vec<u32> {
    let mut command = coterie(["detect", "--format", "csv", "--previous"]);
    let mut now = members_by_number(in_csv(&stdout(command.arg(&previous).arg(graph))));
    for (number, then) in members_by_number(written) {
        let now = now.remove(&number).unwrap_or_default();
        let (both, either) = (then.intersection(&now).count(), then.union(&now).count());
        assert!(4 * both >= 3 * either, "{previous:?}: {number} was {then:?} and is {now:?}");
    }
    now.into_keys().collect()
}

#[test]
fn an_update_of_a_stored_result_keeps_its_numbers() {
    for result in RESULTS {
        for format in result.formats {
            let graph = stored(result.release, result.graph);
            let added = numbers_added(graph, result.file(format), result.written(format));
            assert_eq!(added, [0; 0], "{}.{format}", result.stem);
        }
    }
    for (name, release, graph, _) in HIERARCHIES {
        let json = json_of(name);
        let chosen = in_json(&json["communities"], &json["strengths"]);
        let added = numbers_added(stored(release, graph), stored(SECOND, name), chosen);
        assert_eq!(added, [0; 0], "{name}");
    }
}

/// The communities 2 and 11 of `nested.dat` ended in `shrunk.dat`, and here they come back.
#[test]
fn numbers_that_a_stored_result_used_up_are_not_given_again() {
    for &format in SHRUNK.formats {
        let graph = stored(SECOND, "nested.dat");
        let added = numbers_added(graph, SHRUNK.file(format), SHRUNK.written(format));
        // The other formats cannot record a number above the highest in use.
        let expected = if matches!(format, "cover" | "json") { [12, 13] } else { [11, 12] };
        assert_eq!(added, expected, "{format}");
    }
}

#[test]
fn a_stored_track_goes_on() {
    let mut command = coterie(["track", "--format", "csv", "--previous"]);
    let events = stdout(command.arg(SHRUNK.file("json")).arg(stored(SECOND, "nested.dat")));
    let mut table = csv::Reader::from_reader(events.as_bytes());
    let rows = table.deserialize::<BTreeMap<String, String>>().map(Result::unwrap);
    let events: Vec<_> = rows.map(|row| format!("{} {}", row["event"], row["after"])).collect();
    assert_eq!(events, ["birth 12", "birth 13"]);
}
