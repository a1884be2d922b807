//! Covers and tables of labels.

use coterie::graph::{EdgeList, GraphOptions, Names};
use coterie::io::{self, CoverReadOptions, Format, Layout, Source, UnknownNodes};
use coterie::partition::leiden;
use coterie::{Choice, Cover, Graph, Result, Runner};
use proptest::prelude::*;

use super::{check_all, read, sketch};
use crate::support::{data, on_threads, read_graph, seeded};

fn read_cover(text: &[u8], names: &Names, options: &CoverReadOptions) -> Result<Cover> {
    let source = Source::bytes("file", text);
    Runner::new().run(|run| io::read_cover(&source, names, options, run)).map(|file| file.cover)
}

fn read_pair(texts: [&[u8]; 2]) -> Result<(Names, Vec<Cover>)> {
    let (sources, options) = (texts.map(|text| Source::bytes("file", text)), Default::default());
    let files = sources.each_ref().map(|source| (source, &options));
    let (names, files) = Runner::new().run(|run| io::read_covers(&files, run))?;
    Ok((names, files.into_iter().map(|file| file.cover).collect()))
}

fn lines(names: &Names, cover: &Cover) -> String {
    let mut text = Vec::new();
    io::write_cover(&mut text, names, cover).unwrap();
    String::from_utf8(text).unwrap().trim_end().replace('\n', "|")
}

#[track_caller]
fn check(ids: &str, options: &CoverReadOptions, cases: &[(&str, &str)]) {
    let names = Names::from_text(&ids.split(',').collect::<Vec<_>>()).unwrap().0;
    check_all(cases, |text| match read_cover(text.as_bytes(), &names, options) {
        Ok(cover) => lines(&names, &cover),
        Err(error) => format!("!{error}"),
    });
}

#[test]
fn the_levels_of_a_hierarchy_keep_their_strengths() {
    let read = |strengths: &str| {
        let text = format!(
            r#"{{"communities": [[0, 1]], "strengths": [[1, 0.5]], "level_strengths": {strengths},
                "levels": [[[1, 0], [2]], [[0, 1, 2]]], "unassigned": [2]}}"#
        );
        let (source, names) = (Source::bytes("file", text.as_bytes()), Names::indices(3));
        let file = on_threads(2, |run| io::read_cover(&source, &names, &Default::default(), run));
        let of = |cover: &Cover| {
            let all = (0..cover.community_count()).flat_map(|community| cover.strengths(community));
            Vec::from_iter(all.map(|member| member.1))
        };
        assert_eq!(of(&file.cover), [1.0, 0.5]);
        (Vec::from_iter(file.levels.iter().flat_map(of)), file.notes.concat())
    };
    let (strengths, notes) = read("[[[0.5, 1], [0.25]], [[1, 0.75, 1]]]");
    assert_eq!((strengths, &*notes), (vec![1.0, 0.5, 0.25, 1.0, 0.75, 1.0], ""));
    for unmatched in ["[]", "[[[0.5, 1], [0.25]]]", "[[[0.5, 1]], [[0.25, 1, 0.75, 1]]]"] {
        let (strengths, notes) = read(unmatched);
        assert_eq!(strengths, [1.0; 6]);
        assert!(notes.contains("read without strengths"), "{notes}");
    }
}

const SIX: &str = "1,2,3,4,5,6";
const OVERLAP: &str = "1 2 3|3 4 5 6";

