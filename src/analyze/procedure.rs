//! The life of a procedure's code: analyzed at its first call, and again when it is out of date.
//!
//! Code may rely on the value of a global, for example to inline `car` or to call `fib` directly.
//! Redefining that global *invalidates* the code, and its next call has it analyzed again.
//!
//! A call that is still unfinished then has a saved frame which points into the old code. That
//! frame resumes in a *cautious* version of the procedure, which relies on no global. It can,
//! because at any call all versions keep the same values in the same slots (see `operands`).
//!
//! Much code runs only once: top-level forms, and in a large program most procedures. So those are
//! first analyzed for that one call, into a unit that soon is garbage, and with no fast paths
//! unless they have a loop.

use std::any::Any;
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::{Rc, Weak};

use rustc_hash::FxHashMap;

use super::context::{Analyzer, SiteKey, Version};
use super::dormant::Dormant;
use super::plan::Plan;
use crate::diagnostic::{ErrorKind, Fault};
use crate::expand::{Constant, Dependent, Lambda, Variable};
use crate::heap::{Heap, Kept, Kind, Loan, Tag, Unit};
use crate::machine::nodes::{self, Destinations, Then, ValueSource};
use crate::machine::{
    Code, CodeData, Live, MAX_FRAME_SLOTS, Machine, Node, Probes, Site, Slot, Stress,
};

/// A program with more top-level forms alive than this is a large one.
const LARGE_PROGRAM_FORMS: usize = 4000;

pub struct Procedure {
    /// Where its nodes are kept.
    pub unit: Kept<Unit>,
    pub plan: Kept<Plan>,
    pub lambda: Kept<Lambda>,
    pub code: Code,
    this: Weak<Procedure>,
    pub as_dependent: Weak<dyn Dependent>,
    /// Stands in for the body until the next call, when it has the real one analyzed and runs it.
    stub: Node,
    /// The one closure of a procedure that captures nothing.
    closure: OnceCell<Constant>,
    /// The sites of the present body.
    sites: RefCell<Vec<(SiteKey, Site)>>,
    /// The probes of the present body. They change which slots are saved, so its frames must
    /// resume in a cautious version that has the same probes.
    probes: Cell<Probes>,
    has_been_called: Cell<bool>,
    cautious_sites: RefCell<FxHashMap<(Probes, SiteKey), Site>>,
}

pub fn is_large_program(machine: &Machine) -> bool {
    machine.heap.unit_count() > LARGE_PROGRAM_FORMS || machine.stress() == Some(Stress::Collect)
}

pub fn new_code(
    unit: &Unit,
    lambda: &Lambda,
    is_closed: bool,
    body: Node,
    origin: Weak<dyn Any>,
) -> Code {
    let required = lambda.formals.required.len() as u32;
    unit.anchor(CodeData {
        body: Cell::new(body),
        arms: [body; 2].map(Cell::new),
        fixed_arity: lambda.formals.rest.map_or(required, |_| CodeData::VARIADIC),
        required,
        is_closed,
        is_traced: Cell::new(false),
        name: lambda.name,
        written: lambda.written,
        span: lambda.span.clone(),
        origin,
    })
}

impl Procedure {
    pub fn new(plan: Kept<Plan>, lambda: Kept<Lambda>, unit: Kept<Unit>) -> Rc<Procedure> {
        Procedure::with_code(plan, lambda, unit, |stub, this| {
            new_code(&unit, &lambda, plan.is_closed(&lambda), stub, this.clone())
        })
    }

    /// Takes over the code of a dormant procedure.
    pub fn for_code(plan: Kept<Plan>, lambda: Kept<Lambda>, code: Code) -> Rc<Procedure> {
        Procedure::with_code(plan, lambda, code.unit, |stub, _| {
            code.set_head(Destinations::only(stub));
            code
        })
    }

    fn with_code(
        plan: Kept<Plan>,
        lambda: Kept<Lambda>,
        unit: Kept<Unit>,
        code: impl FnOnce(Node, &Weak<Procedure>) -> Code,
    ) -> Rc<Procedure> {
        Rc::new_cyclic(|this: &Weak<Procedure>| {
            let procedure = this.clone();
            let stub = nodes::deferred(&unit, move |machine| {
                alive(&procedure).analyze_lazily(false, machine)
            });
            Procedure {
                unit,
                plan,
                lambda,
                code: code(stub, this),
                this: this.clone(),
                as_dependent: this.clone(),
                stub,
                closure: OnceCell::new(),
                sites: RefCell::default(),
                probes: Cell::new(Probes::None),
                has_been_called: Cell::new(false),
                cautious_sites: RefCell::default(),
            }
        })
    }

    /// The procedure that has this code. It is woken if it is dormant.
    pub fn of(code: Code) -> Option<Rc<Procedure>> {
        match code.origin.upgrade()?.downcast::<Dormant>() {
            Ok(dormant) => Some(dormant.wake().clone()),
            Err(other) => other.downcast().ok(),
        }
    }

    /// Where its body finds the variables that its closure holds, and the closure itself.
    pub fn closure_locations(&self) -> impl Iterator<Item = (Variable, ValueSource)> {
        let fields = (1..).map(|field| ValueSource::Field(0, Tag::Closure.field_offset(field)));
        let own = self.plan.own_variable(&self.lambda).map(|own| (own, ValueSource::Slot(0)));
        self.plan.free_variables(&self.lambda).zip(fields).chain(own)
    }

