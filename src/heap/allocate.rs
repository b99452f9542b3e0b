//! The heap, allocation and the write barrier.
//!
//! Objects start in the nursery. When it is full they overflow into the old space, and large ones
//! get blocks of their own; the next collection scans both whole, so no object made since the last
//! collection needs the barrier.

use std::cell::Cell;
use std::rc::Rc;

use super::ephemeron::Ephemerons;
use super::identity::Identities;
use super::limit::Limits;
use super::object::Header;
use super::space::{Block, LARGE_WORDS, Position, Space};
use super::{Bytevector, Kind, Object, Pair, Root, Tag, Unit, Value, Vector};
use crate::reader::{Symbol, SymbolTable};

/// The nursery starts small enough to stay in cache, and grows while much of it survives.
pub(super) const NURSERY_MIN_BYTES: usize = 1 << 20;
pub(super) const NURSERY_MAX_BYTES: usize = 16 << 20;
/// Room beyond the nursery's size for what is allocated while a collection is waiting.
const NURSERY_SLACK_BYTES: usize = 256 << 10;
const NURSERY_RESERVED_BYTES: usize = NURSERY_MAX_BYTES + NURSERY_SLACK_BYTES;
/// The old space is not collected while it is smaller than this.
pub(super) const OLD_MIN_BYTES: usize = 8 << 20;

pub struct Heap {
    /// The next free word of the nursery.
    pub(super) top: *mut Value,
    /// Allocation past here takes the slow path.
    pub(super) limit: *mut Value,
    pub(super) nursery: Block,
    pub(super) nursery_bytes: usize,
    /// Steps left before the machine takes its slow path. It lives here so that asking for a
    /// collection can cut it short.
    pub fuel: i64,
    /// The fuel that was cut, and so not spent on steps.
    pub forfeited_fuel: i64,
    pub(super) wants_collection: bool,
    /// Cells outside the nursery that were given a pointer into it.
    pub(super) remembered: Vec<*mut Value>,

    pub(super) old: Space,
    /// Where the old space ended after the last collection.
    pub(super) scanned: Position,
    pub(super) large: Vec<Block>,
    pub(super) scanned_large: usize,
    /// The blocks of some that the last major collection freed. A program often makes another
    /// object of the same size, and pages that are already mapped cost much less.
    pub(super) spare_large: Vec<Block>,
    /// The size at which the old generation is next collected.
    pub(super) major_threshold: usize,
    /// What the last major collection found alive, if there was no large object among it.
    pub(super) last_live_words: Option<usize>,
    /// Bytes of large objects, code and foreign data in the old generation.
    pub(super) outside_bytes: usize,
    /// Bytes allocated outside the nursery since the last collection.
    pub(super) charged_bytes: usize,
    /// All the bytes that were ever allocated, but for those in the nursery or just charged.
    pub(super) earlier_bytes: usize,
    pub limits: Limits,

    pub(super) young_owners: Vec<Value>,
    pub(super) old_owners: Vec<Value>,
    pub(super) young_roots: Vec<Root>,
    pub(super) old_roots: Vec<Root>,
    pub(super) units: Vec<Rc<Unit>>,
    /// How many of those, at the start, are old.
    pub(super) old_units: usize,

    /// Poisons freed memory and audits the heap at each collection.
    pub is_stressed: bool,
    /// How many there have been since the last major one.
    pub(super) minor_collections: usize,
    /// How many collections there have been. An object may move in the first one after it is made.
    pub collection_count: u64,
    /// The count just after the last collection that moved old objects.
    pub last_compaction: u64,
    pub symbols: SymbolTable,
    pub(super) identities: Identities,
    pub(super) ephemerons: Ephemerons,
    /// See `take_scratch`.
    pub(super) scratch: String,
}

