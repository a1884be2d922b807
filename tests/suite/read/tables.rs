//! Tables that are no edge lists, columns that are no weights, and notes that say nothing.

use coterie::io::{Header, InputFormat};

use super::{check, check_all, check_with, notes_on, options, read_named};

/// Six rows. In `row`, `<n>` counts them, `<N>` is a name of each, and `<g>` one of two groups.
fn rows(header: &str, row: &str) -> String {
    let rows = (1..).zip(["a", "b", "c", "d", "e", "f"]).map(|(n, name)| {
        let group = if n > 3 { "2" } else { "1" };
        row.replace("<n>", &format!("{n}")).replace("<N>", name).replace("<g>", group) + "\n"
    });
    format!("{header}\n{}", rows.collect::<String>())
}

#[test]
fn a_table_of_nodes_is_no_graph() {
    for (header, row) in [
        ("Id,Label", "<N>,<N>"),
        ("name,group", "<N>,<g>"),
        ("id,group", "<n>,<g>"),
        ("id,name,house", "<n>,<N>,h<g>"),
        ("id,age,sex", "<n>,3<g>,f"),
        ("group,name", "g<g>,<N>"),
        (",sex,age", "<N>,f,3<g>"),
        ("station,line,zone", "<N>,l<g>,<g>"),
        ("character,house,home", "<N>,h<g>,t<g>"),
        ("Name,Dept", "<N>,d<g>"),
        ("Figur,Haus", "<N>,h<g>"),
        ("student,class,gender", "<n>,<g>,f"),
        ("employee,floor", "<n>,<g>"),
        ("id,target", "<n>,<g>"),
        ("id,school,grade", "<n>,<g>,<g>"),
        (",0", "<N>,<g>"),
        ("#protein_id\tpreferred_name\tsize", "p<n>\t<N>\t10<n>"),
    ] {
        check(&[(&rows(header, row), "!--source-column")]);
    }
    let many = |header: &str, row: fn(usize) -> String| {
        (0..40).map(row).fold(header.to_owned(), |text, row| text + "\n" + &row)
    };
    check(&[
        (&many("Id,Party", |n| format!("n{},p{}", n.max(1), n % 3)), "!a table of nodes"),
        (&many("views,mature,tongue", |n| format!("{},{},en", 900 - 2 * n / 3, n % 2)), "!a flag"),
    ]);
    let ends =
        options(|o| (o.source_column, o.target_column) = (Some("1".into()), Some("2".into())));
    check_with(&ends, &[(&rows("name,group", "<N>,<g>"), "1-a 1-b 1-c 2-d 2-e 2-f")]);
    check(&[(&rows("id,parent", "<n>,<g>"), "1-1 1-2 1-3 2-4 2-5 2-6")]);
    check(&[(&rows("u,v", "<n>,<g>"), "1-1 1-2 1-3 2-4 2-5 2-6")]);
    let twins = "id,twin,met\na,b,x\nb,a,x\nc,d,x\nd,c,x\ne,f,x\nf,e,x\n";
    assert!(notes_on(twins).contains("as in a table of nodes"));
}

