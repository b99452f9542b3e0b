//! The nodes that make closures and record procedures, and that bind and assign local variables.
//!
//! A closure holds a copy of each variable that it uses. A variable that is assigned must be
//! shared, so it lives in a *box* on the heap, and frames and closures hold the box.

use std::cell::Cell;

use super::ValueSource;
use super::source::{Load, Read};
use crate::expand::RecordOperation;
use crate::heap::{Kept, Kind, Unit, Value};
use crate::machine::node::{Capture, Env, Slots};
use crate::machine::{Code, Node, RecordProcedure, Site, Slot, arity_range, count_mismatch};
use crate::reader::Symbol;

/// Makes a closure in a slot. Within an attempt it has a `retreat`, and runs that if the nursery is
/// full: allocating then would ask for a collection, which the attempt could not undo.
pub fn make_closure(
    unit: &Unit,
    code: Code,
    captured: &[ValueSource],
    (slot, next): (Slot, Node),
    retreat: Option<Node>,
) -> Node {
    let loads: Box<[Load]> = captured.iter().map(|source| source.load(unit)).collect();
    unit.add_bytes(size_of_val(&*loads));
    let general = Node::new(unit, move |mut env| {
        let (heap, count) = (&mut env.machine.heap, loads.len());
        let closure = match retreat {
            Some(retreat) => guard!(heap.try_anchored(Kind::Closure, code, count), retreat, env),
            None => heap.anchored(Kind::Closure, code, count),
        };
        for (field, source) in (1..).zip(&loads) {
            closure.initialize(field, source.read(env.slots()));
        }
        env.set(slot, closure.closure_value());
        next.run(env)
    });
    let maker = ClosureMaker { code, slot, next, general };
    let captures: Option<Vec<_>> = captured.iter().map(|source| source.capture()).collect();
    match captures.as_deref() {
        Some(&[a]) => maker.node(unit, [a]),
        Some(&[a, b]) => maker.node(unit, [a, b]),
        Some(&[a, b, c]) => maker.node(unit, [a, b, c]),
        Some(&[a, b, c, d]) => maker.node(unit, [a, b, c, d]),
        Some(&[a, b, c, d, e]) => maker.node(unit, [a, b, c, d, e]),
        Some(&[a, b, c, d, e, f]) => maker.node(unit, [a, b, c, d, e, f]),
        _ => general,
    }
}

/// The fast path for a closure of a few variables.
#[derive(Clone, Copy)]
struct ClosureMaker {
    code: Code,
    slot: Slot,
    next: Node,
    general: Node,
}

impl ClosureMaker {
    fn node<const N: usize>(self, unit: &Unit, captures: [Capture; N]) -> Node {
        if captures.iter().any(|capture| capture.is_field) {
            Node::new(unit, move |env| self.run::<N, true>(env, &captures))
        } else {
            Node::new(unit, move |env| self.run::<N, false>(env, &captures))
        }
    }

    #[inline(always)]
    fn run<const N: usize, const HAS_FIELDS: bool>(
        &self,
        mut env: Env,
        captures: &[Capture; N],
    ) -> Value {
        let closure = env.machine.heap.try_anchored(Kind::Closure, self.code, N);
        let (closure, next) = (guard!(closure, self.general, env), self.next);
        for (field, capture) in (1..).zip(captures) {
            closure.initialize(field, env.slots().capture::<HAS_FIELDS>(*capture));
        }
        env.set(self.slot, closure.closure_value());
        next.run(env)
    }
}

/// Fills a field of the new closure in the slot `from` with the closure in the slot `to`. This ties
/// the knot between procedures that refer to each other.
pub fn link_closure(unit: &Unit, [from, to]: [Slot; 2], field: usize, next: Node) -> Node {
    Node::new(unit, move |env| {
        if let Some(closure) = env.get(from).as_object(Kind::Closure) {
            closure.initialize(field, env.get(to));
        }
        next.run(env)
    })
}

/// Replaces the value in a slot with a box that holds it.
pub fn make_box(unit: &Unit, slot: Slot, next: Node) -> Node {
    Node::new(unit, move |mut env| {
        let content = env.get(slot);
        let boxed = env.machine.heap.object(Kind::Box, [content]);
        env.set(slot, boxed.value());
        next.run(env)
    })
}

