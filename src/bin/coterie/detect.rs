//! `coterie detect`.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::Args;
use coterie::io::{self, Format};
use coterie::method::Settings;
use coterie::{Choice, Cover, Detection, Error, Graph, Method, Partition, Result};

use crate::attributes::AttributeFlags;
use crate::input::{PreviousFlags, TruthFlags, source};
use crate::kinds::AnyGraphFlags;
use crate::methods::{Detecting, MethodFlags, Name, SizeFlags, common_help, method_name, set};
use crate::previous::{ChangeFlags, StartFlags};
use crate::session::{Session, check_showable, choice, usage};
use crate::summary::summary;
use crate::within::WithinFlags;

#[derive(Args)]
pub(crate) struct Arguments {
    /// The graph: an edge list of `u v [weight]` rows, or - for standard input
    graph: PathBuf,
    /// How to find the communities
    #[arg(short, long, default_value = "auto", value_parser = method_name())]
    method: Name,
    /// Known communities, whose number representative, centroid and bigclam take as --communities
    #[arg(long, value_name = "FILE", conflicts_with = "communities")]
    truth: Option<PathBuf>,
    /// Find K communities, besides small components; representative and centroid start from the
    /// partition that is nearest to K
    #[arg(long, value_name = "K")]
    communities: Option<NonZeroUsize>,
    /// For representative and centroid: start from this partition, laid out like a truth file
    #[arg(long, value_name = "FILE", conflicts_with_all = ["partitioner", "criterion"])]
    base_partition: Option<PathBuf>,
    /// Write to this file, whole or not at all, instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The layout of the result [default: parquet for -o FILE.parquet, else cover]
    #[arg(long, value_parser = choice::<Format>())]
    format: Option<Format>,
    /// Write every level as one table of node, level, community and parent, in CSV or Parquet
    #[arg(long)]
    all_levels: bool,
    /// Measure how well each community comes back on resampled edges; csv and json list it
    #[arg(long)]
    stability: bool,
    #[arg(long, value_name = "N", requires = "stability", help = common_help("resamples"))]
    resamples: Option<usize>,
    #[command(flatten)]
    start: StartFlags,
    #[command(flatten)]
    change_flags: ChangeFlags,
    #[command(flatten)]
    within_flags: WithinFlags,
    #[command(flatten)]
    size_flags: SizeFlags,
    #[command(flatten)]
    method_flags: MethodFlags<Detecting>,
    #[command(flatten)]
    graph_flags: AnyGraphFlags,
    #[command(flatten)]
    attribute_flags: AttributeFlags,
    #[command(flatten)]
    truth_flags: TruthFlags,
    #[command(flatten)]
    previous_flags: PreviousFlags,
}

impl Arguments {
    /// Refuses bad usage before any file is read.
    fn method(&self, seed: u64) -> Result<Method> {
        let method = self.method_flags.method(self.method, seed)?;
        self.start.check_alone(&method)?;
        check_showable(self.output.as_deref(), self.format())?;
        let is_table = matches!(self.format(), Format::Csv | Format::CsvRaw | Format::Parquet);
        if self.all_levels && !is_table {
            return Err(usage("all_levels", "needs --format csv, csv-raw or parquet"));
        } else if self.has_resolutions()
            && (self.start.previous.is_some() || self.within_flags.within.is_some())
        {
            return Err(usage("resolution", "can have only one value with --previous or --within"));
        } else if self.has_resolutions() && !is_table && self.format() != Format::Json {
            return Err(usage("format", "must be csv, json or parquet for several resolutions"));
        }
        if self.base_partition.is_some() && !matches!(method, Method::Representative(_)) {
            return Err(Settings::misplaced("base_partition", &[self.method]));
        }
        Ok(method)
    }

