//! The outermost trampoline, which has control whenever both stacks are empty.
//!
//! A *run* loads a task, and goes round one loop until it ends. Each time that running code comes
//! back to the loop, it brings a value or an unwind. A value goes to the innermost saved frame, or
//! ends the run if there is none. After an unwind, the loop collects if that is due, and serves the
//! request.

use super::continuation::Frames;
use super::node::{Env, UNWIND};
use super::observe::Activity;
use super::stack::with_room_to_run;
use super::task::{IDENTITY, user_code};
use super::{Dynamic, HostCall, Machine, Node, Request, Stress, Task, code_of};
use crate::diagnostic::{ErrorKind, EvaluateError, Fallible, Fault, Span};
use crate::heap::{Kind, Root, Value};

/// Why a run ended.
pub enum Outcome {
    Done(Root),
    Paused(Task),
    /// The debugger has stopped it.
    Stopped(Task),
    Failed(Failure),
    Host(HostCall),
    /// A continuation is leaving the host function that started the run. The task ends the jump.
    LeftHost(Task),
}

pub struct Failure {
    pub error: EvaluateError,
    /// The object that was raised, unless the error came from Rust.
    pub raised: Option<Root>,
    /// The extents of `dynamic-wind` that the run was in.
    pub winders: Root,
}

impl Machine {
    /// Runs a task until it ends, needs the host, or is about to take more than `budget` steps.
    pub fn run(&mut self, task: Task, budget: u64) -> Outcome {
        self.load(&task);
        drop(task);
        self.set_budget(budget);
        let outer = self.switch_to(self.own_activity());
        let stop = with_room_to_run(|| {
            match self.stress {
                Some(Stress::Unwind) => self.stack.forbid_growth(),
                _ => self.stack.allow_growth(),
            }
            self.bounce_until_stopped(UNWIND)
        });
        self.switch_to(outer);
        if stop.is_err() {
            self.keep_wreck();
        }
        let outcome = match (stop, std::mem::replace(&mut self.request, Request::Call)) {
            (Ok(Some(value)), _) => Outcome::Done(self.heap.root(value)),
            (Ok(None), Request::Host(span)) => {
                Outcome::Host(self.take_host_call(span.map(|it| *it)))
            }
            (Ok(None), Request::LeaveHost) => {
                Outcome::LeftHost(self.task(IDENTITY.value(), &[Value::UNSPECIFIED]))
            }
            (Ok(None), Request::Pause) => Outcome::Stopped(self.pause()),
            (Ok(None), _) => Outcome::Paused(self.pause()),
            (Err(fault), _) => Outcome::Failed(Failure {
                error: self.stopped_by(fault),
                raised: self.uncaught.take(),
                winders: self.heap.root(self.dynamic.winders),
            }),
        };
        self.unload();
        if let Outcome::Failed(Failure { error, .. }) = &outcome
            && matches!(error.kind(), ErrorKind::MemoryLimit | ErrorKind::OutOfMemory)
        {
            // What the run left behind must not count against the next. If the heap is still too
            // full, that run will say so.
            self.heap.request_major_collection();
            let _ = self.collect(0);
        }
        outcome
    }

    /// Runs code to its end beside the computation in progress, which cannot tell that it ran.
    /// It takes no steps and never collects, so the caller may hold values that are not rooted.
    pub(super) fn run_aside(&mut self, start: Node) -> Fallible<Value> {
        let frames = std::mem::replace(&mut self.frames, Frames::EMPTY);
        let dynamic = std::mem::replace(&mut self.dynamic, Dynamic::EMPTY);
        let request = std::mem::replace(&mut self.request, Request::Call);
        let (operands, caller) = (std::mem::take(&mut self.operands), self.caller.take());
        let room = self.stack.smallest_difference;
        let may_suspend = std::mem::replace(&mut self.may_suspend, false);
        let result = with_room_to_run(|| {
            self.stack.allow_growth();
            self.uncounted(|machine| machine.bounce_until_stopped(start.bounce()))
        });
        (self.frames, self.dynamic, self.request) = (frames, dynamic, request);
        (self.operands, self.caller, self.may_suspend) = (operands, caller, may_suspend);
        self.stack.smallest_difference = room;
        Ok(result?.expect("only a program's own code pauses or calls the host"))
    }

    /// Leaves nothing of a computation in the machine.
    pub(super) fn unload(&mut self) {
        (self.frames, self.dynamic, self.caller) = (Frames::EMPTY, Dynamic::EMPTY, None);
        self.operands.clear();
    }

    /// The user's procedure that is about to be entered.
    pub(super) fn pending_span(&self) -> Option<Span> {
        Some(user_code(*self.operands.first()?)?.span.clone())
    }

    /// Gives a fault its advice and its backtrace. A loop of tail calls has no frame, so its
    /// procedure is the place.
    pub(super) fn stopped_by(&self, mut fault: Fault) -> EvaluateError {
        let is_from_outside = fault.kind.is_limit() || fault.kind == ErrorKind::Interrupted;
        if is_from_outside && fault.span.is_none() {
            fault.span = self.pending_span();
        }
        if fault.kind.is_catchable() {
            let own = fault.span.clone().filter(|span| !span.source().is_builtin);
            fault = self.advised(fault, own.or_else(|| self.innermost_user_span()).as_ref());
        }
        self.with_backtrace(fault, &self.frameless_forms())
    }

