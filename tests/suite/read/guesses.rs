//! Columns are taken on evidence. Where there is none, reading stops.

use coterie::io::{self, InputFormat, ReadOptions};

use super::{check, check_all, check_with, options, read, read_named, sketch};

const EDGES: [[usize; 2]; 7] = [[0, 1], [0, 2], [1, 2], [2, 3], [3, 4], [3, 5], [4, 5]];
const BY_NAME: &str = "a-b a-c b-c c-d d-e d-f e-f";
const BY_NUMBER: &str = "1-2 1-3 2-3 3-4 4-5 4-6 5-6";

/// Two joined triangles. In `row`, `<u>` and `<v>` are the ends' numbers, `<U>` and `<V>` their
/// names, `<n>` counts the rows, `<t>` is a clock and `<f>` a flag.
fn table(header: &str, row: &str) -> String {
    let rows = EDGES.iter().enumerate().map(|(n, &[u, v])| {
        let values =
            [("<u>", u + 1), ("<v>", v + 1), ("<n>", n), ("<t>", 100 + 20 * n), ("<f>", n % 2)];
        let row = values
            .iter()
            .fold(row.to_owned(), |row, (key, value)| row.replace(key, &value.to_string()));
        row.replace("<U>", &"abcdef"[u..=u]).replace("<V>", &"abcdef"[v..=v]) + "\n"
    });
    [header, if header.is_empty() { "" } else { "\n" }].concat() + &rows.collect::<String>()
}

#[track_caller]
fn check_tables(options: &ReadOptions, cases: &[(&str, &str, &str)]) {
    cases.iter().for_each(|&(header, row, expected)| {
        check_with(options, &[(&table(header, row), expected)])
    });
}

fn notes(text: &str) -> String {
    read(text).unwrap().notes().join("\n")
}

const NAMED: [(&str, &str, &str); 17] = [
    ("from_user_id,from_user_name,to_user_id,to_user_name", "<u>,<U>,<v>,<V>", BY_NUMBER),
    ("SenderName,SenderID,ReceiverName,ReceiverID", "<U>,<u>,<V>,<v>", BY_NUMBER),
    ("id1,name1,id2,name2", "<u>,<U>,<v>,<V>", BY_NUMBER),
    ("drug_a,drug_a_name,drug_b,drug_b_name", "<u>,<U>,<v>,<V>", BY_NUMBER),
    ("src_city,src_country,dst_city,dst_country", "<U>,x,<V>,y", "!may be"),
    ("src_ip,src_port,dst_ip,dst_port", "<U>,8<n>,<V>,443", BY_NAME),
    ("id,source,target", "9<n>,<U>,<V>", BY_NAME),
    ("node1,node2,start,end", "<U>,<V>,<t>,1<t>", "!could be the weights"),
    ("timestamp,who,whom", "<t>,<U>,<V>", BY_NAME),
    ("t,i,j", "<t>,<u>,<v>", BY_NUMBER),
    ("entity,relation,other", "<U>,r<f>,<V>", BY_NAME),
    ("source,target,is_directed", "<U>,<V>,<f>", BY_NAME),
    ("source,target,verified", "<U>,<V>,<f>", BY_NAME),
    ("source,target,connected", "<U>,<V>,<f>", "!whether a row is an edge"),
    ("gene1,gene2,adj.P.Val", "<U>,<V>,0.0<n>1", BY_NAME),
    ("source,target,post_id", "<U>,<V>,7<n>", BY_NAME),
    ("tweet_id,author,retweeted", "150000000000000<t>,<U>,<V>", "!row numbers"),
];

#[test]
fn names_settle_the_columns() {
    check_tables(&Default::default(), &NAMED);
    let biogrid = "#BioGRID Interaction ID\tEntrez Gene Interactor A\tEntrez Gene Interactor B\t\
                   Systematic Name Interactor A\tSystematic Name Interactor B\tScore\tTags";
    let mitab = "x:<U>\tx:<V>\t-\t-\t-\t-\tpsi-mi:\"MI:0018\"(two hybrid)\t-\tpubmed:1|doi:2\ttaxid:9\ttaxid:9\t-";
    check_tables(
        &Default::default(),
        &[
            (biogrid, "7<n>\t<u>\t<v>\t-\t-\t0.<f>\t", BY_NUMBER),
            ("", mitab, "x:a-x:b x:a-x:c x:b-x:c x:c-x:d x:d-x:e x:d-x:f x:e-x:f"),
        ],
    );
    check(&[("id1,name1,id2,name2\n1,ann,2,bo\n1,Ann,3,cy\n", "1-2 1-3")]);
    let lone = table(biogrid, "7<n>\t<u>\t<v>\t-\t-\t-") + "9\t1\t-\t-\t-\t-\n";
    assert!(notes(&lone).contains("a dash for an id were skipped (1)"));
    assert!(
        notes(&table(NAMED[0].0, NAMED[0].1)).contains("\"from_user_name\" and \"to_user_name\"")
    );
}

