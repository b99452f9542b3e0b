//! Checks every declared fast path and idiom against the built-in that declares it.

use crate::machine::{Builtin, Idiom, Stress};
use crate::{Interpreter, libraries};

/// An interpreter in which the built-in goes by the name `subject`.
fn interpreter_for(builtin: &'static Builtin) -> Interpreter {
    let scheme = Interpreter::new();
    scheme.define("subject", builtin).unwrap();
    scheme.run(include_str!("agreement.scm")).unwrap();
    scheme
}

/// Each built-in that the analyzer does not simply call, with each count of arguments to try.
fn subjects() -> Vec<(&'static Builtin, usize)> {
    let is_fused = |builtin: &Builtin| {
        use Idiom::{CaseLambda, Eval, Load, LoadUnseen, Raise};
        !matches!(builtin.idiom, None | Some(CaseLambda | Eval | Load | LoadUnseen | Raise))
    };
    let subjects: Vec<_> = libraries::builtins()
        .flat_map(|builtin| [1, 2, 3, 5].map(|count| (builtin, count)))
        .filter(|&(builtin, count)| {
            builtin.fast_path(count).is_some() || is_fused(builtin) && count <= 2
        })
        .collect();
    assert!(subjects.iter().any(|(builtin, _)| builtin.name == "car"));
    subjects
}

fn assert_agreement(contexts: &str, stress: Option<Stress>) {
    let check_half = |first| {
        for (builtin, count) in subjects().into_iter().skip(first).step_by(2) {
            let scheme = interpreter_for(builtin);
            scheme.set_stress(stress);
            let found: crate::Value =
                scheme.eval(format!("(disagreements {count} {contexts})")).unwrap();
            assert_eq!(found.to_string(), "()", "{} disagrees with itself", builtin.name);
        }
    };
    // This outlasts all the other unit tests, so it takes a second core.
    std::thread::scope(|scope| {
        scope.spawn(|| check_half(1));
        check_half(0);
    });
}

#[test]
fn inlined_primitives_agree_with_their_built_ins() {
    assert_agreement("all-contexts", None);
}

#[test]
fn inlined_primitives_agree_when_every_step_collects() {
    assert_agreement("(list in-tail-position)", Some(Stress::Collect));
}

#[test]
fn joined_primitives_agree_with_their_built_ins() {
    let scheme = Interpreter::new();
    scheme.run(concat!(include_str!("agreement.scm"), include_str!("joins.scm"))).unwrap();
    let found: crate::Value = scheme.eval("(joined-disagreements)").unwrap();
    assert_eq!(found.to_string(), "()");
}

#[test]
fn a_fast_path_takes_only_counts_that_its_built_in_takes() {
    for builtin in libraries::builtins() {
        for path in builtin.fast_paths.into_iter().flatten() {
            let is_taken = |count| (builtin.min_arguments..=builtin.max_arguments).contains(&count);
            assert!(path.arguments.clone().all(is_taken), "{}", builtin.name);
        }
    }
}

/// Here the fast path and the built-in disagree on purpose, so the result shows which one ran.
#[test]
fn a_built_in_keeps_its_fast_path_under_any_name() {
    let original = libraries::builtins().find(|builtin| builtin.name == "pair?").unwrap();
    let renamed =
        Builtin { name: "renamed", function: |_, _| Ok(crate::heap::Value::FALSE), ..*original };
    let scheme = interpreter_for(Box::leak(Box::new(renamed)));
    let results = scheme.eval(
        "(define alias subject) (define (try) (list (alias '(1)) (apply alias '((1))))) (try)",
    );
    assert_eq!(results.ok(), Some((true, false)));
}
