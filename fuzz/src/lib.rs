//! What the fuzz targets check: any bytes give a sound value or an error about the input.
//!
//! Each input is read twice: with the default options, and with options taken from its last bytes.

use coterie::graph::Names;
use coterie::io::{self, CoverReadOptions, InputFormat, LabelReadOptions, ReadOptions, Source};
use coterie::{Choice, Cover, Error, Graph, Result, Run, Runner};

const COLUMNS: [Option<&str>; 8] =
    [None, None, None, Some("1"), Some("2"), Some("3"), Some("weight"), Some("none")];
const ENCODINGS: [Option<&str>; 8] =
    [None, None, None, None, None, Some("gbk"), Some("utf-16le"), Some("latin1")];

/// A number that is spent on choices.
struct Dice(usize);

impl Dice {
    fn new(data: &[u8]) -> Self {
        Self(data.iter().rev().take(4).fold(0, |number, &byte| number << 8 | usize::from(byte)))
    }

    fn pick<T: Copy>(&mut self, values: &[T]) -> T {
        let value = values[self.0 % values.len()];
        self.0 /= values.len();
        value
    }

    fn text_options(&mut self) -> io::TextOptions {
        let mut options = io::TextOptions::default();
        options.encoding = self.pick(&ENCODINGS).map(Into::into);
        options.separator = self.pick(Choice::ALL);
        options.header = self.pick(Choice::ALL);
        options.no_comments = self.pick(&[false, true]);
        options
    }

    fn graph_options(&mut self) -> ReadOptions {
        let mut odd = ReadOptions::default();
        odd.text = self.text_options();
        odd.graph.directed = self.pick(&[false, true]);
        odd.graph.min_weight = self.pick(&[0.0, 2.0]);
        odd.decimal = self.pick(Choice::ALL);
        odd.negative_weights = self.pick(Choice::ALL);
        for column in [&mut odd.weight_column, &mut odd.source_column, &mut odd.target_column] {
            *column = self.pick(&COLUMNS).map(Into::into);
        }
        (odd.graph.bipartite, odd.graph.use_direction) =
            self.pick(&[(false, false), (false, false), (true, false), (false, true)]);
        odd.graph.signed = self.pick(&[false, true]) && odd.negative_weights == Default::default();
        odd.layer_column = self.pick(&COLUMNS[..7]).map(Into::into);
        odd
    }

    fn label_options(&mut self) -> LabelReadOptions {
        let mut options = LabelReadOptions::default();
        options.text = self.text_options();
        options.node_column = self.pick(&COLUMNS).map(Into::into);
        options.label_column = self.pick(&COLUMNS).map(Into::into);
        options
    }
}

fn on_one_thread(data: &[u8], job: impl FnOnce(&Source, &Run) + Send) {
    let source = Source::bytes("input", data);
    let job = |run: &Run| {
        job(&source, run);
        Ok(())
    };
    Runner::new().threads(1).run(job).unwrap();
}

fn accepted<T>(outcome: Result<T>) -> Option<T> {
    match outcome {
        Ok(value) => Some(value),
        Err(Error::Input(message) | Error::Limit(message)) if message.starts_with("input:") => None,
        Err(other) => panic!("an error that does not name the file: {other}"),
    }
}

fn check_graph(graph: &Graph) {
    for node in (0..graph.node_count() as u32).take(1000) {
        assert_eq!(graph.names().find(&graph.names().id(node).to_string()), Some(node));
        assert!(graph.neighbors(node).is_sorted_by(|a, b| a < b));
        for (other, weight) in graph.edges(node) {
            assert!(weight > 0.0 && weight.is_finite());
            assert!(graph.edges(other).any(|back| back == (node, weight)));
        }
    }
}

fn check_cover(cover: &Cover, names: &Names) {
    assert_eq!(cover.node_count(), names.len());
    for (community, members) in cover.communities().enumerate() {
        assert!(members.is_sorted_by(|a, b| a < b));
        assert!(members.last().is_some_and(|&last| (last as usize) < names.len()));
        assert!(cover.strengths(community).all(|(_, strength)| strength > 0.0 && strength <= 1.0));
    }
}