impl Default for Heap {
    fn default() -> Heap {
        let nursery = Block::new(NURSERY_RESERVED_BYTES / 8);
        Heap {
            top: nursery.start,
            limit: nursery.start.wrapping_byte_add(NURSERY_MIN_BYTES),
            nursery,
            nursery_bytes: NURSERY_MIN_BYTES,
            fuel: 0,
            forfeited_fuel: 0,
            wants_collection: false,
            remembered: Vec::new(),
            old: Space::default(),
            scanned: Position::default(),
            large: Vec::new(),
            scanned_large: 0,
            spare_large: Vec::new(),
            major_threshold: OLD_MIN_BYTES,
            last_live_words: None,
            outside_bytes: 0,
            charged_bytes: 0,
            earlier_bytes: 0,
            limits: Limits::default(),
            young_owners: Vec::new(),
            old_owners: Vec::new(),
            young_roots: Vec::new(),
            old_roots: Vec::new(),
            units: Vec::new(),
            old_units: 0,
            is_stressed: false,
            minor_collections: 0,
            collection_count: 0,
            last_compaction: 0,
            symbols: SymbolTable::default(),
            identities: Identities::default(),
            ephemerons: Ephemerons::default(),
            scratch: String::new(),
        }
    }
}

impl Heap {
    #[inline(always)]
    fn try_reserve(&mut self, words: usize) -> Option<*mut Value> {
        let start = self.top;
        let end = start.wrapping_add(words);
        if end > self.limit {
            return None;
        }
        self.top = end;
        Some(start)
    }

    /// Finds room for a small object once the nursery has reached its size.
    #[cold]
    fn reserve_overflow(&mut self, words: usize) -> *mut Value {
        self.request_collection();
        self.limit = self.nursery.start.wrapping_byte_add(self.nursery_bytes + NURSERY_SLACK_BYTES);
        self.try_reserve(words).unwrap_or_else(|| {
            self.earlier_bytes += words * 8;
            self.old.allocate(words)
        })
    }

    /// All the bytes that were ever allocated, garbage included.
    pub fn allocated_bytes(&self) -> usize {
        self.earlier_bytes + self.charged_bytes + (self.top as usize - self.nursery.start as usize)
    }

    #[inline(always)]
    pub(super) fn try_allocate(&mut self, kind: Kind, length: usize) -> Option<Object> {
        let header = Header::new(kind, length);
        let start = self.try_reserve(header.words())?;
        // SAFETY: the words were just reserved.
        unsafe { start.write(header.word()) };
        Some(Object(start))
    }

    /// An object whose fields the caller must initialize at once.
    #[inline(always)]
    pub(super) fn allocate(&mut self, kind: Kind, length: usize) -> Object {
        self.try_allocate(kind, length)
            .unwrap_or_else(|| self.allocate_slowly(Header::new(kind, length)))
    }

    #[cold]
    fn allocate_slowly(&mut self, header: Header) -> Object {
        let words = header.words();
        if words > LARGE_WORDS {
            self.charge(words * 8);
            return self.allocate_large(header);
        }
        let start = self.reserve_overflow(words);
        // SAFETY: the words were just reserved.
        unsafe { start.write(header.word()) };
        Object(start)
    }

    /// An object in a block of its own.
    #[cold]
    pub(super) fn allocate_large(&mut self, header: Header) -> Object {
        let fits = self.spare_large.iter().position(|block| block.words == header.words());
        let block = fits.map(|at| self.spare_large.swap_remove(at)).unwrap_or_else(|| {
            self.spare_large.clear();
            let block = Block::new(header.words());
            block.prefer_huge_pages();
            block
        });
        // SAFETY: nothing else uses the block, which has the object's size.
        unsafe { block.start.write(header.word()) };
        let object = Object(block.start);
        object.set_flags(Header::LARGE);
        self.outside_bytes += block.words * 8;
        self.large.push(block);
        object
    }

    #[inline(always)]
    fn make_pair(start: *mut Value, car: Value, cdr: Value) -> Pair {
        // SAFETY: both callers have just reserved two words.
        unsafe { start.cast::<[Value; 2]>().write([car, cdr]) };
        Pair(start)
    }

