//! What methods return: partitions, covers, and the figures that come with them.

mod cluster;
mod cover;
mod detection;
mod distinct;
mod giant;
mod hierarchy;
mod labelling;
mod numbers;
mod partition;
mod shares;
mod table;

pub use cluster::{Action, Cluster, Decision};
pub use cover::{Cover, Memberships};
pub use detection::Detection;
pub(crate) use distinct::{NEAR_DUPLICATE, distinct};
pub(crate) use giant::{GIANT, is_giant};
#[doc(hidden)]
pub use giant::{NEARLY_ALL, giant};
pub use hierarchy::HierarchyLevel;
pub use labelling::{NO_LABEL, Propagation, Validation};
#[doc(hidden)]
pub use numbers::{MAX_NUMBER, NEXT_NUMBER, NUMBER};
pub use partition::Partition;
pub use table::{Figures, Table};
