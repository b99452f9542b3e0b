//! Procedures written in Rust, one topic a file.
//!
//! Each table of them belongs to the one library in `libraries/` that names it in `include-rust`.
//! Programs see only those that the library exports.

#[macro_use]
mod declare;
#[macro_use]
mod fast_path;
#[macro_use]
pub mod checks;

pub mod batteries;
pub mod bytevectors;
pub mod char_sets;
pub mod characters;
pub mod chez;
pub mod conditions;
pub mod control;
pub mod equivalence;
pub mod evaluation;
pub mod exceptions;
pub mod hash_tables;
pub mod io;
pub mod joined;
#[cfg(feature = "kb")]
pub mod knowledge_base;
pub mod lists;
pub mod macros;
pub mod numbers;
mod options;
pub mod pairs;
pub mod parallel;
pub mod pictures;
pub mod records;
pub mod sicp;
pub mod srfi;
pub mod strings;
pub mod symbols;
pub mod system;
pub mod terminal_width;
pub mod vectors;

pub use equivalence::is_equal;
pub use io::reading;
