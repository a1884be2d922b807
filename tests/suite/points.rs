//! Points as input: reading tables, the graph of neighbours, and its communities and pictures.

use std::fmt::Write;

use coterie::io::{self, PointOptions, ReadOptions, Source};
use coterie::overlap::{AutoOptions, auto};
use coterie::{Graph, Result, Runner};
use rand::{RngExt, SeedableRng};

use crate::support::{coterie, failure, on_threads, project, stdout};

fn options(change: impl FnOnce(&mut PointOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(options.points.insert(PointOptions::default()));
    options
}

fn read(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Graph> {
    let source = Source::bytes("file", bytes.as_ref());
    Runner::new().threads(2).run(|run| io::read_graph(&source, options, run))
}

/// Points of two dimensions as `id:x,y`, or else the error.
fn sketch(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> String {
    let graph = match read(bytes, options) {
        Ok(graph) => graph,
        Err(error) => return error.to_string(),
    };
    let places = (0..).zip(graph.positions().expect("there are two dimensions"));
    Vec::from_iter(places.map(|(v, [x, y])| format!("{}:{x},{y}", graph.names().id(v)))).join(" ")
}

fn npy(kind: &str, is_by_columns: bool, shape: &str, values: &[u8]) -> Vec<u8> {
    let order = if is_by_columns { "True" } else { "False" };
    let header = format!("{{'descr': {kind}, 'fortran_order': {order}, 'shape': ({shape}), }}\n");
    [b"\x93NUMPY\x01\x00", &[header.len() as u8, 0][..], header.as_bytes(), values].concat()
}

#[test]
fn tables_are_read_as_their_programs_write_them() {
    let (numbered, named) = ("0:1.5,2 1:3,-4", "a:3,-4 b:1.5,2");
    for (text, expected) in [
        ("1.5 2\n3 -4\n", numbered),
        ("# x,y\n1.5e0,2\n3,-4\n", numbered),
        ("x,y\n1.5,2\nx,y\n3,-4\n", numbered),
        ("0,1\n1.5,2\n3,-4\n", numbered),
        (",0,1\n0,1.5,2\n1,3,-4\n", numbered),
        ("x;y\n1,5;2\n3;-4\n", numbered),
        ("kind,x,y,label\nq,1.5,2,7\nq,3,-4,8\n", numbered),
        ("b,1.5,2\na,3,-4\n", named),
        ("\"x\" \"y\"\n\"b\" 1.5 2\n\"a\" 3 -4\n", named),
        (",0,1\nb,1.5,2\na,3,-4\n", named),
        (",x,y,cell_id\n0,1.5,2,b\n1,3,-4,a\n", named),
        ("id,400,410\nb,1.5,2\na,3,-4\n", named),
        ("id,x,y\n20,1.5,2\n3,3,-4\n", "3:3,-4 20:1.5,2"),
        ("x,y\n1,2\n", "0:1,2"),
        ("Survey\n\nid,x,y\nb,1.5,2\na,3,-4\n", named),
        ("n/a,2.5\n3,4\n5,6\n", "file:1: column 1 has \"n/a\", which is not a number"),
        ("id,x,y\na,1,2\nTotal,1,2\n", "file: the row of \"Total\" is no point"),
        ("x,y\n", "file: the file has no points"),
        ("x,y\n1,2\n3,NaN\n", "file:3: column \"y\" has \"NaN\", which is not a finite number"),
        ("1,inf\n3,4\n", "file:1: column 2 has \"inf\", which is not a finite number"),
        ("x,y\n1,2\n3,\n", "file:3: column \"y\" has no value"),
        ("x,y\n1,2\n1,2\n3,low\n", "file:4: column \"y\" has \"low\", which is not a number"),
        ("1,2\n3,4\n5,6,7\n", "file:3: the row has 3 fields, but the first has 2"),
        ("id,x,y\n1,1,2\n1,3,4\n", "file: several rows have the id \"1\""),
        ("p,q\na,b\nc,b\n", "file:2: no column holds coordinates"),
    ] {
        let found = sketch(text, &options(|_| {}));
        assert!(found.starts_with(expected), "{text:?} gave {found}");
    }
}

#[test]
fn options_choose_the_columns() {
    let text = "n,PC1,PC2,PC3\n7,1,2,3\n5,4,5,6\n";
    for (id, columns, expected) in [
        ("n", "PC2:PC3", "5:5,6 7:2,3"),
        ("none", "1-2", "0:7,1 1:5,4"),
        ("4", "PC2,n", "3:7,2 6:5,5"),
        ("n", "2-9", "file: --point-columns names column 9, but the file has 4"),
    ] {
        let chosen =
            options(|it| (it.id_column, it.columns) = (Some(id.into()), Some(columns.into())));
        assert_eq!(sketch(text, &chosen), expected);
    }
}

#[test]
fn numpy_arrays_are_read_in_any_type_and_order() {
    let floats = [1f32, 2.0, 3.0, -4.0].map(f32::to_le_bytes).concat();
    let shorts = [1i16, 3, 2, -4].map(i16::to_be_bytes).concat();
    let holed = [1.0, 2.0, f64::NAN, 4.0].map(f64::to_le_bytes).concat();
    for (bytes, expected) in [
        (npy("'<f4'", false, "2, 2", &floats), "0:1,2 1:3,-4"),
        (npy("'>i2'", true, "2, 2", &shorts), "0:1,2 1:3,-4"),
        (npy("'<f2'", false, "1, 2", &[0, 0x3c, 0, 0xc4]), "0:1,-4"),
        (npy("'<f8'", true, "2, 2", &holed), "file: row 0, column 1 is NaN"),
        (npy("'<f4'", false, "99999999999999, 2", &floats), "file: the NumPy array is cut short"),
        (npy("'<f4'", false, "1, 2", &floats), "file: more follows the array"),
        (npy("'<f4'", false, "1, 2, 2", &floats), "file: the array has 3 axes"),
        (npy("'|O'", false, "2, 2", &floats), "file: the array has the type \"|O\""),
        (npy("[('a', '<f4')]", false, "4,", &floats), "file: the array has named fields"),
        (npy("'<f4'", false, "-1, 2", &floats), "file: the header of the NumPy array is damaged"),
    ] {
        let found = sketch(bytes, &options(|_| {}));
        assert!(found.starts_with(expected), "{found}");
    }
}

#[test]
fn a_table_of_reals_is_no_edge_list() {
    let table = |row: &dyn Fn(f64, f64) -> String| -> String {
        (1..300)
            .map(f64::from)
            .map(|at| row((at * at).sin(), (at * at * at).cos()) + "\n")
            .collect()
    };
    for text in [
        table(&|x, y| format!("{x} {y}")),
        table(&|x, y| format!("{} {} 1.5", x + 5.0, y + 5.0)),
        table(&|x, y| format!("{:.1},{:.1}", x + 5.0, y + 5.0)),
        table(&|x, y| format!("{x},{y},{x},{y}")),
        std::fs::read_to_string(project("samples/cells.csv")).unwrap(),
    ] {
        let error = read(&text, &ReadOptions::default()).unwrap_err().to_string();
        assert!(error.contains("if each row is a point, --points reads it"), "{error}");
    }
    let error = read(npy("'<f4'", false, "0, 2", &[]), &ReadOptions::default()).unwrap_err();
    assert!(error.to_string().contains("--points"));
    assert!(read("1.1 1.2\n1.2 2.1\n2.1 1.1\n", &ReadOptions::default()).is_ok());
}

fn communities(text: &str) -> Vec<Vec<u32>> {
    let graph = read(text, &options(|_| {})).unwrap();
    let found = on_threads(2, |run| auto(&graph, &AutoOptions::default(), run));
    found.cover.communities().map(<[u32]>::to_vec).collect()
}

#[test]
fn copies_of_a_point_share_its_community() {
    assert_eq!(communities(&"1.5,2\n".repeat(100)), [Vec::from_iter(0..100)]);
    // Two clouds of 20 points, each of which is there 30 times.
    let mut text = String::new();
    for point in (0..1200).map(|row| f64::from(row % 40)) {
        let place = |axis: i32| (point * point * f64::from(axis)).sin() + 50.0 * (point % 2.0);
        writeln!(text, "{}", Vec::from_iter((1..20).map(|it| place(it).to_string())).join(","))
            .unwrap();
    }
    assert_eq!(communities(&text), [0, 1].map(|first| Vec::from_iter((first..1200).step_by(2))));
}

#[test]
fn clouds_of_few_dimensions_stay_whole() {
    let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    let mut text = String::new();
    for row in 0..900 {
        let [x, y, z] = [(); 3].map(|()| (0..12).map(|_| rng.random::<f64>()).sum::<f64>());
        writeln!(text, "{},{y},{z}", x + f64::from(20 * (row % 3))).unwrap();
    }
    assert_eq!(communities(&text), [0, 1, 2].map(|first| Vec::from_iter((first..900).step_by(3))));
}

#[test]
fn fewer_points_than_neighbours_are_all_joined() {
    let text = "0.5,0\n0,1\n1,1\n9,9\n9,8\n8,8\n";
    assert_eq!(communities(text), [[0, 1, 2], [3, 4, 5]]);
    assert!(read(text, &options(|_| {})).unwrap().notes()[0].contains("only 6 different points"));
}

#[test]
fn the_order_of_the_rows_changes_nothing() {
    let text = std::fs::read_to_string(project("samples/cells.csv")).unwrap();
    let mut lines = Vec::from_iter(text.lines());
    lines[1..].reverse();
    let [one, other] = [&text, &lines.join("\n")].map(|it| read(it, &options(|_| {})).unwrap());
    assert_eq!(one, other);
}

#[test]
fn the_command_lists_the_graph_that_it_clusters() {
    let folder = tempfile::tempdir().unwrap();
    let flags = ["samples/cells.csv", "--neighbors", "10", "--metric", "cosine"];
    let direct =
        stdout(coterie(["detect", "--points", "-m", "leiden", "--format", "json"]).args(flags));
    for name in ["edges", "edges.csv"] {
        let edges = folder.path().join(name);
        stdout(coterie(["neighbors"]).args(flags).arg("-o").arg(&edges));
        assert_eq!(
            stdout(coterie(["detect", "-m", "leiden", "--format", "json"]).arg(&edges)),
            direct
        );
    }
    assert_eq!(stdout(coterie(["neighbors", "--directed"]).args(flags)).lines().count(), 3600);
    assert!(failure(coterie(["detect"]).args(flags), 2).contains("--points"));
    let none = ["neighbors", "samples/cells.csv", "--neighbors", "0"];
    assert!(failure(&mut coterie(none), 2).contains("--neighbors: must be at least 1"));
}

#[test]
fn a_picture_has_the_points_at_their_places_and_without_names() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str, text: &str| {
        std::fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name)
    };
    let (table, found) = (file("table", "c,9,0\na,0,0.5\nb,4,7\n"), file("found", "a b c\n"));
    let across = |more: &[&std::ffi::OsStr]| {
        let svg =
            stdout(coterie(["plot", "--points", "-o", "-"]).args([&table, &found]).args(more));
        assert!(!svg.contains(">a</text>"));
        let x_of = |id: &str| -> f64 {
            let line = svg.lines().find(|line| line.contains(&format!("<title>node {id}")));
            line.unwrap().split('"').nth(1).unwrap().parse().unwrap()
        };
        (x_of("b") - x_of("a")) / (x_of("c") - x_of("a"))
    };
    assert!((across(&[]) - 4.0 / 9.0).abs() < 0.01);
    for places in ["UMAP_1,UMAP_2\n4,0\n0,0\n1,1\n", "y,id,x\n0,a,0\n1,b,1\n0,c,4\n5,d,5\n"] {
        let ratio = across(&["--positions".as_ref(), file("places", places).as_ref()]);
        assert!((ratio - 0.25).abs() < 0.01);
    }
}
