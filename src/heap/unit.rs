//! The memory of one top-level form's code.
//!
//! A *unit* owns everything that was made for one form: its constants, its core tree and its nodes.
//! These point at each other freely, and are all freed together. That happens in a collection,
//! once Rust holds no `Rc` of the unit, no reachable closure or frame points into it, and it is not
//! the *parent* of a unit that lives on. See `units`.
//!
//! A pointer into a unit is a `Kept`, and it follows the same rule as a `Value`: it is good until
//! the next collection, and longer only if it is stored where the collector keeps its unit alive.

use std::cell::{Cell, RefCell};
use std::marker::PhantomData;
use std::ops::Deref;
use std::ptr::NonNull;
use std::rc::Rc;

use super::arena::Arena;
use super::{Heap, Kind, Object, Root, Tag, Value};

/// Anything at all, remembered only to be dropped.
trait Owned {}
impl<T> Owned for T {}

#[derive(Default)]
pub struct Unit {
    pub(super) is_marked: Cell<bool>,
    /// Whether it has been through a collection, or is known to survive the one in progress.
    pub(super) is_old: Cell<bool>,
    pub(super) parent: Cell<Option<Kept<Unit>>>,
    pub(super) constants: RefCell<Vec<Kept<Cell<Value>>>>,
    /// The roots that are to become its constants at the next major collection.
    pub(super) bequest: RefCell<Option<Box<[Root]>>>,
    /// What is in the arena and has a destructor.
    owned: RefCell<Vec<NonNull<dyn Owned>>>,
    arena: Arena,
    other_bytes: Cell<usize>,
    /// How much of its memory the heap has counted.
    pub(super) charged_bytes: Cell<usize>,
}

/// A pointer to something that a unit keeps. It cannot be made to point anywhere else.
///
/// To last beyond a collection, it must be stored in that same unit, or in one that has a closure
/// of that unit as a constant, or in code that is invalidated before the unit can be freed.
#[repr(transparent)]
pub struct Kept<T>(NonNull<T>);

impl<T> Clone for Kept<T> {
    fn clone(&self) -> Kept<T> {
        *self
    }
}

impl<T> Copy for Kept<T> {}

impl<T> PartialEq for Kept<T> {
    fn eq(&self, other: &Kept<T>) -> bool {
        self.0 == other.0
    }
}

impl<T> Deref for Kept<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        // SAFETY: by the rule on `Kept`, the unit is still alive.
        unsafe { self.0.as_ref() }
    }
}

impl<T> Kept<T> {
    /// Points at a part of the same thing, or at something that it owns.
    #[inline(always)]
    pub fn part<U>(self, select: impl FnOnce(&T) -> &U) -> Kept<U> {
        Kept(NonNull::from(select(&self)))
    }

    #[inline(always)]
    pub fn as_ptr(self) -> NonNull<T> {
        self.0
    }
}

/// Lends what units keep as ordinary references, for a stretch of work that does not collect.
///
/// The lifetime `'u` is made up afresh for each loan, and can be neither shortened nor lengthened.
/// So no such reference outlives the loan. And since a local variable cannot be borrowed for `'u`,
/// anything that is borrowed for that long is in a unit or static, and may be made a `Kept` again.
#[derive(Clone, Copy)]
pub struct Loan<'u>(PhantomData<fn(&'u ()) -> &'u ()>);

impl<'u> Loan<'u> {
    /// The work must not collect, which is to say that it must not run Scheme code.
    pub fn during<T>(work: impl for<'fresh> FnOnce(Loan<'fresh>) -> T) -> T {
        work(Loan(PhantomData))
    }

    pub fn borrow<T>(self, kept: Kept<T>) -> &'u T {
        // SAFETY: the unit is alive now, and only a collection could free it.
        unsafe { kept.0.as_ref() }
    }

    pub fn point_at<T>(self, part: &'u T) -> Kept<T> {
        Kept(NonNull::from(part))
    }
}

