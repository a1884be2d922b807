//! How pictures show sides, signs, directions and layers, read back from their SVG and marks.

use coterie::graph::{EdgeList, GraphOptions, Names};
use coterie::render::{PictureFormat, PlotOptions, View, plot};
use coterie::{Cover, Graph};

use crate::guided_command::Folder;
use crate::pictures::{attribute, centre, marks, svg};
use crate::support::on_threads;

fn drawn(graph: &str, found: &str, flags: &str) -> String {
    let folder = Folder::with(&[("graph", graph), ("found", found)]);
    folder.run(&format!("plot graph found -o out.svg {flags}"));
    folder.read("out.svg")
}

fn points(list: &str) -> Vec<[f64; 2]> {
    let pairs = list.split([' ', 'M']).filter_map(|pair| pair.split_once(','));
    pairs.map(|(x, y)| [x, y].map(|part| part.parse().unwrap())).collect()
}

fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// The lines of the picture itself, which unlike those of the legend are translucent.
fn lines(svg: &str) -> impl Iterator<Item = &str> {
    svg.lines().filter(|line| line.starts_with("<path") && line.contains("stroke-opacity"))
}

#[test]
fn the_right_side_is_square_in_both_views_of_nodes() {
    for view in ["network", "nodes"] {
        let flags = format!("--bipartite --view {view}");
        let svg = drawn("a x\nb x\nb y\nc y\nc x\n", "a b x\nc x y\n", &flags);
        let (left, right) = (marks(&svg, "node a\n"), marks(&svg, "node y\n"));
        assert!(left[0].starts_with("<circle") && left[0].contains("side: left"));
        assert!(
            points(attribute(right[0], "points")).len() == 4 && right[0].contains("side: right")
        );
        assert!(svg.contains(">left side (3)<") && svg.contains(">right side (2)<"));
        if view == "network" {
            // The slice of a node in two communities is half of its square.
            let area = |mark| {
                let all = points(attribute(mark, "points"));
                let next = all.iter().cycle().skip(1);
                all.iter().zip(next).map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>()
            };
            let pie = marks(&svg, "node x\n");
            assert!((area(pie[1]) / area(pie[0]) - 0.5).abs() < 0.01);
        }
    }
}

#[test]
fn a_negative_edge_is_dashed_and_does_not_pull() {
    let picture =
        |weight| drawn(&format!("a b 1\nc d 1\nb c {weight}\n"), "a b\nc d\n", "--signed");
    let (signed, without) = (picture(-50), picture(0));
    let place = |svg, node| centre(marks(svg, node)[0]);
    let [b, c] = ["node b\n", "node c\n"].map(|node| place(&signed, node));
    assert_eq!([b, c], ["node b\n", "node c\n"].map(|node| place(&without, node)));
    let dashed: Vec<_> = lines(&signed).filter(|line| line.contains("dasharray")).collect();
    let [from, to] = points(attribute(dashed[0], "d"))[..] else { panic!("{signed}") };
    assert!(dashed.len() == 1 && distance(from, b) < 20.0 && distance(to, c) < 20.0);
    assert!(signed.contains(">negative<") && signed.contains("3 edges (1 negative)"));
    assert!(!without.contains("dasharray"));
}

#[test]
fn an_arrowhead_touches_the_target() {
    for (row, target) in [("a b\n", "node b\n"), ("b a\n", "node a\n")] {
        let svg = drawn(row, "a b\n", "--use-direction");
        let target = marks(&svg, target)[0];
        let head = points(attribute(lines(&svg).last().unwrap(), "d"));
        let radius: f64 = attribute(target, "r").parse().unwrap();
        let [barb, tip] = [0, 1].map(|end| distance(head[end], centre(target)));
        assert!(head.len() == 4 && (tip - radius).abs() < 0.1 && barb > radius + 3.0, "{svg}");
    }
}