    pub fn constant_closure(&self, heap: &mut Heap) -> Constant {
        *self.closure.get_or_init(|| {
            let closure = heap.anchored(Kind::Closure, self.code, 0).closure_value();
            Constant::new(closure, &self.plan.unit, heap)
        })
    }

    /// With `ran_dormant`, this is not its first call, though it is the first that it knows of.
    pub fn analyze_lazily(&self, ran_dormant: bool, machine: &mut Machine) -> Node {
        if !(self.has_been_called.replace(true) || ran_dormant)
            && is_large_program(machine)
            && machine.observer.probes_for(self.code) == Probes::None
        {
            return Procedure::analyze_for_one_call(self.plan, self.lambda, machine);
        }
        self.analyze(machine, Version::Lasting)
    }

    /// The node to run now, for a call of the lambda that has just begun.
    pub fn analyze_for_one_call(
        plan: Kept<Plan>,
        lambda: Kept<Lambda>,
        machine: &mut Machine,
    ) -> Node {
        // A form that makes no procedure is garbage as a whole once it has run.
        let unit = if plan.makes_procedures() {
            let unit = machine.heap.unit();
            unit.set_parent(&plan.unit);
            machine.heap.charge_unit(&plan.unit);
            unit.pointer()
        } else {
            plan.unit
        };
        Procedure::analyze_once_in(&unit, plan, lambda, machine)
    }

    /// The same, given the unit for its nodes.
    pub fn analyze_once_in(
        unit: &Unit,
        plan: Kept<Plan>,
        lambda: Kept<Lambda>,
        machine: &mut Machine,
    ) -> Node {
        // One stress mode takes the fast paths even here, so that simple tests reach them.
        let is_brief = !plan.has_loop(&lambda) && machine.stress() != Some(Stress::Unwind);
        let procedure = unit.keep(Procedure::new(plan, lambda, unit.pointer()));
        procedure.analyze(machine, if is_brief { Version::Brief } else { Version::Lasting })
    }

    fn analyze(&self, machine: &mut Machine, version: Version) -> Node {
        if !self.lambda.span.source().is_builtin {
            machine.observer.procedures.add(&self.as_dependent);
        }
        self.probes.set(machine.observer.probes_for(self.code));
        let (head, sites) = Loan::during(|loan| {
            Analyzer::new(loan, machine, self, version, self.probes.get()).analyze_body()
        });
        self.code.set_head(head);
        self.sites.replace(sites);
        machine.heap.charge_unit(&self.unit);
        head.start
    }

    fn cautious_site(&self, machine: &mut Machine, probes: Probes, key: SiteKey) -> Site {
        let mut cautious = self.cautious_sites.borrow_mut();
        if !cautious.contains_key(&(probes, key)) {
            let (_, sites) = Loan::during(|loan| {
                Analyzer::new(loan, machine, self, Version::Cautious, probes).analyze_body()
            });
            cautious.extend(sites.into_iter().map(|(key, site)| ((probes, key), site)));
        }
        cautious[&(probes, key)]
    }
}

/// A procedure is owned by its unit, so it outlives every node of that unit.
fn alive(procedure: &Weak<Procedure>) -> Rc<Procedure> {
    procedure.upgrade().expect("its unit is alive")
}

impl Dependent for Procedure {
    fn invalidate(&self) {
        self.code.set_head(Destinations::only(self.stub));
        let probes = self.probes.get();
        for (key, site) in self.sites.take() {
            let procedure = self.this.clone();
            site.next.set(nodes::resume_elsewhere(&self.unit, site, move |machine| {
                alive(&procedure).cautious_site(machine, probes, key)
            }));
        }
    }
}

impl Analyzer<'_, '_> {
    /// Gives the head of the procedure, and all of its sites.
    fn analyze_body(mut self) -> (Destinations, Vec<(SiteKey, Site)>) {
        let lambda = self.loan.borrow(self.procedure.lambda);
        self.locations.extend(self.procedure.closure_locations());
        let top = self.place(lambda.formals.variables(), 1);
        self.enter_scope_around(lambda);
        self.own_head = self.jump_target(lambda);
        let head = self.analyze_head(lambda, Then::Return, top);
        let mut entry = head.start;

        if self.frame_slots > MAX_FRAME_SLOTS {
            let message =
                "this procedure is too large: it needs over a million variables or operands";
            let fault = Fault::new(ErrorKind::NestedTooDeeply, message);
            let site = self.error_site(&lambda.span);
            entry = nodes::fail(self.unit, site, move |_| fault.clone());
        } else if self.frame_slots > Live::TRACKED {
            entry = self.clear_untracked(top, 0, entry);
            for (_, site) in &self.sites {
                site.next.set(self.clear_untracked(site.end, site.result, site.next.get()));
            }
        }
        // No call may skip what has been put in front of the head.
        let head = if entry == head.start { head } else { Destinations::only(entry) };
        self.own_head.resolve(head);
        (head, self.sites)
    }

    /// Slots too high for `Live` to track are saved even if they are dead, so they must never
    /// hold a pointer from before a collection. This clears those from `first` up, except `spared`.
    fn clear_untracked(&self, first: Slot, spared: Slot, next: Node) -> Node {
        nodes::clear_slots(self.unit, first.max(Live::TRACKED)..self.frame_slots, spared, next)
    }
}
