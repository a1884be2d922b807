//! The graph formats other than edge lists.

use coterie::io::{InputFormat, NegativeWeights};

use super::{check, check_with, gzip, options, read, read_named, sketch};

#[test]
fn matrix_market() {
    let file = |kind: &str, body: &str| format!("%%MatrixMarket matrix {kind}\n% note\n{body}");
    check(&[
        (&file("coordinate real symmetric", "4 4 2\n2 1 0.5\n 3  2  2\n"), "1-2:0.5 2-3:2 4"),
        (&file("coordinate pattern general", "3 3 2\n1 2\n3 2\n"), "> 1-2 2-3"),
        (&file("array real general", "2 2\n0\n5\n0\n0\n"), "> 1-2:5"),
        (&file("array integer symmetric", "3 3\n0\n1\n2\n0\n3\n4\n"), "1-2 1-3:2 2-3:3 3-3:4"),
        (&file("coordinate real skew-symmetric", "2 2 1\n2 1 3\n"), "!negative"),
        (&file("coordinate real general", "2 3 0\n"), "!square"),
        (&file("coordinate complex general", "2 2 0\n"), "!real, integer or pattern"),
        (
            &file("coordinate real general", "2 2 2\n1 2 1\n"),
            "!declares 2 entries, but there are 1",
        ),
        (&file("coordinate real general", "2 2 1\n1 2 1\n2 1 1\n"), "!file:5: there are more"),
        (&file("coordinate real general", "2 2 1\n0 1 1\n"), "!file:4: \"0\" is not a node"),
        (&file("coordinate real general", "2 2 1\n1 2\n"), "!file:4: expected"),
    ]);
    let bare = read_named("a.MTX.gz", gzip("% no banner\n3 3 1\n1 2\n"), &Default::default());
    assert_eq!(sketch(bare), "1-2 3");
}

#[test]
fn pajek() {
    check(&[
        (
            "% x\n*Network n\n*Vertices 3\n1 \"c d\" 0.1 0.2 box\n2 b\n3 a\n*Arcs\n*Edges\n1 2 0.5 c Blue\n2 3 c Red\n",
            "a-b b-c d:0.5",
        ),
        ("*vertices 3\n*arcs :1 \"likes\"\n1 2\n", "> 1-2 3"),
        ("*Vertices 3\n*Edgeslist\n1 2 3\n*Partition p\n*Vertices 3\n1\n1\n2\n", "1-2 1-3"),
        ("*Vertices 2\n*Matrix\n0 2\n0 0\n", "> 1-2:2"),
        ("*Vertices 3 1\n*Matrix\n2 3\n", "1-2:2 1-3:3"),
        ("*Vertices 2\n1 x\n2 x\n*Edges\n1 2\n", "1-2"),
        ("*Vertices 2\n*Matrix\n0 2\n", "!2 cells"),
        ("*Vertices 2\n*Edges\n1 3\n", "!file:3: \"3\" is not a node from 1 to 2"),
    ]);
}

#[test]
fn gml() {
    let nodes = "node [ id 0 label \"b &amp; c\" graphics [ id 9 ] ] node [ id 7 label \"a\" ]";
    let file = |rest: &str| format!("Creator \"x [\"\n# note\ngraph\n[\n{nodes}\n{rest} ]");
    check(&[
        (&file("edge [ source 0 target 7 value 2 ]"), "a-b & c:2"),
        (&file("edge[source 0 target 7 Weight 3 value 2] directed 1"), "> a-b & c:3"),
        (&file("node [ id 8 label \"a\" ] edge [ source 0 target 7 ]"), "0-7 8"),
        (&file("edge [ source 0 target 1 ]"), "!file:6: the edge names \"1\""),
        (&file("node [ id 0 ]"), "!declared twice"),
        (&file("edge [ source 0 target 7 weight NaN ]"), "!not finite"),
        (&file("edge [ source 0 target 7"), "!ends inside"),
    ]);
    let by_cost = options(|o| o.weight_column = Some("cost".into()));
    check_with(&by_cost, &[(&file("edge [ source 0 target 7 cost 5 weight 1 ]"), "a-b & c:5")]);
}

#[test]
fn graphml() {
    let keys = r#"<key id="d" for="edge" attr.name="Weight"><default>7</default></key><key id="v" for="node" attr.name="name"/>"#;
    let file = |direction: &str, body: &str| {
        format!(
            "<?xml version=\"1.0\"?>\n<graphml>{keys}<graph edgedefault=\"{direction}\">\n{body}</graph></graphml>"
        )
    };
    let nodes = r#"<node id="a&lt;"/><node id="b"><graph><node id="c"/></graph></node>"#;
    let edges = r#"<edge source="a&lt;" target="b"><data key="d"> 0.5 </data></edge><edge source="b" target="c"/>"#;
    let igraph = r#"<node id="n0"><data key="v">x &amp; y</data></node><node id="n1"><data key="v"><![CDATA[w]]></data></node><edge source="n0" target="n1"/>"#;
    check(&[
        (&file("undirected", &format!("{edges}{nodes}")), "a<-b:0.5 b-c:7"),
        (&file("directed", &format!("{nodes}{edges}")), "> a<-b:0.5 b-c:7"),
        (&file("undirected", igraph), "w-x & y:7"),
        (&file("undirected", edges), "!file:3: the edge names"),
        (&file("undirected", "<hyperedge/>"), "!hyperedges"),
        (&file("undirected", "<node id=\"a\"><data key=\"v\">&big;</data></node>"), "!entity"),
        ("<graphml><graph><node id=\"a\"/>", "!ends inside"),
        ("<?xml version=\"1.0\"?><svg/>", "!XML of the kind \"svg\""),
    ]);
    let latin = b"<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node id='\xb3'/></graph></graphml>";
    assert_eq!(sketch(read(latin)), "ł");
}

