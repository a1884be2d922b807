//! The formats in which programs exchange graphs, and those that are refused by name.

use coterie::io::InputFormat;

use super::{check, check_all, check_with, options, read_named, sketch};

#[track_caller]
fn check_named(name: &str, cases: &[(&str, &str)]) {
    check_all(cases, |text| sketch(read_named(name, text, &Default::default())));
}

#[test]
fn gexf() {
    let file = |kind: &str, edges: &str| {
        format!(
            r#"<?xml version="1.0"?><gexf xmlns:viz="x"><graph defaultedgetype="{kind}">
            <attributes class="edge"><attribute id="0" title="Weight"/></attributes>
            <nodes><node id="0" label="a"><viz:size value="9"/><nodes><node id="1" label="b"/></nodes></node>
            <node id="2" label="c &amp; d"/></nodes><edges>{edges}</edges></graph></gexf>"#
        )
    };
    let valued = r#"<edge source="1" target="2"><attvalues><attvalue for="0" value="3"/></attvalues></edge>"#;
    check(&[
        (&file("undirected", r#"<edge source="0" target="1" weight="2"/>"#), "a-b:2 c & d"),
        (&file("directed", valued), "> a b-c & d:3"),
        (&file("undirected", r#"<edge source="0" target="1" type="directed"/>"#), "> a-b c & d"),
        (&file("undirected", r#"<edge source="0" target="7"/>"#), "!file:4: the edge names \"7\""),
    ]);
}

#[test]
fn sif_lgl_tgf_and_adjacency_lists() {
    check_named(
        "x.sif.gz",
        &[
            ("a pp b c\nb pd c\nd\n", "a-b a-c b-c d"),
            ("a b\tbinds to\tc\n", "a b-c"),
            ("1\t7\t2\n2\t8\t3\n", "1-2 2-3"),
            ("a b\nb c\n", "a-b b-c"),
            ("a pp b\nb c\n", "!x.sif.gz:2: expected a node, a kind"),
        ],
    );
    check(&[
        ("# 1\n2 10\n3 11\n# 2\n3 12\n", "1-2:10 1-3:11 2-3:12"),
        ("# a\nb\nc\n# d\n", "a-b a-c d"),
        ("# 1\n1 2\n1 3\n# 2\n2 3\n", "1-2 1-3 2-3"),
        ("# friends\n1 2\n# foes\n2 3\n", "1-2 2-3"),
        ("1 a\n2 b c\n3 d\n#\n1 2 x\n", "a-b c d"),
        ("1 2\n2 3\n3 1\n#\n1 3\n", "1-2 1-3 2-3"),
    ]);
    check_named(
        "x.lgl",
        &[("# a\nb 2\n", "a-b:2"), ("a b\n", "a-b"), ("# a\nb 2 3\n", "!x.lgl:2:")],
    );
    check_named("x.adjlist", &[("# by NetworkX\n1 2 3\n2 3\n4\n", "1-2 1-3 2-3 4")]);
    check_with(
        &options(|o| o.input_format = InputFormat::AdjacencyList),
        &[
            ("1\t2,3\n2\t1\n", "1-2 1-3"),
            ("1 2,3\n", "1-2 1-3"),
            ("a b: ['c d', 'e']\n", "a b-c d a b-e"),
        ],
    );
}

#[test]
fn gdf() {
    let nodes = "nodedef>name VARCHAR,label VARCHAR\n1,'a, b'\n2,\"c\"\n3,O'Neil\n";
    let file = |edges: &str| format!("{nodes}edgedef>node1 VARCHAR,node2 VARCHAR{edges}");
    check(&[
        (&file("\n1,2\n"), "O'Neil a, b-c"),
        (
            &file(",weight DOUBLE default 2,directed BOOLEAN\n1,2,,true\n2,3,5,true\n"),
            "> O'Neil-c:5 a, b-c:2",
        ),
        (&file("\n1,2,3\n"), "!file:6: more fields"),
        ("edgedef> node1,node2\na,b\n", "a-b"),
    ]);
}

#[test]
fn ucinet_dl() {
    check(&[
        ("DL N=3\nFORMAT=FULLMATRIX\nDATA:\n0 1 0\n1 0\n2 0 2 0\n", "1-2 2-3:2"),
        (
            "dl n = 3, diagonal = absent\nlabels:\nc,\"b b\",a\ndata:\n1 0\n1 2\n0 2\n",
            "a-b b:2 b b-c",
        ),
        ("dl n=3 format=lowerhalf diagonal=absent data: 1 0 2", "1-2 2-3:2"),
        ("dl n=3 format=upperhalf\ndata:\n0 1 0\n0 2\n0\n", "1-2 2-3:2"),
        ("dl n=2\nlabels embedded\ndata:\nb a\nA 3 0\nb 0 3\n", "a-b:3"),
        ("dl n=4 format=nodelist1\ndata:\n1 2 3\n2 3\n", "1-2 1-3 2-3 4"),
        ("dl n=3\nformat=edgelist1\nlabels embedded:\ndata:\nx y 2\ny z\n", "x-y:2 y-z"),
        ("dl nr=1 nc=2\nrow labels:\np\ncolumn labels:\nx y\ndata:\n1 2\n", "p-x p-y:2"),
        ("dl nr=2 nc=2 format=edgelist2\ndata:\n1 1\n2 1\n", "L1-R1 L2-R1 R2"),
        ("dl n=2\ndata:\n0 1\n", "!ends in row 2 of 2"),
        ("dl n=2 nm=2\ndata:\n", "!2 relations"),
        ("dl n=2 format=edgelist1\ndata:\n1 3\n", "!file:3: \"3\" is not a node"),
        ("dl n=900000000 format=edgelist1\ndata:\n1 3\n", "!past the limit"),
        ("dl n\nn x\n", "dl-n n-x"),
    ]);
}

#[test]
fn dot() {
    let many = |letter| (0..1500).map(|n| format!("{letter}{n} ")).collect::<String>();
    check(&[
        ("/* x */\n// y\ngraph {\n a -- b -- c [weight=2, color=\"a;b\"]; d\n}", "a-b:2 b-c:2 d"),
        ("digraph \"a b\" { rankdir=LR; node [shape=box] a:p:n -> {b; c} }", "> a-b a-c"),
        (
            "graph g{ {edge [weight=3] a--b} b--\"c\\\"\" + \"d\" [weight=1e-1] }",
            "a-b:3 b-c\"d:0.1",
        ),
        ("strict graph { a -- b; a -- b; subgraph s { -1.5 } -- <x<y>> }", "-1.5-x<y> a-b"),
        ("graph { 0 [name=b]; 1 [label=\"a\"]; 0 -- 1 }", "a-b"),
        ("graph { a -> b }", "!expected -- in a graph"),
        ("graph {\na -- b", "!file:2: expected an id, not the end"),
        ("graph { a } graph { b }", "!after one graph"),
        (&format!("graph {}", "{".repeat(999)), "!nested deeper"),
        (&format!("graph {{ {{{}}} -- {{{}}} }}", many('a'), many('b')), "!subgraphs multiply"),
        ("graph theory\ntheory {x}\n", "graph-theory theory-{x}"),
    ]);
}

#[test]
fn node_link_json() {
    check(&[
        (
            r#"{"links":[{"source":"a","target":"b","weight":2}],"nodes":[{"id":"a"},{"id":"b"},{"id":"c"}],"directed":true}"#,
            "> a-b:2 c",
        ),
        (r#"{"nodes":[{"id":5},{"id":0},{"id":1}],"edges":[{"source":0,"target":1}]}"#, "0-1 5"),
        (
            r#"{"nodes":[{"name":"b"},{"name":"a"}],"links":[{"source":0,"target":1,"value":3}]}"#,
            "a-b:3",
        ),
        (
            r#"{"elements":{"nodes":[{"data":{"id":"7","SUID":7,"name":"a"}},{"data":{"id":"8","SUID":8,"name":"b"}}],"edges":[{"data":{"source":"7","target":"8"}}]}}"#,
            "a-b",
        ),
        (
            r#"{"nodes":[{"key":"a"},{"key":"b"}],"edges":[{"source":"a","target":"b","attributes":{"weight":4}}]}"#,
            "a-b:4",
        ),
        (r#"[{"from":"a","to":"b"}]"#, "a-b"),
        (r#"{"nodes":["a","b"],"edges":[["a","b",2]]}"#, "a-b:2"),
        (
            "{\"nodes\":[{\"id\":\"a\"}],\n\"links\":[{\"source\":\"a\",\"target\":\"z\"}]}",
            "!file:2: the edge names \"z\"",
        ),
        (r#"{"nodes":[],"adjacency":[]}"#, "!no list of \"links\""),
        (&format!("{{\"a\":{}", "[".repeat(999)), "!recursion limit"),
    ]);
}

#[test]
fn pajek_projects_and_dialects() {
    check(&[
        (
            "*Partition p\n*Vertices 2\n1\n2\n*Network n\n*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n",
            "a-b",
        ),
        ("*Network \"n\"\n*Description \"d\"\n*Vertices 2\n*Edges\n1 2\n", "1-2"),
        ("# Infomap\n*Vertices\n1 \"a\" 0.5\n2 \"b\"\n*Links 1\n1 2 3\n", "a-b:3"),
        ("*Edges\n1 3\n", "1-3 2"),
        ("*Vertices 2\n1 \"Jos&#233;\"\n2 \"&#x3B1;&amp;\"\n*Edges\n1 2\n", "José-α&amp;"),
        ("*Vertices 3\n1\n1\n2\n", "!a partition"),
    ]);
}

#[test]
fn gml_keys_have_a_case_and_its_text_has_entities() {
    check(&[
        (
            "graph [ node [ id 0 ID 1 ] node [ id 1 ID 2 ] node [ id 2 ID 0 ] edge [ source 0 target 1 Source \"x\" ] ]",
            "0-1 2",
        ),
        (
            "graph [ node [ id 0 label \"a\" Name \"x\" ] node [ id 1 label \"b\" Name \"y\" ] edge [ source 0 target 1 weight 2 Weight 9 ] ]",
            "a-b:2",
        ),
        ("Graph [ Node [ ID 0 ] Node [ ID 1 ] Edge [ Source 0 Target 1 ] ]", "0-1"),
        (
            "graph [ node [ id 0 label \"R&D &Eacute;&yuml;&szlig;&Omega;&beta;&#65;&x;\" ] ]",
            "R&D ÉÿßΩβA&x;",
        ),
    ]);
}

#[test]
fn cytoscape_graphml_keeps_its_names() {
    let file = |key: &str| {
        let node = |id, name| format!(r#"<node id="{id}"><data key="{key}">{name}</data></node>"#);
        let nodes = node(61, "b") + &node(62, "a");
        format!(
            r#"<graphml><key id="{key}" attr.name="name"/><graph>{nodes}<edge source="61" target="62"/></graph></graphml>"#
        )
    };
    check(&[(&file("name"), "a-b"), (&file("d0"), "61-62")]);
}

#[test]
fn other_formats_are_refused_by_name() {
    check(&[
        ("version https://git-lfs.github.com/spec/v1\noid sha256:0f\nsize 4321\n", "!Git LFS"),
        ("<!DOCTYPE html>\n<html><body>a b</body></html>", "!web page"),
        ("<?xml version=\"1.0\"?><graph label=\"x\"/>", "!XGMML"),
        ("c x\np col 2 1\ne 1 2\n", "!DIMACS"),
        ("LEDA.GRAPH\nstring\n", "!LEDA"),
        ("(tlp \"2.0\"\n(edge 0 1 2)", "!Tulip"),
        ("*Multilayer\n1 1 1 2\n", "!multilayer"),
        (&format!("{}ustar\0", "a".repeat(257)), "!tar archive"),
    ]);
    check_named("x.gmt", &[("A\tna\tb\n", "!GMT")]);
}