pub fn graph(data: &[u8], format: InputFormat) {
    let (mut plain, mut odd) = (ReadOptions::default(), Dice::new(data).graph_options());
    (plain.input_format, odd.input_format) = (format, format);
    on_one_thread(data, |source, run| {
        for options in [plain, odd] {
            accepted(io::read_graph(source, &options, run)).inspect(check_graph);
        }
    });
}

/// A table of points, and the same as their positions.
pub fn points(data: &[u8]) {
    let (mut dice, mut own) = (Dice::new(data), io::PointOptions::default());
    let (mut plain, mut odd) = (ReadOptions::default(), ReadOptions::default());
    plain.points = Some(own.clone());
    own.search.metric = dice.pick(Choice::ALL);
    own.search.neighbors = dice.pick(&[1, 15]);
    own.id_column = dice.pick(&COLUMNS).map(Into::into);
    own.columns = dice.pick(&[None, None, Some("2-3"), Some("1,PC1:PC2")]).map(Into::into);
    (odd.text, odd.decimal, odd.points) = (dice.text_options(), dice.pick(Choice::ALL), Some(own));
    on_one_thread(data, |source, run| {
        for options in [plain, odd] {
            if let Some(graph) = accepted(io::read_graph(source, &options, run)) {
                check_graph(&graph);
                accepted(io::read_point_positions(source, graph.names(), &options.text, run));
            }
        }
    });
}

/// A NumPy array, whose signature is always right.
pub fn npy(data: &[u8]) {
    points(&[b"\x93NUMPY", data.get(6..).unwrap_or_default()].concat());
}

pub fn cover(data: &[u8]) {
    let (mut dice, plain) = (Dice::new(data), CoverReadOptions::default());
    let mut odd = plain.clone();
    odd.layout = dice.pick(Choice::ALL);
    odd.unknown_nodes = dice.pick(Choice::ALL);
    odd.table = dice.label_options();
    on_one_thread(data, |source, run| {
        let names = Names::indices(6);
        for options in [&plain, &odd] {
            accepted(io::read_cover(source, &names, options, run))
                .inspect(|file| check_cover(&file.cover, &names));
        }
        let both = io::read_covers(&[(source, &plain), (source, &odd)], run);
        if let Some((names, files)) = accepted(both) {
            files.iter().for_each(|file| check_cover(&file.cover, &names));
        }
    });
}

pub fn labels(data: &[u8]) {
    let odd = Dice::new(data).label_options();
    on_one_thread(data, |source, run| {
        for (options, names) in [(Default::default(), None), (odd, Some(&Names::indices(6)))] {
            if let Some(file) = accepted(io::read_labels(source, names, &options, run)) {
                assert!(file.rows.iter().all(|row| !row.id.is_empty() && !row.label.is_empty()));
            }
        }
    });
}

pub fn annotations(data: &[u8]) {
    let mut dice = Dice::new(data);
    let odd = (dice.pick(Choice::ALL), dice.label_options());
    on_one_thread(data, |source, run| {
        for (format, options) in [Default::default(), odd] {
            let names = Names::indices(6);
            accepted(coterie::report::read_annotations(source, &names, format, &options, run));
        }
    });
}

/// Whatever is read must also join a graph, and serve a detection.
pub fn attributes(data: &[u8]) {
    let mut dice = Dice::new(data);
    let odd = (dice.pick(Choice::ALL), dice.label_options());
    on_one_thread(data, |source, run| {
        let mut edges = coterie::graph::EdgeList::new();
        (0..5).for_each(|node| edges.push(node, node + 1, 1.0));
        let graph = coterie::Graph::build(Names::indices(6), edges, &Default::default(), run).unwrap();
        for (layout, options) in [Default::default(), odd] {
            let table = coterie::io::read_attributes(source, graph.names(), layout, &options, run);
            let graph = table.and_then(|table| table.attach(&graph, run));
            accepted(graph.and_then(|graph| coterie::partition::leiden(&graph, &Default::default(), run)));
        }
    });
}

