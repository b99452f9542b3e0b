//! What is decided once for a whole top-level form.
//!
//! The *plan* gives each local variable a `Role`, says in what order each `letrec` makes its
//! values, and lists what each closure captures. None of that depends on the value of a global. So
//! when a redefinition has a procedure analyzed again, the closures that exist already still fit
//! its code.

mod captures;
mod census;
mod lexical;
mod model;
mod ordering;

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::procedure::Procedure;
use crate::diagnostic::Fallible;
use crate::expand::{
    Constant, Expr, Formals, Lambda, RecordOperation, TopLevel, Variable, for_each_child,
};
use crate::heap::{Kept, Loan, Unit};
use crate::machine::Machine;
use crate::reader::Symbol;
use lexical::Lexical;

/// What a variable turned out to be.
#[derive(Clone, Copy)]
pub enum Role {
    /// An ordinary variable, which gets its value once and keeps it in a slot.
    Plain,
    /// Never referred to.
    Unused,
    /// Assigned, so it lives in a box, which closures and saved frames share.
    Boxed,
    /// Perhaps read before `letrec` has given it a value: boxed, and checked at each read.
    Checked,
    /// Bound to a constant, which is used in its place.
    Constant(Constant),
    /// Always a closure of this lambda.
    Procedure(Kept<Lambda>),
    /// A procedure that needs nothing from any frame, so that its closure is a constant.
    Closed(Kept<Lambda>),
    /// A procedure that is called from one place, and otherwise only tail-calls itself.
    /// It has no closure; its body runs in the frame of that call.
    Loop(Kept<Lambda>),
    /// A record procedure, for the record type in another variable.
    Record(Kept<RecordOperation>, Variable),
}

/// One stage of a `letrec`, in the order that they run. Bindings are named by position.
pub enum Stage {
    /// Procedures that refer to each other.
    Procedures(Vec<usize>),
    Value(usize),
}

#[derive(Default)]
struct LambdaPlan {
    /// The variables from outside that it uses. For a loop, these include the loops it jumps to.
    free: Vec<Variable>,
    /// The variable that always holds its closure.
    variable: Option<Variable>,
    /// Whether some part of its body can run more than once in one call.
    has_loop: bool,
    procedure: OnceCell<Rc<Procedure>>,
}

pub struct Plan {
    pub unit: Kept<Unit>,
    /// The form itself, as the body of a procedure with no parameters.
    pub top_level: Kept<Lambda>,
    names: Vec<Symbol>,
    /// The variables that the user wrote, as opposed to those that macros made.
    written: Vec<Variable>,
    pub namespace: usize,
    /// Whether the form has been rewritten to keep the frames of an environment diagram.
    pub has_model_frames: bool,
    lexical: OnceCell<Box<Lexical>>,
    roles: Vec<Role>,
    lambdas: FxHashMap<*const Lambda, LambdaPlan>,
    stages: FxHashMap<*const Expr, Vec<Stage>>,
}

/// The `names`, `written` and `namespace` of a `TopLevel`.
type Naming = (Vec<Symbol>, Vec<Variable>, usize);

impl Plan {
    /// A rough cost of an expression and its share of the plan, for the memory count.
    const BYTES_PER_EXPR: usize = 128;

