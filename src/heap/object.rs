//! The layout of objects.
//!
//! A pair is two bare words. Every other object is a header word and at least one more. A header
//! can be told from any value, so the collector can walk a block that mixes the two.

use std::cell::Cell;

use super::value::HEADER;
use super::{Tag, Value};
use crate::number::Element;

/// What an object is, and so which of its words are values.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(u8)]
pub enum Kind {
    // Every field is a value.
    Vector,
    /// A variable that is assigned: its one value.
    Box,
    /// Its record type, then its fields.
    Record,
    /// See `record`.
    RecordType,
    /// The results of `values`, when they are not exactly one.
    Values,
    /// A pair of whether it is done and its value or thunk, which `delay-force` chains share.
    Promise,
    /// Its message, its irritants, and a foreign `Fault` or `#f`.
    Error,
    /// A compound condition: a list of its components, and a foreign `Fault` or `#f`.
    Condition,
    /// Its value when not parameterized, then its converter or `#f`.
    Parameter,
    /// A constructor, predicate, accessor or modifier; see `expand::RecordOperation`.
    RecordProcedure,
    /// One closure for each clause.
    CaseLambda,
    /// Saved frames and the dynamic state; see `machine::continuation`.
    Continuation,
    /// Its entries, their index and its equivalence; see `builtins::hash_tables`.
    HashTable,
    /// The result of a search with a regular expression; see `builtins::batteries::regex`.
    Match,

    // Field 0 is the address of something that a `Unit` keeps; the rest are values.
    /// Its code, then its captured variables.
    Closure,
    /// The site it waits at, the frame it returns to, then its live slots.
    Frame,

    // No field is traced.
    /// Its key and its datum, which the collector treats apart; see `ephemeron`.
    Ephemeron,
    /// A `Number` that is not immediate.
    Number,
    /// A `Box<dyn Foreign>`.
    Foreign,

    // The length counts bytes, and no field is a value but the link of a string.
    Bytevector,
    /// See `numeric`.
    NumericVector,
    /// Characters of four bytes, for a string that has been changed.
    WideText,
    /// See `string`.
    String,
}

/// From the low end: the `HEADER` byte, the kind, eight bits of flags, and the length.
#[derive(Clone, Copy)]
pub(super) struct Header(u64);

impl Header {
    /// The object has an allocation of its own, and never moves.
    pub const LARGE: u64 = 1 << 16;
    /// A large object that the collection in progress has reached.
    pub const MARKED: u64 = 1 << 17;
    /// A string whose field 0 is a value, its link.
    pub const LINKED: u64 = 1 << 18;
    /// A string whose characters are in the object that it links to.
    pub const REPLACED: u64 = 1 << 19;
    /// The last four flags of a numeric vector are the number of its `Element`.
    const ELEMENT_SHIFT: u32 = 20;
    const KIND_BITS: u64 = 0xff << 8;
    /// The kind and the element.
    pub const TYPE_BITS: u64 = Header::KIND_BITS | 0xf << Header::ELEMENT_SHIFT;
    const LENGTH_SHIFT: u32 = 24;

    #[inline(always)]
    pub const fn new(kind: Kind, length: usize) -> Header {
        Header((length as u64) << Header::LENGTH_SHIFT | (kind as u64) << 8 | HEADER as u64)
    }

    /// The header, if this first word of an object is one and not the car of a pair.
    #[inline(always)]
    pub fn from_word(word: Value) -> Option<Header> {
        (word.bits() as u8 == HEADER).then_some(Header(word.bits()))
    }

    #[inline(always)]
    pub fn word(self) -> Value {
        Value::from_bits(self.0)
    }

    #[inline(always)]
    pub fn kind(self) -> Kind {
        // SAFETY: `Header::new` put a `Kind` in this byte.
        unsafe { std::mem::transmute::<u8, Kind>((self.0 >> 8) as u8) }
    }

    #[inline(always)]
    pub fn length(self) -> usize {
        (self.0 >> Header::LENGTH_SHIFT) as usize
    }

    #[inline(always)]
    pub fn has(self, flag: u64) -> bool {
        self.0 & flag != 0
    }

    /// The `TYPE_BITS` of a numeric vector.
    #[inline(always)]
    pub fn vector_type(element: Element) -> u64 {
        let kind = if element == Element::U8 { Kind::Bytevector } else { Kind::NumericVector };
        (kind as u64) << 8 | (element as u64) << Header::ELEMENT_SHIFT
    }

    #[inline(always)]
    pub fn is_vector_of(self, element: Element) -> bool {
        self.0 & Header::TYPE_BITS == Header::vector_type(element)
    }

    #[inline]
    pub fn element(self) -> Element {
        Element::ALL[(self.0 >> Header::ELEMENT_SHIFT) as usize & 0xf]
    }

    #[inline(always)]
    fn counts_bytes(self) -> bool {
        self.kind() as u8 >= Kind::Bytevector as u8
    }

    /// The size of the whole object. Even an empty one has room for a forwarding address.
    #[inline(always)]
    pub fn words(self) -> usize {
        let fields = if self.counts_bytes() { self.length().div_ceil(8) } else { self.length() };
        1 + fields.max(1)
    }

    /// Whether field 0 is the address of code.
    #[inline(always)]
    pub fn has_code(self) -> bool {
        matches!(self.kind(), Kind::Closure | Kind::Frame)
    }

    /// The fields that hold values.
    #[inline(always)]
    pub fn traced_fields(self) -> std::ops::Range<usize> {
        match self.kind() as u8 {
            kind if kind > Kind::Frame as u8 => 0..self.has(Header::LINKED) as usize,
            _ => self.has_code() as usize..self.length(),
        }
    }
}

/// A view of an object with a header.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Object(pub(super) *mut Value);

