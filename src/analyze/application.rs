//! Applications: finds out what is being called, and chooses how to call it.
//!
//! A call becomes a jump if its operator is a loop, a fast path if it is a primitive, and the
//! callee's own body if it is a leaf. Any other becomes a real call, in `calls`.

use super::context::Analyzer;
use super::operands::{Fusion, Operand, Part};
use super::plan::{Plan, Role};
use super::primitives::Primitive;
use crate::expand::{Expr, Form};
use crate::heap::Value;
use crate::machine::nodes::{Point, Template, Then, ValueSource};
use crate::machine::{Builtin, Idiom, Live, Node, RecordProcedure, Shape, Slot};

/// An application whose operands are ready.
#[derive(Clone)]
pub struct Application<'u> {
    pub expr: &'u Expr,
    /// The operator, then the arguments. Their homes start at `frame`.
    pub operands: Vec<Operand<'u>>,
    pub frame: Slot,
    pub then: Then,
}

impl Application<'_> {
    /// The first slot above the homes.
    pub fn top(&self) -> Slot {
        self.frame + self.operands.len() as Slot
    }

    pub fn sources(&self) -> impl Iterator<Item = ValueSource> {
        self.operands.iter().map(|operand| operand.source)
    }
}

impl<'u> Analyzer<'_, 'u> {
    /// The procedure that an operator is sure to give, if it is a global.
    pub fn operator_value(&self, operator: &Expr) -> Option<Value> {
        match &operator.form {
            Form::Global(global) if self.specializes => self.stable_value(global),
            _ => None,
        }
    }

    /// The idiom of the built-in that an operator is sure to give.
    pub fn idiom(&self, operator: &Expr) -> Option<Idiom> {
        Builtin::from_value(self.operator_value(operator)?)?.idiom
    }

    /// The primitive that a call applies, if it is sure to apply one.
    pub fn primitive(&mut self, parts: &[Expr]) -> Option<Primitive> {
        self.primitive_in(self.plan, parts)
    }

    /// The same, for a call that may be in a leaf of another form.
    pub fn primitive_in(&mut self, plan: &Plan, parts: &[Expr]) -> Option<Primitive> {
        let count = parts.len() - 1;
        if let Form::Local(variable) = parts[0].form {
            let Role::Record(operation, record_type) = plan.role(variable) else { return None };
            let record_type = self.variable_source(record_type).filter(|_| self.specializes)?;
            return Primitive::for_record((*operation).clone(), record_type, count);
        }
        let value = self.operator_value(&parts[0])?;
        if let Some(procedure) = RecordProcedure::from_value(value) {
            let record_type = self.constant(procedure.record_type());
            return Primitive::for_record(procedure.operation(), record_type, count);
        }
        Primitive::for_builtin(Builtin::from_value(value)?, count)
    }

    /// Whether an expression surely gives `#t` or `#f`.
    pub fn is_boolean(&mut self, expr: &Expr) -> bool {
        let Form::Call(parts) = &expr.form else { return false };
        self.primitive(parts).is_some_and(|primitive| primitive.shape == Shape::Test)
    }

    pub fn analyze_application(
        &mut self,
        expr: &'u Expr,
        parts: &'u [Expr],
        then: Then,
        top: Slot,
    ) -> Point {
        if let Form::Local(variable) = parts[0].form
            && let Role::Loop(lambda) = self.plan.role(variable)
        {
            let lambda = self.loan.borrow(lambda);
            return self.analyze_loop_call(expr, variable, lambda, &parts[1..], then, top);
        }
        if let Some(attempt) = self.attempt(expr, then, top) {
            return attempt;
        }
        // A tail call will move its arguments to the start of the frame. Their homes lie above
        // those slots, so that no move overwrites an argument that has yet to be moved.
        let is_tail = matches!(then, Then::Return);
        let frame = if is_tail { top.max(parts.len() as Slot) } else { top };
        self.reserve(frame + parts.len() as Slot);

        if let (Then::Branch(yes, no), [operator, operand]) = (then, parts)
            && self.idiom(operator) == Some(Idiom::Not)
        {
            return self.analyze(operand, Then::Branch(no, yes), frame + 1);
        }
        if let Some(primitive) = self.primitive(parts) {
            let inline = |this: &mut Self, application| this.inline(&primitive, application);
            self.with_application(expr, then, frame, Fusion::Fields, inline)
        } else if let Some(leaf) = self.leaf(parts) {
            self.inline_leaf(&leaf, expr, then, frame)
        } else {
            let call = self.analyze_call(expr, parts, then, frame);
            match &parts[0].form {
                // An unbound operator may be a misspelt special form. Look it up before the
                // operands, whose own errors would then only puzzle the reader.
                Form::Global(global) if global.value().is_none() => {
                    self.analyze_global(global, &parts[0].span, true, Then::Discard(call), frame)
                }
                _ => call,
            }
        }
    }

    /// Evaluates the operator and the operands, and then goes on to the point that `build` makes.
    pub fn with_application(
        &mut self,
        expr: &'u Expr,
        then: Then,
        frame: Slot,
        fusion: Fusion,
        build: impl FnOnce(&mut Self, Application<'u>) -> Point,
    ) -> Point {
        let Form::Call(parts) = &expr.form else { unreachable!("an application is a call") };
        let part = |(index, expr): (Slot, _)| {
            let destination = (fusion == Fusion::IntoOwnFrame && index > 0).then_some(index);
            Part { expr, home: frame + index, destination, is_operator: index == 0 }
        };
        let mut in_order: Vec<Part> = (0..).zip(parts).map(part).collect();
        // An operator that is just a name is looked up last, so that it need not be kept meanwhile.
        let shift = matches!(parts[0].form, Form::Local(_) | Form::Global(_)) as usize;
        in_order.rotate_left(shift);
        self.with_operands(&in_order, fusion, |this, mut operands| {
            operands.rotate_right(shift);
            build(this, Application { expr, operands, frame, then })
        })
    }

    /// The same application with nothing fused, for when a fused operand fails.
    pub fn without_fusion(
        &mut self,
        application: &Application<'u>,
        build: impl FnOnce(&mut Self, Application<'u>) -> Point,
    ) -> Point {
        self.unfused(&application.operands, application.top(), |this, operands| {
            build(this, Application { operands, ..*application })
        })
    }

    fn inline(&mut self, primitive: &Primitive, application: Application<'u>) -> Point {
        let then = match (primitive.shape, application.then) {
            (Shape::Value | Shape::Action, then @ Then::Return)
            | (Shape::Test, then @ Then::Branch(..)) => then,
            (Shape::Value | Shape::Action, then) => {
                let (slot, next) = self.storing(then, application.frame);
                Then::Store(slot, next)
            }
            (Shape::Test, then) => {
                let [yes, no] =
                    [true, false].map(|truth| self.deliver(ValueSource::boolean(truth), then));
                Then::Branch(yes, no)
            }
            (Shape::Effect, then) => Then::Discard(self.after_effect(then)),
        };
        self.inline_as_shaped(primitive, Application { then, ..application })
    }

    fn inline_as_shaped(&mut self, primitive: &Primitive, application: Application<'u>) -> Point {
        let fallback = if let Some(retreat) = self.retreat() {
            retreat
        } else if application.operands.iter().any(|operand| operand.fused.is_some()) {
            self.without_fusion(&application, |this, plain| this.inline_as_shaped(primitive, plain))
        } else {
            let general = self.general_call(&application);
            self.after_postponed(general, application.top())
        };
        let arguments: Vec<ValueSource> = application.sources().skip(1).collect();
        let reads =
            arguments.iter().copied().chain(primitive.record_type).filter_map(ValueSource::slot);
        let live = reads.fold(fallback.live.union(application.then.live()), Live::with);

        // A fold keeps its result so far in the operator's home. Its fallback starts it all again.
        let (mut arguments, mut then) = (&arguments[..], application.then);
        while primitive.folds
            && let [earlier @ .., last] = arguments
            && earlier.len() > 1
        {
            let pair = [ValueSource::Slot(application.frame), *last];
            let node = self.primitive_node(primitive, &pair, then, fallback.node);
            (arguments, then) = (earlier, Then::Store(application.frame, Point::new(node, live)));
        }
        let node = self.primitive_node(primitive, arguments, then, fallback.node);
        self.shortcut(node, application.then, Point { live, ..fallback })
    }

    fn primitive_node(
        &mut self,
        primitive: &Primitive,
        arguments: &[ValueSource],
        then: Then,
        fallback: Node,
    ) -> Node {
        let node = primitive.build(Template { unit: self.unit, arguments, then, fallback });
        match (primitive.operation, primitive.record_type, arguments) {
            (Some(operation), None, &[a, b]) | (Some(operation), Some(a), &[b]) => {
                self.join(node, operation, [a, b], then)
            }
            (Some(operation), None, &[a]) => {
                self.join(node, operation, [ValueSource::immediate(Value::NIL), a], then)
            }
            _ => node,
        }
    }
}