#[test]
fn layers_run_side_by_side_in_the_colours_of_the_legend() {
    let svg = drawn("a b 1 <b>&x\na b 1 work\n", "a b\n", "--layer-column 4");
    let edges: Vec<_> = lines(&svg).collect();
    assert!(edges.len() == 2 && attribute(edges[0], "d") != attribute(edges[1], "d"));
    let all: Vec<_> = svg.lines().collect();
    let key = |name| all[all.iter().position(|line| line.contains(name)).unwrap() - 1];
    let colours = [">&#60;b&#62;&#38;x<", ">work<"].map(|name| attribute(key(name), "stroke"));
    assert_eq!(colours, [0, 1].map(|edge| attribute(edges[edge], "stroke")));
    assert_ne!(colours[0], colours[1]);

    let many: String = (0..300).map(|layer| format!("a b 1 subject{layer}\n")).collect();
    let svg = drawn(&many, "a b\n", "--layer-column 4");
    assert!(svg.matches(">subject").count() == 8 && svg.contains(">292 other layers<"));
}

#[test]
fn ties_between_whole_communities_have_a_sign_and_a_direction() {
    for view in ["communities", "nodes"] {
        let flags = format!("--signed --use-direction --view {view}");
        let svg = drawn("a b 1\nc d 1\nd a -3\nc b 1\n", "a b\nc d\n", &flags);
        let [first, second] =
            [0, 1].map(|c| centre(marks(&svg, &format!("found community {c}"))[0]));
        let [tie] = lines(&svg).collect::<Vec<_>>()[..] else { panic!("{svg}") };
        let is_head = |line: &&str| line.starts_with("<polygon") && line.contains("fill-opacity");
        let tip = points(attribute(svg.lines().find(is_head).unwrap(), "points"))[0];
        assert!(tie.contains("dasharray") && distance(tip, first) < distance(tip, second));
        assert!(svg.contains(">more negative weight than positive<"));
    }
}

fn signed(node_count: usize, rows: impl Iterator<Item = (u32, u32, f64)>) -> Graph {
    let (mut edges, mut options) = (EdgeList::new(), GraphOptions::default());
    rows.for_each(|(u, v, weight)| edges.push(u, v, weight));
    options.signed = true;
    on_threads(2, |run| Graph::build(Names::indices(node_count), edges, &options, run))
}

#[test]
fn the_network_of_a_large_graph_has_negative_ties() {
    let graph = signed(20_001, [(0, 1, 1.0), (2, 3, 1.0), (1, 2, -1.0)].into_iter());
    let cover = Cover::new(20_001, [[0, 1], [2, 3]]).unwrap();
    let svg = svg(&on_threads(2, |run| plot(&graph, &cover, None, &Default::default(), run)));
    assert_eq!(lines(&svg).map(|line| line.contains("dasharray")).collect::<Vec<_>>(), [true]);
}

#[test]
fn a_dense_matrix_is_thinned_out_and_its_marks_keep_their_dashes() {
    let pairs = (0..100).flat_map(|u| (0..u).map(move |v| (u, v)));
    let sign = |u: u32, v: u32| if u / 50 == v / 50 { 1.0 } else { -1.0 };
    let graph = signed(100, pairs.map(|(u, v)| (u, v, sign(u, v) * f64::from(1 + u * v % 7))));
    let cover = Cover::new(100, [0..50, 50..100].map(Vec::from_iter)).unwrap();
    let mut options = PlotOptions::default();
    (options.view, options.width) = (View::Network, 600);
    let picture = on_threads(2, |run| plot(&graph, &cover, None, &options, run));
    assert!(svg(&picture).contains(">2,400 drawn: the heaviest at each node<"));
    let table = picture.marks().marks;
    let [shapes, counts, dashes] = ["shape", "points", "dash"].map(|it| table.column(it).unwrap());
    let dashed = (0..shapes.len()).filter(|&mark| shapes[mark] == 3.0 && dashes[mark] > 0.0);
    assert_eq!(dashed.map(|mark| counts[mark]).sum::<f64>(), 2.0 * 400.0);
    let page = String::from_utf8(picture.encode(PictureFormat::Html).unwrap()).unwrap();
    assert!(page.contains("stroke-dasharray") && page.contains("\"negative_outside\""));
}
