//! Edge lists in every dialect and encoding.

use coterie::io::{Decimal, Header, NegativeWeights, Separator};
use proptest::prelude::*;

use super::{check, check_with, gzip, options, read, read_named, sketch};
use crate::support::seeded;

const NUMBERS: &str = "1-2:0.5 1-3:4 2-3:2";
const WORDS: &str = "a-b:0.5 a-c:4 b-c:2";

#[test]
fn separators_comments_and_line_ends_change_nothing() {
    check(
        &[
            "1 2 0.5\n2 3 2\n1 3 4\n",
            "1\t2\t.5\r\n2\t3\t2.\r\n1\t3\t4e0",
            "1,2,0.5\r2,3,2\r1,3,4\r\x1a",
            "1;2;0,5\n2;3;2\n1;3;4\n",
            "1 2 0,5\n2 3 2,0\n1 3 4,0\n",
            "1\t2\t0,5\n2\t3\t2,0\n1\t3\t4,0\n",
            "1|2|0.5\n2|3|2\n1|3|4\n",
            "1, 2, 0.5\n2, 3, 2\n1, 3, 4\n",
            "1,\t2,\t0.5\n2,\t3,\t2\n1,\t3,\t4\n",
            "\"1\",\"2\",\"0,5\"\n\"2\",\"3\",\"2\"\n\"1\",\"3\",\"4\"\n",
            "\u{feff}# a \"graph\n% more\n\n  1   2\t0.5 # why, not\n\n2\t3 2 \n\u{feff}1 3 4\n",
            "1,2,0.5,,\n,,,,\n2,3,2,,\n1,3,4,,\n",
            "1\t\t2\t\t0.5\n2\t\t3\t\t2\n1\t3\t4\n",
            "```csv\n1,2,0.5\n2,3,2\n1,3,4\n```\n",
            "sep=;\n1;2;0,5\n2;3;2\n1;3;4\n",
            "1\u{a0},2,0.5\n2,3,2\n1,3,\u{a0}4\n",
        ]
        .map(|text| (text, NUMBERS)),
    );
}

#[test]
fn ids_come_back_as_given() {
    check(&[
        ("", ""),
        ("# nothing\n", ""),
        ("\"New York\" Boston\n", "Boston-New York"),
        ("New York\tLos Angeles\nBoston\tNew York\n", "Boston-New York Los Angeles-New York"),
        ("Node 1,Node 2\nNode 2,Node 3\n", "Node 1-Node 2 Node 2-Node 3"),
        ("\"a,\"\"b\",\"c\nd\"\n", "a,\"b-c\nd"),
        ("\"a\\\"b\" \"c\\\\\"\n", "a\"b-c\\\\"),
        ("O'Neil 5\"disk\n", "5\"disk-O'Neil"),
        ("sp|P1|A sp|P2|B\n", "sp|P1|A-sp|P2|B"),
        ("a\tb 0.5\nb\tc 2\na\tc 4\n", WORDS),
        ("007 7\n7 10\n", "007-7 7-10"),
        ("1e+05 7.0\n100000 8\n", "7-100000 8-100000"),
        ("4000000000 -4\n18446744073709551616 -4\n", "-4-4000000000 -4-18446744073709551616"),
        ("2147483647 2147483648\n5 2147483648\n", "5-2147483648 2147483647-2147483648"),
        ("10 9\n9 x\n", "10-9 9-x"),
        ("1 2 0\n2 2 3\n", "1 2-2:3"),
        ("node1 node2\nnode3 node4\n", "node1-node2 node3-node4"),
        ("source target\nsource a\na target\n", "a-source a-target source-target"),
        ("#a #b\nc #b\n", "!--no-comments"),
        ("# lookups\na,b\n#N/A,b\na,#REF!\n", "#N/A-b #REF!-a a-b"),
    ]);
    check_with(&options(|o| o.text.no_comments = true), &[("#a #b\nc #b\n", "#a-#b #b-c")]);
}

