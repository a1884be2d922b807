//! The page: every view of a picture, with what a reader needs to search and browse it.

use std::io::{self, Write};

use super::scene::{Scene, Target};
use super::{Picture, svg};
use crate::community::Table;
use crate::io::text::{joined, json_array, json_figures, json_text, xml_escaped};
use crate::{Cover, Graph, Result, Run, memory, report};

/// A cover, as the page lists it.
#[derive(Debug)]
pub(super) struct Listing {
    heading: String,
    cover: Cover,
    names: Vec<String>,
    figures: Table,
}

impl Listing {
    pub(super) fn new(
        graph: &Graph,
        cover: &Cover,
        heading: String,
        name: &dyn Fn(usize) -> String,
        run: &Run,
    ) -> Result<Self> {
        let mut figures = report::figures(graph, cover, &run.silent())?.0;
        report::add_community_columns(&mut figures, graph, cover, &run.silent())?;
        let names = memory::collect((0..cover.community_count()).map(name));
        Self { heading, cover: Cover::empty(0), names, figures }.with_cover(cover)
    }

    /// The same communities, with their members numbered as in `cover`.
    pub(super) fn with_cover(self, cover: &Cover) -> Result<Self> {
        Ok(Self { cover: Cover::new(cover.node_count(), cover.communities())?, ..self })
    }
}

pub(super) fn page(picture: &Picture) -> Vec<u8> {
    svg::collected(|out| {
        // The template is cut at its places first, so that users' text cannot pass for one.
        for (index, part) in include_str!("page.html").split("%%").enumerate() {
            match (index % 2, part) {
                (0, _) => out.write_all(part.as_bytes())?,
                (_, "title") => out.write_all(xml_escaped(&picture.scene().title).as_bytes())?,
                (_, "views") => picture.views.iter().try_for_each(|v| svg::write(out, &v.1))?,
                (_, "data") => write_data(&mut InScript(out), picture)?,
                _ => out.write_all(include_str!("page.js").as_bytes())?,
            }
        }
        Ok(())
    })
}

/// JSON has `<` only inside strings, where an escape keeps it from ending the script.
struct InScript<'a>(&'a mut dyn Write);

impl Write for InScript<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        joined(self.0, "\\u003c", bytes.split(|&byte| byte == b'<'), |out, run| {
            out.write_all(run)
        })?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn write_data(out: &mut dyn Write, picture: &Picture) -> io::Result<()> {
    out.write_all(b"{\"ids\": ")?;
    json_array(out, picture.ids.split_terminator('\0'), json_text)?;
    out.write_all(b",\n\"views\": ")?;
    json_array(out, &picture.views, |out, (name, scene)| write_view(out, name, scene))?;
    out.write_all(b",\n\"listings\": ")?;
    json_array(out, &picture.listings, |out, listing| {
        out.write_all(b"{\"heading\": ")?;
        json_text(out, &listing.heading)?;
        out.write_all(b", \"communities\": ")?;
        json_array(out, listing.cover.communities().enumerate(), |out, (community, members)| {
            out.write_all(b"{\"name\": ")?;
            json_text(out, &listing.names[community])?;
            out.write_all(b", \"figures\": ")?;
            let columns = listing.figures.columns();
            json_figures(
                out,
                columns.map(|(name, all)| (name, (all[community] * 1e4).round() / 1e4)),
            )?;
            out.write_all(b", \"members\": [")?;
            joined(out, ",", members, |out, node| write!(out, "{node}"))?;
            out.write_all(b"]}\n")
        })?;
        out.write_all(b"}")
    })?;
    out.write_all(b"}")
}

fn write_view(out: &mut dyn Write, name: &str, scene: &Scene) -> io::Result<()> {
    out.write_all(b"{\"name\": ")?;
    json_text(out, name)?;
    out.write_all(b", \"targets\": ")?;
    json_array(out, &scene.subjects, |out, (_, target)| match target {
        Target::Nothing => write!(out, "null"),
        Target::Node(node) => write!(out, "{node}"),
        Target::Community(listing, community) => write!(out, "[{listing},{community}]"),
    })?;
    out.write_all(b"}")
}
