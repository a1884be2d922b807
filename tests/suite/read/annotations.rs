//! Files of annotations.

use coterie::io::Source;
use coterie::report::{Background, Report, ReportOptions, read_annotations, report};
use coterie::{Cover, Result, Runner};

use super::{check_all, read};

/// The report on the communities `a b` and `c d`, with every term that they have, and the notes.
fn annotated(name: &str, text: &str, background: Background) -> Result<(Report, String)> {
    let (graph, cover) = (read("a b\nc d\n")?, Cover::new(4, [[0, 1], [2, 3]])?);
    let (source, mut options) = (Source::bytes(name, text.as_bytes()), ReportOptions::default());
    (options.max_q, options.background) = (1.0, background);
    Runner::new().run(|run| {
        let terms =
            read_annotations(&source, graph.names(), Default::default(), &Default::default(), run)?;
        Ok((report(&graph, &cover, None, Some(&terms), &options, run)?, terms.notes().concat()))
    })
}

#[track_caller]
fn check(name: &str, cases: &[(&str, &str)]) {
    check_all(cases, |text| match annotated(name, text, Background::Graph) {
        Ok((report, _)) => report.names.join(" / "),
        Err(error) => format!("!{error}"),
    });
}

#[test]
fn gaf_is_read_without_its_negations() {
    let row = |id: &str, symbol: &str, qualifier: &str, term: &str| {
        format!(
            "DB\t{id}\t{symbol}\t{qualifier}\t{term}\tREF:1\tIDA\t\tF\t\"5 prime\t\tprotein\ttaxon:1\t20230101\tDB\n"
        )
    };
    let rows = row("P1", "a", "enables", "GO:1")
        + &row("P3", "c", "NOT|enables", "GO:1")
        + &row("d", "Dee", "", "GO:2");
    check(
        "file",
        &[(&format!("!gaf-version: 2.2\n!by hand\n{rows}"), "GO:1 / GO:2"), (&rows, "GO:1 / GO:2")],
    );
}

#[test]
fn a_header_names_the_columns_and_a_cell_may_list_several() {
    check(
        "file",
        &[
            ("term,node\nx,a\ny,c\n", "x / y"),
            ("node,term,remarks\na,x,checked\nc,y,checked\n", "x / y"),
            ("GO ID\tGO term name\tGene symbol\nGO:1\tone\ta\nGO:2\ttwo\tc\n", "GO:1 / GO:2"),
            ("Gene ID,GO term name,GO term accession\na,one,GO:1\nc,two,GO:2\n", "GO:1 / GO:2"),
            ("#query\tGOs\tKEGG\na\tGO:1\t-\nc\tGO:2\t-\n", "GO:1 / GO:2"),
            ("gene,qualifier,go_id\na,enables,x\nc,NOT enables,x\nc,,y\n", "x / y"),
            ("a\tx;y\nc\tz|x y\n", "x; y / x y; z"),
            ("a\tGO:001, GO:002\nc\tK001 K002\n", "GO:001; GO:002 / K001; K002"),
            ("gene\tterms\na\t['x', 'y z']\nc\tu,v\n", "x; y z / u; v"),
            (
                "a\ttranscription, DNA-templated\nc\t1,2-diol\n",
                "transcription, DNA-templated / 1,2-diol",
            ),
            ("pathway,genes\nx,a;b\ny,c/d\n", "x / y"),
        ],
    );
}

#[test]
fn gmt_has_no_quoting() {
    let texts = [
        "A\t\"open\ta\nB\tsee 5\"\tc\n",
        "A\t\"Core\" genes\ta\nB\tna\tc\n",
        "\"A\"\t\"\"\t\"a\"\nB\tna\tc\n",
    ];
    check("sets.gmt", &texts.map(|text| (text, "A / B")));
    let (_, notes) = annotated("sets.gmt", "A\tone\ta\nA\ttwo\tc\n", Background::Graph).unwrap();
    assert!(notes.contains("were joined with it (1)"), "{notes}");
}

#[test]
fn partial_annotation_gets_a_warning() {
    let warnings =
        |text, background| annotated("file", text, background).unwrap().0.warnings.concat();
    assert!(warnings("a x\nb y\n", Background::Graph).contains("--background annotated"));
    assert_eq!(warnings("a x\nb y\n", Background::Annotated), "");
    assert_eq!(warnings("a x\nb y\nc x\nd y\n", Background::Graph), "");
}