#[test]
fn titles_and_headers_are_not_edges() {
    check(&[
        ("source,target,weight\n1,2,0.5\n2,3,2\n1,3,4\n", NUMBERS),
        ("WEIGHT;To;From\n0,5;b;a\n2;c;b\n4;c;a\n", WORDS),
        ("Lähde,Kohde,Paino\na,b,0.5\nb,c,2\na,c,4\n", WORDS),
        ("Lähde Kohde\n1 2\n2 3\n", "1-2 2-3"),
        ("起点,终点\n甲,乙\n乙,丙\n", "丙-乙 乙-甲"),
        ("My network,,\n,,\nSource,Target,Weight\na,b,0.5\nb,c,2\na,c,4\n", WORDS),
        ("Export, March 2024\nsource;target;weight\na;b;0,5\nb;c;2\na;c;4\n", WORDS),
        ("Who wrote to whom in March\nu v w\n1 2 0.5\n2 3 2\n1 3 4\n", NUMBERS),
        ("Who wrote to whom in March\nfrom to\na b\nb c\n", "a-b b-c"),
        ("Report 2024\nsource target\n1 2\n2 3\n", "1-2 2-3"),
        ("Friends\na,b\nb,c\n", "a-b b-c"),
        ("from,to\na,b\nfrom,to\nb,c\n", "a-b b-c"),
        ("source,target\n", ""),
        ("4 6\n1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n", "!numbers of nodes and edges"),
        ("0,1,2\n5,6,0.5\n6,7,2.0\n5,7,4.0\n", "!pandas"),
    ]);
    check_with(
        &options(|o| o.text.header = Header::Yes),
        &[("p q\na b\n", "a-b"), ("2 1\n1 2\n", "1-2")],
    );
    check_with(&options(|o| o.text.header = Header::No), &[("from to\n1 2\n", "1-2 from-to")]);
    let notes = |text: &str| read(text).unwrap().notes().concat();
    assert!(notes("Lähde,Kohde\na,b\nb,c\nc,a\n").contains("--header yes"));
    assert!(notes("1 2\n2 3\n3 4\n4 NA\n").contains("\"NA\" was read as a node"));
    assert_eq!(notes("source,target,weight\na,b,1\n"), "");
}

#[test]
fn exports_read_as_their_graphs() {
    let gephi = "Source,Target,Type,Id,Label,timeset,Weight\n";
    let gephi = |kind| format!("{gephi}a,b,{kind},0,,,0.5\nb,c,{kind},1,,,2\na,c,{kind},2,,,4\n");
    check(&[
        (&gephi("Undirected"), WORDS),
        (&gephi("Directed"), "> a-b:0.5 a-c:4 b-c:2"),
        ("\"\",\"from\",\"to\",\"weight\"\n\"1\",1,2,0.5\n\"2\",2,3,2\n\"3\",1,3,4\n", NUMBERS),
        ("\"V1\" \"V2\"\n\"1\" 5 6\n\"2\" 6 7\n\"4\" 5 7\n", "5-6 5-7 6-7"),
        ("\"p\" \"q\"\n\"1\" 5 6\n\"2\" 6 7\n\"3\" 5 8\n", "5-6 5-8 6-7"),
        (",0,1\n0,5,6\n1,6,7\n2,5,7\n", "5-6 5-7 6-7"),
        ("\tp\tq\tw\n0\ta\tb\t0.5\n1\tb\tc\t2\n2\ta\tc\t4\n", WORDS),
        ("Unnamed: 0,p,q\n0,5,6\n1,6,7\n2,5,9\n3,5,7\n", "5-6 5-7 5-9 6-7"),
        ("1 2 {}\n2 3 {}\n", "1-2 2-3"),
        (
            "a b {'weight': 0.5, 'k': 'x, y'}\nb c {'k': {'weight': 9, 'l': 1}, 'weight': np.float64(2.0)}\na c {'weight': 4}\n",
            WORDS,
        ),
        ("a,b,{'weight': 0.5, 'k': 1}\nb,c,{'weight': 2}\na,c,{'weight': 4}\n", WORDS),
        (
            "1.000e+00 2.000e+00 5.0e-01\n2.000e+00 3.000e+00 2.0e+00\n1.000e+00 3.000e+00 4e+00\n",
            NUMBERS,
        ),
        ("# Undirected graph: x\n# FromNodeId\tToNodeId\n0\t1\n", "0-1"),
        ("# Directed graph (each pair once): x\n# FromNodeId\tToNodeId\n0\t1\n", "> 0-1"),
        ("% asym positive\n% 3 3 3\n1 2 0.5 7\n2 3 2 8\n1 3 4 9\n", "> 1-2:0.5 1-3:4 2-3:2"),
        ("% bip unweighted\n1 1\n1 2\n", "L1-R1 L1-R2"),
        (
            "protein1 protein2 fusion textmining combined_score\na b 0 9 0.5\nb c 0 9 2\na c 1 9 4\n",
            WORDS,
        ),
        (
            "#node1\tnode2\tnode1_string_id\thomology\tcombined_score\na\tb\t9.E\t0\t0.5\nb\tc\t9.F\t0\t2\na\tc\t9.E\t0\t4\n",
            WORDS,
        ),
        ("from,to,year,note\na,b,2001,\"two\nlines\"\n", "a-b"),
        ("1,2,0.5,1289241911\n2,3,2,1289241941\n1,3,4,1289243140\n", NUMBERS),
    ]);
}

