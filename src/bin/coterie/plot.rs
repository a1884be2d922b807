//! `coterie plot`, and the flags of every picture of a graph.

use std::path::{Path, PathBuf};

use clap::Args;
use coterie::io::{self, Separator};
use coterie::render::{Labels, Picture, PictureFormat, PlotOptions, View, plot, plot_levels};
use coterie::report::ReportOptions;
use coterie::{Graph, Result, Run};

use crate::attributes::AttributeFlags;
use crate::describe::AnnotationFlags;
use crate::input::{FoundFlags, GraphFlags, TruthFlags, source};
use crate::kinds::AnyGraphFlags;
use crate::methods::set;
use crate::report::picture_format;
use crate::session::{Session, choice, usage};

#[derive(Args)]
pub(crate) struct Arguments {
    /// The graph, or - for standard input
    graph: PathBuf,
    /// The communities to draw. A hierarchy or a tree is its JSON or its table of levels, or several files, finest first
    #[arg(required = true, num_args = 1..)]
    found: Vec<PathBuf>,
    /// True communities to compare them with
    #[arg(long, value_name = "FILE")]
    truth: Option<PathBuf>,
    /// The picture: .svg, .png, .pdf or .html, or - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The format [default: by the end of FILE; svg for standard output]
    #[arg(long, value_parser = choice::<PictureFormat>())]
    format: Option<PictureFormat>,
    /// What to draw; auto is the network, a hierarchy for several levels, or rings beside a truth
    #[arg(long, value_parser = choice::<View>(), default_value = "auto")]
    view: View,
    /// Of several levels, the one to show, from 0
    #[arg(long, value_name = "N")]
    level: Option<usize>,
    #[command(flatten)]
    picture_flags: PictureFlags,
    #[command(flatten)]
    annotation_flags: AnnotationFlags,
    #[command(flatten)]
    graph_flags: AnyGraphFlags,
    #[command(flatten)]
    attribute_flags: AttributeFlags,
    #[command(flatten)]
    found_flags: FoundFlags,
    #[command(flatten)]
    truth_flags: TruthFlags,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "The picture")]
pub(crate) struct PictureFlags {
    /// Text for the title; "" leaves a network without a heading
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// In pixels, of which a PDF has 96 to the inch [default: 1000 for a network]
    #[arg(long, value_name = "PIXELS")]
    width: Option<usize>,
    /// [default: in proportion to the width]
    #[arg(long, value_name = "PIXELS")]
    height: Option<usize>,
    /// Which nodes to name; auto names those that fit
    #[arg(long, value_name = "WHICH", value_parser = choice::<Labels>(), default_value = "auto")]
    labels: Labels,
    /// The height of the names [default: 12]
    #[arg(long, value_name = "PIXELS")]
    label_size: Option<f64>,
    /// Colours for the communities or labels, such as '#0072b2,#e69f00'
    #[arg(long, alias = "colours", value_name = "LIST")]
    colors: Option<String>,
    /// A table of node, x and y, in place of the layout
    #[arg(long, value_name = "FILE")]
    positions: Option<PathBuf>,
    /// What stands between its fields
    #[arg(long, hide_short_help = true, value_name = "SEPARATOR", value_parser = choice::<Separator>(), default_value = "auto")]
    positions_separator: Separator,
    /// Its encoding, where it differs from --encoding
    #[arg(long, hide_short_help = true, value_name = "NAME")]
    positions_encoding: Option<String>,
}

impl PictureFlags {
    /// The format of the picture that `--plot` asks for, if any. It checks the other flags too.
    pub(crate) fn format(&self, plot: Option<&Path>) -> Result<Option<PictureFormat>> {
        if plot.is_none() && *self != Self::default() {
            return Err(usage("plot", "is needed for the flags of the picture"));
        }
        self.without_positions()?;
        plot.map(|path| picture_format("plot", path)).transpose()
    }

    /// The options of a picture that has no nodes to place.
    pub(crate) fn for_flow(&self) -> Result<PlotOptions> {
        match self.positions {
            Some(_) => Err(usage("positions", "has no use in a flow picture")),
            None => self.without_positions(),
        }
    }

