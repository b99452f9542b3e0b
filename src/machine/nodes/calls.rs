//! The nodes of calls and tail calls.
//!
//! A callee's frame starts within its caller's, just above the slots that the caller is using. So
//! the caller writes the arguments into its own slots, and the callee finds them in slots 1 and up.
//!
//! A *general* call handles any procedure and raises any error. A *fast* call handles one kind of
//! callee, and falls back on a general one if it finds anything else, or runs out of fuel or stack.

use super::ValueSource;
use super::move_lists::{NoOther, UpToFour};
use super::moves::{Ending, Move, moving};
use super::source::{Load, Read};
use crate::heap::{Unit, Value};
use crate::machine::node::{Env, Slots};
use crate::machine::{Builtin, Code, Node, Site, Slot, UNWIND, code_of};

fn loads(unit: &Unit, sources: &[ValueSource]) -> (Load, Box<[Load]>) {
    (sources[0].load(unit), sources[1..].iter().map(|source| source.load(unit)).collect())
}

/// Puts the arguments of a general call in the slots after `frame`, and gives the procedure.
#[inline(always)]
fn stage(env: &mut Env, operator: Load, arguments: &[Load], frame: Slot) -> Value {
    for (home, argument) in (frame + 1..).zip(arguments) {
        env.set(home, argument.read(env.slots()));
    }
    operator.read(env.slots())
}

/// Calls the first source, whatever it is, with the rest, in a new frame at `frame`.
pub fn general_call(
    unit: &Unit,
    sources: &[ValueSource],
    frame: Slot,
    site: Site,
    next: Node,
) -> Node {
    let (operator, arguments) = loads(unit, sources);
    Node::new(unit, move |mut env| {
        let procedure = stage(&mut env, operator, &arguments, frame);
        env.machine.caller = Some(site);
        let has_room = env.has_room();
        let result = env.frame_at(frame).call(procedure, 1, arguments.len(), has_room);
        let Some(value) = env.settle(&frame, result) else { return env.save(site) };
        env.set(site.result, value);
        next.run(env)
    })
}

/// The same in tail position: the callee takes over this frame, and a closure's body is a bounce.
pub fn general_tail_call(unit: &Unit, sources: &[ValueSource], frame: Slot, site: Site) -> Node {
    let (operator, arguments) = loads(unit, sources);
    Node::new(unit, move |mut env| {
        let procedure = stage(&mut env, operator, &arguments, frame);
        env.machine.caller = Some(site);
        let result = env.frame_at(0).call(procedure, frame + 1, arguments.len(), true);
        if result == UNWIND { env.save_if_failing(site) } else { result }
    })
}

/// Either of those two, for the profiler: it times the call if it is of a built-in. A tail call
/// has no `next`.
pub fn timed_call(
    unit: &Unit,
    sources: &[ValueSource],
    frame: Slot,
    site: Site,
    next: Option<Node>,
) -> Node {
    let (operator, arguments) = loads(unit, sources);
    let callee = if next.is_some() { frame } else { 0 };
    Node::new(unit, move |mut env| {
        let procedure = stage(&mut env, operator, &arguments, frame);
        env.machine.caller = Some(site);
        let (first, has_room) = (frame - callee + 1, next.is_none() || env.has_room());
        let caller = env.machine.time_builtin(procedure);
        let result = env.frame_at(callee).call(procedure, first, arguments.len(), has_room);
        if let Some(caller) = caller {
            env.machine.switch_to(caller);
        }
        let Some(next) = next else {
            return if result == UNWIND { env.save_if_failing(site) } else { result };
        };
        let Some(value) = env.settle(&frame, result) else { return env.save(site) };
        env.set(site.result, value);
        next.run(env)
    })
}

/// What a fast call calls.
#[derive(Clone, Copy)]
pub enum Callee {
    /// Code that takes the arguments given. If it needs its closure, a move supplies it.
    Known(Code),
    /// Whatever is in the source, if it is a closure that takes this many arguments.
    Unknown(ValueSource, u32),
}

trait FindBody: Copy + 'static {
    /// The first node of the code, and the closure to put in slot 0 of its frame.
    fn find(&self, slots: Slots) -> Option<(Node, Option<Value>)>;
}

impl FindBody for Code {
    #[inline(always)]
    fn find(&self, _: Slots) -> Option<(Node, Option<Value>)> {
        Some((self.body.get(), None))
    }
}

impl<R: Read> FindBody for (R, u32) {
    #[inline(always)]
    fn find(&self, slots: Slots) -> Option<(Node, Option<Value>)> {
        let closure = self.0.try_read(slots)?;
        Some((
            code_of(closure).filter(|code| code.fixed_arity == self.1)?.body.get(),
            Some(closure),
        ))
    }
}

macro_rules! specialize_callee {
    ($name:ident = $callee:expr, $unit:expr, $body:expr) => {
        match $callee {
            Callee::Known($name) => $body,
            Callee::Unknown(source, count) => {
                specialize!(closure = source, $unit, [AtAddress, InField], {
                    let $name = (closure, count);
                    $body
                })
            }
        }
    };
}

