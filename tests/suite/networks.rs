//! What the pictures of networks show, read back from their SVG.

use std::collections::BTreeSet;

use coterie::render::{PictureFormat, PlotOptions, View, plot, plot_levels};
use coterie::{Cover, Graph};

use crate::guided_command::Folder;
use crate::pictures::{attribute, centre, marks, svg};
use crate::support::{coterie, failure, graph, on_threads, planted, stdout};

fn draw(graph: &Graph, cover: &Cover, options: &PlotOptions, threads: usize) -> String {
    svg(&on_threads(threads, |run| plot(graph, cover, None, options, run)))
}

fn node(svg: &str, id: impl std::fmt::Display) -> Vec<&str> {
    marks(svg, &format!("node {id}\n"))
}

fn blocks(groups: u32, size: u32, mixing: f64) -> (Graph, Cover) {
    let count = groups * size;
    let cover = Cover::new(count as usize, Vec::from_iter(0..count).chunks(size as usize)).unwrap();
    (graph(count as usize, &planted(groups, size, 5, mixing, 1)), cover)
}

fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

#[test]
fn every_edge_is_drawn_and_no_other() {
    let rows =
        [(0, 1, 1.0), (1, 2, 1.0), (0, 2, 1.0), (2, 3, 1.0), (3, 4, 1.0), (2, 4, 1.0), (4, 5, 1.0)];
    let cover = Cover::new(6, [[0, 1, 2], [2, 3, 4]]).unwrap();
    let svg = draw(&graph(6, &rows), &cover, &PlotOptions::default(), 1);
    let at = |id: u32| centre(node(&svg, id)[0]).map(|part| part.to_string()).join(",");
    let paths = svg.lines().filter(|line| line.starts_with("<path"));
    let drawn = paths.flat_map(|path| attribute(path, "d").split('M').skip(1).map(String::from));
    let expected = rows.map(|(from, to, _)| format!("{} {}", at(from), at(to)));
    assert_eq!(BTreeSet::from_iter(drawn), BTreeSet::from(expected));

    let fills =
        |id: u32| Vec::from_iter(node(&svg, id).into_iter().map(|mark| attribute(mark, "fill")));
    assert_eq!(fills(2), [fills(0), fills(3)].concat(), "a pie of both colours");
    assert_eq!(fills(5), ["#c4c4c4"]);
    assert!((0..6).all(|id| svg.contains(&format!(">{id}</text>"))));
}

#[test]
fn the_layout_is_seeded_and_keeps_communities_together() {
    let (graph, cover) = blocks(12, 50, 0.3);
    let mut options = PlotOptions::default();
    let svg = draw(&graph, &cover, &options, 1);
    assert!(svg == draw(&graph, &cover, &options, 3));
    options.seed = 1;
    assert!(svg != draw(&graph, &cover, &options, 1));

    let discs = Vec::from_iter((0..600).map(|id| node(&svg, id)[0]));
    let places = Vec::from_iter(discs.iter().map(|disc| centre(disc)));
    let radius = |id: usize| attribute(discs[id], "r").parse::<f64>().unwrap();
    let mut at_home = 0;
    for (id, &at) in places.iter().enumerate() {
        let others = (0..600).filter(|&other| other != id);
        let nearest = others.min_by_key(|&other| distance(at, places[other]).to_bits()).unwrap();
        assert!(distance(at, places[nearest]) >= radius(id) + radius(nearest), "{id} is covered");
        at_home += usize::from(nearest / 50 == id / 50);
    }
    assert!(at_home >= 570, "{at_home}");
}

#[test]
fn neighbours_never_share_a_colour() {
    // Nearly every two of these are joined, so the standard colours are too few.
    let (graph, cover) = blocks(45, 30, 0.6);
    let svg = draw(&graph, &cover, &PlotOptions::default(), 2);
    let fills = Vec::from_iter((0..45).map(|c| attribute(node(&svg, 30 * c)[0], "fill")));
    for from in 0..45 * 30 {
        let others = graph.neighbors(from).iter().map(|&to| to as usize / 30);
        let own = from as usize / 30;
        assert!(others.filter(|&other| other != own).all(|other| fills[other] != fills[own]));
    }
    let mut options = PlotOptions::default();
    options.colors = Some("#f00, 00ff00".into());
    let picture = on_threads(2, |run| plot(&graph, &cover, None, &options, run));
    assert!(picture.warnings(PictureFormat::Svg)[0].contains("--colors"));
}

#[test]
fn a_large_graph_is_drawn_as_its_communities() {
    let count = 20_400;
    let cover = Cover::new(count, Vec::from_iter(0..count as u32).chunks(60)).unwrap();
    let svg = draw(&graph(count, &[(0, 60, 1.0)]), &cover, &PlotOptions::default(), 2);
    assert_eq!([marks(&svg, "node").len(), marks(&svg, "community").len()], [0, 300]);
    assert!(
        svg.contains("the 300 largest are shown, with 88% of the nodes")
            && svg.contains(">50 nodes<")
    );
}

