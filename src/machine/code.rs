//! What closures and saved frames point at.
//!
//! A closure is a pointer to its `Code`, followed by the variables that it captured. A saved frame
//! is a pointer to its `Site`, then its caller's frame, then the values of its live slots. A slot
//! is *live* if the rest of the procedure may still read it.
//!
//! Codes and sites are kept by a unit, and those pointers are what keeps the unit alive.

#![allow(unsafe_code)]

use std::any::Any;
use std::cell::Cell;
use std::rc::Weak;

use super::node::{Node, Slot};
use super::nodes::Destinations;
use super::observe::Scope;
use crate::diagnostic::Span;
use crate::expand::Constant;
use crate::heap::{Anchored, Kept, Kind, Object, Value};
use crate::reader::Symbol;

/// The code of a `lambda`, which all its closures share.
pub type Code = Kept<Anchored<CodeData>>;

pub struct CodeData {
    /// Replaced when the body is analyzed, and when that analysis is invalidated.
    pub body: Cell<Node>,
    /// What follows the body's first test when it fails, and when it holds, for a caller that makes
    /// the test itself. Both are the body if the test may not be skipped.
    pub arms: [Cell<Node>; 2],
    /// The number of parameters, or `VARIADIC` if it has a rest list. So one comparison tells a
    /// call whether its arguments can go straight into the frame.
    pub fixed_arity: u32,
    pub required: u32,
    /// Whether it never looks at its closure, so that a caller need not pass one.
    pub is_closed: bool,
    pub is_traced: Cell<bool>,
    pub name: Option<Symbol>,
    /// Its source as a datum, in a dialect that prints procedures so.
    pub written: Option<Constant>,
    pub span: Span,
    /// The analyzer's record of the procedure, which it looks at to inline a call.
    pub origin: Weak<dyn Any>,
}

impl CodeData {
    pub const VARIADIC: u32 = u32::MAX;

    pub fn set_head(&self, Destinations { start, holds, fails }: Destinations) {
        self.body.set(start);
        self.arms[0].set(fails);
        self.arms[1].set(holds);
    }

    #[inline(always)]
    pub fn accepts(&self, count: usize) -> bool {
        count == self.required as usize || self.has_rest() && count > self.required as usize
    }

    #[inline(always)]
    pub fn has_rest(&self) -> bool {
        self.fixed_arity == CodeData::VARIADIC
    }
}

#[inline(always)]
pub fn code_of(procedure: Value) -> Option<Code> {
    // SAFETY: closures are only made from a `Code`.
    procedure.as_object(Kind::Closure).map(|closure| unsafe { closure.anchor() })
}

/// A place where a frame can be saved, and later resumed or shown in a backtrace.
pub type Site = Kept<Anchored<SiteData>>;

pub struct SiteData {
    pub live: Live,
    /// The end of the frame. Slots too high for `live` to track are all saved, up to here.
    pub end: Slot,
    /// The slot that awaits a value, and the node that follows.
    pub result: Slot,
    pub next: Cell<Node>,
    /// The procedure it is in, unless that is the top level.
    pub procedure: Option<Symbol>,
    pub span: Span,
    /// The site that called that procedure, if it runs in its caller's frame as a loop.
    pub entered_from: Option<Site>,
    /// Its variables, if it was analyzed for the debugger.
    pub scope: Option<Kept<Scope>>,
}

#[inline(always)]
pub(super) fn site_of(frame: Object) -> Site {
    debug_assert!(frame.kind() == Kind::Frame);
    // SAFETY: frames are only made from a `Site`.
    unsafe { frame.anchor() }
}

/// The slots whose values are still needed. Saving no others lets dead data be collected.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Live(u64);

impl Live {
    /// Slots from here up always count as live.
    pub const TRACKED: Slot = u64::BITS;

    fn bit(slot: Slot) -> u64 {
        1_u64.checked_shl(slot).unwrap_or(0)
    }

    pub fn with(self, slot: Slot) -> Live {
        Live(self.0 | Live::bit(slot))
    }

    pub fn without(self, slot: Slot) -> Live {
        Live(self.0 & !Live::bit(slot))
    }

    pub fn has(self, slot: Slot) -> bool {
        self.with(slot) == self
    }

    pub fn union(self, other: Live) -> Live {
        Live(self.0 | other.0)
    }

    #[inline(always)]
    pub(super) fn count_below(self, end: Slot) -> usize {
        (self.0.count_ones() + end.saturating_sub(Live::TRACKED)) as usize
    }

    /// Visits the live slots of a frame that ends at `end`, in order, numbering them from 0.
    #[inline(always)]
    pub(super) fn for_each_below(self, end: Slot, mut visit: impl FnMut(usize, Slot)) {
        let (mut bits, mut index) = (self.0, 0);
        while bits != 0 {
            visit(index, bits.trailing_zeros());
            bits &= bits - 1;
            index += 1;
        }
        if end > Live::TRACKED {
            std::hint::cold_path();
            (index..).zip(Live::TRACKED..end).for_each(|(index, slot)| visit(index, slot));
        }
    }
}
