//! Turns a list of moves into a type, which says how each of them reads its source.
//!
//! The compiler makes a node for every such type and every ending, so there must be few types. The
//! moves are sorted by kind. And a *long* list, of three moves or four, reads slots and cells
//! alike, as addresses. That leaves 40 types of the 341. The last move of a turn may also be a sum
//! of two slots, which adds 21.
//!
//! What may come next in a list is a type too, and not a constant to be tested. The compiler looks
//! into both arms of such a test, and so would visit all that we mean to leave out.

use std::marker::PhantomData;

use super::moves::{Ending, Move, Unmoved};
use super::source::{AtAddress, FromSource, InCell, InField, InSlot, Read, Sum, Total};
use crate::heap::{Unit, Value};
use crate::machine::node::{Env, Slots};
use crate::machine::{Node, Slot};

const MAX_SHORT_MOVES: usize = 2;

type ShortKinds<Last> = Either<InSlot, Either<InField, Either<Sum, Either<InCell, Last>>>>;
type LongKinds<Last> = Either<AtAddress, Either<InField, Either<Sum, Last>>>;
type UpToTwo = Optional<Optional<Full>>;
pub(super) type UpToThree = Required<Required<Required<Full>>>;
pub(super) type UpToFour = Required<Required<Required<Optional<Full>>>>;

pub(super) fn build<E: Ending>(moves: &[Move], rest: &Unmoved<E>) -> Node {
    let readers = &sorted_readers(moves, rest.unit);
    if moves.len() <= MAX_SHORT_MOVES {
        UpToTwo::build::<ShortKinds<E::LastKind>, _, _>((), readers, rest)
    } else {
        E::Longest::build::<LongKinds<E::LastKind>, _, _>((), readers, rest)
    }
}

/// A list of moves whose kinds are part of its type.
pub(super) trait Moves: Copy + 'static {
    type Values;

    fn read(&self, slots: Slots) -> Option<Self::Values>;

    fn write(&self, env: &mut Env, values: Self::Values);
}

impl Moves for () {
    type Values = ();

    #[inline(always)]
    fn read(&self, _: Slots) -> Option<()> {
        Some(())
    }

    #[inline(always)]
    fn write(&self, _: &mut Env, (): ()) {}
}

impl<Earlier: Moves, From: Read> Moves for (Earlier, From, Slot) {
    type Values = (Earlier::Values, Value);

    #[inline(always)]
    fn read(&self, slots: Slots) -> Option<Self::Values> {
        Some((self.0.read(slots)?, self.1.try_read(slots)?))
    }

    #[inline(always)]
    fn write(&self, env: &mut Env, (earlier, value): Self::Values) {
        self.0.write(env, earlier);
        env.set(self.2, value);
    }
}

/// One of the types that a `Reader` can hold.
pub(super) trait Kind: Read {
    fn within(reader: Reader) -> Option<Self>;
}

macro_rules! kinds {
    ($($kind:ident),+) => {
        /// The source of a move, as the type that reads it.
        #[derive(Clone, Copy)]
        pub(super) enum Reader {
            $($kind($kind)),+
        }

        $(impl Kind for $kind {
            fn within(reader: Reader) -> Option<$kind> {
                if let Reader::$kind(kind) = reader { Some(kind) } else { None }
            }
        })+
    };
}

kinds!(AtAddress, InSlot, InField, Sum, InCell, Total);

/// The moves that have yet to be given types, each with the slot that it goes to.
type Readers<'a> = &'a [(Reader, Slot)];

fn sorted_readers(moves: &[Move], unit: &Unit) -> Vec<(Reader, Slot)> {
    let mut readers = Vec::with_capacity(moves.len());
    macro_rules! take {
        ($($kind:ident),+) => {$(
            for step in moves {
                let reader = $kind::from_source(step.from, unit).map(Reader::$kind);
                readers.extend(reader.map(|reader| (reader, step.to)));
            }
        )+};
    }
    if moves.len() <= MAX_SHORT_MOVES {
        take!(InSlot, InField, Sum, InCell, Total);
    } else {
        take!(AtAddress, InField, Sum, Total);
    }
    readers
}

/// How many more moves a list takes.
pub(super) trait Room {
    fn build<K: Kinds, M: Moves, E: Ending>(typed: M, left: Readers, rest: &Unmoved<E>) -> Node;

    /// The same, if no more are left.
    fn end<M: Moves, E: Ending>(typed: M, rest: &Unmoved<E>) -> Node {
        rest.node(typed)
    }
}

pub(super) struct Full;
pub(super) struct Optional<R>(PhantomData<R>);
pub(super) struct Required<R>(PhantomData<R>);

impl Room for Full {
    fn build<K: Kinds, M: Moves, E: Ending>(typed: M, left: Readers, rest: &Unmoved<E>) -> Node {
        debug_assert!(left.is_empty());
        rest.node(typed)
    }
}

impl<R: Room> Room for Optional<R> {
    fn build<K: Kinds, M: Moves, E: Ending>(typed: M, left: Readers, rest: &Unmoved<E>) -> Node {
        if left.is_empty() { rest.node(typed) } else { K::build::<R, _, _>(typed, left, rest) }
    }
}

impl<R: Room> Room for Required<R> {
    fn build<K: Kinds, M: Moves, E: Ending>(typed: M, left: Readers, rest: &Unmoved<E>) -> Node {
        K::build::<R, _, _>(typed, left, rest)
    }

    fn end<M: Moves, E: Ending>(_: M, _: &Unmoved<E>) -> Node {
        unreachable!("the list is long")
    }
}

/// The kinds that the next move may be of, in their order.
pub(super) trait Kinds {
    /// Gives the next move its type. `R` is the room that is left after it.
    fn build<R: Room, M: Moves, E: Ending>(typed: M, left: Readers, rest: &Unmoved<E>) -> Node;
}

pub(super) struct Either<First, Later>(PhantomData<(First, Later)>);
pub(super) struct ATotal;
pub(super) struct NoOther;

impl<First: Kind, Later: Kinds> Kinds for Either<First, Later> {
    fn build<R: Room, M: Moves, E: Ending>(typed: M, left: Readers, rest: &Unmoved<E>) -> Node {
        let (reader, to) = left[0];
        match First::within(reader) {
            Some(from) => R::build::<Self, _, _>((typed, from, to), &left[1..], rest),
            None => Later::build::<R, _, _>(typed, left, rest),
        }
    }
}

impl Kinds for ATotal {
    fn build<R: Room, M: Moves, E: Ending>(typed: M, left: Readers, rest: &Unmoved<E>) -> Node {
        let &[(Reader::Total(from), to)] = left else { unreachable!("a total comes last") };
        R::end((typed, from, to), rest)
    }
}

impl Kinds for NoOther {
    fn build<R: Room, M: Moves, E: Ending>(_: M, _: Readers, _: &Unmoved<E>) -> Node {
        unreachable!("moves are sorted by kind")
    }
}
