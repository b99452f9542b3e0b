//! A fast R7RS Scheme that analyzes expressions into closures and runs them on a trampoline.
//!
//! ```
//! let scheme = barani::Interpreter::new();
//! let answer: i64 = scheme.eval("(* 6 7)")?;
//! assert_eq!(answer, 42);
//! # barani::Result::Ok(())
//! ```
//!
//! | To | See |
//! |---|---|
//! | evaluate code, and define values, functions and special forms | [`Environment`] |
//! | set limits, sandbox, interrupt, capture output or add a library | [`Interpreter`] |
//! | hold a value or call a procedure | [`Value`] |
//! | convert between Rust and Scheme | [`FromValue`], [`IntoValue`], [`HostObject`] |
//! | step, pause and resume | [`EvalState`], [`evaluate_step`] |
//! | trace or check code | [`Interpreter::set_tracing`], [`Environment::check`] |
//! | build and take apart code | [`SExpr`] |
//!
//! What this documentation leaves out serves the `barani` command, and may change in any release.

#[cfg(not(target_pointer_width = "64"))]
compile_error!("barani needs a 64-bit target: it packs each value into one 64-bit pointer");

mod analyze;
mod api;
mod builtins;
mod diagnostic;
mod diagram;
mod expand;
mod heap;
#[cfg(feature = "kb")]
mod kb;
mod libraries;
mod machine;
mod number;
mod port;
mod printer;
mod reader;
mod sorting;
mod tools;

pub use api::{
    Arguments, Bytevector, CapturedOutput, Environment, EvalState, EvaluateResult, FromValue, Help,
    HostFunction, HostObject, Interpreter, InterruptHandle, IntoValue, Language, Pair, Rest,
    Result, SExpr, Script, Symbol, Value, Vector, evaluate, evaluate_step,
};
pub use diagnostic::{BacktraceEntry, ErrorKind, EvaluateError, Span};

// Only for the `barani` command and the tests: these may change or go in any release.
#[doc(hidden)]
pub use {
    api::Profile,
    builtins::batteries::files::replace_file,
    builtins::pictures::objection_to_svg_file,
    heap::Recycler,
    machine::Stress,
    printer::{has_body, pretty},
    reader::text_from_os,
    reader::{Token, TokenKind, tokens},
    tools::{Console, editor, indent_bytes, indent_source, next_indentation},
};

/// Runs the examples in the guide.
#[cfg(doctest)]
#[doc = include_str!("../docs/embedding.md")]
struct Guide;