#[test]
fn a_data_frame_gets_the_columns_or_the_refusal_of_its_file() {
    for (header, row, expected) in NAMED {
        let text = table(header, row);
        let cells: Vec<_> = text.trim_end().split([',', '\n']).collect();
        let (names, cells) = cells.split_at(header.split(',').count());
        match io::choose_columns(names.len(), names, cells, &Default::default()) {
            Ok(columns) => {
                let number = |column: usize| (column + 1).to_string();
                let chosen = options(|o| {
                    o.source_column = Some(number(columns.source));
                    o.target_column = Some(number(columns.target));
                    o.weight_column = Some(columns.weight.map_or("none".into(), number));
                });
                assert_eq!(sketch(read_named("file", &text, &chosen)), expected);
            }
            Err(error) => {
                assert_eq!(error.to_string().replace("the table:", "!file:2:"), sketch(read(&text)))
            }
        }
    }
    let unnamed = io::choose_columns(3, &[], &["1", "2", "0.5"], &Default::default()).unwrap();
    assert_eq!((unnamed.source, unnamed.target, unnamed.weight), (0, 1, Some(2)));
    let far = options(|o| o.weight_column = Some("9".into()));
    assert!(
        io::choose_columns(2, &[], &["1", "2"], &far)
            .unwrap_err()
            .to_string()
            .contains("no column 9")
    );
}

#[test]
fn a_wrong_guess_is_refused_even_without_weights() {
    let cases = [
        ("", "(<u>, <v>)", "!bracket"),
        ("", "['<U>', '<V>']", "!bracket"),
        ("", "  (<u>, <v>)\t2.5", "!looks like weights"),
        ("", "  (<u>, <v>)\t2", "!both ends"),
        ("", "<U>-<V> 0.<u>", "!looks like weights"),
        ("", "<u>: <v>", "!colon"),
        ("", "<u> <v>;", "!separator"),
        ("", "<u> <v>:0.5", "!a node and a weight"),
        ("", "<u>\t<v>,<u>", "!list of nodes"),
        ("from,to", "<U>,<V>;<U>", "!list of nodes"),
        ("", "<U> touches <V>", "!--target-column 3"),
        ("", "<u> ref:<n> <v>", "!--target-column 3"),
        ("", "<t> <u> <v>", "!looks like times"),
        ("", "2024-03-0<u>,<U>,<V>", "!looks like times"),
        ("", "1600000<t> <u> <v>", "!looks like times"),
        ("", "<u> <U> <v>", "!--source-column"),
        ("", "m<n> <U> <V>", "!look like two ends"),
        ("uid,who,fid,whom", "<u>,<U>,<v>,<V>", "!--source-column"),
    ];
    check_tables(&Default::default(), &cases);
    // That is the advice of many a message, and it must not get past the signs.
    check_tables(&options(|o| o.weight_column = Some("none".into())), &cases);
    check(&[
        (&table("", "<u> <v> <f>"), "!a flag of 0 or 1"),
        ("Id,Label\n1,a\n2,b\n3,c\n", "!one to one"),
        ("1 2 3 4\n2 3\n3 4 5\n", "!adjacency-list"),
        ("a pp b c\nb pp c\n", "!--input-format sif"),
        ("0 2 0\n0 0 4\n3 0 0\n", "!3 by 3"),
        ("0 1.5 0\n0 0 4.5\n2.0 0 0\n", "0-1:1.5 0-2:2 1-2:4.5"),
    ]);
}

#[test]
fn options_always_win() {
    let ends = |source: &str, target: &str| {
        options(|o| (o.source_column, o.target_column) = (Some(source.into()), Some(target.into())))
    };
    check_tables(&ends("2", "3"), &[("", "<t> <u> <v>", BY_NUMBER)]);
    check_tables(&ends("1", "3"), &[("", "<U> touches <V>", BY_NAME)]);
    check_with(
        &ends("1", "2"),
        &[("(a b)\n(c b)\n", "(a-b) (c-b)"), ("id,name\n1,a\n2,b\n", "1-a 2-b")],
    );
    let third = options(|o| o.weight_column = Some("3".into()));
    check_tables(&third, &[("", "<u> <v> <f>", "1-3 2 3-4 4-6 5")]);
    let lists = options(|o| o.input_format = InputFormat::AdjacencyList);
    check_tables(&lists, &[("", "<u>: <v>", BY_NUMBER)]);
}

