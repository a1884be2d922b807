//! The C ABI: one file for each handle or method. A function here checks, calls and wraps.
//!
//! The pointer rules are stated once, at the top of the header (see `cbindgen.toml`), and applied
//! by `boundary`. They are the safety contract of every function, and what "the header's rules"
//! means in a safety comment. This module is public only so that a test can check the header
//! against it; it is no part of the Rust API.

#![allow(unsafe_code, non_camel_case_types, clippy::missing_safety_doc)]

mod boundary;
/// cbindgen:ignore
#[cfg(feature = "mpi")]
mod mpi;
mod strings;

// The header lists functions in the order of these modules.
pub mod status;

pub mod control;

pub mod unload;

pub mod graph;

pub mod points;

pub mod kinds;

pub mod read;

pub mod read_cover;

pub mod labels;

pub mod attributes;

pub mod columns;

pub mod info;

pub mod messages;

pub mod cover;

pub mod numbers;

pub mod table;

pub mod result;

pub mod detect;

pub mod methods;

pub mod auto;

pub mod cohesive;

pub mod postprocess;

pub mod hierarchy;

pub mod tree;

pub mod consensus;

pub mod partition;

pub mod distributed;

pub mod representative;

pub mod similarities;

pub mod candidates;

pub mod seeds;
pub mod selection;

pub mod propagate;

pub mod summary;

pub mod glod;
pub mod validate;

pub mod percolation;

pub mod links;

pub mod slpa;

pub mod egosplit;

pub mod bigclam;

pub mod judge;

pub mod local;

pub mod clusters;
pub mod evaluate;

pub mod generate;

pub mod report;

pub mod picture;

pub mod oracle;

pub mod batch;

pub mod update;

pub mod series;

pub mod track;