#[test]
fn doubtful_files_name_the_flag_that_settles_them() {
    check(&[
        ("1 2 1082040961\n3 4 1082155839\n", "!--weight-column none"),
        ("a b friend\nb c foe\n", "!file:1: the weight \"friend\" is not a number"),
        ("target,weight\na,1\nb,2\n", "!column 2 looks like weights"),
        ("1 2 1e9\n3 4 2000000000\n", "1-2:1000000000 3-4:2000000000"),
        ("1 2 3 4\n5 6 7 8\n", "!--weight-column"),
        ("1,2,0,5\n2,3,1,5\n", "!--weight-column"),
        ("from,to,weight\n1,2,0,5\n1,3,1,5\n", "!file:2: 4 fields"),
        ("0,5,6\n1,5,7\n2,6,7\n3,6,8\n4,7,9\n", "!row numbers"),
        ("0.5 1 2\n0.25 2 3\n", "!column 1 looks like weights"),
        ("1 -- 2\n2 -- 3\n", "!--target-column 3"),
        ("from,to,x,y\na,b,1,2\n", "!any of \"x\", \"y\""),
        ("a b 1,234\nb c 5\n", "!--decimal"),
        ("New York Boston\nBoston Los Angeles\n", "!file:"),
        ("1 2\n3\n", "!file:2: expected node ids"),
        ("1,2\n,3\n", "!file:2: expected node ids"),
        ("1 2\n\"3 4\n", "!file:2: a quote is never closed"),
        ("1 2\n\"3\"x 4\n", "!file:2: text follows"),
        ("from,to,weight\na,b,1\nb,c,\n", "!file:3: the weight is missing"),
        ("1 2 abc\n2 3 1\n", "!file:1: the weight"),
        ("a b nan\nc d 1\n", "!file:1: the weight \"nan\" is not finite"),
        ("1 2 1\n\n2 3 1e999\n", "!file:3: the weight \"1e999\" is not finite"),
        ("1 2 1\r\n2 3 -1\r\n", "!file:2: the weight -1 is negative; --negative-weights"),
        ("{\"nodes\": []}", "!JSON"),
        ("PK\x03\x04", "!zip data is damaged"),
    ]);
}

#[test]
fn options_settle_them() {
    let columns = |source: &str, target: &str, weight: &str| {
        options(|o| {
            o.source_column = Some(source.into());
            o.target_column = Some(target.into());
            o.weight_column = Some(weight.into());
        })
    };
    check_with(
        &columns("2", "3", "1"),
        &[("0.5 1 2\n2 2 3\n4 1 3\n", NUMBERS), ("w p q\n0.5 a b\n2 b c\n4 a c\n", WORDS)],
    );
    check_with(
        &columns("P", "q", "y"),
        &[("x,y,p,q\n9,0.5,a,b\n9,2,b,c\n9,4,a,c\n", WORDS), ("1 2\n", "!no header")],
    );
    check_with(&columns("1", "3", "none"), &[("a pp b\n", "a-b")]);
    check_with(&columns("1", "1", "none"), &[("a b\n", "!different")]);
    check_with(
        &columns("1", "2", "k"),
        &[("a b {'k': 2}\n", "a-b:2"), ("a b {}\n", "!no edge has")],
    );
    check_with(&options(|o| o.text.separator = Separator::Space), &[("a,b c,d\n", "a,b-c,d")]);
    check_with(&options(|o| o.decimal = Decimal::Point), &[("a b 1,234\n", "a-b:1234")]);
    check_with(
        &options(|o| o.decimal = Decimal::Comma),
        &[("1 2 1.234\n2 3 1,234\n", "1-2:1234 2-3:1.234")],
    );
    check(&[
        ("1;2;1.234,5\n2;3;1.234\n", "1-2:1234.5 2-3:1234"),
        ("a\tb\t1 234,5\n", "a-b:1234.5"),
        ("1\t2\t1 234,5\n", "1-2:1234.5"),
    ]);
    let negative = |rule| options(|o| o.negative_weights = rule);
    check_with(&negative(NegativeWeights::Drop), &[("1 2 -3\n2 3 1\n", "1 2-3")]);
    check_with(&negative(NegativeWeights::Absolute), &[("1 2 \u{2212}3\n2 3 1\n", "1-2:3 2-3")]);
}