#[test]
fn metis() {
    check(&[
        ("% x\n4 2\n2\n1 4\n\n2\n", "1-2 2-4 3"),
        ("3 2 011\n9 2 5\n9 1 5 3 6\n9 2 6\n", "1-2:5 2-3:6"),
        ("4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n", "1-2 1-3 1-4 2-3 2-4 3-4"),
    ]);
    check_with(
        &options(|o| o.input_format = InputFormat::Metis),
        &[
            ("3 3\n2 3\n1 3\n1 2\n", "1-2 1-3 2-3"),
            ("3 5\n2\n1\n\n", "!5 edges are declared"),
            ("3 1\n2\n3\n\n", "!both its ends"),
            ("2 1\n2\n1\n1\n", "!file:4:"),
        ],
    );
    let named = |text| sketch(read_named("a.graph", text, &Default::default()));
    assert_eq!(named("3 3\n2 3\n1 3\n1 2\n"), "1-2 1-3 2-3");
    assert_eq!(named("1 2\n2 3\n"), "1-2 2-3");
}

#[test]
fn square_matrices() {
    const NAMED: &str = "a-b:0.5 b-c:2";
    check(&[
        (",a,b,c\na,0,0.5,0\nb,0.5,0,2\nc,0,2,0\n", NAMED),
        ("Correlations\ngene;a;b;c\na;1;0,5;0\nb;0,5;1;2\nc;0;2;1\n", NAMED),
        ("\"a\" \"b\" \"c\"\n\"a\" NA 0.5 0\n\"b\" 0.5 NA 2\n\"c\" 0 2 NA\n", NAMED),
        ("a,b,c\n0,0.5,0\n0.5,0,2\n0,2,0\n", NAMED),
        ("a,0,0.5,0\nb,0.5,0,2\nc,0,2,0\n", NAMED),
        (",a,b,c\na,,,\nb,0.5,,\nc,0,2,\n", NAMED),
        (",a,b,c\na,1,0.5,0\nb,0.5,,2\nc,0,2,1\n", NAMED),
        (",a,b\na,0,oops\nb,1,0\n", "!file:2: column 3"),
        (",a,b\na,0,1\nb,1,0\n", "a-b"),
        (",X5,X6,X7\n5,0,1,0\n6,1,0,0\n7,0,0,3\n", "5-6 7-7:3"),
        ("0 1 0 0\n1 0 2 0\n0 2 0 0\n0 0 0 0\n", "0-1 1-2:2 3"),
        ("0,1,2,3\n0,1,0,0\n1,0,2,0\n0,2,0,0\n0,0,0,0\n", "0-1 1-2:2 3"),
        ("V1,V2,V3\n0,1,0\n1,0,2\n0,2,0\n", "V1-V2 V2-V3:2"),
        ("1 0.5 0\n0.5 1 0\n0 0 1\n", "0-1:0.5 2"),
        ("0 1 1\n1 0 1\n1 1 0\n", "!3 by 3"),
        ("0 1 1\n1 2 1\n2 0 1\n", "0-1 0-2 1-2"),
        ("0 1\n1 0\n", "0-1"),
        (",a,b\na,1,-0.5\nb,-0.5,1\n", "!file:2: column 3: the weight -0.5 is negative"),
        (",a,b,c\na,0,NA,0\nb,1,0,2\nc,0,2,0\n", "a-b b-c:2"),
        (",a,b,c\na,0,1,0\nb,1,0,2\n", "!3 columns and 2 rows"),
        (",a,b,c\nx,0,1,0\ny,1,0,2\n", "!not square"),
        (",a,b,c\nc,0,2,0\na,0,0.5,0\nb,0.5,0,2\n", NAMED),
    ]);
    check_with(
        &options(|o| o.input_format = InputFormat::Matrix),
        &[
            ("0 1 1\n1 0 1\n1 1 0\n", "0-1 0-2 1-2"),
            ("0 1 1\n1 0 1\n", "!3 columns and 2 rows"),
            (",a,b\nx,0,1\ny,1,0\n", "!no row of its own"),
        ],
    );
    let absolute = options(|o| o.negative_weights = NegativeWeights::Absolute);
    check_with(&absolute, &[(",a,b\na,1,-0.5\nb,-0.5,1\n", "a-b:0.5")]);

    let ring = |row: usize, column: usize| if row.abs_diff(column) % 298 == 1 { "1" } else { "0" };
    let line = |row| (0..300).map(|column| ring(row, column)).collect::<Vec<_>>().join(",") + "\n";
    assert_eq!(read((0..300).map(line).collect::<String>()).unwrap().edge_count(), 300);
}

