//! The executor: it runs nodes, and does whatever needs to see the whole of a computation.
//!
//! A running program uses two stacks. Its variables are in *frames* on the value stack, and each
//! unfinished call is a Rust call on the Rust stack. That is fast, but it hides the rest of the
//! computation, the *continuation*, from anything that needs it: the collector, `call/cc`, an error
//! handler, a pause.
//!
//! So a node that needs one of those makes a `Request` and *unwinds*. It returns `UNWIND`, and each
//! caller in turn copies its frame to the heap and returns `UNWIND` too. The outermost loop, the
//! *trampoline*, then serves the request, and resumes the saved frames one at a time.
//!
//! Invariant: whenever the trampoline has control, both stacks are empty.
//!
//! Start reading at `node`, then `trampoline` and `continuation`.

mod alarm;
mod builtin;
mod call;
mod code;
mod condition;
mod continuation;
mod describe;
mod exception;
mod expansion;
mod feed;
mod host;
mod node;
pub mod nodes;
mod observe;
mod record;
mod recursion;
mod services;
pub mod signals;
mod stack;
mod steps;
mod task;
mod timer;
mod trampoline;
mod watch;
mod worker;

use std::rc::Rc;

pub use builtin::{Builtin, FastPath, Idiom, Operation, Shape};
pub use call::choose_clause;
pub use code::{Code, CodeData, Live, Site, SiteData, code_of};
pub use condition::{Condition, ConditionType};
pub use continuation::Continuation;
pub use describe::{arities, arity_range, count_mismatch, is_procedure};
pub use exception::fault_of;
pub use host::{HostCall, HostProcedure, Reply};
pub use node::{Address, Label, MAX_FRAME_SLOTS, Node, Slot, UNWIND};
pub use observe::{
    Breakpoint, Event, FrameView, Goal, Local, Location, ModelFrame, Pattern, Probes, Profiler,
    Routine, Scope, Stepper, Stop, Trigger,
};
pub use record::RecordProcedure;
pub use task::Task;
pub use trampoline::{Failure, Outcome};
pub use watch::Bounds;
pub use worker::{Channel, Process};

use crate::diagnostic::{Fallible, Fault, Span};
use crate::expand::{Expander, Global, Hook, Namespace, TopLevel};
use crate::heap::{Heap, Object, Root, Unit, Value};
use crate::port::Io;
use crate::printer::Notation;
use alarm::Alarm;
use continuation::Frames;
use observe::Observer;
use services::Services;
use stack::Stack;
use steps::Steps;
use watch::Watch;

/// What an unwind is for. Its values are in the machine's operands, where the collector finds them.
pub enum Request {
    /// Call the first operand with the rest.
    Call,
    /// The same, asked for by a built-in such as `apply`. The node that called the built-in serves
    /// this request itself, so nothing unwinds.
    Apply,
    /// Call the operand with the current continuation.
    Capture,
    /// Give the second operand to the first, a continuation. No frames are saved.
    Throw,
    /// Call this procedure of our own libraries with the operands.
    Hook(Hook),
    /// Run the next form of the first operand, a feed. The second is the value of the last form.
    Feed,
    /// Give a variable the operand as its value, invalidating the code that depends on it.
    Define(Rc<Global>),
    /// Raise the operand.
    Raise,
    Fail(Fault),
    /// End the run, so that the host can call the first operand, from this place, with the rest.
    Host(Option<Box<Span>>),
    /// End a run that a host function started, because a continuation is leaving that function.
    LeaveHost,
    /// End the run for the debugger, with a call pending as for `Call`.
    Pause,
    /// Have all of the user's code analyzed again, and go on with the operand.
    Reanalyze,
}

/// The dynamic environment, which a continuation carries with it.
#[derive(Clone, Copy)]
pub struct Dynamic {
    /// The extents of `dynamic-wind`, innermost first. Only library code looks inside.
    pub winders: Value,
    /// The exception handlers, innermost first.
    pub handlers: Value,
    /// An association list of parameters and their values, with each parameter at most once.
    pub parameters: Value,
}

impl Dynamic {
    const EMPTY: Dynamic =
        Dynamic { winders: Value::NIL, handlers: Value::NIL, parameters: Value::NIL };
}

/// A way to run that changes no result, but takes the rare paths all the time.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Stress {
    /// Collect at every step, poison freed memory and audit the heap.
    Collect,
    /// Unwind at every call.
    Unwind,
    /// Build no fast paths, and assume nothing about globals.
    Unoptimized,
}

