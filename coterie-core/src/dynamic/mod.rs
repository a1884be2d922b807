//! Following communities as a graph changes: one [`update`] of an earlier result, or a [`Track`] of
//! many with their [`Event`]s.

mod branches;
mod carried;
mod events;
mod known;
mod numbering;
mod track;
mod update;

pub use events::{Event, EventKind};
pub(crate) use known::record_origin;
#[doc(hidden)]
pub use numbering::numbered_result;
pub use track::{Step, Track, TrackOptions};
pub use update::{UpdateOptions, update};
