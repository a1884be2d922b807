//! Input that is past a limit is refused by a process that has little memory.

use std::process::Command;

use super::gzip;
use crate::support::failure;

/// The command's complaint about a file, with 400 MB of address space.
fn refusal(name: &str, bytes: impl AsRef<[u8]>) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, bytes).unwrap();
    let script = r#"ulimit -v 400000 2>/dev/null; exec "$0" detect --threads 1 "$1""#;
    let mut shell = Command::new("sh");
    failure(shell.args(["-c", script, env!("CARGO_BIN_EXE_coterie")]).arg(path), 1)
}

#[test]
fn a_header_cannot_claim_what_the_file_lacks() {
    let banner = "%%MatrixMarket matrix coordinate pattern general\n";
    for (name, text, complaint) in [
        ("a", format!("{banner}2000000000 2000000000 1\n1 2\n"), "2000000000 nodes are declared"),
        ("a", format!("{banner}9 9 999999999999\n1 2\n"), "declares 999999999999 entries"),
        ("a", format!("{banner}99999999999 99999999999 0\n"), "limit of 2147483647"),
        ("a", "%%MatrixMarket matrix array real general\n99999 99999\n1\n".into(), "there are 1"),
        ("a", "*Vertices 2000000000\n*Edges\n1 2\n".into(), "2000000000 nodes are declared"),
        ("a", "*Vertices 900000\n*Matrix\n1 2\n".into(), "has 2 cells"),
        ("a.metis", "2000000000 1\n2\n1\n".into(), "2000000000 nodes are declared"),
        ("a.metis", "2 999999999999\n2\n1\n".into(), "999999999999 edges are declared"),
    ] {
        let message = refusal(name, &text);
        assert!(message.contains(complaint), "{text}: {message}");
    }
}

#[test]
fn nesting_has_a_limit() {
    for text in
        [format!("graph [ {}", "a [ ".repeat(9999)), format!("<graphml>{}", "<a>".repeat(9999))]
    {
        assert!(refusal("a", text).contains("nested deeper than the limit of 128"));
    }
}

#[test]
fn lines_and_unpacked_sizes_have_limits() {
    let megabytes =
        |filler: &str, count| gzip(filler.repeat((1 << 20) / filler.len())).repeat(count);
    let long = [gzip("1 2\n"), megabytes("a", 70)].concat();
    assert!(refusal("a.gz", long).contains("a.gz:2: the line is longer than the limit of 64 MiB"));
    let comment = format!("# {}\n", "a".repeat(1 << 18));
    assert!(refusal("a.gz", megabytes(&comment, 400)).contains("limit of 250 times its size"));
    for filler in [",", "\n", "#\n"] {
        assert!(refusal("a.gz", megabytes(filler, 60)).contains("without a letter or a digit"));
    }
    for filler in [",", "a,"] {
        let wide = format!("a,b\nb,{}c\n", filler.repeat(8 << 20));
        assert!(refusal("a", wide).contains("a:2: the row has more than the limit"));
    }
    assert!(refusal("a", [0; 999]).contains("not text"));
}
