//! One `analyze_` method for each form of the core tree.
//!
//! Each method is given `then`, which says what to do with the form's value, and `top`, the first
//! slot that it may use as it likes. It gives back the point at which the form's nodes start.

use super::context::Analyzer;
use crate::expand::{CaseClause, Expr, Form, RecordOperation, Variable, with_stack};
use crate::machine::Slot;
use crate::machine::nodes::{self, Point, Then, ValueSource};
use crate::reader::Symbol;

impl<'u> Analyzer<'_, 'u> {
    pub fn analyze(&mut self, expr: &'u Expr, then: Then, top: Slot) -> Point {
        self.reserve(top);
        if self.keeps_scope {
            return self.analyze_probed(expr, then, top);
        }
        self.analyze_form(expr, then, top)
    }

    pub fn analyze_form(&mut self, expr: &'u Expr, then: Then, top: Slot) -> Point {
        with_stack(|| match &expr.form {
            Form::Constant(constant) => self.deliver(ValueSource::Constant(*constant), then),
            Form::Local(variable) => self.analyze_local(*variable, &expr.span, then, top),
            Form::Global(global) => self.analyze_global(global, &expr.span, false, then, top),
            Form::SetLocal(variable, value) => self.analyze_set_local(*variable, value, then, top),
            Form::SetGlobal(global, value) => {
                self.analyze_set_global(global, value, expr, then, top)
            }
            Form::Define(global, value) => self.analyze_define(global, value, expr, then, top),
            Form::If(parts) => self.analyze_if(parts, then, top),
            Form::Or(parts) => self.analyze_or(parts, then, top),
            Form::Case(key, clauses, otherwise) => {
                self.analyze_case(*key, clauses, otherwise, then, top)
            }
            Form::Sequence(parts) => self.analyze_sequence(parts, then, top),
            Form::Lambda(lambda) => self.analyze_lambda(lambda, &|_| false, then, top),
            Form::Call(parts) => self.analyze_application(expr, parts, then, top),
            Form::Let(bindings, body) => self.analyze_let(bindings, body, then, top),
            Form::Letrec(bindings, body) => self.analyze_letrec(expr, bindings, body, then, top),
            Form::Receive(formals, parts) => self.analyze_receive(formals, parts, then, top),
            Form::RecordProcedure(operation, name, record_type) => {
                self.analyze_record_procedure(operation, *name, record_type, then, top)
            }
        })
    }

    /// An `if` needs no node of its own. The last node of its test holds both arms, and picks one.
    fn analyze_if(
        &mut self,
        [test, consequent, alternative]: &'u [Expr; 3],
        then: Then,
        top: Slot,
    ) -> Point {
        let no = self.analyze_arm(alternative, then, top);
        let yes = self.analyze_arm(consequent, then, top);
        self.analyze_test(test, yes, no, top)
    }

    fn analyze_or(&mut self, [first, second]: &'u [Expr; 2], then: Then, top: Slot) -> Point {
        let no = self.analyze_arm(second, then, top);
        let yes = match then {
            Then::Branch(next, _) | Then::Discard(next) => next,
            _ if self.is_boolean(first) => self.deliver(ValueSource::boolean(true), then),
            _ => {
                let yes = self.deliver(ValueSource::Slot(top), then);
                let test = self.deliver(ValueSource::Slot(top), Then::Branch(yes, no));
                return self.analyze(first, Then::Store(top, test), top);
            }
        };
        self.analyze_test(first, yes, no, top)
    }

    fn analyze_case(
        &mut self,
        key: Variable,
        clauses: &'u [CaseClause],
        otherwise: &'u Expr,
        then: Then,
        top: Slot,
    ) -> Point {
        let otherwise = self.analyze(otherwise, then, top);
        let (mut any_clause, mut targets) = (otherwise, Vec::new());
        for clause in clauses {
            let body = self.analyze(&clause.body, then, top);
            any_clause.live = any_clause.live.union(body.live);
            any_clause.run = any_clause.run.max(body.run);
            targets.extend(clause.data.iter().map(|&datum| (datum, body.node)));
        }
        let slot = self.variable_source(key).and_then(ValueSource::as_slot).unwrap_or(top);
        let node = nodes::dispatch(self.unit, slot, targets, otherwise.node);
        let dispatch = self.point(node, [ValueSource::Slot(slot)], Then::Discard(any_clause));
        self.analyze_local(key, &self.procedure.lambda.span, Then::Store(slot, dispatch), top)
    }

    fn analyze_sequence(&mut self, parts: &'u [Expr], then: Then, top: Slot) -> Point {
        let (last, effects) = parts.split_last().expect("a sequence is never empty");
        let end = self.analyze(last, then, top);
        effects.iter().rfold(end, |next, effect| self.analyze(effect, Then::Discard(next), top))
    }

    fn analyze_record_procedure(
        &mut self,
        operation: &'u RecordOperation,
        name: Symbol,
        record_type: &'u Expr,
        then: Then,
        top: Slot,
    ) -> Point {
        let (slot, next) = self.storing(then, top);
        let operation = self.loan.point_at(operation);
        let node = nodes::make_record_procedure(self.unit, operation, name, top, (slot, next.node));
        let make = self.point(node, [ValueSource::Slot(top)], Then::Store(slot, next));
        self.analyze(record_type, Then::Store(top, make), top)
    }
}