#[test]
fn levels_are_joined_by_their_members() {
    let (graph, fine) = blocks(4, 10, 0.1);
    let halves = [Vec::from_iter((0..10).chain(20..30)), Vec::from_iter((10..20).chain(30..40))];
    let (coarse, mut options) = (Cover::new(40, halves).unwrap(), PlotOptions::default());
    let picture = svg(&on_threads(1, |run| plot_levels(&graph, &[&fine, &coarse], &options, run)));
    let fill =
        |level, c| attribute(marks(&picture, &format!("level {level}, community {c}:"))[0], "fill");
    assert_eq!([0, 1, 2, 3].map(|c| fill(0, c)), [0, 1, 0, 1].map(|c| fill(1, c)));
    assert_ne!(fill(1, 0), fill(1, 1));
    assert_eq!(picture.matches("fill-opacity=\"0.3\"").count(), 4, "a band for each child");

    (options.view, options.level) = (View::Network, 1);
    let picture = svg(&on_threads(1, |run| plot_levels(&graph, &[&fine, &coarse], &options, run)));
    assert_eq!(marks(&picture, "node 20\nin: 0\n").len(), 1);
}

#[test]
fn own_positions_size_and_colours_are_kept() {
    let folder = Folder::with(&[
        ("graph", "a b\nb c\n"),
        ("found", "a b\nb c\n"),
        ("plain", "a 0 0\nb 2 0\nc 2 1\n"),
        ("named.csv", "My layout\ny;name;x\n0;a;0\n0;b;1,0\n0,5;c;1\n9;d;9\n"),
        ("short", "a 0 0\nb 2 0\n"),
        ("twice", "a 0 0\nb 2 0\nc 2 1\na 1 1\n"),
        ("word", "a 0 0\nb nan 0\nc 2 1\n"),
    ]);
    let line = "plot graph found --found-layout cover -o - --positions";
    let svg = folder
        .run(&format!("{line} plain --width 400 --height 300 --colors #123456,#abc --labels none"));
    let [a, b, c] = ["a", "b", "c"].map(|id| centre(node(&svg, id)[0]));
    assert!(a[1] == b[1] && b[0] == c[0] && ((b[0] - a[0]) / (b[1] - c[1]) - 2.0).abs() < 1e-3);
    assert_eq!(["a", "c"].map(|id| attribute(node(&svg, id)[0], "fill")), ["#123456", "#aabbcc"]);
    assert!(svg.contains("width=\"400\" height=\"300\"") && !svg.contains(">a</text>"));
    assert_eq!(folder.run(&format!("{line} plain")), folder.run(&format!("{line} named.csv")));
    for (rest, code, problem) in [
        ("short", 1, "no position for 1 of the 3 nodes, such as \"c\""),
        ("twice", 1, "twice:4: "),
        ("word", 1, "word:2: "),
        ("plain --colors red", 2, "--colors"),
        ("plain --width 9", 2, "--width"),
        ("plain --level 1", 2, "--level"),
    ] {
        let error = failure(&mut folder.command(&format!("{line} {rest}")), code);
        assert!(error.contains(problem), "{error}");
    }
}

#[test]
fn a_character_without_a_font_gives_a_warning() {
    let (graph, cover) = blocks(1, 3, 0.0);
    let warnings = |title: &str, format| {
        let mut options = PlotOptions::default();
        options.title = Some(title.into());
        on_threads(1, |run| plot(&graph, &cover, None, &options, run)).warnings(format)
    };
    // Unicode has not assigned it.
    let unknown = "\u{50000}";
    assert!(warnings(unknown, PictureFormat::Png)[0].starts_with("no installed font"));
    assert!(warnings(unknown, PictureFormat::Svg).is_empty());
    assert!(warnings("Ελλάδα, Россия", PictureFormat::Pdf).is_empty());
    assert!(warnings("שלום", PictureFormat::Pdf).last().unwrap().contains("letter by letter"));
}

#[test]
fn clusters_and_propagations_mark_what_they_know() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("picture.svg");
    let drawn = |line: &str| {
        stdout(coterie(line.split(' ')).arg("--plot").arg(&path));
        std::fs::read_to_string(&path).unwrap()
    };
    let svg = drawn("local samples/karate.edges --source 2 --coefficient 0.75");
    let radius = |id| attribute(node(&svg, id)[0], "r").parse::<f64>().unwrap();
    assert!(node(&svg, 2)[0].contains("rank 1.213&#10;a source") && radius(0) > radius(1));
    assert_eq!(attribute(node(&svg, 32)[0], "fill"), "#c4c4c4");
    assert!(node(&svg, 26).is_empty(), "not a neighbour");

    let svg = drawn("propagate samples/karate.edges samples/karate.seeds.csv");
    assert!(svg.contains(">instructor (") && node(&svg, 33)[0].contains("a seed"));
    let [sure, unsure] = [4, 2].map(|id| attribute(node(&svg, id)[0], "fill"));
    assert!(sure < unsure, "{unsure} is paler than {sure}");
}
