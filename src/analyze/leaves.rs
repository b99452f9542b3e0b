//! Inlining of small procedures.
//!
//! A *leaf* is a small procedure, such as an accessor, that calls only primitives and other leaves.
//! An expression made only of these changes nothing until its last node, so it is safe to start
//! again.
//!
//! Such an expression is first run as an *attempt*, with every leaf inlined and no slow paths. If
//! any guard fails, the attempt *retreats*: it gives back the steps that it counted, and the whole
//! expression starts again with real calls. So errors, backtraces and step counts are unchanged.

use std::rc::Rc;

use super::context::Analyzer;
use super::operands::Fusion;
use super::plan::{Plan, Role};
use super::procedure::Procedure;
use crate::expand::{Expr, Form};
use crate::machine::nodes::{self, Point, Then, ValueSource};
use crate::machine::{Idiom, Slot, code_of};

/// The most subexpressions that one attempt may have, with its leaves inlined.
const MAX_SIZE: usize = 80;

#[derive(Clone, Copy)]
pub enum Inlining {
    Allowed,
    /// Within an attempt.
    Attempting {
        /// Where any failure goes.
        retreat: Point,
        /// The leaves inlined since the last node that counts steps.
        unpaid_steps: i64,
    },
    /// Within what a failed attempt falls back on.
    Forbidden,
}

/// What has been seen so far in an expression that may become an attempt.
#[derive(Default)]
struct Tally {
    size: usize,
    has_leaf: bool,
}

