//! The nodes that go back to the head of a loop, or of the running procedure.
//!
//! A procedure's tail call of itself is a bounce, like any other tail call. A turn of a loop runs
//! the next node directly, and an optimised build makes that a jump. If the compiler did not, each
//! turn would use some Rust stack. So a turn checks for room, and falls back on a bounce when it is
//! short.

use std::marker::PhantomData;

use super::heads::{JumpTarget, Link, Test, Untested};
use super::move_lists::{ATotal, Kinds, NoOther, UpToFour, UpToThree};
use super::moves::{Ending, Move, moving};
use crate::heap::{Kept, Unit, Value};
use crate::machine::node::{Env, Slots};
use crate::machine::{Label, Node, Site};

/// A node that repeats its moves keeps their slots in registers, of which there are few.
const MAX_REPEATED_MOVES: usize = 3;

/// How a jump is made.
trait Manner: Clone + 'static {
    const BOUNCES: bool;
    type LastKind: Kinds;

    #[inline(always)]
    fn go(env: Env, node: Node) -> Value {
        if Self::BOUNCES { node.bounce() } else { node.run(env) }
    }
}

#[derive(Clone)]
struct Turn;

#[derive(Clone)]
struct OwnTailCall;

impl Manner for Turn {
    /// A debug build turns no call into a jump.
    const BOUNCES: bool = cfg!(debug_assertions);
    type LastKind = ATotal;
}

impl Manner for OwnTailCall {
    const BOUNCES: bool = true;
    type LastKind = NoOther;
}

#[derive(Clone)]
struct Jump<T, M> {
    link: Link,
    test: T,
    manner: PhantomData<M>,
}

impl<T: Test, M: Manner> Ending for Jump<T, M> {
    type LastKind = M::LastKind;
    type Longest = UpToFour;
    type Ready = ();

    fn placed(jump: Kept<Self>) {
        Link::enlist(jump.part(|jump| &jump.link));
    }

    #[inline(always)]
    fn prepare(&self, env: &mut Env) -> Option<()> {
        (M::BOUNCES || env.has_room()).then(|| env.try_steps(1))?
    }

    #[inline(always)]
    fn finish(&self, env: Env, (): ()) -> Value {
        let to = &self.link.to;
        match self.test.outcome(env.slots()) {
            Some(true) => M::go(env, to.get().holds.apart()),
            Some(false) => M::go(env, to.get().fails),
            None => M::go(env, to.get().start.apart()),
        }
    }
}

fn jump<M: Manner>(
    unit: &Unit,
    moves: Vec<Move>,
    target: Kept<JumpTarget>,
    fallback: Node,
) -> Node {
    let (link, manner) = (Link::new(target, false, fallback), PhantomData::<M>);
    let Some(test) = target.test else {
        return moving(unit, moves, Jump { link, test: Untested, manner }, fallback);
    };
    specialize_test!(
        test = test.after(&moves, unit),
        moving(unit, moves, Jump { link, test, manner }, fallback)
    )
}

/// A turn of a loop: moves the arguments to its parameters, counts a step and jumps to its head.
pub fn turn(unit: &Unit, moves: Vec<Move>, target: Kept<JumpTarget>, fallback: Node) -> Node {
    jump::<Turn>(unit, moves, target, fallback)
}

pub fn own_tail_call(
    unit: &Unit,
    moves: Vec<Move>,
    target: Kept<JumpTarget>,
    fallback: Node,
) -> Node {
    jump::<OwnTailCall>(unit, moves, target, fallback)
}

/// The slow path of a turn, once the arguments are in place. If the step cannot be taken now, it
/// saves the frame at `site`, which must resume at this same node.
pub fn general_turn(unit: &Unit, body: Label, site: Site) -> Node {
    Node::new(unit, move |env| {
        if env.machine.take_step() {
            return body.get().bounce();
        }
        env.machine.suspend_with(Value::UNSPECIFIED);
        env.save(site)
    })
}

/// Makes its moves again and again, until the test holds.
#[derive(Clone)]
struct Repeat<T> {
    link: Link,
    test: T,
}

impl<T: Test> Ending for Repeat<T> {
    type LastKind = ATotal;
    type Longest = UpToThree;
    type Ready = ();
    const MAY_REPEAT: bool = true;

    fn placed(repeat: Kept<Self>) {
        Link::enlist(repeat.part(|repeat| &repeat.link));
    }

    #[inline(always)]
    fn prepare(&self, env: &mut Env) -> Option<()> {
        env.try_steps(1)
    }

    #[inline(always)]
    fn repeats(&self, slots: Slots) -> bool {
        matches!(self.test.outcome(slots), Some(false))
    }

    #[inline(always)]
    fn finish(&self, env: Env, (): ()) -> Value {
        let to = self.link.to.get();
        let next = if self.test.outcome(env.slots()).is_some() { to.holds } else { to.start };
        if env.has_room() { Turn::go(env, next) } else { next.bounce() }
    }
}

/// As `turn`, for one that is a whole arm of the head's test, and so would only come back to
/// itself. That arm is taken when the test gives `outcome`. The node takes turn after turn.
pub fn repeated_turn(
    unit: &Unit,
    moves: Vec<Move>,
    (target, outcome): (Kept<JumpTarget>, bool),
    fallback: Node,
) -> Node {
    let test = target.test.filter(|_| moves.len() <= MAX_REPEATED_MOVES);
    let Some(ends) = test.and_then(|test| test.or_opposite(outcome, &moves, unit)) else {
        return turn(unit, moves, target, fallback);
    };
    let link = Link::new(target, outcome, fallback);
    specialize_test!(test = ends, moving(unit, moves, Repeat { link, test }, fallback))
}
