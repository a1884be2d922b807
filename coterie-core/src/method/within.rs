//! Dividing one community further.

use super::Settings;
use crate::community::MAX_NUMBER;
use crate::graph::Csr;
use crate::message::Mention;
use crate::{Cover, Detection, Error, Graph, Result, Run, memory};

impl Settings {
    /// Runs the method on the subgraph of the community of `cover` that has this
    /// [number](Cover::numbers), and puts the parts in its place.
    ///
    /// The other communities keep their members, numbers and labels. The largest part keeps the
    /// number and the label, and the others get unused numbers. The column `parent` is `community`
    /// for each part and NaN for the rest, and the figure `parts` counts them.
    pub fn detect_within(
        &self,
        graph: &Graph,
        cover: &Cover,
        community: usize,
        run: &Run,
    ) -> Result<Detection> {
        cover.check_nodes("within", graph.node_count())?;
        if self.stability {
            return Err(Error::argument("stability", "cannot be measured within one community"));
        }
        let mut numbers = cover.numbers();
        let Some(place) = numbers.iter().position(|&number| number as usize == community) else {
            let number = Mention::Index(community);
            let problem = message!("no_such_community", "there is none with the number ", number);
            return run
                .reported(Err(Error::explained(|it| Error::argument("community", it), problem)));
        };
        let (members, community) = (cover.members(place), numbers[place]);
        let inner = self.detect(&graph.induced(members, run)?, None, run)?;
        let parts = &inner.cover;
        let size = |part: &usize| parts.members(*part).len();
        let largest = (0..parts.community_count()).rev().max_by_key(size);

        let (mut rows, mut next) = (Csr::with_capacity(numbers.len(), 0), cover.next_number());
        let add_part = |rows: &mut Csr, part: usize| {
            parts
                .strengths(part)
                .for_each(|(at, strength)| rows.push(members[at as usize], strength));
            rows.end_row();
        };
        for old in 0..numbers.len() {
            if let Some(part) = largest.filter(|_| old == place) {
                add_part(&mut rows, part);
            } else {
                cover.strengths(old).for_each(|(node, strength)| rows.push(node, strength));
                rows.end_row();
            }
        }
        for part in (0..parts.community_count()).filter(|&part| Some(part) != largest) {
            if next > MAX_NUMBER {
                return Err(Error::Limit(format!("community numbers end at {MAX_NUMBER}")));
            }
            add_part(&mut rows, part);
            memory::push(&mut numbers, next);
            next += 1;
        }
        let mut divided = Cover::from_rows(graph.node_count(), rows);
        divided.set_numbers(numbers, next);
        divided.take_labels(cover);

        let mut found = Detection::numbered(&divided);
        let parent = |number| match number == community || number >= cover.next_number() {
            true => community.into(),
            false => f64::NAN,
        };
        found.columns.push("parent", memory::collect(found.numbers().into_iter().map(parent)));
        found.figures.push("parts", parts.community_count().max(1) as f64);
        inner.messages.iter().for_each(|message| found.warn(message.clone()));
        if parts.communities().all(|part| part.len() == members.len()) {
            found.warn(message!("undivided", "the method finds no parts in that community"));
        }
        Ok(found)
    }
}
