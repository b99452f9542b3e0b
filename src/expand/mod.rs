//! The expander. It turns what the reader gives into the *core tree*: a small language that has no
//! macros left in it, and in which every name has been tied to the variable that it means.
//!
//! Three types carry the work, from the longest lived to the shortest:
//!
//! - An `Expander` holds what all the code of an interpreter shares: settings and libraries.
//! - A `Program` is a text or a form that is being run. The machine asks it for one expanded
//!   top-level form at a time, because a form may define a macro that the next one uses.
//! - An `Expansion` is the work on one such form.
//!
//! | Folder | Job | Uses |
//! |---|---|---|
//! | `tree` | the core tree, and top-level variables | |
//! | `scopes` | what an identifier means in a given place | `tree` |
//! | `syntax` | code as run-time values, and as the host sees it | `scopes` |
//! | `driver` | those three types, and the limit on their work | all of these |
//! | `forms` | the special forms | those above |
//! | `macros` | `syntax-rules`, `syntax-case` and procedural macros | those above |
//! | `libraries` | finding, declaring and importing libraries | those above |
//! | `dialect` | TinySCM and GoLisp | those above |
//! | `explain` | help, and the hints in error messages | those above |
//! | `crossref` | what each name means, noted for an editor | those above |
//! | `unparse` | the core tree as Scheme text again | those above |
//!
//! Two things point back up that table. Expansion is recursive: `driver` hands a form to whatever
//! its first word names, and that calls `driver` for the parts or `explain` for an error. And a
//! name in `scopes` may stand for a special form, a macro or a library's export.
//!
//! No Scheme code runs during an expansion, and so nothing is collected, except inside
//! `Runtime::call`, which runs the transformer of a procedural macro.

pub mod crossref;
mod dialect;
mod driver;
mod explain;
mod forms;
mod libraries;
mod macros;
mod scopes;
mod syntax;
#[cfg(test)]
mod tests;
mod tree;
mod unparse;

pub use dialect::{Dialect, GOLISP_KEYWORDS, TINYSCM_KEYWORDS};
pub use driver::effort::POLL_INTERVAL;
pub use driver::expander::Expander;
pub use driver::hook::Hook;
pub use driver::program::Program;
pub use driver::runtime::Runtime;
pub use explain::help::Topic;
pub use explain::suggest::did_you_mean;
pub use forms::conditional::CHEZ_KEYWORDS;
pub use forms::keyword::KEYWORDS;
pub use forms::record::RECORD_KEYWORDS;
pub use libraries::bundle::Bundle;
pub use libraries::index;
pub use macros::{Renaming, syntax_case};
pub use scopes::namespace::Namespace;
pub use syntax::convert::{from_value, to_value};
pub use syntax::{object as syntax_object, portable};
pub use tree::global::{Dependent, Dependents, Global};
pub use tree::packed::Packed;
pub use tree::{
    CaseClause, Constant, Expr, Form, Formals, Lambda, RecordOperation, TopLevel, Variable,
    for_each_child, with_stack,
};
