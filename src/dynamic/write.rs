//! A track's tables, as sheets.

use std::io::{self, Write};
use std::rc::Rc;
use std::sync::Arc;

use super::{Event, Step, Track};
use crate::io::sheet::{Cell, Column, Kind, Sheet};
use crate::report::TableFormat;
use crate::{Choice, memory};

choice! {
    /// Which tables of a track to write.
    pub enum TrackTable {
        /// Both in JSON and xlsx, and the events in the other formats.
        Auto = "auto",
        /// A row for each event.
        Events = "events",
        /// A row for each community of each node at each step.
        Memberships = "memberships",
    }
}

/// A step, a node, the number of a community and a strength.
type Membership = (usize, u32, u32, f64);

impl Track {
    /// Writes the events, the memberships or both.
    pub fn write(
        &self,
        out: &mut dyn Write,
        table: TrackTable,
        format: TableFormat,
    ) -> io::Result<()> {
        let has_room = matches!(format, TableFormat::Json | TableFormat::Xlsx);
        let mut sheets = Vec::new();
        if table != TrackTable::Memberships {
            sheets.push(self.event_sheet());
        }
        if table == TrackTable::Memberships || (table == TrackTable::Auto && has_room) {
            sheets.push(self.membership_sheet());
        }
        format.write(out, &sheets)
    }

    fn event_sheet(&self) -> Sheet<'_> {
        let (steps, events) = (self.steps(), Rc::new(memory::collect(self.events())));
        let column = |name, cell: for<'a> fn(&'a Step, &'a Event) -> Cell<'a>| {
            let events = events.clone();
            Column::new(name, move |row| cell(&steps[events[row].step], events[row]))
        };
        let columns = vec![
            column("step", |_, event| Cell::Number(event.step as f64)),
            column("name", |step, _| Cell::Text(&step.name)).of(Kind::Text),
            column("event", |_, event| Cell::Text(event.kind.name())).of(Kind::Text),
            column("before", |_, event| Cell::Numbers(&event.before)).of(Kind::Integers),
            column("after", |_, event| Cell::Numbers(&event.after)).of(Kind::Integers),
            column("size_before", |_, event| Cell::Number(event.size_before as f64)),
            column("size_after", |_, event| Cell::Number(event.size_after as f64)),
        ];
        Sheet { name: TrackTable::Events.name(), rows: events.len(), columns }
    }

    fn membership_sheet(&self) -> Sheet<'_> {
        let (steps, mut rows) = (self.steps(), Vec::new());
        for (step, found) in (0u32..).zip(steps.iter().map(|step| &step.found)) {
            let (memberships, numbers) = (found.cover.memberships(), found.numbers());
            for node in 0..found.cover.node_count() as u32 {
                for (community, strength) in memberships.strengths(node) {
                    memory::push(
                        &mut rows,
                        (step as usize, node, numbers[community as usize], strength),
                    );
                }
            }
        }
        let ids =
            if steps.iter().any(|step| step.names.are_text()) { Kind::Text } else { Kind::Integer };
        let (count, rows) = (rows.len(), Rc::new(rows));
        let column = |name, cell: fn(&'_ [Arc<Step>], Membership) -> Cell<'_>| {
            let rows = rows.clone();
            Column::new(name, move |row| cell(steps, rows[row]))
        };
        let columns = vec![
            column("step", |_, (step, ..)| Cell::Number(step as f64)),
            column("name", |steps, (step, ..)| Cell::Text(&steps[step].name)).of(Kind::Text),
            column("node", |steps, (step, node, ..)| Cell::Id(steps[step].names.id(node))).of(ids),
            column("community", |_, (_, _, number, _)| Cell::Number(number.into())),
            column("strength", |_, (.., strength)| Cell::Number(strength)),
        ];
        Sheet { name: TrackTable::Memberships.name(), rows: count, columns }
    }
}