    /// Gives the final value, or `None` if the pending request has to wait.
    fn bounce_until_stopped(&mut self, mut result: Value) -> Fallible<Option<Value>> {
        loop {
            result = match Env::base(self).settle(&0, result) {
                Some(value) if self.heap.wants_collection() && self.may_suspend => {
                    self.suspend_with(value)
                }
                Some(value) => match self.frames.innermost.as_object(Kind::Frame) {
                    Some(frame) => Env::base(self).resume(frame, value),
                    None => return Ok(Some(value)),
                },
                None => {
                    self.frames.end_unwind();
                    if let Some(next) = self.serve_at_once() {
                        result = next;
                        continue;
                    }
                    if self.may_suspend {
                        self.attend()?;
                    }
                    if std::mem::take(&mut self.steps.is_waiting)
                        && !self.refuel()
                        && !self.ring_timer()
                        || matches!(
                            self.request,
                            Request::Host(_) | Request::LeaveHost | Request::Pause
                        )
                    {
                        return Ok(None);
                    }
                    self.serve()?
                }
            };
        }
    }

    /// Serves the requests of continuations, which can come at every step, if nothing else is due.
    #[inline(always)]
    fn serve_at_once(&mut self) -> Option<Value> {
        if self.heap.wants_collection() || self.alarm.is_raised() || self.steps.is_waiting {
            return None;
        }
        match (&self.request, &self.operands[..]) {
            (Request::Capture, &[receiver]) => {
                let code = code_of(receiver).filter(|code| code.fixed_arity == 1)?;
                Env::base(self).try_steps(1)?;
                let continuation = self.capture();
                self.operands.clear();
                let mut env = Env::base(self);
                env.set(0, receiver);
                env.set(1, continuation);
                Some(code.body.get().run(env))
            }
            (Request::Throw, &[continuation, value]) => {
                self.set_request(Request::Call);
                self.reinstate(continuation);
                Some(value)
            }
            _ => None,
        }
    }

    /// Does what can only be done with empty stacks. It may replace the request with an error.
    #[inline]
    fn attend(&mut self) -> Fallible<()> {
        self.watch.poll()?;
        if !self.heap.wants_collection() {
            return Ok(());
        }
        let recursion_bytes = self.measure_recursion();
        self.collect(self.surely_alive(recursion_bytes))?;
        self.check_recursion(recursion_bytes)
    }

    /// Every value that is still needed must be in a root or in the machine.
    #[inline]
    pub fn collect_if_due(&mut self) -> Fallible<()> {
        if self.heap.wants_collection() { self.collect(self.frames.bytes) } else { Ok(()) }
    }

    #[inline(never)]
    fn collect(&mut self, alive_bytes: usize) -> Fallible<()> {
        self.caller = None;
        let Dynamic { winders, handlers, parameters } = self.dynamic;
        let mut registers = [self.frames.innermost, winders, handlers, parameters];
        let interrupted = self.switch_to(Activity::COLLECTING);
        let outcome = self.heap.collect(&mut [&mut registers, &mut self.operands], alive_bytes);
        self.switch_to(interrupted);
        let [innermost, winders, handlers, parameters] = registers;
        self.frames.innermost = innermost;
        self.dynamic = Dynamic { winders, handlers, parameters };
        outcome
    }

    /// Carries out the request, and gives a value, a bounce or `UNWIND` for another request.
    #[inline]
    fn serve(&mut self) -> Fallible<Value> {
        let request = std::mem::replace(&mut self.request, Request::Call);
        let (first, last) = match self.operands[..] {
            [first, .., last] => (first, last),
            [only] => (only, only),
            [] => (Value::FALSE, Value::FALSE),
        };
        match request {
            Request::Call | Request::Apply => {}
            Request::Capture => {
                let continuation = self.capture();
                self.operands.push(continuation);
            }
            Request::Hook(hook) => {
                let procedure = self.system_procedure(hook.name())?;
                self.operands.insert(0, procedure);
            }
            Request::Throw => {
                self.reinstate(first);
                return Ok(last);
            }
            Request::Feed => {
                return self
                    .run_next_form(first, last)
                    .or_else(|fault| self.handle_expansion_fault(fault));
            }
            Request::Define(global) => {
                global.define(first, &mut self.heap);
                return Ok(Value::UNSPECIFIED);
            }
            Request::Reanalyze => {
                self.observer.procedures.invalidate();
                return Ok(first);
            }
            Request::Host(_) | Request::LeaveHost | Request::Pause => {
                unreachable!("these end the run")
            }
            Request::Raise => return self.handle_raise(first),
            Request::Fail(fault) => return self.handle_fault(fault),
        }
        Ok(Env::base(self).call_operands(true))
    }

    /// Unwinds, so that the trampoline can attend to things, and then carries on with `value`.
    #[cold]
    pub fn suspend_with(&mut self, value: Value) -> Value {
        if self.may_suspend {
            self.request(Request::Call, IDENTITY.value(), &[value])
        } else {
            value
        }
    }
}
