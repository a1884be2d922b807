//! Archives, compression and binary tables. `tests/files/make.py` wrote the files.

use super::{file, gzip, options, read, read_named, sketch};

const GRAPH: &str = "7-a, b:0.5 a, b-é:2";

const FILES: [&str; 9] = [
    "edges.csv.bz2",
    "edges.csv.xz",
    "edges.csv.zst",
    "one.zip",
    "edges.xlsx",
    "snappy.parquet",
    "zstd.parquet",
    "zstd-v2.parquet",
    "two.zip",
];

#[test]
fn each_kind_is_told_by_its_signature() {
    for name in FILES {
        assert_eq!(sketch(read(file(name))), GRAPH, "{name}");
        assert_eq!(sketch(read(gzip(file(name)))), GRAPH, "{name}");
    }
}

#[test]
fn damage_is_refused_and_never_read_as_another_graph() {
    // In the last, a damaged name may leave the other file as the only one.
    for name in &FILES[..8] {
        let whole = file(name);
        let cut = read(&whole[..whole.len() - 9]);
        assert!(matches!(cut, Err(coterie::Error::Input(_))), "{name}: {cut:?}");
        for at in (16..whole.len()).step_by(1 + whole.len() / 40) {
            let mut bytes = whole.clone();
            bytes[at] ^= 0x10;
            match read(bytes) {
                Err(coterie::Error::Input(_) | coterie::Error::Limit(_)) => {}
                // These Parquet files have no checksums.
                Ok(_) if name.ends_with("parquet") => {}
                other => assert_eq!(sketch(other), GRAPH, "{name} at {at}"),
            }
        }
    }
}

#[test]
fn streams_may_be_joined_or_padded() {
    assert_eq!(sketch(read([gzip("1 2\n"), vec![0; 70_000]].concat())), "1-2");
    assert!(sketch(read([gzip("1 2\n"), b"\0\0junk".to_vec()].concat())).contains("damaged"));
    for name in &FILES[..3] {
        assert_eq!(sketch(read(file(name).repeat(2))), "7-a, b a, b-é:4", "{name}");
    }
    assert!(sketch(read(gzip(gzip(gzip(gzip("1 2")))))).contains("limit of 3 times"));
}

#[test]
fn one_of_several_files_or_sheets_can_be_named() {
    let member = |file_name, name: &str| {
        sketch(read_named("file", file(file_name), &options(|o| o.text.member = Some(name.into()))))
    };
    assert!(read(file("two.zip")).unwrap().notes()[0].contains("--member names another"));
    assert_eq!(member("two.zip", "other.txt"), "p-q");
    assert_eq!(member("edges.xlsx", "More"), "1-2");
    assert!(member("two.zip", "x").contains("but it holds \"net/edges.csv\", \"net/other.txt\""));
    assert!(member("edges.csv.xz", "x").contains("--member is for"));
}

#[test]
fn a_member_is_not_passed_over_for_the_start_of_its_name() {
    assert_eq!(sketch(read(file("citations.zip"))), GRAPH);
    assert_eq!(sketch(read(file("citation.zip"))), GRAPH);
    assert!(sketch(read(file("licences.zip"))).contains("--member names the one to read"));
    let licence = options(|o| o.text.member = Some("LICENSE-MIT".into()));
    assert_eq!(sketch(read_named("file", file("citations.zip"), &licence)), "");
}
