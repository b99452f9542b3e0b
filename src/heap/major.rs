//! The major collection, which frees the garbage of the old generation in place.
//!
//! It runs with the nursery empty, and needs no second space to copy into:
//!
//! 1. **Mark** all that the roots reach; see `mark`.
//! 2. Free the large objects, code, foreign data and symbols that have no mark.
//! 3. Free the blocks that have no mark at all. If the rest is nearly all alive, stop.
//!    A heap that only grows is never moved.
//! 4. **Plan**: give each card the address that its first marked object will have. An object's new
//!    address is now that address, plus one word for each bit of the card below its own.
//! 5. **Slide** each object down to its new address, and correct the pointers in it on the way.
//!
//! Objects keep their order, so those that were made together stay together.

use std::cell::Cell;

use super::allocate::OLD_MIN_BYTES;
use super::collect::{copy_words, poison, visit_fields};
use super::mark::{LargeObjects, Marks, is_marked};
use super::object::Header;
use super::space::{BLOCK_BYTES, Block, card_of, extent};
use super::{Heap, Object, Root, Value};

/// Sliding is worth its cost once it would free one part in this many of the old generation.
const WORTHWHILE_FRACTION: usize = 4;
/// A heap counts as growing if a collection frees less than one part in this many.
const GROWING_FRACTION: usize = 8;
const MOST_SPARE_LARGE_BYTES: usize = 64 << 20;
const MOST_SPARE_LARGE_BLOCKS: usize = 16;

impl Heap {
    /// With `must_free_all`, it slides however little garbage there is.
    pub(super) fn collect_major(
        &mut self,
        registers: &mut [&mut [Value]],
        alive_bytes: usize,
        must_free_all: bool,
    ) {
        let bytes_before = self.old_bytes();
        self.settle_bequests();
        self.old_roots.retain(Root::is_held);
        let marks = self.mark(registers);
        self.free_unmarked(&marks);
        self.last_live_words = Some(marks.words).filter(|_| self.large.is_empty());
        if !must_free_all {
            self.old.release_unmarked_blocks();
            self.scanned = self.old.end_position();
        }
        let garbage_bytes = self.old.bytes() - marks.words * 8;
        if must_free_all || garbage_bytes >= self.old_bytes() / WORTHWHILE_FRACTION {
            self.last_compaction = self.collection_count;
            self.compact(registers, &marks.large);
        }
        // A heap that was nearly all alive is likely to go on growing, so it is left for longer.
        let live_bytes = self.old_bytes();
        let is_growing = bytes_before.saturating_sub(live_bytes) < live_bytes / GROWING_FRACTION;
        let growth = (live_bytes + usize::from(is_growing) * live_bytes / 2).max(OLD_MIN_BYTES);
        self.major_threshold = live_bytes.saturating_sub(alive_bytes) + growth;
        // Keep as many empty blocks as will be needed before the next time.
        self.old.spare.truncate(growth / BLOCK_BYTES + 1);
    }

    fn free_unmarked(&mut self, marks: &Marks) {
        self.old_owners.retain(|&owner| {
            is_marked(owner) || {
                // SAFETY: it was not reached, and is listed once.
                unsafe { Object(owner.address()).drop_data() };
                false
            }
        });
        self.identities.retain(is_marked);
        self.symbols.free_unless(|symbol| marks.symbols[symbol.0 as usize]);
        self.units.retain(|unit| unit.is_marked.replace(false));
        self.old_units = self.units.len();
        let is_dead = |block: &mut Block| !Object(block.start).clear_flags(Header::MARKED);
        self.spare_large.clear();
        let mut room = if self.limits.memory.is_some() { 0 } else { MOST_SPARE_LARGE_BYTES };
        for block in self.large.extract_if(.., is_dead) {
            if block.words * 8 <= room && self.spare_large.len() < MOST_SPARE_LARGE_BLOCKS {
                room -= block.words * 8;
                self.spare_large.push(block);
            }
        }
        self.units.iter().for_each(|unit| unit.charged_bytes.set(unit.bytes()));
        self.outside_bytes = self.units.iter().map(|unit| unit.bytes()).sum::<usize>()
            + self.large.iter().map(|block| block.words * 8).sum::<usize>()
            + self.old_owners.iter().map(|owner| Object(owner.address()).weight()).sum::<usize>();
    }