#[test]
fn headers_and_ends_are_found_or_asked_for() {
    let choices = "Student,Friend1,Friend2\n1,2,3\n2,3,NA\n3,4,1\n4,1,2\n";
    let visits = "s0,a,x\ns1,a,y\ns0,b,y\ns1,b,z\ns0,c,x\ns1,c,y\n";
    check(&[
        ("pre post type synapses\na\tb\tgap\t3\nb\tc\tgap\t2\n", "a-b:3 b-c:2"),
        ("from,to\na\tb\nb\tc\n", "a-b b-c"),
        ("Who,Whom,How\na,b,groom\na,c,groom\nb,c,chase\nc,d,groom\n", "a-b a-c b-c c-d"),
        ("p q r s t u\na b c\na d\ne f g\nh i\n", "!--input-format adjacency-list"),
        ("author,coauthor\nAnn,Bo\nBo,Cy\n", "Ann-Bo Bo-Cy"),
        ("airport,destination\nOslo,Rome\nRome,Lima\n", "Lima-Rome Oslo-Rome"),
        (
            ",col1,col2,col3\n0,1,2,9\n1,2,3,9\n2,0,3,9\n3,0,1,9\n4,3,4,9\n",
            "0-1:9 0-3:9 1-2:9 2-3:9 3-4:9",
        ),
        ("Drug A,Drug B\nAnn,Bo\nBo,Cy\n", "Ann-Bo Bo-Cy"),
        ("u,v\nAnn,Bo\nBo,Cy\n", "Ann-Bo Bo-Cy"),
        ("Neuron1 Neuron2 Kind\nAnn\tBo\tgap\nBo\tCy\tgap\n", "Ann-Bo Bo-Cy"),
        ("u,v\na,b\nb,c\n", "a-b b-c u-v"),
        (
            "Team A,Team B\nTeam C,Team D\nTeam D,Team E\n",
            "Team A-Team B Team C-Team D Team D-Team E",
        ),
        ("from,to,n\na,b,1\nb,c,2\nc,d,3\nAll,All,6\n", "!holds the sum of the other weights"),
        ("from,to,n\na,b,1\nb,c,2\nc,d,3\nAll,a,7\n", "All-a:7 a-b b-c:2 c-d:3"),
        (choices, "!--input-format adjacency-list"),
        (
            "ID,pick_a,pick_b,pick_c\n1,2,3,4\n2,3,4,1\n3,4,5,2\n4,1,2,3\n5,1,2,3\n",
            "!adjacency-list",
        ),
        ("ID,Age,Friend1,Friend2\n1,20,2,3\n2,21,3,4\n3,20,4,1\n4,22,1,2\n", "!adjacency-list"),
        ("id,node1,node2\n1,2,3\n2,3,4\n3,4,1\n4,1,2\n", "1-2 1-4 2-3 3-4"),
        ("Pupil,Best,Other\na,b,c\nb,c,a\nc,d,a\nd,a,b\n", "!--input-format adjacency-list"),
        (&format!("Site,Plant,Pollinator\n{visits}"), "a-x a-y b-y b-z c-x c-y"),
        (&format!("Field,Flower,Bee\n{visits}"), "!the ends may be"),
    ]);
    let lists =
        options(|o| (o.input_format, o.text.header) = (InputFormat::AdjacencyList, Header::Yes));
    check_with(&lists, &[(choices, "1-2 1-3 1-4 2-3 2-4 3-4")]);
    check_all(
        &[
            ("user_id,hashtag_id\n1,1\n1,2\n2,1\n", "!two sides that share numbers"),
            ("userId,movieId\n1,2\n2,3\n", "!two sides that share numbers"),
            ("user_id,friend_id\n1,2\n2,3\n", ""),
            ("user_id,hashtag_id\n1,11\n1,12\n2,11\n", ""),
            ("from,to,weight\na,b,1\nTotal,all,1\n", "!row of totals"),
        ],
        notes_on,
    );
}

#[test]
fn ties_and_distances_are_not_taken_for_strengths() {
    let pairs = "a,b,yes\na,c,no\na,d,no\nb,c,yes\nb,d,no\nc,d,yes\n";
    check(&[
        ("from,to,tie\na,b,TRUE\nb,c,FALSE\n", "!whether a row is an edge"),
        (&format!("from,to,spoke\n{pairs}"), "!whether a row is an edge"),
        ("from,to,present\na,b,x\nb,c,\n", "!holds ticks, which may say whether a row is an edge"),
        ("from,to,tie\na,b,present\nb,c,absent\n", "!whether a row is an edge"),
        ("from,to,weight\na,b,true\nb,c,false\n", "a-b c"),
        ("from,to,distance_km\na,b,2\nb,c,900\n", "a-b b-c"),
        ("from,to,distance,calls\na,b,2,7\nb,c,900,1\n", "a-b:7 b-c"),
    ]);
    let by = |name: &str| options(|o| o.weight_column = Some(name.into()));
    check_with(&by("spoke"), &[(&format!("from,to,spoke\n{pairs}"), "a-b b-c c-d")]);
    check_with(&by("met"), &[("from,to,met\na,b,x\nb,c,\n", "a-b c")]);
    let graph = read_named("file", "from,to,cost\na,b,2\n", &by("cost")).unwrap();
    assert!(graph.notes()[0].contains("a larger one binds more"));
    check_all(
        &[
            ("from,to,distance\na,b,2\n", "!a larger one binds more"),
            ("graph { a -- b [len=2] }", "!a larger one binds more"),
            ("from,to,spoke\na,b,Y\nb,c,N\n", "!every row was read as an edge"),
            ("from,to,weight,tie\na,b,2,1\nb,c,3,0\n", "!every row was read as an edge"),
        ],
        notes_on,
    );
}

#[test]
fn what_is_certain_gets_no_note() {
    let texts = [
        "Lähde,Kohde\n1,2\n2,3\n",
        "p,q,weight\na,b,2\nb,c,3\n",
        "from,to,edge_id,year,fontsize\na,b,17,2001,12\nb,c,19,2002,12\n",
        "graph { a -- b [fontsize=12, id=7] }",
        "from,to,tweetid,row\na,b,1077,0\nb,c,1154,1\n",
        "Giver,Taker,Kind\na,b,x\na,c,x\nb,c,y\nc,d,y\n",
        "{\"from\":1,\"to\":2}\n{\"from\":2,\"to\":3}\n",
    ];
    check_all(&texts.map(|text| (text, "")), notes_on);
}