#[test]
fn layouts_are_told_apart() {
    check(
        SIX,
        &Default::default(),
        &[
            ("1 2 3\n3 4 5 6\n", OVERLAP),
            ("3,1,2,\n6,5,4,3\n", OVERLAP),
            ("1\t1 \n2\t1 \n3\t1 2 \n4\t2 \n5\t2 \n6\t2 \n", OVERLAP),
            ("1,1\n2,1\n3,1 2\n4,2\n5,2\n6,2\n", OVERLAP),
            ("1;1\n2;1\n3;1|2\n4;2\n5;2\n6;2\n", OVERLAP),
            ("1,0\n2,0\n3,0\n3,1\n4,1\n5,1\n6,1\n", OVERLAP),
            ("6 b\n5 b\n4 b\n3 a b\n2 a\n1 a\n", OVERLAP),
            ("Truth\nKnoten;Gruppe\n1;A a\n2;A a\n3;A a\n3;B\n4;B\n5;B\n6;B\n", OVERLAP),
            ("solmu,yhteisö\n1,1\n2,1\n3,1 2\n4,2\n5,2\n6,2\n", OVERLAP),
            ("node communities\n1 1\n2 1\n3 1 2\n4 2\n5 2\n6 2\n", OVERLAP),
            ("circle0\t1\t2\t3\ncircle1\t3\t4\t5\t6\n", OVERLAP),
            ("[[1, 2, 3], [3, 4, 5, \"6\"]]", OVERLAP),
            ("Id,Label,modularity_class\n1,x,0\n2,y,0\n3,z,1\n", "1 2|3"),
            (",node,label\n0,1,1.0\n1,2,1\n2,3,NA\n3,4,2\n", "1 2|4"),
            (",community\n1,0\n2,0\n3,1\n", "1 2|3"),
            ("\"node\" \"group\"\n\"1\" 4 1\n\"2\" 5 1\n\"3\" 6 2\n", "4 5|6"),
            ("1 1\n2\n3 1\n4\n5 2\n6\n", "1 3|5"),
            ("1 2\n3 4\n5 6\n", "1 2|3 4|5 6"),
            ("1\n2\n3 4\n5\n6\n", "1|2|3 4|5|6"),
            ("", ""),
            ("1\t2\t3\n\t[ ]\n3\t4\t5\t6\n", OVERLAP),
            ("3 1\n4 2\n", "!--layout cover"),
            ("1\n1\n1\n2\n2\n2\n", "!put each node's id"),
            ("node,x,y\n1,0,1\n", "!--label-column"),
            ("{\"communities\": [[1, [2]]]}", "!expected a node id"),
        ],
    );
    check(
        "ann,bo,cy,di",
        &Default::default(),
        &[
            ("ann bo\ncy di\n", "ann bo|cy di"),
            ("ann,red\nbo,red\ncy,tan\n", "ann bo|cy"),
            ("kuka,ryhmä\nann,red\nbo,red\ncy,tan\n", "ann bo|cy"),
            ("ann\t1 2\nbo\t1\ncy\t2\n", "ann bo|ann cy"),
        ],
    );
    let mut options = CoverReadOptions::default();
    for (layout, expected) in
        [(Layout::Cover, "1 3|2 4"), (Layout::Membership, "3|4"), (Layout::Named, "1|2")]
    {
        options.layout = layout;
        check(SIX, &options, &[("3 1\n4 2\n", expected)]);
    }
}

#[test]
fn other_programs_covers_are_read() {
    const HALVES: &str = "1 2 3|4 5 6";
    let tree = "# path flow name node_id\n1:1:1 0.2 \"1\" 9\n1:2:1 0.2 \"2\" 8\n2:1 0.1 \"3\" 7\n*Links\n1 2 3\n";
    check(
        SIX,
        &Default::default(),
        &[
            ("A\tna\t1\t2\t3\nB\thttp://x\t3\t4\t5\t6\n", OVERLAP),
            ("*Vertices 6\n1\n1\n1\n2\n2\n2\n", HALVES),
            ("*Vertices 6\n1\n1\n", "!6 vertices are declared"),
            ("*Vertices 2\n1\n1\n", "!the graph has 6"),
            (tree, "1 2|3"),
            ("1:1 0.5 \"a b\" 1\n2:1 0.5 \"c\" 4\n", "1|4"),
            ("# node_id module flow\n1 1 0.25\n2 1 0.25\n3 2 0.5\n", "1 2|3"),
            ("Cluster,Size,P-value,Members\n1,3,0.04,\"1 2 3\"\n2,4,0.04,\"3 4 5 6\"\n", OVERLAP),
            ("complex\tgenes\nx\t1;2;3\ny\t3;4;5;6\n", OVERLAP),
            ("depth,cell,leiden\n807,1,0\n814,2,0\n821,3,1\n", "1 2|3"),
        ],
    );
    let (names, covers) =
        read_pair([b",n_genes,leiden\na,807,0\nb,814,0\nc,821,1\n", b"a b\nc\n"]).unwrap();
    assert_eq!(lines(&names, &covers[0]), "a b|c");

    let source = Source::bytes("sets.gmt", &b"A\tfirst set\t1\t2\nB\t\t3\n"[..]);
    let sets =
        on_threads(1, |run| io::read_cover(&source, &Names::indices(4), &Default::default(), run));
    assert_eq!(lines(&Names::indices(4), &sets.cover), "1 2|3");
}

