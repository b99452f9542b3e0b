//! The public Rust API, as a host uses it.

mod conversions;
mod functions;
mod languages;
mod large_programs;
mod lifetimes;
mod limits;
mod macros;
mod slices;
mod syntax;

use barani::{EvaluateError, Interpreter, Stress, Value};

/// An interpreter for each way of running that must give the same results.
fn interpreters() -> impl Iterator<Item = Interpreter> {
    let modes = [None, Some(Stress::Collect), Some(Stress::Unwind), Some(Stress::Unoptimized)];
    modes.into_iter().map(|stress| {
        let scheme = Interpreter::new();
        scheme.set_stress(stress);
        scheme
    })
}

#[track_caller]
fn written(scheme: &Interpreter, code: &str) -> String {
    scheme.eval::<Value>(code).unwrap().to_string()
}

#[track_caller]
fn failure(scheme: &Interpreter, code: &str) -> EvaluateError {
    scheme.run(code).unwrap_err()
}