    /// Plans a form, and gives both to the form's unit to keep.
    pub fn make<'u>(
        loan: Loan<'u>,
        mut form: TopLevel,
        machine: &mut Machine,
    ) -> Fallible<&'u Plan> {
        let has_model_frames =
            machine.observer.wants_model() && !form.expr.span.source().is_builtin;
        if has_model_frames {
            model::add_model_frames(&mut form, machine);
        }
        let TopLevel { expr, names, written, namespace, unit } = form;
        let plan =
            Plan { has_model_frames, ..Plan::blank(&unit, expr, (names, written, namespace)) };
        // A helper that is merged into its caller has no closure for the debugger to call.
        let merges_helpers = machine.observer.stepper.is_none();
        plan.complete(loan, merges_helpers, &mut |captures, bytes_each| {
            machine.poll()?;
            machine.heap.check_room(captures, bytes_each)
        })
    }

    /// The same for a form that is not watched, and is too small to need the limits.
    pub fn of_small<'u>(loan: Loan<'u>, unit: &Unit, expr: Expr, naming: Naming) -> &'u Plan {
        let plan = Plan::blank(unit, expr, naming).complete(loan, true, &mut |_, _| Ok(()));
        plan.unwrap_or_else(|_| unreachable!("only a limit can stop it"))
    }

    fn blank(unit: &Unit, expr: Expr, (names, written, namespace): Naming) -> Plan {
        let (formals, span) = (Formals { required: Vec::new(), rest: None }, expr.span.clone());
        Plan {
            unit: unit.pointer(),
            top_level: unit.keep(Lambda { name: None, written: None, formals, span, body: expr }),
            roles: vec![Role::Plain; names.len()],
            names,
            written,
            namespace,
            has_model_frames: false,
            lexical: OnceCell::new(),
            lambdas: FxHashMap::default(),
            stages: FxHashMap::default(),
        }
    }

    fn complete<'u>(
        mut self,
        loan: Loan<'u>,
        merges_helpers: bool,
        check_limits: captures::LimitCheck,
    ) -> Fallible<&'u Plan> {
        let unit = self.unit;
        let size = census::assign_roles(loan, &mut self, merges_helpers);
        unit.add_bytes(size * Plan::BYTES_PER_EXPR);
        let captures = captures::find_free_variables(loan, &mut self, check_limits)?;
        unit.add_bytes(captures * size_of::<Variable>());
        Ok(loan.borrow(unit.keep(self)))
    }

    pub fn name(&self, variable: Variable) -> Symbol {
        self.names[variable.0 as usize]
    }

    pub fn lexical(&self) -> &Lexical {
        self.lexical.get_or_init(|| Box::new(Lexical::new(self)))
    }

    pub fn role(&self, variable: Variable) -> Role {
        self.roles[variable.0 as usize]
    }

    fn set_role(&mut self, variable: Variable, role: Role) {
        self.roles[variable.0 as usize] = role;
    }

    pub fn stages(&self, letrec: &Expr) -> &[Stage] {
        &self.stages[&std::ptr::from_ref(letrec)]
    }

    fn lambda(&self, lambda: &Lambda) -> &LambdaPlan {
        &self.lambdas[&std::ptr::from_ref(lambda)]
    }

    pub fn makes_procedures(&self) -> bool {
        self.lambdas.len() > 1
    }

    pub fn has_loop(&self, lambda: &Lambda) -> bool {
        self.lambda(lambda).has_loop
    }

    /// The variable by which a lambda knows its own closure.
    pub fn own_variable(&self, lambda: &Lambda) -> Option<Variable> {
        self.lambda(lambda).variable
    }

    /// What a closure captures, in order; or what a loop needs kept in the frame.
    pub fn free_variables(&self, lambda: &Lambda) -> impl Iterator<Item = Variable> {
        let LambdaPlan { free, variable, .. } = self.lambda(lambda);
        let is_needed = |free: &Variable| !matches!(self.role(*free), Role::Closed(_));
        free.iter().copied().filter(move |free| Some(*free) != *variable).filter(is_needed)
    }

    /// Whether a lambda has no use for its closure.
    pub fn is_closed(&self, lambda: &Lambda) -> bool {
        match self.own_variable(lambda) {
            Some(variable) => matches!(self.role(variable), Role::Closed(_)),
            None => self.free_variables(lambda).next().is_none(),
        }
    }

    /// The code of a lambda, which is made when it is first asked for.
    pub fn procedure<'u>(&'u self, loan: Loan<'u>, lambda: &'u Lambda) -> &'u Procedure {
        let make = || Procedure::new(loan.point_at(self), loan.point_at(lambda), self.unit);
        self.lambda(lambda).procedure.get_or_init(make)
    }
}