#[test]
fn a_pajek_partition_follows_the_order_of_its_network() {
    let project =
        "*Network n\n*Vertices 3\n1 c\n2 a\n3 b\n*Edges\n1 2\n*Partition p\n*Vertices 3\n1\n1\n2\n";
    let graph = read(project).unwrap();
    for text in [project, "*Vertices 3\n1\n1\n2\n"] {
        let cover = read_cover(text.as_bytes(), graph.names(), &Default::default()).unwrap();
        assert_eq!(lines(graph.names(), &cover), "a c|b");
    }
}

#[test]
fn a_file_with_much_unexplained_is_not_scored() {
    let cases = [
        ("[1, 2, 3]\n[4, 5, 6]\n", "!remove brackets"),
        ("frozenset({1, 2, 3})\nfrozenset({4, 5, 6})\n", "!remove brackets"),
        ("1 1 0\n2 1 0\n3 1 0\n4 0 1\n5 0 1\n6 0 1\n", "!a column for each community"),
        ("1 0.9 0.1\n2 0.8 0.2\n3 0.1 0.9\n", "!a column for each community"),
        ("1 807 0\n2 814 0\n3 821 0\n4 828 1\n5 835 1\n6 842 1\n", "!--label-column"),
    ];
    check(SIX, &Default::default(), &cases);
    check_all(&cases, |text| {
        format!("!{}", read_pair([text.as_bytes(), b"1 2 3\n4 5 6\n"]).unwrap_err())
    });
}

#[test]
fn a_few_unknown_nodes_are_left_out_and_the_wrong_file_is_refused() {
    let shifted = "0 a\n1 a\n2 a\n3 b\n4 b\n5 b\n";
    let mut options = CoverReadOptions::default();
    check(
        SIX,
        &options,
        &[
            ("1 2 3\n3 4 5 6 9\n", OVERLAP),
            ("1 20 30\n40 50 60\n", "!another graph"),
            (shifted, "!count nodes from 0"),
        ],
    );
    options.unknown_nodes = UnknownNodes::Skip;
    check(SIX, &options, &[(shifted, "1 2|3 4 5")]);
    options.unknown_nodes = UnknownNodes::Error;
    check(SIX, &options, &[("1 2 3\n3 4 5 6 9\n", "!file:2: the graph lacks 1 of the 7 ids")]);
}

#[test]
fn covers_without_a_graph_share_their_ids() {
    let cases = [
        ("1 2 3\n4 5 7\n/1 1\n2 1\n3 1 2\n4 2\n5 2\n6\n", "7: 1 2 3|4 5 7 / 1 2 3|3 4 5"),
        ("a b c\nd\n/a x\nb y\nc z\nd w\n", "4: a b c|d / d|a|b|c"),
        ("1 2\n3 4\n/1 2\n3 4\n", "4: 1 2|3 4 / 1 2|3 4"),
        ("1 2\n3 4\n/1 2 3 4\n", "4: 1 2|3 4 / 1 2 3 4"),
        ("1 2\n/1 2 3 4\n", "4: 1 2 / 1 2 3 4"),
        ("1 2 3\n/a b c\n", "!only 0 of its 3 ids"),
    ];
    check_all(&cases, |texts| {
        let (found, truth) = texts.split_once('/').unwrap();
        match read_pair([found.as_bytes(), truth.as_bytes()]) {
            Ok((names, covers)) => format!(
                "{}: {} / {}",
                names.len(),
                lines(&names, &covers[0]),
                lines(&names, &covers[1])
            ),
            Err(error) => format!("!{error}"),
        }
    });
}

