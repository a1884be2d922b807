//! What the pictures show, read back from their SVG.

use coterie::graph::{EdgeList, Names};
use coterie::render::{Picture, PictureFormat, PlotOptions, View, plot};
use coterie::{Choice, Cover, Graph};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support::{coterie, failure, graph, on_threads, seeded, stdout};

fn draw(graph: &Graph, found: &Cover, truth: Option<&Cover>, view: View) -> Picture {
    let mut options = PlotOptions::default();
    options.view = view;
    on_threads(2, |run| plot(graph, found, truth, &options, run))
}

/// The SVG, which must be well formed and have only finite numbers.
pub(crate) fn svg(picture: &Picture) -> String {
    let svg = String::from_utf8(picture.encode(PictureFormat::Svg).unwrap()).unwrap();
    let mut reader = quick_xml::Reader::from_str(&svg);
    while reader.read_event().unwrap() != quick_xml::events::Event::Eof {}
    assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
    svg
}

/// The lines that draw something with this description.
pub(crate) fn marks<'a>(svg: &'a str, description: &str) -> Vec<&'a str> {
    let title = format!("<title>{}", description.replace('\n', "&#10;"));
    svg.lines().filter(|line| line.contains(&title)).collect()
}

pub(crate) fn attribute<'a>(mark: &'a str, name: &str) -> &'a str {
    mark.split_once(&format!(" {name}=\"")).unwrap().1.split('"').next().unwrap()
}

pub(crate) fn centre(mark: &str) -> [f64; 2] {
    ["cx", "cy"].map(|name| attribute(mark, name).parse().unwrap())
}

#[test]
fn matches_share_a_place_and_errors_are_marked() {
    let truth = Cover::new(9, [&[0, 1, 2, 3, 4][..], &[4, 5, 6, 7]]).unwrap();
    let found = Cover::new(9, [&[5, 6, 7, 0][..], &[3, 4], &[0, 1, 2], &[8]]).unwrap();
    let svg = svg(&draw(&graph(9, &[(0, 1, 1.0)]), &found, Some(&truth), View::Auto));
    assert!(
        svg.contains(">NMI 0.") && svg.contains("precision") && svg.contains("that is not true<")
    );
    assert_eq!(
        [">0<", ">1<"].map(|number| svg.matches(&format!("#666666\"{number}")).count()),
        [2, 2]
    );

    let [left, right] = marks(&svg, "true community 0: 5 nodes, 0 missed\nfound community 0:")[..]
    else {
        panic!("{svg}")
    };
    assert!(
        (centre(right)[0] - centre(left)[0] - 800.0).abs() < 0.02
            && centre(left)[1] == centre(right)[1]
    );
    assert_eq!(
        marks(&svg, "found community 0b: 2 nodes, 0 not true\nmatches true community 0").len(),
        1
    );

    let count =
        |node, part: &str| marks(&svg, node).iter().filter(|mark| mark.contains(part)).count();
    let (red, cross) = ("#e01b1b", "#222222");
    let extra = "node 0\ntrue: 0\nfound: 1 (not true), 0";
    assert_eq!([count(extra, "<circle"), count(extra, red), count(extra, cross)], [2, 1, 0]);
    let missed = "node 4\ntrue: 0, 1 (missed)\nfound: 0b";
    assert_eq!([count(missed, "<circle"), count(missed, red), count(missed, cross)], [3, 0, 1]);
    assert_eq!(count("node 8\ntrue: none\nfound: new (not true)", red), 1);
    assert_eq!(
        svg.lines()
            .filter(|line| line.starts_with("<path") && line.contains("data-subject"))
            .count(),
        2
    );
}

#[test]
fn a_truth_without_overlap_has_no_precision() {
    let (truth, found) = (Cover::new(4, [[0, 1], [2, 3]]), Cover::new(4, [[0, 1, 2], [1, 2, 3]]));
    let picture =
        draw(&graph(4, &[(0, 1, 1.0)]), &found.unwrap(), Some(&truth.unwrap()), View::Auto);
    assert!(!svg(&picture).contains("precision"));
}

#[test]
fn ids_and_titles_stay_text() {
    let ids = ["<script>alert(1)</script>", "a\"b", "=1+1", "{picture}&\u{1}"];
    let names = Names::from_text(&ids).unwrap().0;
    let graph = on_threads(1, |run| Graph::build(names, EdgeList::new(), &Default::default(), run));
    let cover = Cover::new(4, [[0, 1, 2, 3]]).unwrap();
    let mut options = PlotOptions::default();
    options.title = Some("</title><img src=x>{picture}".into());
    let picture = on_threads(1, |run| plot(&graph, &cover, None, &options, run));
    for id in ["&#60;script&#62;alert(1)", "a&#34;b", "=1+1"] {
        assert_eq!(marks(&svg(&picture), &format!("node {id}")).len(), 1, "{id}");
    }
    let page = String::from_utf8(picture.encode(PictureFormat::Html).unwrap()).unwrap();
    assert_eq!(
        ["<script", "<svg", "<img", "http:"].map(|tag| page.matches(tag).count()),
        [1, 1, 0, 1]
    );
}

#[test]
fn a_large_cover_is_drawn_by_community() {
    let cover = Cover::new(6000, Vec::from_iter(0..6000).chunks(20)).unwrap();
    let svg = svg(&draw(&graph(6000, &[(0, 20, 1.0)]), &cover, None, View::Communities));
    assert_eq!((marks(&svg, "node").len(), marks(&svg, "found community").len()), (0, 200));
    assert!(svg.contains("200 of the 300 communities"));
}

#[test]
fn the_file_name_chooses_the_format() {
    let folder = tempfile::tempdir().unwrap();
    let case = ["samples/lfr/clear/network.dat", "samples/lfr/clear/community.dat"];
    for (name, start) in [
        ("a.svg", &b"<svg"[..]),
        ("a.PNG", b"\x89PNG"),
        ("a.html", b"<!DOCTYPE"),
        ("a.pdf", b"%PDF"),
    ] {
        let path = folder.path().join(name);
        stdout(coterie(["plot"]).args(case).arg("-o").arg(&path));
        assert!(std::fs::read(&path).unwrap().starts_with(start));
    }
    let path = folder.path().join("scan.svg");
    stdout(coterie(["oracle"]).args(case).arg("--plot").arg(&path));
    let chart = std::fs::read_to_string(path).unwrap();
    assert!(
        [">NMI<", ">AffStab<", ">Mem<", ">Sep", ">selected: ", ">best: "]
            .iter()
            .all(|t| chart.contains(t))
    );
    assert!(failure(coterie(["plot"]).args(case).args(["-o", "a.gif"]), 2).contains(".svg"));
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn any_covers_can_be_drawn(nodes in 0..6u32, lists in [vec(vec(0..6u32, 0..6), 0..4), vec(vec(0..6u32, 0..6), 0..4)]) {
        let [found, truth] = lists.map(|mut lists| {
            lists.iter_mut().for_each(|list| list.retain(|&node| node < nodes));
            Cover::new(nodes as usize, lists).unwrap()
        });
        let graph = graph(nodes as usize, &Vec::from_iter((1..nodes).map(|v| (v - 1, v, 1.0))));
        for &view in View::ALL {
            svg(&draw(&graph, &found, None, view));
            if view != View::Hierarchy {
                svg(&draw(&graph, &found, Some(&truth), view));
            }
        }
    }
}
