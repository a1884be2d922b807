//! One method at several resolutions.

use super::Settings;
use crate::message::number;
use crate::overlap::hierarchy::linked;
use crate::{Detection, Error, Graph, Result, Run, memory, sort};

const MAX_RESOLUTIONS: usize = 1000;

impl Settings {
    /// [`Settings::detect`] at each of `resolutions`, as the levels of one hierarchy.
    ///
    /// Level 0 has the highest resolution, and each level is what a call of its own finds. The
    /// cover is that of the first in the list, whose level is the figure `level`. `candidates` has a
    /// row for each level, with its `resolution`, its number of `communities` and any `modularity`.
    pub fn detect_resolutions(
        &self,
        graph: &Graph,
        resolutions: &[f64],
        run: &Run,
    ) -> Result<Detection> {
        let refuse = |problem: String| Err(Error::argument("resolution", problem));
        let (count, name) = (resolutions.len(), self.method.name());
        if !(1..=MAX_RESOLUTIONS).contains(&count) {
            return refuse(format!("must list from 1 to {MAX_RESOLUTIONS} values, not {count}"));
        } else if self.method.get("resolution").is_none() {
            return run.reported(Err(Self::misplaced("resolution", &[self.method.info()])));
        } else if self.method.exact_count().is_some() {
            return refuse("can have only one value with a number of communities".into());
        } else if name == "tree" {
            return refuse("can have only one value for a tree, which has its own levels".into());
        }
        let (mut falling, mut each) = (memory::copied(resolutions), self.clone());
        sort::by(&mut falling, |a, b| b.total_cmp(a));
        falling.dedup();
        for &resolution in &falling {
            each.method.set_resolution(resolution);
            each.check()?;
        }

        run.stage("finding the communities at each resolution", falling.len())?;
        let mut result = Detection::plain(crate::Cover::empty(graph.node_count()));
        let (mut covers, mut modularities) = (Vec::new(), Vec::new());
        for (level, &resolution) in falling.iter().enumerate() {
            each.method.set_resolution(resolution);
            each.stability = self.stability && resolution == resolutions[0];
            let found = each.detect(graph, None, &run.silent())?;
            for it in &found.messages {
                result.warn(message!(it.code(), "at ", number("resolution", resolution), ", ", it));
            }
            if resolution == resolutions[0] {
                (result.cover, result.columns) = (found.cover.clone(), found.columns);
                result.figures.push("levels", falling.len() as f64);
                result.figures.push("level", level as f64);
            }
            modularities.push(found.figures.get("modularity").unwrap_or(f64::NAN));
            covers.push(found.cover);
            run.advance(1)?;
        }
        result.candidates.push("resolution", falling);
        let counts = covers.iter().map(|cover| cover.community_count() as f64);
        result.candidates.push("communities", counts.collect());
        if modularities.iter().any(|value| !value.is_nan()) {
            result.candidates.push("modularity", modularities);
        }
        result.hierarchy = linked(covers, run);
        Ok(result)
    }
}
