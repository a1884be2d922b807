//! Experiments, which run methods and score them: over a folder of cases, or over every threshold.

mod batch;
mod cases;
mod curve;
mod grid;
mod oracle;
mod oracle_batch;
mod programs;
mod report;
mod spread;

pub use batch::{Batch, BatchOptions, batch};
pub use cases::Case;
pub use curve::Against;
pub use oracle::{Oracle, OracleOptions, Verdict, oracle};
pub use oracle_batch::oracle_batch;
pub use report::{ReportFormat, write_batch, write_oracle, write_scores};