pub struct Machine {
    pub heap: Heap,
    stack: Stack,
    pub dynamic: Dynamic,
    frames: Frames,
    request: Request,
    operands: Vec<Value>,
    /// Takes the place of `operands` while they are in use, so that neither is allocated again.
    spare_operands: Vec<Value>,
    /// Where the running built-in was called from. A collection clears it, since it does not keep
    /// its unit alive.
    pub caller: Option<Site>,
    /// The fuel when the latest attempt began, which it restores if it retreats.
    fuel_before_attempt: i64,
    /// False during `run_aside`, which must neither collect nor pause.
    may_suspend: bool,
    recursion: recursion::Recursion,
    /// The object whose raising is ending the run.
    uncaught: Option<Root>,
    steps: Steps,
    pub alarm: Alarm,
    pub watch: Rc<Watch>,
    stress: Option<Stress>,
    pub observer: Box<Observer>,

    pub expander: Expander,
    /// Where scripts run, and `eval` and `load` do by default.
    pub interaction: Namespace,
    /// The analyzer, which is a layer above the machine and so is handed to it.
    analyze: fn(&mut Machine, TopLevel) -> Fallible<Node>,
    transformers: expansion::Transformers,
    feed_site: Site,
    own_unit: Rc<Unit>,

    pub io: Io,
    pub notation: Notation,
    /// What the running evaluation holds until it ends, however it ends. A pause takes it along.
    pub leases: Vec<Box<dyn std::any::Any>>,
    /// It comes after the leases, so that it is dropped after them.
    pub services: Services,
    pub workers: worker::Workers,
}

impl Machine {
    pub fn new(
        mut heap: Heap,
        mut expander: Expander,
        analyze: fn(&mut Machine, TopLevel) -> Fallible<Node>,
    ) -> Machine {
        let own_unit = heap.unit();
        let watch = Rc::new(Watch::default());
        let expander_watch = watch.clone();
        expander.poll = Rc::new(move || expander_watch.poll_expansion());
        let reader_watch = watch.clone();
        heap.limits.poll = Some(Rc::new(move || reader_watch.poll()));
        Machine {
            stack: Stack::new(),
            dynamic: Dynamic::EMPTY,
            frames: Frames::EMPTY,
            request: Request::Call,
            operands: Vec::new(),
            spare_operands: Vec::new(),
            caller: None,
            fuel_before_attempt: 0,
            may_suspend: true,
            recursion: Default::default(),
            uncaught: None,
            steps: Steps::default(),
            alarm: Alarm::new(watch.is_interrupted.clone()),
            watch,
            stress: None,
            observer: Box::default(),
            interaction: expander.open_namespace(),
            expander,
            analyze,
            transformers: Default::default(),
            feed_site: feed::feed_site(&own_unit),
            own_unit,
            io: Io::new(&mut heap),
            notation: Notation::Scheme,
            leases: Vec::new(),
            workers: Default::default(),
            services: Services::default(),
            heap,
        }
    }

    pub fn stress(&self) -> Option<Stress> {
        self.stress
    }

    pub fn set_stress(&mut self, stress: Option<Stress>) {
        self.stress = stress;
        self.heap.is_stressed = stress == Some(Stress::Collect);
    }

    /// Makes a request. The caller must return the `UNWIND` that this gives.
    #[inline(always)]
    pub fn request(&mut self, request: Request, first: Value, rest: &[Value]) -> Value {
        self.set_request(request);
        self.operands.clear();
        self.operands.push(first);
        rest.iter().for_each(|&operand| self.operands.push(operand));
        UNWIND
    }

    /// The common requests own nothing, so replacing one needs no call of a destructor.
    #[inline(always)]
    fn set_request(&mut self, request: Request) {
        use Request::{Apply, Call, Capture, Throw};
        let earlier = std::mem::replace(&mut self.request, request);
        if matches!(earlier, Call | Apply | Capture | Throw) {
            std::mem::forget(earlier);
        }
    }

    /// Adds to the operands of the request just made.
    #[inline]
    pub fn extend_request(&mut self, operands: impl Iterator<Item = Value>) {
        self.operands.extend(operands);
    }

    #[cold]
    fn fail(&mut self, fault: Fault) -> Value {
        self.request(Request::Fail(fault), Value::FALSE, &[])
    }

    /// Gives a parameter a value in the dynamic environment. Any older binding of it is left out of
    /// the new list, so that lookups stay short however deeply `parameterize` nests.
    pub fn bind_parameter(&mut self, parameter: Value, value: Value) {
        let others = self.dynamic.parameters.items();
        let others =
            others.filter(|binding| binding.as_pair().is_some_and(|pair| pair.car() != parameter));
        let binding = self.heap.cons(parameter, value);
        self.dynamic.parameters = self.heap.list([binding].into_iter().chain(others));
    }

    /// The value of a parameter object in the current dynamic environment.
    #[inline]
    pub fn parameter_value(&self, parameter: Object) -> Value {
        let mut bindings = self.dynamic.parameters.items().filter_map(Value::as_pair);
        let binding = bindings.find(|binding| binding.car() == parameter.value());
        binding.map_or(parameter.get(0), |binding| binding.cdr())
    }
}
