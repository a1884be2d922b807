//! What methods return: partitions, covers, and the figures that come with them.

mod cluster;
mod cover;
mod detection;
mod distinct;
mod edges;
mod giant;
mod hierarchy;
mod labelling;
mod levels;
mod nested;
mod numbers;
mod origin;
mod partition;
mod shares;
mod table;
mod tree;

pub use cluster::{Action, Cluster, Decision};
pub use cover::{Cover, Memberships};
pub use detection::Detection;
pub(crate) use distinct::{NEAR_DUPLICATE, distinct};
pub use edges::EdgeCommunities;
pub(crate) use giant::{GIANT, is_giant};
#[doc(hidden)]
pub use giant::{NEARLY_ALL, giant};
pub use hierarchy::HierarchyLevel;
pub use labelling::{NO_LABEL, Propagation, Validation};
pub(crate) use nested::maximal;
#[doc(hidden)]
pub use numbers::{MAX_NUMBER, NEXT_NUMBER, NUMBER};
#[doc(hidden)]
pub use origin::ORIGIN;
pub(crate) use origin::{GraphKey, Origin};
pub use partition::Partition;
pub use table::{Figures, Table};
pub use tree::Tree;
#[doc(hidden)]
pub use tree::check_level;