    #[inline(never)]
    fn compact(&mut self, registers: &mut [&mut [Value]], large: &LargeObjects) {
        let ends = plan(&self.old.blocks);
        let correct = |cell: &Cell<Value>| correct(cell, large);
        let registers = registers.iter_mut().flat_map(|registers| registers.iter_mut());
        registers.chain(&mut self.old_owners).for_each(|value| correct(Cell::from_mut(value)));
        self.old_roots.iter().for_each(|root| correct(root.cell()));
        for unit in &self.units {
            unit.constants.borrow().iter().for_each(|constant| correct(constant));
        }
        for ephemeron in &mut self.ephemerons.old {
            Object(ephemeron.address()).cells().iter().for_each(correct);
            correct(Cell::from_mut(ephemeron));
        }
        self.identities.relocate(|object| new_place(object, large));
        for block in &self.large {
            // SAFETY: the block holds one object.
            unsafe { visit_fields(block.start, correct) };
        }
        self.old.blocks.iter().for_each(|block| slide_quickly(block, large));
        if self.is_stressed {
            let starts = ends.iter().copied().map(Some).chain(std::iter::repeat(None));
            for (block, start) in self.old.blocks.iter().zip(starts) {
                let start = start.unwrap_or(block.room().start);
                poison(start..block.filled.max(start));
            }
        }
        self.old.shrink(&ends);
        self.scanned = self.old.end_position();
    }
}

/// Fills in the cards, and gives the end of the objects in each block that will still have some.
fn plan(blocks: &[Block]) -> Vec<*mut Value> {
    let Some(first) = blocks.first() else { return Vec::new() };
    let (mut ends, mut room) = (Vec::new(), first.room());
    // SAFETY: marking cleared the cards of these blocks.
    for (card, _) in blocks.iter().flat_map(|block| unsafe { block.cards() }) {
        let total = card.bits.get().count_ones() as usize + card.note.get();
        // The objects of one card stay together. They always fit in their own block.
        if room.start.wrapping_add(total) > room.end {
            ends.push(room.start);
            room = blocks[ends.len()].room();
        }
        card.note.set(room.start as usize);
        room.start = room.start.wrapping_add(total);
    }
    ends.push(room.start);
    ends
}

/// Where the plan puts the object that a pointer leads to. Large objects stay where they are.
#[inline(always)]
fn new_place(pointer: Value, large: &LargeObjects) -> Value {
    if !pointer.is_pair() && large.has(pointer.address()) {
        return pointer;
    }
    // SAFETY: an object that is not large is in the old space.
    let (card, bit) = unsafe { card_of(pointer.address()) };
    let words_before = (card.bits.get() & !(u64::MAX << bit)).count_ones();
    pointer.moved_to((card.note.get() as *mut Value).wrapping_add(words_before as usize))
}

#[inline(always)]
fn correct(cell: &Cell<Value>, large: &LargeObjects) {
    if cell.get().is_pointer() {
        cell.set(new_place(cell.get(), large));
    }
}

/// Sliding counts bits for every pointer. Not all x86 processors have an instruction for that, so
/// the compiler must be told that this one does.
fn slide_quickly(block: &Block, large: &LargeObjects) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("popcnt") {
        #[target_feature(enable = "popcnt")]
        fn slide_with_popcnt(block: &Block, large: &LargeObjects) {
            slide(block, large);
        }
        // SAFETY: the processor has the feature.
        return unsafe { slide_with_popcnt(block, large) };
    }
    slide(block, large);
}

/// Moves the live objects of a block. Each goes no later than it is, so none lands on one that has
/// yet to move.
#[inline(always)]
fn slide(block: &Block, large: &LargeObjects) {
    // SAFETY: the plan has filled in the cards. The lowest bit left in one is the start of an
    // object, since the bits of the objects before it have been cleared.
    unsafe {
        for (card, covered) in block.cards() {
            let (mut extents, mut to) = (card.bits.get(), card.note.get() as *mut Value);
            while extents != 0 {
                let bit = extents.trailing_zeros();
                let from = covered.add(bit as usize);
                let words = visit_fields(
                    from,
                    #[inline(always)]
                    |cell| correct(cell, large),
                );
                copy_words(from, to, words);
                to = to.add(words);
                extents &= !extent(bit, words);
            }
        }
    }
}
