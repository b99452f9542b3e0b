//! The nodes that read, assign and define top-level variables.

use std::cell::Cell;
use std::rc::Rc;

use super::ValueSource;
use super::objects::{Variable, storing};
use crate::diagnostic::{ErrorKind, Fault};
use crate::expand::Global;
use crate::heap::{Kept, Unit, Value};
use crate::machine::node::{Env, Slots};
use crate::machine::{Node, Request, Site, Slot};

/// Copies a global that may be unbound, or imported, to a slot. `is_call` says whether it is the
/// operator of a call, which changes the wording of the error.
pub fn read_global(
    unit: &Unit,
    global: Kept<Rc<Global>>,
    is_call: bool,
    site: Site,
    (slot, next): (Slot, Node),
) -> Node {
    let imported = Node::new(unit, move |mut env| {
        let Some(value) = global.value() else {
            return fail_unbound(env, site, &global, is_call);
        };
        env.set(slot, value);
        next.run(env)
    });
    let cell = global.part(|global| global.cell());
    Node::new(unit, move |mut env| {
        let value = cell.get();
        if value == Value::UNBOUND {
            return imported.run(env);
        }
        env.set(slot, value);
        next.run(env)
    })
}

/// The cell of a global, which can be assigned quickly once it has a value of its own.
#[derive(Clone, Copy)]
struct OwnValue(Kept<Cell<Value>>);

impl Variable for OwnValue {
    #[inline(always)]
    fn cell<'a>(&'a self, _: Slots<'a>) -> Option<&'a Cell<Value>> {
        (self.0.get() != Value::UNBOUND).then_some(&*self.0)
    }
}

pub fn set_global(
    unit: &Unit,
    global: Kept<Rc<Global>>,
    value: ValueSource,
    site: Site,
    next: Node,
) -> Node {
    let load = value.load(unit);
    let general = Node::new(unit, move |env| {
        if global.value().is_none() {
            return fail_unbound(env, site, &global, false);
        }
        if global.is_from_user_library() {
            return fail_imported(env, site, &global);
        }
        let value = load.read(env.slots());
        env.machine.heap.store(global.cell(), value);
        next.run(env)
    });
    storing(unit, OwnValue(global.part(|global| global.cell())), value, next, general)
}

/// Defines a global. If some code relies on its old value, that code may be waiting on the stack,
/// so the node unwinds and leaves the definition to the trampoline.
pub fn define_global(
    unit: &Unit,
    global: Kept<Rc<Global>>,
    value: ValueSource,
    site: Site,
    next: Node,
) -> Node {
    let load = value.load(unit);
    Node::new(unit, move |env| {
        let value = load.read(env.slots());
        if global.has_dependents() {
            env.machine.request(Request::Define(Rc::clone(&global)), value, &[]);
            return env.save(site);
        }
        global.define(value, &mut env.machine.heap);
        next.run(env)
    })
}

#[cold]
fn fail_unbound(env: Env, site: Site, global: &Global, is_call: bool) -> Value {
    let fault = env.machine.expander.unbound_fault(global, is_call, &env.machine.heap);
    env.fail(site, fault)
}

#[cold]
fn fail_imported(env: Env, site: Site, global: &Global) -> Value {
    let name = env.machine.heap.symbols.name(global.name);
    let message = format!("`{name}` is imported, and cannot be assigned");
    let help = "export a procedure that assigns it, or define a variable of your own";
    env.fail(site, Fault::new(ErrorKind::Library, message).with_help(help))
}