#[test]
fn each_format_keeps_its_own_rules() {
    let graphology = |kind: &str, more: &str| {
        format!(
            r#"{{"options": {{"type": "{kind}"}}, "nodes": [{{"key": "a"}}, {{"key": "b"}}], "edges": [{{"source": "a", "target": "b"{more}}}]}}"#
        )
    };
    let gexf = r#"<gexf><graph><attributes class="edge"><attribute id="0" title="Weight"><default>5</default></attribute></attributes>
        <nodes><node id="a"/><node id="b"/><node id="c"/></nodes><edges><edge source="a" target="b"/><edge source="a" target="c" weight="3"/>
        <edge source="b" target="c"><attvalues><attvalue for="0" value="2"/></attvalues></edge></edges></graph></gexf>"#;
    let yed = |target: &str| {
        let label = |text| {
            format!(
                "<data key='d'><y:Shape><y:NodeLabel>{text}<y:Model/></y:NodeLabel><y:NodeLabel>x</y:NodeLabel></y:Shape></data>"
            )
        };
        let [team, ann, bo] = ["Team", "Ann", "B&amp;o"].map(label);
        format!(
            "<graphml><graph><node id='n0' yfiles.foldertype='group'>{team}<graph><node id='n0::n0'>{ann}</node></graph></node>\
             <node id='n1'>{bo}</node><edge source='n1' target='{target}'/></graph></graphml>"
        )
    };
    check(&[
        (&graphology("directed", ""), "> a-b"),
        (&graphology("Directed", ""), "> a-b"),
        (&graphology("undirected", ""), "a-b"),
        (&graphology("mixed", ""), "> a-b"),
        (&graphology("mixed", r#", "undirected": true"#), "a-b"),
        (gexf, "a-b:5 a-c:3 b-c:2"),
        (&yed("n0::n0"), "Ann-B&o"),
        (&yed("n0"), "Ann B&o-Team"),
        (
            "dl n=4 format=edgelist1\nlabels embedded\ndata:\nÉva Bo\néva Cy\nBO Di\n",
            "Bo-Di Bo-Éva Cy-Éva",
        ),
        ("dl n=2 format=edgelist1\nlabels:\na,A\ndata:\n1 2\n", "A-a"),
        (
            "{\"source\":\"a\",\"target\":\"b\",\"weight\":2}\n\n{\"source\":\"b\",\"target\":\"c\",\"weight\":1}\n",
            "a-b:2 b-c",
        ),
        ("{\"sender\":1,\"recipient\":2}\n{\"sender\":2,\"recipient\":3}", "1-2 2-3"),
        ("{\"u\":1,\"v\":2}\n{\"u\":2,\"v\":3}", "1-2 2-3"),
        ("{\"p\":1,\"q\":2}\n{\"p\":2,\"q\":3}", "!--source-column"),
        ("{\"from\":1,\"to\":2}\n{\"from\":2,\"to\":3}\n{\"from\":", "!file:3:"),
        ("d 0\na 2\nb {'weight': 2}\nc {'weight': 1}\nb 1\nc {'weight': 3}\n", "a-b:2 a-c b-c:3 d"),
        ("a 1\nb {}\nb 2\nc {}\n", "!lacks 1 of its neighbours"),
    ]);
    assert_eq!(
        sketch(read_named("a.jsonl", "[1, 2]\n[2, 3, 4]\n", &Default::default())),
        "1-2 2-3:4"
    );
}

#[test]
fn interaction_tables_have_no_quoting_and_may_deny_an_edge() {
    let biogrid = "#BioGRID Interaction ID\tEntrez Gene Interactor A\tEntrez Gene Interactor B\tQualifications\n";
    let mitab = |[u, v]: [&str; 2], remark: &str, negative: &str| {
        format!(
            "{u}\t{v}\t{remark}\t-\t-\t-\tpsi-mi:\"MI:0018\"(two hybrid){}\t{negative}\n",
            "\t-".repeat(28)
        )
    };
    let rows = mitab(["a", "b"], "\"open", "false")
        + &mitab(["a", "c"], "-", "true")
        + &mitab(["b", "c"], "5\"", "-");
    let header = format!("#ID(s) interactor A\tID(s) interactor B{}\tNegative\n", "\tx".repeat(33));
    check(&[
        (
            &format!("{biogrid}7\t1\t2\t\"Bait\" was tagged\n8\t2\t3\t\"open\n9\t3\t4\tshut\"\n"),
            "1-2 2-3 3-4",
        ),
        (&rows, "a-b b-c"),
        (&(header + &rows), "a-b b-c"),
    ]);
    assert!(super::notes_on(&rows).contains("are no interactions, and were skipped (1)"));
}