    #[inline(always)]
    pub fn pair(&mut self, car: Value, cdr: Value) -> Pair {
        let start = self.try_reserve(2).unwrap_or_else(|| self.reserve_overflow(2));
        Heap::make_pair(start, car, cdr)
    }

    #[inline(always)]
    pub fn cons(&mut self, car: Value, cdr: Value) -> Value {
        self.pair(car, cdr).value()
    }

    /// As `cons`, if the nursery has room. With no slow path, its caller saves no registers.
    #[inline(always)]
    pub fn try_cons(&mut self, car: Value, cdr: Value) -> Option<Value> {
        Some(Heap::make_pair(self.try_reserve(2)?, car, cdr).value())
    }

    /// `(items ... . tail)`
    #[inline]
    pub fn list_with_tail(&mut self, items: impl IntoIterator<Item = Value>, tail: Value) -> Value {
        let mut items = items.into_iter();
        let Some(first) = items.next() else { return tail };
        let head = self.pair(first, tail);
        let mut last = head;
        for item in items {
            let pair = self.pair(item, tail);
            last.initialize_cdr(pair.value());
            last = pair;
        }
        head.value()
    }

    #[inline]
    pub fn list(&mut self, items: impl IntoIterator<Item = Value>) -> Value {
        self.list_with_tail(items, Value::NIL)
    }

    /// An object of a kind whose fields are all values.
    #[inline(always)]
    pub fn object(
        &mut self,
        kind: Kind,
        fields: impl IntoIterator<Item = Value, IntoIter: ExactSizeIterator>,
    ) -> Object {
        let fields = fields.into_iter();
        self.allocate(kind, fields.len()).filled(fields)
    }

    /// As `object`, if the nursery has room and every field can be had. The nursery is never
    /// walked, so an object left half filled does no harm.
    #[inline(always)]
    pub fn try_object(
        &mut self,
        kind: Kind,
        length: usize,
        field: impl Fn(usize) -> Option<Value>,
    ) -> Option<Value> {
        let object = self.try_allocate(kind, length)?;
        for index in 0..length {
            object.initialize(index, field(index)?);
        }
        Some(Value::pointer(object.0, Tag::Object))
    }

    #[inline]
    pub fn vector(
        &mut self,
        items: impl IntoIterator<Item = Value, IntoIter: ExactSizeIterator>,
    ) -> Vector {
        Vector(self.object(Kind::Vector, items))
    }

    /// A vector with `fill` as every item.
    pub fn filled_vector(&mut self, length: usize, fill: Value) -> Vector {
        let is_all_scanned = self.scanned_large == self.large.len();
        let vector = self.vector(std::iter::repeat_n(fill, length));
        // If it is a large object, the next collection would find nothing in it to promote.
        if is_all_scanned && !fill.is_pointer() {
            self.scanned_large = self.large.len();
        }
        vector
    }

    /// A bytevector of zeros.
    pub fn blank_bytevector(&mut self, length: usize) -> Bytevector {
        let object = self.allocate(Kind::Bytevector, length);
        // SAFETY: the object has that many bytes.
        unsafe { object.data().cast::<u8>().write_bytes(0, length) };
        Bytevector(object)
    }

