//! Pictures. Each is laid out once, as a scene, from which every format is written.

mod bubbles;
mod chart;
mod colours;
mod curves;
mod explorer;
mod flow;
#[cfg(feature = "png")]
mod fonts;
mod hierarchy;
mod kinds;
mod layout;
mod marks;
mod network;
mod options;
#[cfg(feature = "png")]
mod pdf;
mod plan;
mod plot;
#[cfg(feature = "png")]
mod png;
mod results;
mod ring;
mod scene;
mod steps;
mod svg;
mod ties;

use std::path::Path;

pub(crate) use chart::threshold_chart;
pub(crate) use curves::{Curve, curve_chart};
use explorer::Listing;
pub use marks::{Marks, Shape};
pub use options::{Labels, PlotOptions, View};
pub use plot::{plot, plot_levels};
pub use results::{plot_cluster, plot_propagation};
use scene::Scene;
pub(crate) use steps::plot_steps;

use crate::{Choice, Error, Graph, Message, Result, io, memory};

choice! {
    /// A file format for pictures.
    pub enum PictureFormat {
        /// Vector graphics.
        Svg = "svg",
        /// Pixels. It needs the `png` feature.
        Png = "png",
        /// One page that needs no network, to search, click and zoom.
        Html = "html",
        /// Vector graphics with their fonts. It needs the `png` feature.
        Pdf = "pdf",
    }
}

impl PictureFormat {
    /// The format that the extension of `path` names.
    pub fn of(path: &Path) -> Option<Self> {
        Self::from_name(&path.extension()?.to_str()?.to_ascii_lowercase())
    }
}

/// A finished layout.
#[derive(Debug)]
pub struct Picture {
    /// Each with its name. A page has them all, and every other format the first.
    views: Vec<(String, Scene)>,
    listings: Vec<Listing>,
    /// The id of each node, followed by a NUL.
    ids: String,
    warnings: Vec<Message>,
}

impl Picture {
    fn plain(scene: Scene) -> Self {
        let views = vec![(String::new(), scene)];
        Self { views, listings: Vec::new(), ids: String::new(), warnings: Vec::new() }
    }

    fn explorable(
        graph: &Graph,
        mut views: Vec<(String, Scene)>,
        listings: Vec<Listing>,
        warnings: Vec<Message>,
        options: &PlotOptions,
    ) -> Self {
        views.iter_mut().for_each(|(_, scene)| scene.output = options.output_size(scene.size));
        let mut ids = String::new();
        for node in graph.nodes() {
            let id = graph.names().id(node).to_string().replace('\0', "\u{fffd}");
            memory::push_str(&mut ids, &(id + "\0"));
        }
        Self { views, listings, ids, warnings }
    }

    fn scene(&self) -> &Scene {
        &self.views[0].1
    }

    /// What the user should know about the picture in this format, such as a missing font.
    pub fn warnings(&self, format: PictureFormat) -> Vec<String> {
        crate::message::texts(&self.messages(format))
    }

    /// The same warnings as data.
    pub fn messages(&self, format: PictureFormat) -> Vec<Message> {
        let of_fonts = match format {
            #[cfg(feature = "png")]
            PictureFormat::Png | PictureFormat::Pdf => {
                fonts::Fonts::for_scene(self.scene()).warnings
            }
            _ => Vec::new(),
        };
        [self.warnings.clone(), of_fonts].concat()
    }

    /// What the picture is made of, for a caller who draws it.
    pub fn marks(&self) -> Marks {
        Marks::of(self.scene())
    }

    /// The contents of a file in this format.
    pub fn encode(&self, format: PictureFormat) -> Result<Vec<u8>> {
        let scene = self.scene();
        match format {
            PictureFormat::Svg => Ok(svg::collected(|out| svg::write(out, scene))),
            PictureFormat::Html => Ok(explorer::page(self)),
            #[cfg(feature = "png")]
            PictureFormat::Png => png::encode(scene, &fonts::Fonts::for_scene(scene)),
            #[cfg(feature = "png")]
            PictureFormat::Pdf => pdf::encode(scene, &fonts::Fonts::for_scene(scene)),
            #[cfg(not(feature = "png"))]
            PictureFormat::Png | PictureFormat::Pdf => {
                Err(Error::argument("format", "this build lacks the png feature"))
            }
        }
    }

    /// Replaces the file at `path`, whole or not at all, in the format that its extension names.
    pub fn write(&self, path: &Path) -> Result<()> {
        let unknown = || Error::argument("path", "must end in .svg, .png, .pdf or .html");
        let bytes = self.encode(PictureFormat::of(path).ok_or_else(unknown)?)?;
        io::write_file(path, |out| out.write_all(&bytes))
    }
}
