//! `coterie info`, and the spelling of options in messages.

use coterie::io::{Info, Source, Spelling, spell};

use super::gzip;
use crate::support::{coterie, on_threads, stdout};

#[test]
fn info_tells_how_a_file_was_read() {
    let text = gzip("id;to;from;weight\n1;b;c;2\n2;a;b;1\n3;d;e;6\n4;f;f;1\n5;a;c;0\n");
    let source = Source::bytes("file", text);
    let info = on_threads(2, |run| Info::read(&source, &Default::default(), run));
    let mut json = Vec::new();
    info.write_json(&mut json).unwrap();
    let expected = serde_json::json!({
        "input_format": "edge-list", "packing": "gzip", "encoding": "UTF-8", "source_column": "from",
        "target_column": "to", "weight_column": "weight", "header": "yes", "separator": "semicolon",
        "first_edges": [["c", "b", 2], ["b", "a", 1], ["e", "d", 6], ["f", "f", 1], ["c", "a", 0]],
        "nodes": 6, "edges": 3, "self_loops": 1, "directed": false, "weighted": true,
        "components": 3, "largest_component": 3, "isolated_nodes": 1,
        "min_degree": 0, "median_degree": 1, "mean_degree": 1, "max_degree": 2,
        "min_weight": 1, "median_weight": 2, "mean_weight": 3, "max_weight": 6,
        "notes": ["file: rows with a weight of zero are no edges, and were dropped (1)"],
    });
    assert_eq!(serde_json::from_slice::<serde_json::Value>(&json).unwrap(), expected);
}

#[test]
fn the_first_edges_are_the_files_at_any_thread_count() {
    let text: String = (0..200_000).map(|n| format!("{} {}\n", 300_000 - n, n / 2)).collect();
    let source = Source::bytes("file", text.as_bytes());
    let info = on_threads(4, |run| Info::read(&source, &Default::default(), run));
    assert_eq!(info.first_edges[0].0, ["300000", "0"]);
}

#[test]
fn the_command_prints_it() {
    let text = stdout(&mut coterie(["info", "samples/karate.edges"]));
    assert!(text.contains("nodes              34\nedges              78\n"), "{text}");
    let json =
        stdout(&mut coterie("info samples/karate.edges --min-weight 99 --format json".split(' ')));
    assert!(json.contains("\"edges\": 0,") && json.contains("\"max_weight\": null"), "{json}");
}

#[test]
fn options_are_spelled_for_each_caller() {
    let message = r#"a--b: "x\" --y"; --header yes or --no-comments, --weight-column 3. See --repeats and --iterations 50"#;
    let start = r#"a--b: "x\" --y"; "#;
    for (spelling, expected) in [
        (Spelling::Flag, &message[start.len()..]),
        (
            Spelling::Field,
            r#"`header = COTERIE_HEADER_YES` or `no_comments = 1`, `weight_column = "3"`. See `repeats` and `iterations = 50`"#,
        ),
        (
            Spelling::Python,
            r#"`header="yes"` or `no_comments=True`, `weight_column="3"`. See `repeats` and `iterations=50`"#,
        ),
        (
            Spelling::R,
            r#"`header = "yes"` or `no_comments = TRUE`, `weight_column = "3"`. See `repeats` and `iterations = 50`"#,
        ),
    ] {
        assert_eq!(spell(message, spelling), format!("{start}{expected}"));
    }
}
