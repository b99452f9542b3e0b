//! What an environment diagram needs to know of a closure, which only its core tree can tell.

use super::plan::Role;
use super::procedure::Procedure;
use crate::diagnostic::Span;
use crate::expand::{Expr, Form, for_each_child, with_stack};
use crate::heap::{Kind, Value};
use crate::machine::code_of;
use crate::reader::Symbol;

pub struct Outline {
    pub span: Span,
    pub required: Vec<Symbol>,
    pub rest: Option<Symbol>,
    /// An offset in the source that lies in the first form of its body. Code that was made from
    /// data has none.
    pub body_offset: Option<usize>,
    /// The variables that it has captured.
    pub captured: Vec<(Symbol, Value)>,
}

/// `None` for anything but a closure of the user's code.
pub fn outline(closure: Value) -> Option<Outline> {
    let code = code_of(closure).filter(|code| !code.span.source().is_builtin)?;
    let procedure = Procedure::of(code)?;
    let (plan, lambda, object) =
        (procedure.plan, procedure.lambda, closure.as_object(Kind::Closure)?);
    let captured = plan.free_variables(&lambda).zip(object.fields().skip(1));
    let captured = captured.filter_map(|(variable, stored)| {
        let is_boxed = matches!(plan.role(variable), Role::Boxed | Role::Checked);
        let value = if is_boxed { stored.as_any_object()?.get(0) } else { stored };
        (value != Value::UNBOUND).then(|| (plan.name(variable), value))
    });
    Some(Outline {
        span: lambda.span.clone(),
        required: lambda.formals.required.iter().map(|&variable| plan.name(variable)).collect(),
        rest: lambda.formals.rest.map(|variable| plan.name(variable)),
        body_offset: first_offset(&lambda.body, &lambda.span),
        captured: captured.collect(),
    })
}

/// Where the first part of an expression starts, of those that are written inside `whole`.
fn first_offset(expr: &Expr, whole: &Span) -> Option<usize> {
    if expr.span != *whole && whole.encloses(&expr.span) {
        return Some(expr.span.range().start);
    }
    let mut parts = Vec::new();
    match &expr.form {
        Form::Lambda(lambda) => parts.push(&lambda.body),
        form => for_each_child(form, |part, _| parts.push(part)),
    }
    parts.into_iter().filter_map(|part| with_stack(|| first_offset(part, whole))).min()
}
