//! The state of one procedure's analysis, and the helpers that join its nodes together.
//!
//! A *point* is a node together with the slots that are live there. A *site* is a place where a
//! frame can be saved to the heap, to be resumed later or shown in a backtrace.

use rustc_hash::FxHashMap;
use std::cell::Cell;

use super::joins::Sequel;
use super::leaves::Inlining;
use super::loops::LoopHead;
use super::plan::Plan;
use super::procedure::Procedure;
use crate::diagnostic::Span;
use crate::expand::{Expr, Lambda, Variable};
use crate::heap::{Kept, Loan, Unit, Value};
use crate::machine::nodes::{self, JumpTarget, Point, Then, ValueSource};
use crate::machine::{Live, Machine, Node, Operation, Probes, Scope, Site, SiteData, Slot, Stress};
use crate::reader::Symbol;

/// A node runs the next by a Rust call, which only an optimised build turns into a jump. In other
/// builds each node takes some stack, so a run of this many nodes always ends in a bounce.
const LONGEST_RUN: u8 = 64;

/// Identifies a site across analyses of the same code: the address of its part of the core tree.
pub type SiteKey = *const ();

/// The procedure that a backtrace says we are in, which may be a loop within the real one.
#[derive(Clone, Copy)]
pub struct Whereabouts {
    pub name: Option<Symbol>,
    pub entered_from: Option<Site>,
}

/// What an analysis of a procedure is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Version {
    Lasting,
    /// Each of its nodes will run at most once, so a fast path would cost more than it saved.
    Brief,
    /// It may not rely on the present values of globals.
    Cautious,
}

pub struct Analyzer<'a, 'u> {
    pub loan: Loan<'u>,
    pub machine: &'a mut Machine,
    pub procedure: &'a Procedure,
    /// The plan of the code at hand, which is another form's while a leaf is being inlined.
    pub plan: &'u Plan,
    pub unit: &'u Unit,
    pub version: Version,
    /// Whether to build fast paths at all.
    pub specializes: bool,
    pub probes: Probes,
    /// Whether every variable in scope stays live, for the debugger or a diagram to look at.
    pub keeps_scope: bool,
    /// The variables that the debugger can show, and the innermost expression it can stop at.
    pub scope: Scope,
    pub enclosing_probe: Option<&'u Span>,
    pub inlining: Inlining,
    /// Where each variable is, or its box if it has one.
    pub locations: FxHashMap<Variable, ValueSource>,
    /// Where the procedure's tail calls of itself go.
    pub own_head: Kept<JumpTarget>,
    /// The call that was last analyzed as a test, and the nodes that follow if it holds or fails.
    pub last_test: Option<(SiteKey, [Node; 2])>,
    /// The nodes that the one before them may be joined with.
    pub sequels: FxHashMap<Node, Sequel>,
    /// The loops that we are inside.
    pub loops: FxHashMap<Variable, LoopHead>,
    /// Fused operands to the left of the one at hand. A later node evaluates them, but if they
    /// and this one would both fail, theirs is the error to report.
    pub postponed: Vec<&'u Expr>,
    pub whereabouts: Whereabouts,
    /// The sites at which a frame of this code can be resumed.
    pub sites: Vec<(SiteKey, Site)>,
    /// The size of the frame so far.
    pub frame_slots: Slot,
}

impl<'a, 'u> Analyzer<'a, 'u> {
    pub fn new(
        loan: Loan<'u>,
        machine: &'a mut Machine,
        procedure: &'a Procedure,
        version: Version,
        probes: Probes,
    ) -> Self {
        let plan = loan.borrow(procedure.plan);
        let is_top_level = procedure.lambda == plan.top_level;
        let anonymous = || (!is_top_level).then(|| machine.heap.symbols.intern("lambda"));
        let name = procedure.lambda.name.or_else(anonymous);
        let is_watched = !matches!(probes, Probes::None | Probes::Profile) || plan.has_model_frames;
        let may_specialize = machine.stress() != Some(Stress::Unoptimized) && !is_watched;
        Analyzer {
            specializes: may_specialize && version != Version::Brief,
            probes,
            keeps_scope: probes == Probes::Expressions || plan.has_model_frames,
            scope: Scope::default(),
            enclosing_probe: None,
            loan,
            machine,
            procedure,
            plan,
            unit: loan.borrow(procedure.unit),
            version,
            inlining: Inlining::Allowed,
            locations: FxHashMap::default(),
            own_head: procedure.unit.keep(JumpTarget::new(None)),
            last_test: None,
            sequels: FxHashMap::default(),
            loops: FxHashMap::default(),
            postponed: Vec::new(),
            whereabouts: Whereabouts { name, entered_from: None },
            sites: Vec::new(),
            frame_slots: 0,
        }
    }

