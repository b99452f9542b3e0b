//! The *head* of a loop or a procedure: its first node, and the test that it may begin with.
//!
//! A node that goes to a head can make that test itself, and go straight to one of its arms. It
//! does so once it has moved the arguments into place. The head is built after those nodes, so each
//! holds a `Link`, which is filled in later.

use std::cell::{Cell, RefCell};

use super::ValueSource;
use super::moves::Move;
use crate::heap::{Kept, Unit, Value};
use crate::machine::node::Slots;
use crate::machine::{Address, Node, Slot};

/// The test that a head begins with.
#[derive(Clone, Copy)]
pub enum HeadTest {
    /// This and the next compare fixnums, and leave other numbers to the head's own node. Each
    /// source is a slot, a global or a constant.
    Less(ValueSource, ValueSource),
    Equal(ValueSource, ValueSource),
    /// Whether a slot, under a mask, has these bits.
    Bits(Slot, u64, u64),
}

/// The first node of a head, and what follows when its test holds and when it fails.
#[derive(Clone, Copy)]
pub struct Destinations {
    pub start: Node,
    pub holds: Node,
    pub fails: Node,
}

impl Destinations {
    /// For a head whose test may not be skipped.
    pub fn only(start: Node) -> Destinations {
        Destinations { start, holds: start, fails: start }
    }
}

/// A head, as the nodes that go to it know it.
pub struct JumpTarget {
    pub test: Option<HeadTest>,
    destinations: Cell<Option<Destinations>>,
    /// The links that have yet to be told the destinations.
    waiting: RefCell<Vec<Kept<Link>>>,
}

impl JumpTarget {
    pub fn new(test: Option<HeadTest>) -> JumpTarget {
        JumpTarget { test, destinations: Cell::new(None), waiting: RefCell::default() }
    }

    /// Tells every link, whether it is made before this or after, where to go.
    pub fn resolve(&self, destinations: Destinations) {
        self.destinations.set(Some(destinations));
        self.waiting.take().iter().for_each(|link| link.set(destinations));
    }
}

/// A node's own copy of the destinations. Reading them from the target would add a load.
#[derive(Clone)]
pub(super) struct Link {
    pub to: Cell<Destinations>,
    target: Kept<JumpTarget>,
    /// Whether the node makes the opposite of the head's test.
    is_opposite: bool,
}

impl Link {
    /// It leads to `meanwhile` until it has been enlisted and its target resolved.
    pub fn new(target: Kept<JumpTarget>, is_opposite: bool, meanwhile: Node) -> Link {
        Link { to: Cell::new(Destinations::only(meanwhile)), target, is_opposite }
    }

    /// Called once the link is in its node, where its address no longer changes.
    pub fn enlist(link: Kept<Link>) {
        match link.target.destinations.get() {
            Some(destinations) => link.set(destinations),
            None => link.target.waiting.borrow_mut().push(link),
        }
    }

    fn set(&self, mut to: Destinations) {
        if self.is_opposite {
            std::mem::swap(&mut to.holds, &mut to.fails);
        }
        self.to.set(to);
    }
}

/// One kind of test, as a type. `None` leaves the test to the head's own node.
pub(super) trait Test: Copy + 'static {
    fn outcome(&self, slots: Slots) -> Option<bool>;
}

#[derive(Clone, Copy)]
pub(super) struct Untested;

/// Whether a slot, under a mask, is one of the `count` words from `first` on, which may wrap round.
#[derive(Clone, Copy)]
pub(super) struct InRange {
    slot: Slot,
    mask: u64,
    first: u64,
    count: u64,
}

#[derive(Clone, Copy)]
pub(super) struct Less(Address, Address);

/// As `Less`, with 0 or 1 added to the bits of the second. One makes it "less or equal", and cannot
/// overflow, since the low bits of a fixnum are zero.
#[derive(Clone, Copy)]
pub(super) struct Below(Address, Address, i64);

#[derive(Clone, Copy)]
pub(super) struct Equal(Address, Address);

impl Test for Untested {
    #[inline(always)]
    fn outcome(&self, _: Slots) -> Option<bool> {
        None
    }
}

impl Test for InRange {
    #[inline(always)]
    fn outcome(&self, slots: Slots) -> Option<bool> {
        Some((slots.get(self.slot).bits() & self.mask).wrapping_sub(self.first) < self.count)
    }
}