    /// `method` with the options that files hold, and what is asked of every method.
    fn settings(
        &self,
        mut method: Method,
        graph: &Graph,
        previous: Option<&Detection>,
        session: &mut Session,
    ) -> Result<Settings> {
        if let (Some(path), Method::Representative(options)) = (&self.base_partition, &mut method) {
            let cover = self.truth_flags.read(path, graph, session)?;
            options.base_partition = Some(partition(&cover, graph, path)?);
        }
        if let Some(path) = &self.truth
            && !method
                .set_communities(self.truth_flags.read(path, graph, session)?.community_count())
        {
            session.notes(&["--truth is ignored: there are no partitions to choose among".into()]);
        }
        self.method_flags.request(&mut method, self.communities, previous, session);
        let (mut settings, sizes) = (Settings::from(method), self.size_flags.sizes());
        (settings.min_size, settings.max_size) = (sizes.min_size, sizes.max_size);
        (settings.stability, settings.seed) = (self.stability, session.seed());
        set(&mut settings.resamples, self.resamples);
        Ok(settings)
    }

    fn format(&self) -> Format {
        self.format.unwrap_or(match Format::implied(self.output.as_deref()) {
            Format::Cover if self.all_levels || self.has_resolutions() => Format::Csv,
            implied => implied,
        })
    }

    fn has_resolutions(&self) -> bool {
        self.method_flags.resolutions.len() > 1
    }

    /// Warnings about a format that is probably not the one that was meant.
    fn format_warnings(&self) -> Vec<String> {
        let ending = self.output.as_ref().and_then(|path| path.extension()?.to_str());
        let named = ending.and_then(|ending| Format::from_name(&ending.to_ascii_lowercase()));
        let named = named.filter(|&named| self.format.is_none() && named != self.format());
        let misnamed = named.map(Format::name).map(|name| {
            let layout =
                if self.format() == Format::Csv { "is CSV" } else { "has one community per line" };
            format!("the output {layout}, despite its name; add --format {name}")
        });
        let has_columns = matches!(
            self.format(),
            Format::Csv | Format::CsvRaw | Format::CsvShares | Format::Json | Format::Parquet
        );
        let unlisted = "only --format csv or json lists the stability of each community";
        misnamed
            .into_iter()
            .chain((self.stability && !has_columns).then(|| unlisted.into()))
            .collect()
    }
}

/// The cover that was read from `path`, which must hold each node once.
fn partition(cover: &Cover, graph: &Graph, path: &Path) -> Result<Partition> {
    let memberships = cover.memberships();
    let label = |node| match memberships.of(node) {
        &[community] => Ok(community),
        all => Err(Error::Input(format!(
            "{}: node {} is in {} communities, but a base partition has each node in one",
            source(path),
            graph.names().id(node),
            all.len()
        ))),
    };
    (0..graph.node_count() as u32).map(label).collect::<Result<_>>().map(Partition::from_labels)
}

pub(crate) fn run(arguments: &Arguments, session: &mut Session) -> Result<()> {
    let (start, method) = (&arguments.start, arguments.method(session.seed())?);
    let graph = arguments.graph_flags.read_for_communities(&arguments.graph, session)?;
    let mut previous = start.read(&arguments.previous_flags, graph.names(), session)?;
    let graph =
        arguments.change_flags.apply(graph, &arguments.graph_flags, previous.as_mut(), session)?;
    let graph = arguments.attribute_flags.attach(graph, session)?;
    let earlier = previous.as_ref().map(|file| &file.found);
    let mut settings = arguments.settings(method, &graph, earlier, session)?;
    session.warnings(&arguments.format_warnings());
    settings.fixed = start.fixed(&arguments.previous_flags, session)?.nodes_of(graph.names())?;
    let previous = previous.as_ref().map(|file| (&file.names, &file.found));
    let within = arguments.within_flags.read(&arguments.previous_flags, &graph, session)?;
    let found = session.compute(|run| match &within {
        Some((cover, community)) => settings.detect_within(&graph, cover, *community, run),
        None if arguments.has_resolutions() => {
            settings.detect_resolutions(&graph, &arguments.method_flags.resolutions, run)
        }
        None => settings.detect(&graph, previous, run),
    });
    let found = found.map_err(|error| start.blame(error))?;
    let format = arguments.format();
    session.warnings(&found.warnings);
    session.warnings(format.wastes(&found).as_slice());
    session.warnings(format.forgets(&found).as_slice());
    session.write(arguments.output.as_deref(), |out| match arguments.all_levels {
        true => io::write_levels(out, &graph, &found, format),
        false => io::write_detection(out, &graph, &found, format),
    })?;
    session.say(summary(settings.method.name(), &graph, &found));
    Ok(())
}