    /// Whether to build the fast paths that skip the start of a procedure or a loop, where its
    /// probe would be.
    pub fn may_skip_entries(&self) -> bool {
        self.specializes && self.probes == Probes::None
    }

    /// Notes that the frame reaches this slot.
    pub fn reserve(&mut self, slot: Slot) {
        self.frame_slots = self.frame_slots.max(slot + 1);
    }

    /// The code of a lambda in the form that is being analyzed.
    pub fn procedure_of(&self, lambda: Kept<Lambda>) -> &'u Procedure {
        self.plan.procedure(self.loan, self.loan.borrow(lambda))
    }

    /// The point of a node that reads `sources`, and goes on as `then` says.
    pub fn point(
        &self,
        node: Node,
        sources: impl IntoIterator<Item = ValueSource>,
        then: Then,
    ) -> Point {
        let live = sources.into_iter().filter_map(ValueSource::slot).fold(then.live(), Live::with);
        match then.run() + 1 {
            LONGEST_RUN.. => Point::new(nodes::bounce(self.unit, node), live),
            run => Point { run, ..Point::new(node, live) },
        }
    }

    /// The point of a node that goes on as `then` says, or else falls back on `general`.
    pub fn shortcut(&self, node: Node, then: Then, general: Point) -> Point {
        self.point(node, [], Then::Discard(Point { run: general.run.max(then.run()), ..general }))
    }

    /// Sends a value that is at hand where it should go.
    pub fn deliver(&mut self, source: ValueSource, then: Then) -> Point {
        match (source, then) {
            (_, Then::Discard(next)) => next,
            (ValueSource::Slot(from), Then::Store(to, next)) if from == to => next,
            (ValueSource::Constant(constant), Then::Branch(yes, no)) => {
                // The constant may be a global's value. What is live must be the same in code that
                // does not know that value, so the slots of both arms stay live.
                Point { live: then.live(), ..if constant.get().is_true() { yes } else { no } }
            }
            _ => {
                let mut node = nodes::deliver(self.unit, source, then);
                if let Then::Branch(yes, no) = then {
                    let arguments = [source, ValueSource::boolean(false)];
                    node = self.join(node, Operation::IsEq, arguments, Then::Branch(no, yes));
                }
                let point = self.point(node, [source], then);
                Point { returns: matches!(then, Then::Return).then_some(source), ..point }
            }
        }
    }

    /// Adapts `then` for a node that can only store its value. Gives the slot to store it in, which
    /// may be `spare`, and the point that follows.
    pub fn storing(&mut self, then: Then, spare: Slot) -> (Slot, Point) {
        match then {
            Then::Store(slot, next) => (slot, next),
            _ => (spare, self.deliver(ValueSource::Slot(spare), then)),
        }
    }

    /// The point that follows a node which has no value to give.
    pub fn after_effect(&mut self, then: Then) -> Point {
        self.deliver(ValueSource::immediate(Value::UNSPECIFIED), then)
    }

    /// A site that saves the live slots below `end`. It resumes at `next`, given a `result`.
    pub fn site(
        &mut self,
        key: SiteKey,
        span: &Span,
        end: Slot,
        (result, next): (Slot, Point),
    ) -> Site {
        let site = self.new_site(span, next.live.without(result), end, result, next.node);
        self.sites.push((key, site));
        site
    }

    /// A site that only ever shows in backtraces.
    pub fn error_site(&mut self, span: &Span) -> Site {
        self.new_site(span, Live::default(), 0, 0, self.procedure.code.body.get())
    }

    fn new_site(&self, span: &Span, live: Live, end: Slot, result: Slot, next: Node) -> Site {
        let Whereabouts { name: procedure, entered_from } = self.whereabouts;
        let (next, span) = (Cell::new(next), span.clone());
        let (live, end) = (live.union(self.scope.live), end.max(self.scope.end));
        let scope = self.site_scope();
        self.unit.anchor(SiteData { live, end, result, next, procedure, span, entered_from, scope })
    }
}

pub fn key_of<T>(part: &T) -> SiteKey {
    std::ptr::from_ref(part).cast()
}