/// A caller that waits for a value.
#[derive(Clone, Copy)]
pub struct Waiting {
    /// Where the callee's frame starts.
    pub frame: Slot,
    /// Where the caller is saved, if the callee unwinds.
    pub site: Site,
    /// The slot that gets the value.
    pub result: Slot,
    /// What follows a true value, and what follows `#f`. They differ if the call is a test.
    pub next: [Node; 2],
}

impl Waiting {
    #[inline(always)]
    pub(super) fn settle(&self, mut env: Env, result: Value) -> Value {
        match env.settle(&self.frame, result) {
            Some(value) => self.go_on(env, value),
            None => env.save(self.site),
        }
    }

    #[inline(always)]
    pub(super) fn go_on(&self, mut env: Env, value: Value) -> Value {
        let next = self.next[0];
        env.set(self.result, value);
        if value == Value::FALSE {
            std::hint::cold_path();
            return self.next[1].apart().run(env);
        }
        next.run(env)
    }
}

#[derive(Clone, Copy)]
struct Call<C> {
    callee: C,
    waiting: Waiting,
}

impl<C: FindBody> Ending for Call<C> {
    type LastKind = NoOther;
    type Longest = UpToFour;
    type Ready = (Node, Option<Value>);

    #[inline(always)]
    fn prepare(&self, env: &mut Env) -> Option<Self::Ready> {
        let found = self.callee.find(env.slots()).filter(|_| env.has_room())?;
        env.try_steps(1).map(|()| found)
    }

    #[inline(always)]
    fn finish(&self, mut env: Env, (body, closure): Self::Ready) -> Value {
        let mut callee = env.frame_at(self.waiting.frame);
        closure.into_iter().for_each(|closure| callee.set(0, closure));
        let result = body.run(callee);
        self.waiting.settle(env, result)
    }
}

pub fn call(
    unit: &Unit,
    moves: Vec<Move>,
    callee: Callee,
    waiting: Waiting,
    fallback: Node,
) -> Node {
    specialize_callee!(
        callee = callee,
        unit,
        moving(unit, moves, Call { callee, waiting }, fallback)
    )
}

#[derive(Clone, Copy)]
struct TailCall<C>(C);

impl<C: FindBody> Ending for TailCall<C> {
    type LastKind = NoOther;
    type Longest = UpToFour;
    type Ready = (Node, Option<Value>);

    #[inline(always)]
    fn prepare(&self, env: &mut Env) -> Option<Self::Ready> {
        let found = self.0.find(env.slots())?;
        env.try_steps(1).map(|()| found)
    }

    #[inline(always)]
    fn finish(&self, mut env: Env, (body, closure): Self::Ready) -> Value {
        closure.into_iter().for_each(|closure| env.set(0, closure));
        body.bounce()
    }
}

pub fn tail_call(unit: &Unit, moves: Vec<Move>, callee: Callee, fallback: Node) -> Node {
    specialize_callee!(callee = callee, unit, moving(unit, moves, TailCall(callee), fallback))
}

#[derive(Clone, Copy)]
struct BuiltinCall {
    builtin: &'static Builtin,
    count: usize,
    is_tail: bool,
    waiting: Waiting,
}

impl Ending for BuiltinCall {
    type LastKind = NoOther;
    type Longest = UpToFour;
    type Ready = ();

    #[inline(always)]
    fn prepare(&self, _: &mut Env) -> Option<()> {
        Some(())
    }

    #[inline(always)]
    fn finish(&self, mut env: Env, (): ()) -> Value {
        env.machine.caller = Some(self.waiting.site);
        let (machine, slots) = env.parts();
        match machine.run_builtin(self.builtin, slots.range(self.waiting.frame + 1, self.count)) {
            UNWIND => self.finish_request(env),
            value if self.is_tail => value,
            value => self.waiting.go_on(env, value),
        }
    }
}

impl BuiltinCall {
    /// Makes the call that `apply` asked for, or else passes the unwind on.
    #[inline(never)]
    fn finish_request(&self, mut env: Env) -> Value {
        if !self.is_tail {
            let has_room = env.has_room();
            let result = env.frame_at(self.waiting.frame).apply_if_requested(has_room);
            return self.waiting.settle(env, result);
        }
        let result = env.frame_at(0).apply_if_requested(true);
        if result == UNWIND { env.save_if_failing(self.waiting.site) } else { result }
    }
}

/// Calls a built-in with `count` arguments, which it must take.
pub fn builtin_call(
    unit: &Unit,
    moves: Vec<Move>,
    (builtin, count): (&'static Builtin, usize),
    is_tail: bool,
    waiting: Waiting,
    fallback: Node,
) -> Node {
    moving(unit, moves, BuiltinCall { builtin, count, is_tail, waiting }, fallback)
}