#[test]
fn labels_are_any_text() {
    let cases = [
        ("node_id,label\n1,Mr. Hi\n\n34,\"a, b\"\n", "2:1=Mr. Hi 4:34=a, b"),
        ("1 left\n34 right\n", "1:1=left 2:34=right"),
        ("Seeds\nLabel;Name\nx;ann\n;bo\n", "3:ann=x"),
        ("solmu\tryhmä\n1\tx y\n2\tz\n", "2:1=x y 3:2=z"),
        ("{\"1\": \"left\",\n\"a b\": 2, \"c\": null}", "1:1=left 2:a b=2"),
        ("{\"left\": [1, 2]}", "!from node to label"),
        ("1 far left\n", "!file:1: 3 fields"),
        ("1\n2\n", "!no row has a label"),
    ];
    check_all(&cases, |text| {
        let source = Source::bytes("file", text.as_bytes());
        match Runner::new().run(|run| io::read_labels(&source, None, &Default::default(), run)) {
            Ok(file) => Vec::from_iter(
                file.rows.iter().map(|row| format!("{}:{}={}", row.line, row.id, row.label)),
            )
            .join(" "),
            Err(error) => format!("!{error}"),
        }
    });
}

#[test]
fn labels_that_look_alike_get_a_note() {
    let source = Source::bytes("file", &b"1,red\n2,blue\n3,RED.\n"[..]);
    let file = on_threads(1, |run| io::read_labels(&source, None, &Default::default(), run));
    assert_eq!(file.notes, ["file: \"RED.\" and \"red\" are different labels"]);
}

#[test]
fn the_reference_truths_are_read_by_node() {
    for (graph, truth, communities) in [
        ("real/cora.edges", "real/cora.labels.csv", 7),
        ("real/football.edges", "real/football.labels.csv", 12),
        ("real/polblogs.edges", "real/polblogs.labels.csv", 2),
    ] {
        let (Some(graph), Some(truth)) = (data(graph), data(truth)) else { return };
        let text = std::fs::read(truth).unwrap();
        let cover = read_cover(&text, read_graph(&graph).names(), &Default::default()).unwrap();
        assert_eq!(cover.community_count(), communities);
    }
    let mut by_node = CoverReadOptions::default();
    by_node.layout = Layout::Membership;
    for folder in ["circles", "dense", "lfr"].into_iter().filter_map(data) {
        for case in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let text = std::fs::read(case.join("community.dat")).unwrap();
            let (names, covers) = read_pair([&text, &text]).unwrap();
            assert_eq!(covers[0], read_cover(&text, &names, &by_node).unwrap(), "{case:?}");
            assert_eq!(covers[0], read_cover(&text, &names, &Default::default()).unwrap());
        }
    }
}

const AWKWARD: [&str; 16] = [
    "=1+1", "@x", "-a", "a b", "a,b", "a;b", "\"", "#x", "%", " pad ", "<&>", "é\nx", "NA", "{'",
    "x\ty", "sp|P1|A",
];

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_output_format_reads_back(
        kind in 0..3usize,
        communities in prop::collection::btree_set(prop::collection::btree_set(0..16u32, 1..7), 1..9),
    ) {
        let ids = Vec::from_iter((0..16).map(|n| [n.to_string(), (n + 1).to_string(), AWKWARD[n].into()][kind].clone()));
        let mut edges = EdgeList::new();
        (1..16).for_each(|node| edges.push(node / 2, node, f64::from(node) / 3.0));
        let names = Names::from_text(&ids).unwrap().0;
        let graph = on_threads(1, |run| Graph::build(names, edges, &GraphOptions::default(), run));
        let mut found = on_threads(1, |run| leiden(&graph, &Default::default(), run));
        found.cover = Cover::new(16, communities.iter().map(|set| Vec::from_iter(set.iter().copied()))).unwrap();
        // The edges say nothing of a member without one in its community, and a cell of Parquet is
        // read without the spaces around it.
        let is_padded = found.cover.communities().flatten().any(|&node| graph.names().id(node).to_string().starts_with(' '));
        let is_whole = |format: &&Format| **format != Format::CsvEdges && !(is_padded && **format == Format::Parquet);
        for &format in Format::ALL.iter().filter(is_whole) {
            let mut text = Vec::new();
            io::write_detection(&mut text, &graph, &found, format).unwrap();
            let again = read_cover(&text, graph.names(), &Default::default()).map_err(|error| error.to_string());
            prop_assert_eq!(again.as_ref(), Ok(&found.cover), "{}", String::from_utf8_lossy(&text));
            if format == Format::Graphml {
                prop_assert_eq!(&read(&text).unwrap(), &graph);
            }
        }
    }
}

