//! Files with sides, signs, directions and layers.

use coterie::graph::{GraphKind, Side};
use coterie::io::{InputFormat, NegativeWeights};

use super::*;

/// The edges as `a-b:2`, or `a>b` for an arc, each layer after its name, and then the right side.
fn layered(outcome: Result<Graph>) -> String {
    let graph = match outcome {
        Ok(graph) => graph,
        Err(error) => return format!("!{error}"),
    };
    let (id, mut parts) = (|node| graph.names().id(node), Vec::new());
    let link = if graph.is(GraphKind::Directed) { ">" } else { "-" };
    for layer in graph.layers() {
        parts.extend(layer.name().map(|name| format!("{name}*{}", layer.weight())));
        let weight = |weight| if weight == 1.0 { String::new() } else { format!(":{weight}") };
        let mut edges = Vec::from_iter(layer.edges());
        edges.sort_by_key(|edge| (edge.0, edge.1));
        parts.extend(
            edges.iter().map(|&(u, v, w)| format!("{}{link}{}{}", id(u), id(v), weight(w))),
        );
    }
    let right = (0..).zip(graph.sides().unwrap_or_default()).filter(|it| *it.1 == Side::Right);
    parts.extend(right.map(|(node, _)| format!("|{}", id(node))));
    parts.join(" ")
}

#[track_caller]
fn check_kind(change: impl FnOnce(&mut ReadOptions), cases: &[(&str, &str)]) {
    let options = options(change);
    check_all(cases, |text| layered(read_named("file", text, &options)));
}

#[test]
fn two_columns_are_two_sides_even_where_they_share_ids() {
    let pajek = "*Vertices 4 2\n1 z\n2 y\n3 b\n4 a\n*Edges\n3 1\n";
    check_kind(
        |options| options.graph.bipartite = true,
        &[
            ("user,hashtag\nzoe,art\nann,art\nann,cats\n", "ann-art ann-cats zoe-art |art |cats"),
            ("user,tag\nuser1,tag1\nuser2,tag1\n", "user1-tag1 user2-tag1 |tag1"),
            ("1 1 5\n1 2 3\n2 1 4\n", "L1-R1:5 L1-R2:3 L2-R1:4 |R1 |R2"),
            ("% bip unweighted\n1 1\n2 1\n", "L1-R1 L2-R1 |R1"),
            (",p,q,r,s\nx,1,0,0.5,0\ny,0,2,0,0\n", "x-p x-r:0.5 y-q:2 |p |q |r |s"),
            ("1 0 0 0 1\n0 1 0 0 0\n", "L0-R0 L0-R4 L1-R1 |R0 |R1 |R2 |R3 |R4"),
            (",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", "a-b c-b |b"),
            (",a,b,c\na,1,1,0\nb,0,0,1\nc,0,1,0\n", "La-Ra La-Rb Lb-Rc Lc-Rb |Ra |Rb |Rc"),
            (
                "%%MatrixMarket matrix coordinate real general\n1 3 2\n1 1 2\n1 3 4\n",
                "L1-R1:2 L1-R3:4 |R1 |R2 |R3",
            ),
            ("%%MatrixMarket matrix array real general\n2 1\n0\n7\n", "L2-R1:7 |R1"),
            (pajek, "z-b |a |b"),
            (
                &format!("{pajek}1 2\n"),
                "!file: the graph is not bipartite: an edge such as that from \"z\" to \"y\"",
            ),
            ("graph { a -- b; b -- c }", "a-b c-b |b"),
            ("graph { a -- b; b -- c; c -- a }", "!inside one side, however"),
        ],
    );
    check_kind(
        |options| (options.graph.bipartite, options.input_format) = (true, InputFormat::Matrix),
        &[("1 0\n0 3\n1 1\n", "L0-R0 L1-R1:3 L2-R0 L2-R1 |R0 |R1")],
    );
    check(&[("%%MatrixMarket matrix coordinate real general\n1 3 0\n", "!--bipartite")]);
}