impl<'u> Analyzer<'_, 'u> {
    /// The procedure that a call is sure to reach, if it needs nothing but its arguments.
    pub fn closed_callee(&self, plan: &'u Plan, parts: &[Expr]) -> Option<Rc<Procedure>> {
        let code = match parts[0].form {
            Form::Local(variable) => match plan.role(variable) {
                Role::Closed(lambda) => plan.procedure(self.loan, self.loan.borrow(lambda)).code,
                _ => return None,
            },
            _ => code_of(self.operator_value(&parts[0])?)?,
        };
        let fits =
            code.is_closed && code.fixed_arity as usize == parts.len() - 1 && !code.is_traced.get();
        fits.then(|| Procedure::of(code))?
    }

    /// Whether an expression can be part of an attempt. Only the last thing that an attempt does
    /// may be an effect.
    fn may_attempt(
        &mut self,
        plan: &'u Plan,
        expr: &'u Expr,
        is_last: bool,
        tally: &mut Tally,
    ) -> bool {
        tally.size += 1;
        if tally.size > MAX_SIZE {
            return false;
        }
        let mut all = |this: &mut Self, parts: &'u [Expr]| {
            parts.iter().all(|part| this.may_attempt(plan, part, false, tally))
        };
        match &expr.form {
            Form::Constant(_) | Form::Lambda(_) => true,
            Form::Local(variable) => !matches!(plan.role(*variable), Role::Checked),
            Form::Global(global) => self.global_source(global).is_some(),
            Form::If(parts) => {
                let [test, arms @ ..] = &**parts;
                self.may_attempt(plan, test, false, tally)
                    && arms.iter().all(|arm| {
                        self.is_error_call(arm) || self.may_attempt(plan, arm, is_last, tally)
                    })
            }
            Form::Or(parts) => all(self, &parts[..]),
            Form::Let(bindings, body) => {
                let is_plain =
                    |variable| matches!(plan.role(variable), Role::Plain | Role::Constant(_));
                bindings.iter().all(|(variable, init)| {
                    is_plain(*variable) && self.may_attempt(plan, init, false, tally)
                }) && self.may_attempt(plan, body, is_last, tally)
            }
            Form::Call(parts) if let Some(primitive) = self.primitive_in(plan, parts) => {
                (is_last || primitive.is_pure()) && all(self, &parts[1..])
            }
            Form::Call(parts) if let Some(leaf) = self.closed_callee(plan, parts) => {
                let is_plain = |variable| matches!(leaf.plan.role(variable), Role::Plain);
                let fits = leaf.lambda.formals.variables().all(is_plain) && all(self, &parts[1..]);
                tally.has_leaf = true;
                let (plan, lambda) = (self.loan.borrow(leaf.plan), self.loan.borrow(leaf.lambda));
                fits && self.may_attempt(plan, &lambda.body, is_last, tally)
            }
            _ => false,
        }
    }

    fn is_error_call(&self, expr: &Expr) -> bool {
        let Form::Call(parts) = &expr.form else { return false };
        self.idiom(&parts[0]) == Some(Idiom::Raise)
    }

    /// Analyzes a call as an attempt, if it is one that has leaves to inline.
    pub fn attempt(&mut self, call: &'u Expr, then: Then, top: Slot) -> Option<Point> {
        let mut tally = Tally::default();
        let may_start = self.may_skip_entries() && matches!(self.inlining, Inlining::Allowed);
        if !(may_start && self.may_attempt(self.plan, call, true, &mut tally) && tally.has_leaf) {
            return None;
        }
        self.inlining = Inlining::Forbidden;
        let slow = self.analyze(call, then, top);
        let retreat = self.point(nodes::retreat(self.unit, slow.node), [], Then::Discard(slow));

        self.inlining = Inlining::Attempting { retreat, unpaid_steps: 0 };
        let fast = self.analyze(call, then, top);
        let steps = self.take_unpaid_steps();
        self.inlining = Inlining::Allowed;
        let node = nodes::begin_attempt(self.unit, steps, fast.node, retreat.node);
        let node = self.join_attempt(node, steps, fast.node);
        Some(self.point(node, [], Then::Branch(fast, retreat)))
    }

    /// Where a failure goes, within an attempt.
    pub fn retreat(&self) -> Option<Point> {
        if let Inlining::Attempting { retreat, .. } = self.inlining { Some(retreat) } else { None }
    }

    fn take_unpaid_steps(&mut self) -> i64 {
        self.replace_unpaid_steps(0)
    }

    fn replace_unpaid_steps(&mut self, steps: i64) -> i64 {
        match &mut self.inlining {
            Inlining::Attempting { unpaid_steps, .. } => std::mem::replace(unpaid_steps, steps),
            _ => 0,
        }
    }

    /// Analyzes an expression that may not run, and so must count its own leaves' steps.
    pub fn analyze_arm(&mut self, arm: &'u Expr, then: Then, top: Slot) -> Point {
        let Some(retreat) = self.retreat() else {
            return self.analyze(arm, then, top);
        };
        if self.is_error_call(arm) {
            return retreat;
        }
        let outer_steps = self.take_unpaid_steps();
        let start = self.analyze(arm, then, top);
        let steps = self.replace_unpaid_steps(outer_steps);
        if steps == 0 {
            return start;
        }
        let node = nodes::count_steps(self.unit, steps, start.node, retreat.node);
        self.point(node, [], Then::Branch(start, retreat))
    }

    /// The leaf that a call within an attempt reaches.
    pub fn leaf(&self, parts: &[Expr]) -> Option<Rc<Procedure>> {
        self.retreat().and_then(|_| self.closed_callee(self.plan, parts))
    }

    /// Looks into the body of a leaf, whose parameters stand for `arguments`.
    ///
    /// The leaf may belong to another unit, and nodes made here may point into that. It stays alive
    /// for as long as a global holds the leaf, and redefining that global invalidates these nodes.
    pub fn within_leaf<T>(
        &mut self,
        leaf: &Procedure,
        arguments: impl Iterator<Item = ValueSource>,
        look: impl FnOnce(&mut Self, &'u Expr) -> T,
    ) -> T {
        let parameters = leaf.lambda.formals.variables().zip(arguments);
        let locations = parameters.chain(leaf.closure_locations()).collect();
        let outer = (
            std::mem::replace(&mut self.plan, self.loan.borrow(leaf.plan)),
            std::mem::replace(&mut self.locations, locations),
        );
        let result = look(self, &self.loan.borrow(leaf.lambda).body);
        (self.plan, self.locations) = outer;
        result
    }

    pub fn count_inlined_step(&mut self) {
        let steps = self.take_unpaid_steps();
        self.replace_unpaid_steps(steps + 1);
    }

    pub fn inline_leaf(
        &mut self,
        leaf: &Procedure,
        call: &'u Expr,
        then: Then,
        frame: Slot,
    ) -> Point {
        self.count_inlined_step();
        self.with_application(call, then, frame, Fusion::None, |this, application| {
            let top = application.top();
            this.within_leaf(leaf, application.sources().skip(1), |this, body| {
                this.analyze(body, then, top)
            })
        })
    }
}
