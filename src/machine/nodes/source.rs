//! The ways in which a node can read a value without running another node.
//!
//! A `ValueSource` says where a value is, as data that the analyzer can look at. When a node is
//! built, `specialize!` turns each source into a type that implements `Read`, so that the compiler
//! makes a copy of the closure for that kind of source, and the node never asks what kind it has.

use std::cell::Cell;

use crate::expand::Constant;
pub use crate::heap::Fixnum;
use crate::heap::{Kept, Tag, Unit, Value};
use crate::machine::node::{Capture, Slots};
use crate::machine::{Address, Slot};

#[derive(Clone, Copy)]
pub enum ValueSource {
    Slot(Slot),
    Constant(Constant),
    /// The cell of a global.
    Cell(Kept<Cell<Value>>),
    /// A field of the object in a slot, by its `Tag::field_offset`: a captured variable, the
    /// content of a box, a car or a cdr.
    Field(Slot, i32),
    /// A slot plus a constant.
    Sum(Slot, i32),
    /// The sum of two slots, as when a loop keeps a running total.
    Total(Slot, Slot),
}

impl ValueSource {
    pub fn immediate(value: Value) -> ValueSource {
        ValueSource::Constant(Constant::Immediate(value))
    }

    pub fn boolean(truth: bool) -> ValueSource {
        ValueSource::immediate(Value::boolean(truth))
    }

    pub fn reads(self, slot: Slot) -> bool {
        self.slot() == Some(slot) || matches!(self, ValueSource::Total(_, second) if second == slot)
    }

    /// The slot that it reads, or the first of them.
    pub fn slot(self) -> Option<Slot> {
        match self {
            ValueSource::Slot(slot)
            | ValueSource::Field(slot, _)
            | ValueSource::Sum(slot, _)
            | ValueSource::Total(slot, _) => Some(slot),
            ValueSource::Constant(_) | ValueSource::Cell(_) => None,
        }
    }

    pub fn as_slot(self) -> Option<Slot> {
        self.slot().filter(|_| matches!(self, ValueSource::Slot(_)))
    }

    pub fn as_constant(self) -> Option<Value> {
        if let ValueSource::Constant(constant) = self { Some(constant.get()) } else { None }
    }

    pub fn has_address(self) -> bool {
        matches!(self, ValueSource::Slot(_) | ValueSource::Constant(_) | ValueSource::Cell(_))
    }

    /// A slot, a global or a constant as an `Address`.
    pub fn address(self, unit: &Unit) -> Option<Address> {
        self.as_slot()
            .map(Address::slot)
            .or_else(|| Some(Address::cell(InCell::from_source(self, unit)?.0)))
    }

    /// A slot, or a field of the running closure, as a `Capture`.
    pub(super) fn capture(self) -> Option<Capture> {
        match self {
            ValueSource::Slot(slot) => Some(Capture { is_field: false, offset: slot * 8 }),
            ValueSource::Field(0, offset) if offset % 8 == Tag::Closure.field_offset(0) % 8 => {
                Some(Capture { is_field: true, offset: offset.try_into().ok()? })
            }
            _ => None,
        }
    }

    /// Any source but a sum as a `Load`.
    pub(super) fn load(self, unit: &Unit) -> Load {
        match self {
            ValueSource::Field(slot, offset) => Load { address: Address::slot(slot), offset },
            _ => Load { address: self.address(unit).expect("sums are only moved"), offset: 0 },
        }
    }
}

/// A source whose kind is not part of its type. It is a little slower to read, and serves nodes
/// that are not worth a copy for each kind: slow paths, and those with many operands.
#[derive(Clone, Copy)]
pub(super) struct Load {
    address: Address,
    /// The offset of a field of the value at that address, or 0 to read that value itself.
    offset: i32,
}

impl Load {
    /// Reads a source that cannot fail.
    #[inline(always)]
    pub fn read(self, slots: Slots) -> Value {
        self.try_read(slots).unwrap_or(Value::UNSPECIFIED)
    }
}

/// One kind of source, as a type. `None` means that the slow path must take over.
pub(super) trait Read: Copy + 'static {
    fn try_read(self, slots: Slots) -> Option<Value>;
}

/// Chooses the `Read` type for a source.
pub(super) trait FromSource: Read {
    fn from_source(source: ValueSource, unit: &Unit) -> Option<Self>;
}

/// Evaluates `$body` with `$name` bound to the source as the first of the types that can read it.
macro_rules! specialize {
    ($name:ident = $source:expr, $unit:expr, [$($kind:ident),+], $body:expr) => {{
        use $crate::machine::nodes::source;
        let chosen = $source;
        $(if let Some($name) = <source::$kind as source::FromSource>::from_source(chosen, $unit) {
            $body
        } else)+ {
            unreachable!("the analyzer does not fuse such an operand here")
        }
    }};
}