    fn without_positions(&self) -> Result<PlotOptions> {
        let mut options = PlotOptions::default();
        (options.title, options.colors) = (self.title.clone(), self.colors.clone());
        options.labels = self.labels;
        set(&mut options.width, self.width);
        set(&mut options.height, self.height);
        set(&mut options.label_size, self.label_size);
        options.validate().map(|()| options)
    }

    pub(crate) fn options(
        &self,
        graph: &Graph,
        graph_flags: &GraphFlags,
        session: &mut Session,
    ) -> Result<PlotOptions> {
        let mut options = self.without_positions()?;
        options.seed = session.seed();
        if let Some(path) = &self.positions {
            let mut text = io::TextOptions::default();
            text.encoding = self.positions_encoding.clone().or(graph_flags.options().text.encoding);
            text.separator = self.positions_separator;
            let (source, names) = (source(path), graph.names());
            let (positions, notes) = session.read(|run| {
                if graph.is_of_points() {
                    return io::read_point_positions(&source, names, &text, run);
                }
                io::read_positions(&source, names, &text, run).map(|it| (it.positions, it.notes))
            })?;
            session.notes(&notes);
            options.positions = Some(positions);
        }
        Ok(options)
    }
}

/// Draws a picture, prints its warnings and writes it.
pub(crate) fn write(
    path: &Path,
    format: PictureFormat,
    session: &mut Session,
    draw: impl FnOnce(&Run) -> Result<Picture> + Send,
) -> Result<()> {
    let (bytes, warnings) = session.compute(|run| {
        let picture = draw(run)?;
        Ok((picture.encode(format)?, picture.warnings(format)))
    })?;
    session.warnings(&warnings);
    session.write(Some(path), |out| out.write_all(&bytes))
}

pub(crate) fn run(arguments: &Arguments, session: &mut Session) -> Result<()> {
    let format = match arguments.format {
        Some(format) => format,
        None if arguments.output == Path::new("-") => PictureFormat::Svg,
        None => picture_format("output", &arguments.output)?,
    };
    if arguments.truth.is_some() && arguments.found.len() > 1 {
        return Err(usage("truth", "is compared with one file of communities, not several"));
    }
    arguments.picture_flags.without_positions()?;
    let graph = arguments.graph_flags.read(&arguments.graph, session)?;
    let graph = arguments.attribute_flags.attach(graph, session)?;
    let flags = &arguments.found_flags;
    let (has_truth, has_level) = (arguments.truth.is_some(), arguments.level.is_some());
    let takes_default = arguments.found.len() > 1 || (has_truth && !has_level);
    let files =
        arguments.found.iter().map(|path| flags.read_file(path, &graph, takes_default, session));
    let mut files = files.collect::<Result<Vec<_>>>()?;
    // A tree is drawn by its leaves, unless its levels are asked for.
    let is_tree = matches!(&files[..], [only] if only.tree.is_some());
    let has_levels = matches!(&files[..], [only] if !only.levels.is_empty());
    let takes_one =
        (is_tree && arguments.view != View::Hierarchy) || (has_levels && has_truth && has_level);
    let levels = match &mut files[..] {
        [only] if takes_one => {
            vec![arguments.level.map_or(Ok(&only.cover), |level| only.level(level))?.clone()]
        }
        [only] if has_levels && !has_truth => std::mem::take(&mut only.levels),
        _ => files.into_iter().map(|file| file.cover).collect(),
    };
    let truth =
        arguments.truth.as_ref().map(|path| arguments.truth_flags.read(path, &graph, session));
    let truth = truth.transpose()?;
    let mut options = arguments.picture_flags.options(&graph, &arguments.graph_flags, session)?;
    (options.view, options.level) = (arguments.view, arguments.level.unwrap_or(0));
    options.top_first = is_tree;
    if takes_one {
        options.level = 0;
    }
    if options.view == View::Auto && has_level && !has_truth {
        options.view = View::Network;
    }
    let flags = &arguments.annotation_flags;
    if let Some(cover) =
        levels.get(options.level).filter(|_| flags.annotations.is_some() || flags.max_q.is_some())
    {
        let mut naming = ReportOptions::default();
        naming.terms = 1;
        options.names = flags.report(&graph, cover, None, naming, session)?.names;
    }
    write(&arguments.output, format, session, |run| match &truth {
        Some(truth) => plot(&graph, &levels[0], Some(truth), &options, run),
        None => plot_levels(&graph, &levels.iter().collect::<Vec<_>>(), &options, run),
    })
}