#[test]
fn encodings_are_detected_or_named() {
    let text = "José,Zoë\r\nZoë,François\r\n";
    let expected = "François-Zoë José-Zoë";
    let wide = |mark: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        mark.encode_utf16().chain(text.encode_utf16()).flat_map(bytes).collect()
    };
    for mark in ["", "\u{feff}"] {
        assert_eq!(sketch(read(wide(mark, u16::to_le_bytes))), expected);
        assert_eq!(sketch(read(gzip(wide(mark, u16::to_be_bytes)))), expected);
    }
    let western = encoding_rs::WINDOWS_1252.encode(text).0;
    assert!(read(&western).unwrap().notes()[0].contains("windows-1252"));
    assert_eq!(sketch(read(&western)), expected);
    let chinese = encoding_rs::GBK.encode("张三,李四\n李四,王五\n").0;
    assert_eq!(sketch(read(chinese)), "张三-李四 李四-王五");

    assert_eq!(sketch(read(encoding_rs::GBK.encode("a,张伟\n").0)), "a-张伟");
    let korean = encoding_rs::EUC_KR.encode("a,겡줴놈 썰냥\n").0;
    assert!(sketch(read(korean)).contains("--encoding"));
    let russian = encoding_rs::WINDOWS_1251.encode("Москва,Казань\n").0;
    assert!(sketch(read(&russian)).contains("file:1: the text is not UTF-8; name its encoding"));
    let named = |name: &str| options(|o| o.text.encoding = Some(name.into()));
    assert_eq!(sketch(read_named("file", &russian, &named("cp1251"))), "Казань-Москва");
    assert!(sketch(read_named("file", "", &named("klingon"))).starts_with("!encoding:"));
    assert!(sketch(read([text.as_bytes(), b"a,\xe9\n"].concat())).contains("file:3: the text"));
}

#[test]
fn gzip_members_are_joined_and_damage_is_refused() {
    assert_eq!(sketch(read([gzip("1 2\n2"), gzip(" 3\n")].concat())), "1-2 2-3");
    let whole = gzip("1 2\n".repeat(99));
    assert!(sketch(read(&whole[..whole.len() - 5])).contains("damaged or cut short"));
}

/// Blocks are parsed on different threads, and may be cut anywhere.
#[test]
fn long_files_read_alike_wherever_a_block_ends() {
    let rows = |row: fn(usize) -> String| (0..12_000).map(row).collect::<String>();
    let text = rows(|n| format!("\"é\n{n}\",\"é\n{}\",{}\r\n", n + 1, n + 1));
    for padding in 0..4 {
        let graph = read(format!("#{}\n{text}", " ".repeat(7 * padding))).unwrap();
        let node = graph.names().find("é\n7000").unwrap();
        assert_eq!((graph.node_count(), graph.edge_count()), (12_001, 12_000));
        assert_eq!(graph.edges(node).map(|edge| edge.1).collect::<Vec<_>>(), [7000.0, 7001.0]);
    }
    let clean = rows(|n| format!("{} {} 1.25\r\n", n * 1_000_003, n + 1));
    let twice_wrong = format!("{clean}1 2 x\n{clean}1 2 y\n");
    assert!(sketch(read(twice_wrong)).contains("file:12001: the weight \"x\""));
    let late = read([clean.as_bytes(), b"Jos\xe9 Fran\xe7ois 1\n"].concat()).unwrap();
    assert!(late.names().find("José").is_some());
}

proptest! {
    #![proptest_config(seeded(100))]

    /// Quotes keep a row off the fast path.
    #[test]
    fn the_fast_path_agrees_with_the_general_one(
        rows in prop::collection::vec(("0?[0-9]{1,20}", "[0-9]{1,9}", "[0-9]{1,4}(\\.[0-9]{1,17})?(e-?[0-9])?"), 1..20),
    ) {
        let text = |quote: &str| -> String {
            let rows = rows.iter().map(|(u, v, w)| format!("{quote}{u}{quote} {v} {w}\n"));
            std::iter::once("source target weight\n".to_owned()).chain(rows).collect()
        };
        prop_assert_eq!(read(text("")).unwrap(), read(text("\"")).unwrap());
    }
}

#[test]
fn the_last_bytes_may_fall_at_the_end_of_a_chunk() {
    for (start, end, expected) in [
        ("1 2\n#", "\n2 3\x1a", "1-2 2-3"),
        ("1 2\r\n#", "\r\n2 3\r\n\x1a", "1-2 2-3"),
        ("a b\n#", "\nb c\x1ad", "a-b b-c\x1ad"),
        ("a b\n#", "\nb \u{e9}", "a-b b-\u{e9}"),
        ("graph [\n#", "\nnode [ id 1 ] edge [ source 1 target 1 ] ]\x1a", "1-1"),
    ] {
        for size in (1 << 17) - 2..(1 << 17) + 4 {
            let text = [start, &"-".repeat(size - start.len() - end.len()), end].concat();
            assert_eq!(sketch(read(text)), expected, "{size} bytes that end in {end:?}");
        }
    }
}