impl Value {
    /// The object, if this is one of this kind.
    #[inline(always)]
    pub fn as_object(self, kind: Kind) -> Option<Object> {
        if kind == Kind::Closure {
            return self.has_tag(Tag::Closure).then_some(Object(self.untagged(Tag::Closure)));
        }
        let object = Object(self.untagged(Tag::Object));
        (self.has_tag(Tag::Object) && object.kind() == kind).then_some(object)
    }

    /// The place of an item, if this is a vector and has that index.
    #[inline(always)]
    pub fn vector_cell<'a>(self, index: Value) -> Option<&'a Cell<Value>> {
        let vector = Object(self.untagged(Tag::Object));
        // A vector's kind is zero, so one instruction tests it in the header that gives the length.
        const { assert!(Kind::Vector as u8 == 0) };
        if !self.has_tag(Tag::Object) || vector.header().0 & Header::KIND_BITS != 0 {
            return None;
        }
        Some(vector.cell(index.as_index_below(vector.len())?))
    }

    /// Any object but a pair.
    #[inline]
    pub fn as_any_object(self) -> Option<Object> {
        (self.has_tag(Tag::Object) || self.has_tag(Tag::Closure)).then_some(Object(self.address()))
    }

    #[inline(always)]
    pub fn is(self, kind: Kind) -> bool {
        self.as_object(kind).is_some()
    }

    /// A pointer with the same tag, to the new place of its object.
    #[inline(always)]
    pub(super) fn moved_to(self, address: *mut Value) -> Value {
        Value::from_bits(address as u64 | self.bits() & 0b111)
    }

    /// Asks the processor to start fetching what this points at, which will be needed soon.
    #[inline(always)]
    pub fn prefetch(self) {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: a prefetch reads nothing that a program can see, and ignores a wrong address.
        unsafe {
            std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(self.bits() as _);
        }
    }

    /// The word `offset` bytes from this value's bits, if that address is aligned. With an offset
    /// from `Tag::field_offset`, alignment is the tag check.
    ///
    /// # Safety
    /// If the value has the tag, it must have the field.
    #[inline(always)]
    pub unsafe fn field_at(self, offset: i32) -> Option<Value> {
        let address = self.bits().wrapping_add_signed(offset.into());
        // SAFETY: the caller's promise.
        (address & 0b111 == 0).then(|| unsafe { *(address as *const Value) })
    }
}

impl Tag {
    /// The distance from a tagged pointer to a field, for `Value::field_at`.
    pub const fn field_offset(self, field: usize) -> i32 {
        let header = !matches!(self, Tag::Pair) as usize;
        ((header + field) * 8) as i32 - self as i32
    }
}

impl Object {
    #[inline(always)]
    pub(super) fn header(self) -> Header {
        // SAFETY: a view points at a live object (see the module's rule).
        Header(unsafe { *self.0 }.bits())
    }

    #[inline(always)]
    pub(super) fn set_flags(self, flags: u64) {
        // SAFETY: as for `header`.
        unsafe { *self.0 = Header(self.header().0 | flags).word() };
    }

    /// Says whether any of them was set.
    pub(super) fn clear_flags(self, flags: u64) -> bool {
        let header = self.header();
        // SAFETY: as for `header`.
        unsafe { *self.0 = Header(header.0 & !flags).word() };
        header.has(flags)
    }

    #[inline(always)]
    pub fn kind(self) -> Kind {
        self.header().kind()
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.header().length()
    }

    #[inline(always)]
    pub fn value(self) -> Value {
        Value::pointer(
            self.0,
            if self.kind() == Kind::Closure { Tag::Closure } else { Tag::Object },
        )
    }

    #[inline(always)]
    pub(super) fn data(self) -> *mut Value {
        // SAFETY: every object has a second word. The compiler now knows that this is not null.
        unsafe { self.0.add(1) }
    }

    /// The fields, for a kind whose length counts words.
    #[inline(always)]
    pub(super) fn cells<'a>(self) -> &'a [Cell<Value>] {
        debug_assert!(!self.header().counts_bytes());
        // SAFETY: the header gives the number of words that follow it.
        unsafe { std::slice::from_raw_parts(self.data().cast(), self.len()) }
    }

    /// The bytes, for a kind whose length counts them.
    #[inline(always)]
    pub(super) fn byte_cells(&self) -> &[Cell<u8>] {
        debug_assert!(self.header().counts_bytes());
        // SAFETY: the header gives the number of bytes that follow it.
        unsafe { std::slice::from_raw_parts(self.data().cast(), self.len()) }
    }

    /// A field that the object's kind says it has.
    #[inline(always)]
    pub fn get(self, field: usize) -> Value {
        debug_assert!(1 + field < self.header().words());
        // SAFETY: callers name fields by the layouts listed on `Kind`.
        unsafe { *self.data().add(field) }
    }

    /// Fills a field of an object made since the last collection, which needs no write barrier.
    #[inline(always)]
    pub fn initialize(self, field: usize, value: Value) {
        debug_assert!(1 + field < self.header().words());
        // SAFETY: as for `get`.
        unsafe { *self.data().add(field) = value }
    }

    #[inline(always)]
    pub fn set(self, heap: &mut super::Heap, field: usize, value: Value) {
        heap.store(self.cell(field), value);
    }

    /// A field, to write to through the barrier.
    #[inline(always)]
    pub fn cell<'a>(self, field: usize) -> &'a Cell<Value> {
        debug_assert!(1 + field < self.header().words());
        // SAFETY: as for `get`.
        unsafe { &*self.data().add(field).cast() }
    }

    #[inline]
    pub fn fields(self) -> impl DoubleEndedIterator<Item = Value> + ExactSizeIterator + Clone {
        self.cells().iter().map(Cell::get)
    }
}
