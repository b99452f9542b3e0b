//! Top-level procedures of a large program, most of which are called once or never.
//!
//! Such a procedure starts *dormant*: it has its code and its closure, but its core tree is packed
//! and it has no plan. Its first call unpacks a copy, which is garbage afterwards. It *wakes*, and
//! becomes an ordinary `Procedure` with the same code, at its second call, or as soon as anything
//! else needs its tree.

use std::cell::{Cell, OnceCell};
use std::rc::{Rc, Weak};

use super::plan::Plan;
use super::procedure::{Procedure, is_large_program, new_code};
use crate::expand::{Form, Lambda, Packed, TopLevel};
use crate::heap::{Kept, Kind, Loan, Unit, Value};
use crate::machine::nodes::{self, Then, ValueSource};
use crate::machine::{Code, Machine, Node, Probes};

/// A larger procedure is planned when it is defined, where a limit can stop the planning.
const MAX_PACKED_WORDS: usize = 4000;

pub struct Dormant {
    code: Code,
    packed: Packed,
    namespace: usize,
    has_been_called: Cell<bool>,
    awake: OnceCell<Rc<Procedure>>,
}

impl Dormant {
    /// If the form defines a procedure that can start dormant, this makes the definition, and gives
    /// a node for what is left of the form. No code may be running.
    pub fn define(form: &TopLevel, machine: &mut Machine) -> Option<Node> {
        let Form::Define(global, value) = &form.expr.form else { return None };
        let Form::Lambda(lambda) = &value.form else { return None };
        if !is_large_program(machine) || machine.observer.wants_model() {
            return None;
        }
        let packed = Packed::new(value, &form.names, &form.written, MAX_PACKED_WORDS)?;
        let (unit, heap) = (&form.unit, &mut machine.heap);
        let code = Dormant::code(unit, lambda, packed, form.namespace);
        global.define(heap.anchored(Kind::Closure, code, 0).closure_value(), heap);
        heap.charge_unit(unit);
        Some(nodes::deliver(unit, ValueSource::immediate(Value::UNSPECIFIED), Then::Return))
    }

    fn code(unit: &Unit, lambda: &Lambda, packed: Packed, namespace: usize) -> Code {
        unit.add_bytes(size_of::<Dormant>() + packed.bytes());
        let dormant = Rc::new_cyclic(|this: &Weak<Dormant>| {
            let dormant = this.clone();
            let stub = nodes::deferred(unit, move |machine| {
                dormant.upgrade().expect("its unit is alive").enter(machine)
            });
            let code = new_code(unit, lambda, true, stub, this.clone());
            let (has_been_called, awake) = Default::default();
            Dormant { code, packed, namespace, has_been_called, awake }
        });
        unit.keep(dormant).code
    }

    /// The node to run for a call that has just begun.
    fn enter(&self, machine: &mut Machine) -> Node {
        // The closures of an inner `lambda` must have the same code in every call.
        if self.packed.has_inner_lambda
            || self.has_been_called.replace(true)
            || machine.observer.probes_for(self.code) != Probes::None
        {
            return self.wake().analyze_lazily(self.has_been_called.get(), machine);
        }
        let unit = machine.heap.unit();
        unit.set_parent(&self.code.unit);
        let (plan, lambda) = self.plan_in(&unit);
        Procedure::analyze_once_in(&unit, plan, lambda, machine)
    }

    pub fn wake(&self) -> &Rc<Procedure> {
        self.awake.get_or_init(|| {
            let (plan, lambda) = self.plan_in(&self.code.unit);
            Procedure::for_code(plan, lambda, self.code)
        })
    }

    fn plan_in(&self, unit: &Unit) -> (Kept<Plan>, Kept<Lambda>) {
        let (expr, names, written) = self.packed.unpack();
        let plan = Loan::during(|loan| {
            loan.point_at(Plan::of_small(loan, unit, expr, (names, written, self.namespace)))
        });
        let lambda = plan.top_level.part(|top_level| match &top_level.body.form {
            Form::Lambda(lambda) => &**lambda,
            _ => unreachable!("a lambda was packed"),
        });
        (plan, lambda)
    }
}
