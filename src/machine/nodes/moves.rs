//! Nodes that put arguments in place, and then call or jump.
//!
//! A *move* copies one value from a source to a slot. A node makes up to four, and then does its
//! *ending*: a call, a tail call or a jump. The kinds of its sources are part of the node's type.
//!
//! The node reads all of its sources before it writes any slot, so the order of its moves does not
//! matter. That lets `move_lists` sort them by kind, so that few combinations need be compiled.

use super::ValueSource;
use super::move_lists::{self, Kinds, Moves, Room};
use crate::heap::{Kept, Unit, Value};
use crate::machine::node::{Env, Slots};
use crate::machine::{Node, Slot};

pub const MAX_MOVES: usize = 4;

#[derive(Clone, Copy)]
pub struct Move {
    pub from: ValueSource,
    pub to: Slot,
}

impl Move {
    /// Whether the value is already where it should go.
    pub fn is_idle(&self) -> bool {
        self.from.as_slot() == Some(self.to)
    }
}

/// What a node does once its moves are made.
pub(super) trait Ending: Clone + 'static {
    /// What else its last move may be: `ATotal` or `NoOther`.
    type LastKind: Kinds;
    /// How many moves it may have: `UpToFour` or `UpToThree`.
    type Longest: Room;
    /// What `prepare` found out, for `finish` to use.
    type Ready;
    /// Whether `repeats` is ever true.
    const MAY_REPEAT: bool = false;

    /// Called once the ending is in its node, where its address no longer changes.
    fn placed(_: Kept<Self>) {}

    /// Checks whatever could fail, before any slot is written.
    fn prepare(&self, env: &mut Env) -> Option<Self::Ready>;

    /// Whether to start the node again, now that the slots are written.
    #[inline(always)]
    fn repeats(&self, _: Slots) -> bool {
        false
    }

    fn finish(&self, env: Env, ready: Self::Ready) -> Value;
}

/// Makes the moves and then does the ending, or else changes nothing and runs `fallback`.
pub(super) fn moving(unit: &Unit, moves: Vec<Move>, ending: impl Ending, fallback: Node) -> Node {
    move_lists::build(&moves, &Unmoved { unit, ending, fallback })
}

/// What a node is made of, apart from its moves.
pub(super) struct Unmoved<'a, E> {
    pub unit: &'a Unit,
    ending: E,
    fallback: Node,
}

impl<E: Ending> Unmoved<'_, E> {
    pub fn node(&self, moves: impl Moves) -> Node {
        let (node, state) = Node::with_state(
            self.unit,
            (moves, self.ending.clone(), self.fallback),
            #[inline(always)]
            |(moves, ending, fallback), mut env| {
                // A copy can stay in registers.
                let moves = if const { E::MAY_REPEAT } { &{ *moves } } else { moves };
                loop {
                    let values = guard!(moves.read(env.slots()), fallback, env);
                    let ready = guard!(ending.prepare(&mut env), fallback, env);
                    moves.write(&mut env, values);
                    if !(const { E::MAY_REPEAT } && ending.repeats(env.slots())) {
                        return ending.finish(env, ready);
                    }
                }
            },
        );
        E::placed(state.part(|(_, ending, _)| ending));
        node
    }
}

/// Moves that cannot fail, followed by another node.
pub fn moves(unit: &Unit, moves: Vec<Move>, next: Node) -> Node {
    moving(unit, moves, next, next)
}

/// Any number of moves that cannot fail, made one after another.
pub fn moves_in_turn(unit: &Unit, moves: impl Iterator<Item = Move>, next: Node) -> Node {
    let moves: Vec<_> = moves.map(|step| (step.from.load(unit), step.to)).collect();
    Node::new(unit, move |mut env| {
        for &(from, to) in &moves {
            env.set(to, from.read(env.slots()));
        }
        next.run(env)
    })
}

impl Ending for Node {
    type LastKind = move_lists::NoOther;
    type Longest = move_lists::UpToFour;
    type Ready = Node;

    #[inline(always)]
    fn prepare(&self, _: &mut Env) -> Option<Node> {
        Some(*self)
    }

    #[inline(always)]
    fn finish(&self, env: Env, next: Node) -> Value {
        next.run(env)
    }
}