/// The bits of two fixnums, which are in the same order as the numbers.
#[inline(always)]
fn fixnum_bits(slots: Slots, a: Address, b: Address) -> Option<(i64, i64)> {
    let (a, b) = (slots.read(a), slots.read(b));
    if !a.are_fixnums(b) {
        std::hint::cold_path();
        return None;
    }
    Some((a.bits() as i64, b.bits() as i64))
}

impl Test for Less {
    #[inline(always)]
    fn outcome(&self, slots: Slots) -> Option<bool> {
        let (a, b) = fixnum_bits(slots, self.0, self.1)?;
        Some(a < b)
    }
}

impl Test for Below {
    #[inline(always)]
    fn outcome(&self, slots: Slots) -> Option<bool> {
        let (a, b) = fixnum_bits(slots, self.0, self.1)?;
        Some(a < b + self.2)
    }
}

impl Test for Equal {
    #[inline(always)]
    fn outcome(&self, slots: Slots) -> Option<bool> {
        let (a, b) = fixnum_bits(slots, self.0, self.1)?;
        Some(a == b)
    }
}

/// A test as one of the types above. `L` is the type that it has for "less".
pub(super) enum Typed<L> {
    InRange(InRange),
    Less(L),
    Equal(Equal),
}

/// Evaluates `$body` with `$name` bound to the test inside a `Typed`.
macro_rules! specialize_test {
    ($name:ident = $typed:expr, $body:expr) => {{
        use $crate::machine::nodes::heads::Typed;
        match $typed {
            Typed::InRange($name) => $body,
            Typed::Less($name) => $body,
            Typed::Equal($name) => $body,
        }
    }};
}

impl HeadTest {
    /// The cheapest way to make the test after these moves.
    pub(super) fn after(self, moves: &[Move], unit: &Unit) -> Typed<Less> {
        let address = |source: ValueSource| source.address(unit).expect("it is not a field");
        match (self.as_range(moves), self) {
            (Some(range), _) => Typed::InRange(range),
            (_, HeadTest::Less(a, b)) => Typed::Less(Less(address(a), address(b))),
            (_, HeadTest::Equal(a, b)) => Typed::Equal(Equal(address(a), address(b))),
            (_, HeadTest::Bits(..)) => unreachable!("bits are a range"),
        }
    }

    /// The same, or else its opposite, if that can be made too.
    pub(super) fn or_opposite(
        self,
        is_opposite: bool,
        moves: &[Move],
        unit: &Unit,
    ) -> Option<Typed<Below>> {
        Some(match (self.after(moves, unit), is_opposite) {
            (Typed::InRange(range), false) => Typed::InRange(range),
            (Typed::InRange(range), true) => {
                let first = range.first.wrapping_add(range.count);
                Typed::InRange(InRange { first, count: range.count.wrapping_neg(), ..range })
            }
            (Typed::Less(Less(a, b)), false) => Typed::Less(Below(a, b, 0)),
            (Typed::Less(Less(a, b)), true) => Typed::Less(Below(b, a, 1)),
            (Typed::Equal(equal), false) => Typed::Equal(equal),
            (Typed::Equal(_), true) => return None,
        })
    }

    /// A comparison with a constant is a range if the moves have settled that the other operand is
    /// a fixnum. No range is empty.
    fn as_range(self, moves: &[Move]) -> Option<InRange> {
        let constant = |source: ValueSource| source.as_constant().filter(|it| it.is_fixnum());
        let counter = |source: ValueSource| {
            let step = moves.iter().find(|step| Some(step.to) == source.as_slot())?;
            let is_fixnum =
                matches!(step.from, ValueSource::Sum(..)) || constant(step.from).is_some();
            is_fixnum.then_some(step.to)
        };
        let with_constant = |a, b| Some((counter(a)?, constant(b).map(Value::bits)?));
        let least = i64::MIN as u64;
        let (slot, first, end) = match self {
            HeadTest::Bits(slot, mask, first) => {
                return Some(InRange { slot, mask, first, count: 1 });
            }
            HeadTest::Equal(a, b) => {
                let (slot, bits) = with_constant(a, b).or_else(|| with_constant(b, a))?;
                (slot, bits, bits + 1)
            }
            HeadTest::Less(a, b) => match with_constant(a, b) {
                Some((slot, bits)) => (slot, least, bits),
                None => with_constant(b, a).map(|(slot, bits)| (slot, bits + 1, least))?,
            },
        };
        (first != end).then_some(InRange { slot, mask: !0, first, count: end.wrapping_sub(first) })
    }
}