#[test]
fn a_tiny_strength_is_written_without_an_exponent() {
    let (graph, table) =
        (read("1 2\n").unwrap(), "node,community,strength\n1,0,1\n2,0,0.000000001\n");
    let mut found = on_threads(1, |run| leiden(&graph, &Default::default(), run));
    found.cover = read_cover(table.as_bytes(), graph.names(), &Default::default()).unwrap();
    let mut text = Vec::new();
    io::write_detection(&mut text, &graph, &found, Format::Csv).unwrap();
    assert_eq!(String::from_utf8(text).unwrap(), table);
}

#[test]
fn strengths_and_directions_survive_the_trip() {
    let graph = read("# Directed graph\n1 2 3\n2 2 1\n").unwrap();
    let table = b"node,community,strength\n1,0,1\n2,0,0.25\n2,1,0.75\n";
    let mut found = on_threads(1, |run| leiden(&graph, &Default::default(), run));
    found.cover = read_cover(table, graph.names(), &Default::default()).unwrap();
    assert_eq!(found.cover.strengths(0).collect::<Vec<_>>(), [(0, 1.0), (1, 0.25)]);
    let mut text = Vec::new();
    for format in [Format::Csv, Format::Json, Format::Graphml] {
        text.clear();
        io::write_detection(&mut text, &graph, &found, format).unwrap();
        assert_eq!(read_cover(&text, graph.names(), &Default::default()).unwrap(), found.cover);
    }
    assert!(String::from_utf8_lossy(&text).contains(r#">2</data><data key="community">1<"#));
    assert_eq!(sketch(read(&text)), "> 1-2:3 2-2");

    // In a directed graph, an edge without a direction goes both ways.
    let mixed = read("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n").unwrap();
    assert_eq!(mixed, read("# Directed graph\n1 2\n2 3\n3 2\n").unwrap());
}

#[test]
fn a_bad_byte_far_into_json_is_the_error() {
    let names = Names::indices(6);
    // The first is Windows-1252 and the second UTF-8. JSON's parser reads on to close its lists.
    for (id, bad, problem) in [(&b"\xe9"[..], b"\0", "NUL"), ("é".as_bytes(), b"\xe9", "UTF-8")] {
        for rows in [50_000, 100_000] {
            let start = [b"[[\"caf", id, b"\",\n", "1,\n".repeat(rows).as_bytes()].concat();
            let text = [&start[..], bad, "2,\n".repeat(rows - 50_000).as_bytes(), b"3]]"].concat();
            let error = read_cover(&text, &names, &Default::default()).unwrap_err().to_string();
            let place = format!("file:{}:", rows + 2);
            assert!(error.starts_with(&place) && error.contains(problem), "{error}");
        }
    }
}

#[test]
fn minus_one_is_no_community() {
    let table = |labels: [&str; 6]| {
        (1..).zip(labels).fold("node,cluster\n".to_owned(), |text, (node, label)| {
            format!("{text}{node},{label}\n")
        })
    };
    let noisy = table(["0", "0", "1", "1", "-1", "-1"]);
    let mut options = CoverReadOptions::default();
    check(
        SIX,
        &options,
        &[
            (&noisy, "1 2|3 4"),
            (&table(["0.0", "0.0", "1.0", "1.0", "-1.0", "-1.0"]), "1 2|3 4"),
            (&table(["0", "0", "1", "1", "−1", "−1"]), "1 2|3 4"),
            (&table(["1", "1", "1", "-1", "-1", "-1"]), "4 5 6|1 2 3"),
            (&table(["-2", "-2", "-1", "-1", "0", "0"]), "1 2|3 4|5 6"),
        ],
    );
    options.table.keep_na = true;
    check(SIX, &options, &[(&noisy, "5 6|1 2|3 4")]);
}

#[test]
fn labels_numbers_and_captions_are_told_from_lists_members_and_communities() {
    const HALVES: &str = "1 2 3|4 5 6";
    check(
        SIX,
        &Default::default(),
        &[
            (",leiden\n1,0\n2,0\n3,\"4,0\"\n4,\"4,0\"\n5,\"4,1\"\n6,\"4,1\"\n", "1 2|3 4|5 6"),
            ("node,cluster\n1,0\n2,0\n3,\"0,1\"\n4,1\n5,1\n6,1\n", OVERLAP),
            ("node,communities\n1,\"0,1\"\n2,\"0,1\"\n3,1\n", "1 2|1 2 3"),
            ("1\t[4, 5, 6]\n2\t[1, 2, 3]\n", "4 5 6|1 2 3"),
            ("5\t1 2 3\n2\t4 5 6\n", "4 5 6|1 2 3"),
            ("1,\"1,2,3\"\n2,\"4,5,6\"\n", HALVES),
            ("1 1 2 3\n2 4 5 6\n", HALVES),
            ("cluster,member_1,member_2,member_3\n1,4,5,6\n2,1,2,3\n", "4 5 6|1 2 3"),
            (",0,1,2\n0,4,5,6\n1,1,2,3\n", "!cannot tell the nodes and their labels"),
            ("1\t3\t4 5 6\n2\t3\t1 2 3\n", "!several fields before a list"),
            ("1\t[0]\n2\t[0]\n3\t[0, 1]\n4\t[1]\n5\t[1]\n6\t[1]\n", OVERLAP),
            ("Id,Label,faction\n1,a,x\n2,b,x\n3,c,x\n4,d,y\n5,e,y\n6,f,y\n", HALVES),
            ("Id,Label\n1,a\n2,b\n3,c\n4,d\n5,e\n6,f\n", "!--label-column"),
            ("Id,Label\n1,a\n2,a\n3,a\n4,b\n5,b\n6,b\n", HALVES),
        ],
    );
    let by_name = [
        ("0\ta;b\n1\tc;d\n", "a b|c d"),
        ("Id,Label,side\n1,a,x\n2,b,x\n3,c,y\n4,d,y\n", "a b|c d"),
    ];
    check("a,b,c,d", &Default::default(), &by_name);
}

#[test]
fn infomap_numbers_the_vertices_of_a_pajek_file() {
    let clu = b"# v2.8\n# node_id module flow\n1 1 0.25\n2 1 0.5\n3 2 0.25\n";
    for (graph, expected) in
        [("*Vertices 3\n1 3\n2 1\n3 2\n*Edges\n1 2\n", "1 3|2"), ("3 1\n1 2\n", "1 2|3")]
    {
        let graph = read(graph).unwrap();
        let cover = read_cover(clu, graph.names(), &Default::default()).unwrap();
        assert_eq!(lines(graph.names(), &cover), expected);
    }
}

#[test]
fn a_previous_result_says_what_became_of_its_labels() {
    let cases = [
        ("node,group\n0,stroma\n1,immune\n", "!0 is \"immune\", 1 is \"stroma\""),
        ("node,community\n0,7\n1,900000\n", "!CSV and JSON suit such numbers"),
        ("node,community\n0,7\n1,9\n", ""),
    ];
    check_all(&cases, |text| {
        let (source, names) = (Source::bytes("file", text.as_bytes()), Names::indices(2));
        let file =
            on_threads(1, |run| io::read_previous(&source, &names, &Default::default(), run));
        file.notes.iter().map(|note| format!("!{note}")).collect()
    });
}

#[test]
fn a_list_of_nothing_makes_no_row() {
    check(SIX, &Default::default(), &[("1\t2\t3\n\t,\n4\t5\t6\n", "1 2 3|4 5 6")]);
}