#[derive(Clone, Copy)]
pub struct InSlot(pub Slot);

#[derive(Clone, Copy)]
pub struct Immediate(Value);

/// Reads globals and any constant.
#[derive(Clone, Copy)]
pub struct InCell(Kept<Cell<Value>>);

/// Reads a slot as well as those, for the price of one more instruction.
#[derive(Clone, Copy)]
pub struct AtAddress(Address);

#[derive(Clone, Copy)]
pub struct InField(Slot, i32);

#[derive(Clone, Copy)]
pub struct Sum(Slot, Value);

#[derive(Clone, Copy)]
pub struct Total(Slot, Slot);

impl Read for Total {
    #[inline(always)]
    fn try_read(self, slots: Slots) -> Option<Value> {
        let (a, b) = (slots.get(self.0), slots.get(self.1));
        if a.are_fixnums(b) {
            return a.fixnum_add(b);
        }
        std::hint::cold_path();
        let (x, y) = a.as_flonums(b)?;
        Value::try_computed_flonum(x + y)
    }
}

impl Read for InSlot {
    #[inline(always)]
    fn try_read(self, slots: Slots) -> Option<Value> {
        Some(slots.get(self.0))
    }
}

impl Read for Immediate {
    #[inline(always)]
    fn try_read(self, _: Slots) -> Option<Value> {
        Some(self.0)
    }
}

impl Read for Fixnum {
    #[inline(always)]
    fn try_read(self, _: Slots) -> Option<Value> {
        Some(self.value())
    }
}

impl Read for InCell {
    #[inline(always)]
    fn try_read(self, _: Slots) -> Option<Value> {
        Some(self.0.get())
    }
}

impl Read for AtAddress {
    #[inline(always)]
    fn try_read(self, slots: Slots) -> Option<Value> {
        Some(slots.read(self.0))
    }
}

impl Read for InField {
    #[inline(always)]
    fn try_read(self, slots: Slots) -> Option<Value> {
        slots.field(slots.get(self.0), self.1)
    }
}

impl Read for Sum {
    #[inline(always)]
    fn try_read(self, slots: Slots) -> Option<Value> {
        Some(slots.get(self.0)).filter(|value| value.is_fixnum())?.fixnum_add(self.1)
    }
}

impl Read for Load {
    #[inline(always)]
    fn try_read(self, slots: Slots) -> Option<Value> {
        let value = slots.read(self.address);
        if self.offset == 0 { Some(value) } else { slots.field(value, self.offset) }
    }
}

impl FromSource for Load {
    fn from_source(source: ValueSource, unit: &Unit) -> Option<Load> {
        Some(source.load(unit))
    }
}

impl FromSource for InSlot {
    fn from_source(source: ValueSource, _: &Unit) -> Option<InSlot> {
        source.as_slot().map(InSlot)
    }
}

impl FromSource for Immediate {
    fn from_source(source: ValueSource, _: &Unit) -> Option<Immediate> {
        source.as_constant().filter(|value| !value.is_pointer()).map(Immediate)
    }
}

impl FromSource for Fixnum {
    fn from_source(source: ValueSource, _: &Unit) -> Option<Fixnum> {
        Fixnum::new(source.as_constant()?)
    }
}

impl FromSource for InCell {
    fn from_source(source: ValueSource, unit: &Unit) -> Option<InCell> {
        match source {
            ValueSource::Cell(cell) | ValueSource::Constant(Constant::Cell(cell)) => {
                Some(InCell(cell))
            }
            ValueSource::Constant(Constant::Immediate(value)) => {
                Some(InCell(unit.keep(Cell::new(value))))
            }
            _ => None,
        }
    }
}

impl FromSource for AtAddress {
    fn from_source(source: ValueSource, unit: &Unit) -> Option<AtAddress> {
        source.address(unit).map(AtAddress)
    }
}

impl FromSource for InField {
    fn from_source(source: ValueSource, _: &Unit) -> Option<InField> {
        if let ValueSource::Field(slot, offset) = source {
            Some(InField(slot, offset))
        } else {
            None
        }
    }
}

impl FromSource for Total {
    fn from_source(source: ValueSource, _: &Unit) -> Option<Total> {
        if let ValueSource::Total(a, b) = source { Some(Total(a, b)) } else { None }
    }
}

impl FromSource for Sum {
    fn from_source(source: ValueSource, _: &Unit) -> Option<Sum> {
        let ValueSource::Sum(slot, addend) = source else { return None };
        Some(Sum(slot, Value::fixnum(addend.into())))
    }
}

/// Unwraps an `Option`. If it is `None`, the node gives up and runs its fallback instead.
macro_rules! guard {
    ($check:expr, $fallback:expr, $env:expr) => {
        match $check {
            Some(value) => value,
            None => return $fallback.fall_back($env),
        }
    };
}