/// Turns the record type in the slot `from` into one of its procedures.
pub fn make_record_procedure(
    unit: &Unit,
    operation: Kept<RecordOperation>,
    name: Symbol,
    from: Slot,
    (slot, next): (Slot, Node),
) -> Node {
    Node::new(unit, move |mut env| {
        let record_type = env.get(from);
        let procedure = RecordProcedure::make(&mut env.machine.heap, record_type, name, &operation);
        env.set(slot, procedure);
        next.run(env)
    })
}

/// Spreads the one or many values in the slot `first` over that slot and those after it: so many
/// `required` ones, and then a list of the rest.
pub fn spread_values(
    unit: &Unit,
    first: Slot,
    (required, has_rest): (usize, bool),
    site: Site,
    next: Node,
) -> Node {
    let general = Node::new(unit, move |mut env| {
        let result = env.get(first);
        let values =
            result.as_object(Kind::Values).map_or(vec![result], |all| all.fields().collect());
        if values.len() < required || values.len() > required && !has_rest {
            let expected = [arity_range(required, has_rest)];
            return env.fail(site, count_mismatch(&expected, "value", values.len()));
        }
        (first..).zip(&values[..required]).for_each(|(slot, &value)| env.set(slot, value));
        let rest = env.machine.heap.list(values.into_iter().skip(required));
        env.set(first + required as Slot, rest);
        next.run(env)
    });
    Node::new(unit, move |mut env| match env.get(first).as_object(Kind::Values) {
        Some(values) if values.len() == required && !has_rest => {
            (first..).zip(values.fields()).for_each(|(slot, value)| env.set(slot, value));
            next.run(env)
        }
        _ => general.run(env),
    })
}

/// A variable that can be assigned.
pub(super) trait Variable: Copy + 'static {
    /// The cell that holds its value, unless the slow path must find that.
    fn cell<'a>(&'a self, slots: Slots<'a>) -> Option<&'a Cell<Value>>;
}

/// A variable whose box is in this source.
#[derive(Clone, Copy)]
struct InBox<R>(R);

impl<R: Read> Variable for InBox<R> {
    #[inline(always)]
    fn cell<'a>(&'a self, slots: Slots<'a>) -> Option<&'a Cell<Value>> {
        Some(slots.box_cell(self.0.try_read(slots)))
    }
}

/// Copies the content of a box to a slot, or runs `empty` if it has none yet.
pub fn unbox(unit: &Unit, holder: ValueSource, slot: Slot, next: Node, empty: Node) -> Node {
    specialize!(holder = holder, unit, [InSlot, InField], {
        Node::new(unit, move |mut env| {
            let content = InBox(holder).cell(env.slots()).map(Cell::get);
            let content = guard!(content.filter(|&content| content != Value::UNBOUND), empty, env);
            env.set(slot, content);
            next.run(env)
        })
    })
}

pub fn set_box(unit: &Unit, holder: ValueSource, value: ValueSource, next: Node) -> Node {
    let (variable, load) = (InBox(holder.load(unit)), value.load(unit));
    let general = Node::new(unit, move |mut env| {
        let (machine, slots) = env.parts();
        if let Some(cell) = variable.cell(slots) {
            machine.heap.store(cell, load.read(slots));
        }
        next.run(env)
    });
    specialize!(holder = holder, unit, [InSlot, InField], {
        storing(unit, InBox(holder), value, next, general)
    })
}

/// Assigns a variable, or runs `general` if that needs any slow path, such as the write barrier's.
pub(super) fn storing(
    unit: &Unit,
    variable: impl Variable,
    value: ValueSource,
    next: Node,
    general: Node,
) -> Node {
    specialize!(value = value, unit, [InSlot, InField, InCell], {
        Node::new(unit, move |mut env| {
            let (machine, slots) = env.parts();
            let cell = guard!(variable.cell(slots), general, env);
            let value = guard!(value.try_read(slots), general, env);
            guard!(machine.heap.try_store(cell, value), general, env);
            next.run(env)
        })
    })
}