/// Archives, workbooks and Parquet. The library turns a panic of their crates into an error, so the
/// fuzzer's hook must not end the process for one. Any other panic still fails the job.
pub fn packed(data: &[u8]) {
    static QUIET: std::sync::Once = std::sync::Once::new();
    QUIET.call_once(|| {
        let fatal = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            if panic.location().is_some_and(|at| at.file().contains("src/io/") || at.file() == file!()) {
                fatal(panic);
            }
        }));
    });
    graph(data, InputFormat::Auto);
}

/// The XML of a sheet, in a workbook whose checksums are right.
pub fn xlsx(data: &[u8]) {
    use std::io::Write;
    let parts: [(&str, &[u8]); 4] = [
        ("_rels/.rels", br#"<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>"#),
        ("xl/workbook.xml", br#"<workbook><sheets><sheet name="a" sheetId="1" r:id="r"/></sheets></workbook>"#),
        ("xl/_rels/workbook.xml.rels", br#"<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/a.xml"/></Relationships>"#),
        ("xl/worksheets/a.xml", data),
    ];
    let mut book = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, content) in parts {
        book.start_file(name, stored).unwrap();
        book.write_all(content).unwrap();
    }
    packed(&book.finish().unwrap().into_inner());
}

/// An earlier result, and a list of fixed nodes.
pub fn previous(data: &[u8]) {
    let (mut dice, plain) = (Dice::new(data), CoverReadOptions::default());
    let mut odd = plain.clone();
    odd.layout = dice.pick(Choice::ALL);
    odd.table = dice.label_options();
    on_one_thread(data, |source, run| {
        for options in [&plain, &odd] {
            let read = io::read_previous(source, &Names::indices(6), options, run);
            if let Some(file) = accepted(read) {
                check_cover(&file.found.cover, &file.names);
                assert!(file.found.numbers().iter().all(|&n| n < file.found.next_number()));
            }
            accepted(io::read_nodes(source, &options.table.text, run));
        }
    });
}

/// An edge list with a column of times.
pub fn series(data: &[u8]) {
    const LENGTHS: [[Option<&str>; 2]; 6] = [
        [None, None],
        [Some("5"), None],
        [Some("0.3"), Some("0.1")],
        [Some("7d"), Some("36h")],
        [Some("1month"), None],
        [Some("2y"), Some("1y")],
    ];
    let (mut dice, mut windows) = (Dice::new(data), io::WindowOptions::default());
    windows.time_column = dice.pick(&["time", "1", "3", "4"]).into();
    [windows.window, windows.stride] = dice.pick(&LENGTHS).map(|length| length.map(Into::into));
    windows.cumulative = dice.pick(&[false, true]);
    match dice.pick(&[None, None, None, Some("dmy"), Some("%b %e %y %I:%M %p"), Some("%Y%j")]) {
        None => windows.time_unit = dice.pick(Choice::ALL),
        format => windows.time_format = format.map(Into::into),
    }
    let odd = dice.graph_options();
    on_one_thread(data, |source, run| {
        for options in [ReadOptions::default(), odd] {
            let Some(series) = accepted(io::read_series(source, &options, &windows, run)) else {
                continue;
            };
            for step in 0..series.steps().len().min(4) {
                accepted(series.graph(step, run)).inspect(check_graph);
            }
        }
    });
}

/// Lines of cells between commas, as a data frame. Its messages are spelled for a binding.
pub fn frame(data: &[u8]) {
    let text = String::from_utf8_lossy(data);
    let width = text.lines().next().map_or(0, |names| names.split(',').count());
    let cells: Vec<_> = text.split([',', '\n']).collect();
    let (names, cells) = cells.split_at(width.min(cells.len()));
    let cells = &cells[..cells.len() - cells.len() % width.max(1)];
    for names in [names, &[]] {
        match io::choose_columns(width, names, cells, &ReadOptions::default()) {
            Ok(it) => assert!(it.source != it.target && it.source.max(it.target) < width),
            Err(Error::Input(message)) => _ = io::spell(&message, io::Spelling::Python),
            Err(other) => panic!("an error that is not about the table: {other}"),
        }
    }
    assert_eq!(io::spell(&text, io::Spelling::Flag), text);
    io::spell(&text, io::Spelling::Field);
}