    #[inline]
    pub fn bytevector(&mut self, bytes: &[u8]) -> Value {
        let object = self.allocate(Kind::Bytevector, bytes.len());
        // SAFETY: the new object has that many bytes.
        unsafe { object.data().cast::<u8>().copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) };
        Bytevector(object).value()
    }

    /// One value, or the object that stands for any other number of them.
    #[inline]
    pub fn values(&mut self, values: &[Value]) -> Value {
        match values {
            [value] => *value,
            _ => Value::pointer(self.object(Kind::Values, values.iter().copied()).0, Tag::Object),
        }
    }

    /// The symbol with this name. It may be freed once no value holds it.
    #[inline]
    pub fn symbol(&mut self, name: &str) -> Value {
        self.new_symbol(|symbols| symbols.intern_loosely(name))
    }

    /// Counts the memory of the symbol that `make` gives, if it is a new one.
    #[inline]
    pub fn new_symbol(&mut self, make: impl FnOnce(&mut SymbolTable) -> Symbol) -> Value {
        let before = self.symbols.bytes();
        let symbol = make(&mut self.symbols);
        self.charge(self.symbols.bytes() - before);
        Value::symbol(symbol)
    }

    #[inline(always)]
    pub(super) fn is_young(&self, address: u64) -> bool {
        address.wrapping_sub(self.nursery.start as u64) < NURSERY_RESERVED_BYTES as u64
    }

    #[inline(always)]
    fn must_remember(&self, cell: &Cell<Value>, value: Value) -> bool {
        // An immediate that looks like a young address is remembered too, which does no harm.
        // A cell that already holds a young pointer is already remembered.
        self.is_young(value.bits())
            && !self.is_young(cell.as_ptr() as u64)
            && !(self.is_young(cell.get().bits()) && cell.get().is_pointer())
    }

    /// Writes to a field, a root or a constant, through the write barrier.
    #[inline(always)]
    pub fn store(&mut self, cell: &Cell<Value>, value: Value) {
        if self.try_store(cell, value).is_none() {
            self.grow_remembered(cell);
            cell.set(value);
        }
    }

    /// As `store`, unless the list of remembered cells is full.
    #[inline(always)]
    pub fn try_store(&mut self, cell: &Cell<Value>, value: Value) -> Option<()> {
        if self.must_remember(cell, value) {
            if self.remembered.len() == self.remembered.capacity() {
                return None;
            }
            self.remembered.push(cell.as_ptr());
        }
        cell.set(value);
        Some(())
    }

    #[cold]
    fn grow_remembered(&mut self, cell: &Cell<Value>) {
        self.charge(size_of_val(&self.remembered[..]));
        self.remembered.push(cell.as_ptr());
    }

    /// Counts memory taken outside the nursery toward the next collection.
    #[inline]
    pub fn charge(&mut self, bytes: usize) {
        self.charged_bytes += bytes;
        if self.charged_bytes > self.nursery_bytes {
            self.request_collection();
        }
    }

    /// Counts the memory that a unit has taken since it was last counted.
    pub fn charge_unit(&mut self, unit: &Unit) {
        self.charge_code(unit.bytes() - unit.charged_bytes.replace(unit.bytes()));
    }

    /// Counts memory that will stay in the count until a major collection weighs its owner.
    pub fn charge_code(&mut self, bytes: usize) {
        self.outside_bytes += bytes;
        self.charge(bytes);
    }

    pub fn request_collection(&mut self) {
        self.wants_collection = true;
        self.forfeited_fuel += std::mem::take(&mut self.fuel).max(0);
    }

    /// Asks that the next collection also free what is old, as when file descriptors run short.
    pub fn request_major_collection(&mut self) {
        self.major_threshold = 0;
        self.request_collection();
    }

    #[inline(always)]
    pub fn wants_collection(&self) -> bool {
        self.wants_collection
    }

    /// The size of the old generation, with all that it owns.
    pub fn old_bytes(&self) -> usize {
        let tables = self.symbols.bytes() + self.identities.bytes() + self.ephemerons.bytes();
        self.old.bytes() + self.outside_bytes + tables
    }
}

impl Object {
    #[inline(always)]
    fn filled(self, fields: impl Iterator<Item = Value>) -> Object {
        self.cells().iter().zip(fields).for_each(|(cell, field)| cell.set(field));
        self
    }
}

impl Drop for Heap {
    fn drop(&mut self) {
        for owner in self.young_owners.drain(..).chain(self.old_owners.drain(..)) {
            // SAFETY: each owner is listed once, and the heap is going away.
            unsafe { Object(owner.address()).drop_data() };
        }
    }
}
