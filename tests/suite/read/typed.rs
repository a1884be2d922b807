//! Parquet and xlsx are read by their types. `tests/files/make.py` wrote the files.

use coterie::Runner;
use coterie::io::{self, Decimal, Source};

use super::times::steps;
use super::{file, options, read, read_named, sketch};

#[test]
fn parquet_values_have_the_spelling_of_their_types() {
    let id = "00000000-0000-0000-0000-000000000001";
    assert_eq!(sketch(read(file("typed.parquet"))), format!("-0.05-{id}:0.5 {id}-12.50:1536"));
    let lists = options(|o| o.source_column = Some("chunks".into()));
    assert!(sketch(read_named("file", file("typed.parquet"), &lists)).contains("holds lists"));
    // Neither the times nor the text of digits are ends or weights.
    assert_eq!(sketch(read(file("spark.parquet"))), "1-2 2-3");
}

#[test]
fn dates_and_timestamps_make_steps() {
    for (name, column) in [
        ("typed.parquet", "day"),
        ("typed.parquet", "millis"),
        ("typed.parquet", "nanos"),
        ("spark.parquet", "1"),
        ("pasted.xlsx", "met"),
    ] {
        let found = steps(&file(name), column, |w| w.window = Some("1month".into()));
        assert_eq!(found, "2023-01 2023-02", "{column} of {name}");
    }
    let exact = steps(&file("typed.parquet"), "nanos", |w| w.time_format = Some("%d/%m/%Y".into()));
    assert_eq!(exact, "2023-01-31T23:59:59.5 2023-02-01T00:00:00");
}

#[test]
fn the_index_of_pandas_comes_first() {
    assert_eq!(sketch(read(file("index.parquet"))), "1-8:4 1-9:5");
    assert_eq!(sketch(read(file("matrix.parquet"))), "a-b b-c:2");
    let as_stored = options(|o| {
        (o.source_column, o.target_column) = (Some("1".into()), Some("3".into()));
        o.weight_column = Some("2".into());
    });
    assert_eq!(sketch(read_named("file", file("index.parquet"), &as_stored)), "4-8 5-9");
}

#[test]
fn a_page_must_have_its_checksum() {
    let mut bytes = file("checksums.parquet");
    assert_eq!(sketch(read(&bytes)), "first-second");
    let at = bytes.windows(5).position(|word| word == b"first").unwrap();
    bytes[at] = b'w';
    assert!(sketch(read(bytes)).contains("checksum"));
}

#[test]
fn a_folder_of_parts_is_one_table() {
    let folder = tempfile::tempdir().unwrap();
    let add = |path: &str, bytes: Vec<u8>| {
        let path = folder.path().join(path);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    };
    let whole = |target: Option<&str>| {
        let options = options(|o| o.target_column = target.map(Into::into));
        sketch(Runner::new().run(|run| io::read_graph(&Source::file(folder.path()), &options, run)))
    };
    add("_SUCCESS", Vec::new());
    add("site=1/part-0.parquet", file("snappy.parquet"));
    add("site=x%2Fy/000000_0", file("zstd.parquet"));
    assert_eq!(whole(None), "7-a, b a, b-é:4");
    assert_eq!(whole(Some("site")), "1-7:0.5 1-a, b:2 7-x/y:0.5 a, b-x/y:2");
    add("site=z/part-0.parquet", file("index.parquet"));
    assert!(whole(None).contains("has other columns"));
    add("_delta_log/0.json", Vec::new());
    assert!(whole(None).contains("deleted rows"));
}

#[test]
fn a_cell_beyond_any_sheet_is_damage() {
    assert!(sketch(read(file("far-cell.xlsx"))).starts_with("!file: the xlsx data is damaged"));
}

#[test]
fn a_workbook_is_read_as_it_is_seen() {
    const GRAPH: &str = "a-b:1.234 a-c:2 b-c:3";
    let graph = read(file("report.xlsx")).unwrap();
    assert!(graph.notes().concat().contains("row 6 holds totals"));
    assert_eq!(sketch(Ok(graph)), GRAPH);
    let comma = options(|o| o.decimal = Decimal::Comma);
    assert_eq!(sketch(read_named("file", file("report.xlsx"), &comma)), GRAPH);
    let hidden = options(|o| o.text.member = Some("edges".into()));
    assert_eq!(sketch(read_named("file", file("report.xlsx"), &hidden)), "old-older");
    assert_eq!(sketch(read(file("pasted.xlsx"))), "a-b b-c:2");
    assert_eq!(sketch(read(file("footer.xlsx"))), "Total Recall-b b-c:2");
}
