//! Matrices as people lay them out. None is read as an edge list, nor an edge list as one.

use coterie::io::InputFormat;

use super::{check, check_all, check_with, notes_on, options};

/// A path of four nodes under `header`. In `row`, `<n>` is a row's number, `<N>` its name and `<c>`
/// its cells.
fn path(header: &str, row: &str, footer: &str) -> String {
    let rows = (1..).zip(["a", "b", "c", "d"]).zip(["0,1,0,0", "1,0,2,0", "0,2,0,1", "0,0,1,0"]);
    let rows = rows.map(|((n, name), cells)| {
        row.replace("<n>", &format!("{n}")).replace("<N>", name).replace("<c>", cells) + "\n"
    });
    format!("{header}\n{}{footer}", rows.collect::<String>())
}

#[test]
fn labels_banners_and_totals_are_passed_over() {
    const PATH: &str = "a-b b-c:2 c-d";
    check(&[
        (&path("Name,Plot,a,b,c,d", "<N>,north,<c>", ""), PATH),
        (&path("Age,Name,Sex,a,b,c,d", "3<n>,<N>,1,<c>", ""), PATH),
        (&path(",,Left,,Right,\n,,a,b,c,d", "x,<N>,<c>", ""), PATH),
        (&path(",,1,2,3,4\n,,a,b,c,d", "<n>,<N>,<c>", ""), PATH),
        (&path(",,a,b,c,d\ngroup,name,,,,", "x,<N>,<c>", ""), PATH),
        (&path(",a,b,c,d,Total", "<N>,<c>,9", "Total,1,3,3,1,8\n"), PATH),
        (&path("who,a,b,c,d,All", "<N>,<c>,9", ""), PATH),
        (&path(",a,b,c,d", "<N>,<c>", "Sum,1,3,3,1\n"), PATH),
        (&path("Name,1,2,3,4", "<N>,<c>", ""), PATH),
        (&path(",,1,2,3,4", "<n>,<N>,<c>", ""), "1-2 2-3:2 3-4"),
        (&path("1,2,3,4", "<c>", ""), "1-2 2-3:2 3-4"),
        (&path("11,12,20,31", "<c>", ""), "11-12 12-20:2 20-31"),
        (&path(",a_x,b_x,c_x,d_x", "<N> x,<c>", ""), "a x-b x b x-c x:2 c x-d x"),
        (",a,b,c\na,FALSE,TRUE,FALSE\nb,TRUE,FALSE,TRUE\nc,FALSE,TRUE,FALSE\n", "a-b b-c"),
        (&path(",a,b,c,d", "<N>,<c>", "").replace("a,0", "a,about 0"), "!file:2: column 2"),
        (&path("Name,a,b,c,d,Plot", "<N>,<c>,north", ""), PATH),
        (&path("Name,Plot,d,c,b,a", "<N>,north,<c>", ""), "!looks like a matrix"),
    ]);
}

#[test]
fn totals_are_told_by_their_values() {
    let margin = |name: &str, [a, b, c, d]: [u8; 4]| {
        format!(
            ",a,b,c,d,{name}\na,0,1,0,0,{a}\nb,1,0,2,0,{b}\nc,0,2,0,1,{c}\nd,0,0,1,0,{d}\n\
             {name},{a},{b},{c},{d},\n"
        )
    };
    check(&[
        (&margin("Given", [1, 3, 3, 1]), "a-b b-c:2 c-d"),
        (&margin("Degree", [1, 2, 2, 1]), "a-b b-c:2 c-d"),
        (&margin("e", [1, 3, 3, 0]), "a-b a-e b-c:2 b-e:3 c-d c-e:3"),
        (
            ",a,b,c,d,e\na,0,1,0,0,1\nb,1,0,0,0,1\nc,0,0,0,1,1\nd,0,0,1,0,1\ne,1,1,1,1,0\n",
            "a-b a-e b-e c-d c-e d-e",
        ),
        (
            ",AML,CLL,CML,ALL\nAML,1,0,2,0\nCLL,0,1,0,3\nCML,2,0,1,0\nALL,0,3,0,1\n",
            "ALL-CLL:3 AML-CML:2",
        ),
    ]);
}

#[test]
fn a_matrix_of_distances_gets_a_warning() {
    let matrix = |cell: fn(u32) -> u32| {
        let row = |u: u32| {
            let cells = (0..8).map(|v| if u == v { 0 } else { cell(u.abs_diff(v)) }.to_string());
            format!("n{u},{}\n", Vec::from_iter(cells).join(","))
        };
        (0..8).map(row).collect::<String>()
    };
    let (distances, similarities) = (matrix(|gap| gap), matrix(|gap| 256 >> gap));
    check_all(&[(&distances, "!a larger one binds more"), (&similarities, "")], notes_on);
}

#[test]
fn rows_may_be_other_nodes_than_the_columns() {
    let measures = ",speed,mass\na,3.5,10\nb,2.5,12\nc,4,11\n";
    check(&[
        (",x,y\na,1,0\nb,2,1\nc,0,1\n", "a-x b-x:2 b-y c-y"),
        (
            "who,x,y,z,Total\na,1,0,0,1\nb,1,1,0,2\nc,0,0,1,1\nd,0,0,1,1\nTotal,2,1,2,5\n",
            "a-x b-x b-y c-z d-z",
        ),
        (",x,y,z\na,1,0,0\nb,1,0,0\nc,0,1,1\n", "a-x b-x c-y c-z"),
        (
            "who,2001,2002,2003,2004\na,1,0,0,1\nb,1,1,0,0\nc,0,0,1,0\n",
            "2001-a 2001-b 2002-b 2003-c 2004-a",
        ),
        (",1,2,3\n1,1,0,0\n2,1,0,0\n3,0,1,0\n4,0,0,1\n", "L1-R1 L2-R1 L3-R2 L4-R3"),
        (",x,y,z\na,0,1,0\nb,1,0,1\nc,0,1,0\n", "!no row of its own"),
        (measures, "!--input-format matrix"),
    ]);
    let matrix = options(|o| o.input_format = InputFormat::Matrix);
    check_with(
        &matrix,
        &[(measures, "a-mass:10 a-speed:3.5 b-mass:12 b-speed:2.5 c-mass:11 c-speed:4")],
    );
}

#[test]
fn a_square_table_of_edges_is_no_matrix() {
    let rows = "1 2 6 39 70\n2 3 2 29 88\n3 4 3 66 27\n4 5 8 47 24\n1 3 3 75 73\n";
    const EDGES: &str = "1-2:6 1-3:3 2-3:2 3-4:3 4-5:8";
    check(&[
        (&format!("#Node_id1 Node_id2 Weight Calls Texts\n{rows}"), EDGES),
        (&format!("p q weight calls texts\n{rows}"), EDGES),
        (rows, "!--input-format edge-list or --input-format matrix"),
    ]);
}
