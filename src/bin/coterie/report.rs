//! What `evaluate`, `batch`, `oracle` and `plot` share.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use coterie::Result;
use coterie::experiment::ReportFormat;
use coterie::render::PictureFormat;

use crate::session::{Session, choice, usage};

#[derive(Args)]
pub(crate) struct ReportFlags {
    /// Write to this file, whole or not at all, instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The layout of the result [default: by the end of FILE (.csv, .json, .md, .tex), else table]
    #[arg(long, value_parser = choice::<ReportFormat>())]
    format: Option<ReportFormat>,
}

impl ReportFlags {
    pub(crate) fn write(
        &self,
        session: &mut Session,
        write: impl FnOnce(&mut dyn Write, ReportFormat) -> io::Result<()>,
    ) -> Result<()> {
        let implied = || ReportFormat::of(self.output.as_ref()?);
        let format = self.format.or_else(implied).unwrap_or_default();
        session.write(self.output.as_deref(), |out| write(out, format))
    }
}

/// The format that a picture's file name asks for, or else an error about `flag`.
pub(crate) fn picture_format(flag: &'static str, path: &Path) -> Result<PictureFormat> {
    PictureFormat::of(path).ok_or_else(|| usage(flag, "must end in .svg, .png, .pdf or .html"))
}
