//! The flags that divide one community of an earlier result.

use std::path::PathBuf;

use clap::Args;
use coterie::{Cover, Graph, Result};

use crate::input::{PreviousFlags, source};
use crate::session::{Session, usage};

#[derive(Args)]
pub(crate) struct WithinFlags {
    /// Divide one community of this result and keep the others; it is read as --previous is
    #[arg(long, value_name = "FILE", requires = "community")]
    #[arg(conflicts_with_all = ["previous", "fixed", "stability", "base_partition", "truth"])]
    pub(crate) within: Option<PathBuf>,
    /// The number or the text label of that community
    #[arg(long, value_name = "N", requires = "within")]
    community: Option<String>,
}

impl WithinFlags {
    /// The result, and the number of the community.
    pub(crate) fn read(
        &self,
        flags: &PreviousFlags,
        graph: &Graph,
        session: &mut Session,
    ) -> Result<Option<(Cover, usize)>> {
        let Some((path, wanted)) = self.within.as_ref().zip(self.community.as_ref()) else {
            return Ok(None);
        };
        let cover = flags.read(path, graph, session)?;
        let numbers = cover.numbers();
        let labelled = cover.text_labels().iter().position(|label| label == wanted);
        let place = labelled.or(numbers.iter().position(|it| wanted.parse() == Ok(*it)));
        let Some(place) = place else {
            let range = numbers.iter().min().zip(numbers.iter().max());
            let range = range.map(|(low, high)| format!("; its numbers run from {low} to {high}"));
            let problem = format!("{} has no community or leaf {wanted:?}", source(path));
            return Err(usage("community", problem + &range.unwrap_or_default()));
        };
        Ok(Some((cover, numbers[place] as usize)))
    }
}