impl Unit {
    /// Boxes `data` for as long as the unit lives. Its destructor must not follow a `Kept`.
    #[inline]
    pub fn keep<T: 'static>(&self, data: T) -> Kept<T> {
        let pointer = self.arena.room_for::<T>();
        // SAFETY: the room is new, and is for a `T`.
        unsafe { pointer.write(data) };
        if const { std::mem::needs_drop::<T>() } {
            self.adopt(pointer);
        }
        Kept(pointer)
    }

    #[inline(never)]
    fn adopt(&self, pointer: NonNull<dyn Owned>) {
        self.owned.borrow_mut().push(pointer);
        self.add_bytes(2 * size_of_val(&pointer));
    }

    /// Keeps another unit alive for as long as this one is.
    pub fn set_parent(&self, parent: &Unit) {
        self.parent.set(Some(parent.pointer()));
    }

    /// Takes over roots that only its own code, or that of its children, will ever read. They then
    /// keep their values only for as long as it lives.
    pub fn inherit(&self, roots: Box<[Root]>) {
        self.bequest.replace(Some(roots));
    }

    /// Counts memory that something kept here owns in turn.
    pub fn add_bytes(&self, bytes: usize) {
        self.other_bytes.update(|other| other + bytes);
    }

    pub fn bytes(&self) -> usize {
        size_of::<Unit>() + self.arena.bytes() + self.other_bytes.get()
    }

    /// A traced cell that holds `value`.
    pub fn constant(&self, heap: &mut Heap, value: Value) -> Kept<Cell<Value>> {
        let cell = self.keep(Cell::new(Value::FALSE));
        heap.store(&cell, value);
        self.constants.borrow_mut().push(cell);
        cell
    }
}

impl Drop for Unit {
    fn drop(&mut self) {
        for pointer in self.owned.get_mut().drain(..) {
            // SAFETY: `keep` wrote it, nothing else drops it, and the arena is still there.
            unsafe { pointer.drop_in_place() };
        }
    }
}

/// Something that a closure or a saved frame can point at. It starts with a pointer to its unit,
/// so that the collector can mark the unit without knowing what `T` is.
#[repr(C)]
pub struct Anchored<T> {
    pub unit: Kept<Unit>,
    data: T,
}

impl<T> Deref for Anchored<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.data
    }
}

impl Unit {
    /// Every unit is made by `Heap::unit`, and so stays at this address until it is collected.
    pub fn pointer(&self) -> Kept<Unit> {
        Kept(NonNull::from(self))
    }

    pub fn anchor<T: 'static>(&self, data: T) -> Kept<Anchored<T>> {
        self.keep(Anchored { unit: self.pointer(), data })
    }
}

impl Heap {
    pub fn unit(&mut self) -> Rc<Unit> {
        let unit = Rc::new(Unit::default());
        self.units.push(unit.clone());
        unit
    }

    /// A closure or frame with `count` more fields, which the caller must initialize at once.
    #[inline(always)]
    pub fn anchored<T>(&mut self, kind: Kind, code: Kept<Anchored<T>>, count: usize) -> Object {
        self.allocate(kind, 1 + count).with_anchor(code)
    }

    /// As `anchored`, if the nursery has room.
    #[inline(always)]
    pub fn try_anchored<T>(
        &mut self,
        kind: Kind,
        code: Kept<Anchored<T>>,
        count: usize,
    ) -> Option<Object> {
        Some(self.try_allocate(kind, 1 + count)?.with_anchor(code))
    }
}

impl Object {
    #[inline(always)]
    fn with_anchor<T>(self, code: Kept<Anchored<T>>) -> Object {
        self.initialize(0, Value::from_bits(code.0.as_ptr() as u64));
        self
    }

    /// What a closure or frame points at.
    ///
    /// # Safety
    /// `T` must be the type that it was made with, or `()`.
    #[inline(always)]
    pub unsafe fn anchor<T>(self) -> Kept<Anchored<T>> {
        // SAFETY: `with_anchor` wrote a pointer here.
        Kept(unsafe { NonNull::new_unchecked(self.get(0).bits() as *mut Anchored<T>) })
    }

    /// `value` for an object known to be a closure.
    #[inline(always)]
    pub fn closure_value(self) -> Value {
        Value::pointer(self.0, Tag::Closure)
    }
}