#[test]
fn matchings_stars_and_bipartite_lists_are_read() {
    check(&[
        ("1 2\n3 4\n5 6\n7 8\n", "1-2 3-4 5-6 7-8"),
        ("1 a\n2 b\n3 c\n4 d\n", "1-a 2-b 3-c 4-d"),
        ("1 2 3\n3 4 1\n5 6 2\n7 8 5\n", "1-2:3 3-4 5-6:2 7-8:5"),
        ("a hub 1\nb hub 2\nc hub 2\nd hub 3\n", "a-hub b-hub:2 c-hub:2 d-hub:3"),
        ("0 1 2\n0 2 3\n0 3 1\n0 4 2\n", "0-1:2 0-2:3 0-3 0-4:2"),
        ("1 x 5\n1 y 1\n2 x 2\n3 y 4\n4 z 1\n", "1-x:5 1-y 2-x:2 3-y:4 4-z"),
        ("user,film,stars\n1,101,2\n1,102,3\n2,101,1\n3,103,2\n", "1-101:2 1-102:3 2-101 3-103:2"),
        ("who,club,role,year\na,x,head,1\nb,x,aide,2\nc,y,head,3\nd,y,aide,4\n", "a-x b-x c-y d-y"),
        ("(0, 0)\t(0, 1)\n(0, 1)\t(1, 1)\n", "(0, 0)-(0, 1) (0, 1)-(1, 1)"),
        ("Li, A\tNg, B\nNg, B\tOz, C\n", "Li, A-Ng, B Ng, B-Oz, C"),
        ("GO:1 GO:2\nGO:2 GO:3\n", "GO:1-GO:2 GO:2-GO:3"),
    ]);
}

#[test]
fn comments_that_look_like_edges_are_not_dropped_in_silence() {
    let tags = "from,to\n#a,b\nb,c\n";
    check(&[(tags, "!file:2: the line starts like a comment"), ("#a b\nb c\n", "!--no-comments")]);
    check_with(&options(|o| o.text.no_comments = true), &[(tags, "#a-b b-c")]);
    check_with(&options(|o| o.skip_comments = true), &[(tags, "b-c")]);
    assert!(
        notes("1 2\n#1 3\n2 3\n").contains("the form of an edge were skipped (1), as on line 2")
    );
    assert_eq!(notes("#Nodes Edges\n# a b\n1 2\n"), "");
}

#[test]
fn what_is_dropped_or_looks_alike_gets_a_note() {
    check_all(
        &[
            ("1 2 0\n2 3 1\n3 4 0.0\n", "!weight of zero are no edges, and were dropped (2)"),
            ("*Vertices 2\n*Edges\n1 2 0\n", "!were dropped (1)"),
            (",a,b\na,0,NA\nb,1,0\n", "!NA or the like are no edges (1)"),
            ("TP53 a\nTp53 a\n", "!such as \"TP53\" and \"Tp53\""),
            ("New York,a\nNew  York,a\n", "!spacing"),
            ("Zo\u{eb} a\nZoe\u{308} a\n", "!Unicode form"),
            ("a b 0.04\nb c 1e-12\n", "!p-values"),
        ],
        |text| format!("!{}", notes(text)),
    );
    assert_eq!(notes("Ann bo\nbo Cy\n"), "");
}

#[test]
fn light_edges_are_dropped_once_repeats_are_merged() {
    let mut least = options(|o| o.graph.min_weight = 2.0);
    check_with(&least, &[("a b 2\nb c 1.9\n", "a-b:2 c"), ("a b\na b\nb c\n", "a-b:2 c")]);
    let graph = read_named("file", "a b 2\nb c 1\nc d 1\n", &least).unwrap();
    assert_eq!(graph.notes(), ["edges that weigh less than 2 were dropped (2 of 3)"]);
    least.graph.directed = true;
    let arcs = read_named("file", "a b 3\nb a 1\nb c 1\n", &least).unwrap();
    assert_eq!((arcs.edge_count(), arcs.notes()[0].ends_with("(2 of 3)")), (1, true));
    least.graph.min_weight = -1.0;
    check_with(&least, &[("a b\n", "!min_weight: must be")]);
}

#[test]
fn a_column_that_counts_may_hold_nodes() {
    let file = |header: &str, last: fn(usize) -> String| {
        let row = |node: usize| format!("{node},{},{}\n", node * node % 41 + 1, last(node));
        read(format!("{header}\n{}", (1..=41).map(row).collect::<String>()))
    };
    for header in ["X,Y,w", "id,parent,weight"] {
        let graph = file(header, |node| (node % 3 + 1).to_string()).unwrap();
        let [nine, forty_one] = [9, 41].map(|id| graph.names().find_integer(id).unwrap());
        assert!(graph.edges(nine).any(|edge| edge == (forty_one, 1.0)), "{header}");
        assert_eq!(graph.node_count(), 41);
    }
    let refusal = file("id,friend,kind", |node| ["a", "b", "c"][node % 3].into()).unwrap_err();
    assert!(refusal.to_string().contains("node ids or row numbers"), "{refusal}");
}