#[test]
fn signs_are_kept_in_every_kind_of_file() {
    check_kind(
        |options| options.graph.signed = true,
        &[
            ("1 2 -0.5\n2 3 2\n3 4 0\n", "1-2:-0.5 2-3:2"),
            ("1 2 3\n2 1 -1\n1 3 -1\n3 1 -2\n2 3 1\n2 3 -1\n", "1-2:2 1-3:-2"),
            ("from,to,weight,sign\na,b,3,negative\nb,c,2,positive\n", "a-b:-3 b-c:2"),
            ("from,to,sign\na,b,+\nb,c,-\n", "a-b b-c:-1"),
            ("from,to,sign\na,b,1\nb,c,-1\na,c,1\n", "a-b a-c b-c:-1"),
            (",a,b,c\na,1,-0.4,0.3\nb,-0.4,1,0\nc,0.3,0,1\n", "a-b:-0.4 a-c:0.3"),
            ("graph { a -- b [weight=-2]; b -- c [weight=1] }", "a-b:-2 b-c"),
            ("1 2 -1e300\n2 3 1\n", "!add up to"),
        ],
    );
    check_kind(
        |options| (options.graph.signed, options.graph.min_weight) = (true, 0.5),
        &[("1 2 -0.6\n2 3 -0.4\n3 4 0.4\n", "1-2:-0.6")],
    );
    check_kind(
        |options| (options.graph.signed, options.negative_weights) = (true, NegativeWeights::Drop),
        &[("1 2\n", "!negative_weights: cannot be used with --signed")],
    );
    check(&[("1 2 -1\n", "!--signed")]);
}

#[test]
fn arcs_stay_apart_and_undirected_edges_go_both_ways() {
    check_kind(
        |options| (options.graph.use_direction, options.graph.signed) = (true, true),
        &[("2 1 3\n1 2 -1\n2 1 1\n3 3 2\n", "1>2:-1 2>1:4 3>3:2"), ("graph { a -- b }", "a>b b>a")],
    );
    let note = |text| read(text).unwrap().note_on_direction().map(|note| note.to_string());
    assert!(note("digraph { a -> b }").unwrap().contains("--use-direction"));
    assert_eq!([note("digraph { a -> b; b -> a }"), note("1 2\n")], [None, None]);
}

#[test]
fn a_column_or_an_attribute_names_the_layers() {
    let by = |column: &'static str| |it: &mut ReadOptions| it.layer_column = Some(column.into());
    check_kind(
        by("kind"),
        &[
            ("kind,from,to\nwork,a,b\npub,b,a\nwork,b,c\n", "pub*1 a-b work*1 a-b b-c"),
            ("from,to,kind,weight\na,b,10,3\nb,c,9,1\n", "9*1 b-c 10*1 a-b:3"),
            ("from,to,kind\na,b,work\nb,c,\n", "!file:3: the edge has no layer"),
            ("from,to,type\na,b,work\n", "!--layer-column names the column \"kind\""),
            ("graph { a -- b [kind=x]; a -- b [kind=y, weight=2] }", "x*1 a-b y*1 a-b:2"),
            ("graph { a -- b [kind=x]; b -- c }", "!the edge has no layer"),
            ("*Vertices 2\n*Edges\n1 2\n", "!edges have no layers in the format pajek"),
        ],
    );
    check_kind(by("1"), &[("1 5 6 0.5\n2 5 6 1\n2 6 7 1\n", "1*1 5-6:0.5 2*1 5-6 6-7")]);
    check_kind(by("3"), &[("5 6 1\n5 6 2\n", "1*1 5-6 2*1 5-6"), ("5 6\n", "!which no row has")]);
    let misspelt =
        String::from_iter((0..30).map(|node| format!("{node} 30 work\n"))) + "1 2 Work\n";
    let notes = read_named("file", misspelt, &options(by("3"))).unwrap().notes().concat();
    assert!(notes.contains("the layer \"Work\" has only 1 of the 31 edges"), "{notes}");
    let weighing = |name: &'static str, weight| {
        move |options: &mut ReadOptions| {
            by("3")(options);
            options.layer_weights = vec![(name.into(), weight)];
        }
    };
    let text = "1 2 work\n2 3 pub\n";
    check_kind(weighing("pub", 0.5), &[(text, "pub*0.5 2-3 work*1 1-2")]);
    check_kind(weighing("gym", 1.0), &[(text, "!names the layer \"gym\", but the file has")]);
    check_kind(weighing("pub", -1.0), &[(text, "!layer_weights: must be 0, or from")]);
}
