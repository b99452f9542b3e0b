//! Nodes, and the environment that they run in.
//!
//! A *node* is a boxed closure that does one small piece of a procedure's work, and then runs the
//! node that follows. Its argument is an `Env`: the machine, and the *frame* of the running call.
//! A frame is a stretch of the value stack, and each word of it is a *slot*.
//!
//! A node returns one of three things, all in one word:
//!
//! - a value, which is the result of the procedure;
//! - a *bounce*, which asks the nearest trampoline to run another node in the same frame;
//! - `UNWIND`, which says that the machine has a request and that every frame must be saved.
//!
//! Slots are read and written with no checks, so nothing outside `machine/` can get at an `Env`.
//! Two things are trusted. The analyzer gives out only slots below `MAX_FRAME_SLOTS`, and has none
//! read before it is written. And no procedure is entered in a new frame unless `has_room` holds.

#![allow(unsafe_code)]

use std::cell::Cell;
use std::hint::select_unpredictable;
use std::marker::PhantomData;
use std::ptr::NonNull;

use super::Machine;
use crate::heap::{Kept, Kind, Unit, Value};

/// An index into a frame. Slot 0 holds the running closure, and the arguments follow.
pub type Slot = u32;

/// The value stack always has this much room beyond the start of a frame.
pub const MAX_FRAME_SLOTS: Slot = 1 << 20;

/// Returned by a node that has made a `Request`. Each caller saves its frame and passes it on.
// SAFETY: `settle` knows that a null address is no node.
pub const UNWIND: Value = unsafe { Value::signal(0) };

/// What a node runs in: the machine, and a frame. It fits in two registers.
///
/// It cannot be copied. A node hands it on to the next node, or lends it to a callee with
/// `frame_at`, so only one node at a time can use the machine.
pub(super) struct Env<'a> {
    pub machine: &'a mut Machine,
    frame: *mut Value,
}

impl<'a> Env<'a> {
    /// The frame at the bottom of the value stack. No other frame may be on that stack, which is
    /// why only the trampoline, and code that runs between runs, may ask for it.
    #[inline(always)]
    pub fn base(machine: &'a mut Machine) -> Env<'a> {
        Env { frame: machine.stack.base(), machine }
    }

    /// The frame of a callee, which starts at `slot`.
    #[inline(always)]
    pub fn frame_at(&mut self, slot: Slot) -> Env<'_> {
        Env { machine: self.machine, frame: self.frame.wrapping_add(slot as usize) }
    }

    #[inline(always)]
    pub fn slots(&self) -> Slots<'_> {
        Slots(self.frame, PhantomData)
    }

    /// The machine and the slots together. No slot can be set while either is in use.
    #[inline(always)]
    pub fn parts(&mut self) -> (&mut Machine, Slots<'_>) {
        (self.machine, Slots(self.frame, PhantomData))
    }

    #[inline(always)]
    pub fn get(&self, slot: Slot) -> Value {
        self.slots().get(slot)
    }

    #[inline(always)]
    pub fn set(&mut self, slot: Slot, value: Value) {
        // SAFETY: the analyzer's slots all lie within the stack's room, and `&mut self` shows that
        // no slice of them is on loan.
        unsafe { *self.frame.add(slot as usize) = value }
    }

    /// Copies arguments to slots 1 and up. There must be fewer than `MAX_FRAME_SLOTS`.
    #[inline(always)]
    pub fn set_arguments(&mut self, arguments: &[Value]) {
        // SAFETY: a slice has as many values as it says.
        unsafe { self.copy_arguments(arguments.as_ptr(), arguments.len()) }
    }

    /// The same, for arguments that are in this frame already, in the slots from `first` up.
    #[inline(always)]
    pub fn shift_arguments(&mut self, first: Slot, count: usize) {
        // SAFETY: the caller has just written those slots.
        unsafe { self.copy_arguments(self.frame.add(first as usize), count) }
    }

    /// Copies in rising order, so the source may overlap the slots if it starts at or above them.
    ///
    /// # Safety
    /// `from` must point at `count` values.
    #[inline(always)]
    unsafe fn copy_arguments(&mut self, from: *const Value, count: usize) {
        for index in 0..count {
            // SAFETY: the index is in range. The read is volatile so that the compiler does not
            // turn this short loop into a call of `memmove`.
            self.set(1 + index as Slot, unsafe { from.add(index).read_volatile() });
        }
    }

    /// Whether another call fits on the stacks.
    #[inline(always)]
    pub fn has_room(&self) -> bool {
        self.machine.stack.has_room(self.frame)
    }

    /// Counts steps, if there is fuel for them. If there is not, the fuel is left negative, which
    /// counts as empty, and the caller must fall back on a node that calls `Machine::take_step`.
    #[inline(always)]
    pub fn try_steps(&mut self, count: i64) -> Option<()> {
        self.machine.heap.fuel -= count;
        (self.machine.heap.fuel >= 0).then_some(())
    }

    /// The trampoline around each call. It runs bounces in the callee's frame, which starts at
    /// `slot`, until there is a value. It gives `None` for an unwind.
    #[inline(always)]
    pub fn settle(&mut self, slot: &Slot, mut result: Value) -> Option<Value> {
        while let Some(address) = result.as_signal() {
            std::hint::cold_path();
            // SAFETY: a reference is valid to read. The read is volatile so that the slot is not
            // kept in a register, which every call would then have to save.
            let slot = unsafe { std::ptr::read_volatile(slot) };
            result = Node(NonNull::new(address as *mut Entry)?).run(self.frame_at(slot));
        }
        Some(result)
    }
}

/// A frame, for reading only.
#[derive(Clone, Copy)]
pub(super) struct Slots<'a>(*const Value, PhantomData<&'a [Value]>);

impl<'a> Slots<'a> {
    #[inline(always)]
    pub fn get(self, slot: Slot) -> Value {
        // SAFETY: the analyzer has only slots read that lie in the frame and have been written.
        unsafe { *self.0.add(slot as usize) }
    }

    #[inline(always)]
    pub fn range(self, first: Slot, count: usize) -> &'a [Value] {
        // SAFETY: as for `get`. The `Env` stays borrowed for `'a`, so it sets none of them.
        unsafe { std::slice::from_raw_parts(self.0.add(first as usize), count) }
    }

    #[inline(always)]
    pub fn read(self, address: Address) -> Value {
        let address = (self.0 as usize & address.frame_mask).wrapping_add(address.offset);
        // SAFETY: it is a slot, as for `get`, or else a cell that the node's unit keeps.
        unsafe { *(address as *const Value) }
    }

    /// A variable for a new closure. With `MAY_BE_FIELD`, slot 0 must hold the running closure.
    #[inline(always)]
    pub fn capture<const MAY_BE_FIELD: bool>(self, capture: Capture) -> Value {
        let frame = self.0 as usize;
        let start = match MAY_BE_FIELD {
            true => select_unpredictable(capture.is_field, self.get(0).bits() as usize, frame),
            false => frame,
        };
        // SAFETY: it is a slot, as for `get`, or else a field of the running closure, as for
        // `field`.
        unsafe { *(start.wrapping_add(capture.offset as usize) as *const Value) }
    }

    /// A field of an object, if the object has the tag that `offset` was made for.
    #[inline(always)]
    pub fn field(self, object: Value, offset: i32) -> Option<Value> {
        // SAFETY: the analyzer asks only for fields of pairs, boxes and the running closure, and
        // each of those has a field at this offset.
        unsafe { object.field_at(offset) }
    }

    /// The content of a box, given what a node has read from where the box is kept.
    #[inline(always)]
    pub fn box_cell(self, holder: Option<Value>) -> &'a Cell<Value> {
        // SAFETY: the analyzer asks this only of the slot or the closure's field that has a box.
        unsafe { holder.unwrap_unchecked().as_object(Kind::Box).unwrap_unchecked() }.cell(0)
    }
}

/// Where a variable is that a closure copies: in a slot, or in a field of the running closure.
#[derive(Clone, Copy)]
pub(super) struct Capture {
    pub is_field: bool,
    /// In bytes, from the frame or from the tagged pointer.
    pub offset: u32,
}

/// Where a value is: in a slot, or in a cell. It is read as `(frame & frame_mask) + offset`, so a
/// node that has one needs no branch to tell the two apart.
#[derive(Clone, Copy)]
pub struct Address {
    frame_mask: usize,
    offset: usize,
}

impl Address {
    pub(super) fn slot(slot: Slot) -> Address {
        Address { frame_mask: !0, offset: slot as usize * size_of::<Value>() }
    }

    pub(super) fn cell(cell: Kept<Cell<Value>>) -> Address {
        Address { frame_mask: 0, offset: cell.as_ptr().as_ptr() as usize }
    }
}

/// A boxed closure from `Env` to a value, a bounce or `UNWIND`. A unit owns the box.
///
/// It is a `Box<dyn Fn(Env) -> Value>` with the function pointer in the box, not in a vtable.
/// That makes it one word, so a bounce can carry it, and saves a load on every dispatch.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Node(NonNull<Entry>);

/// The function that runs a node, given the address of the node's box.
#[repr(transparent)]
struct Entry(unsafe fn(NonNull<Entry>, Env) -> Value);

#[repr(C)]
struct Boxed<S, F> {
    entry: Entry,
    state: S,
    closure: F,
}

impl Node {
    #[inline(always)]
    pub(super) fn new<F: Fn(Env) -> Value + 'static>(unit: &Unit, closure: F) -> Node {
        Node::with_state(
            unit,
            closure,
            #[inline(always)]
            |closure, env| closure(env),
        )
        .0
    }

    /// A node that keeps its state beside its closure, where the builder can still get at it.
    #[inline(always)]
    pub(super) fn with_state<S, F>(unit: &Unit, state: S, closure: F) -> (Node, Kept<S>)
    where
        S: 'static,
        F: Fn(&S, Env) -> Value + 'static,
    {
        unsafe fn enter<S, F: Fn(&S, Env) -> Value>(this: NonNull<Entry>, env: Env) -> Value {
            start_on_a_cache_line();
            // SAFETY: `this` is the first field of the `Boxed` made below.
            let boxed = unsafe { this.cast::<Boxed<S, F>>().as_ref() };
            (boxed.closure)(&boxed.state, env)
        }
        let boxed = unit.keep(Boxed { entry: Entry(enter::<S, F>), state, closure });
        (Node(boxed.as_ptr().cast()), boxed.part(|boxed| &boxed.state))
    }

    /// The same node, disguised, for one arm of a branch to run. Otherwise the compiler merges the
    /// two arms into a choice of address and a single jump, which the processor predicts far worse.
    #[inline(always)]
    pub(super) fn apart(self) -> Node {
        #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
        #[expect(clippy::pointers_in_nomem_asm_block, reason = "it does not read through it")]
        // SAFETY: there are no instructions, so the pointer comes back as it went in.
        return unsafe {
            let mut entry = self.0.as_ptr();
            std::arch::asm!(
                "/* {0} */",
                inout(reg) entry,
                options(nomem, nostack, preserves_flags),
            );
            Node(NonNull::new_unchecked(entry))
        };
        #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
        self
    }

    /// Runs it as the slow path of another node, whose guard has failed.
    #[cold]
    #[inline(never)]
    pub(super) fn fall_back(self, env: Env) -> Value {
        self.run(env)
    }

    #[inline(always)]
    pub(super) fn run(self, env: Env) -> Value {
        // SAFETY: a node is reached only from its own unit, or from a closure or frame that keeps
        // that unit alive. No unit is freed while a node runs, since only a collection frees one.
        unsafe { (self.0.as_ref().0)(self.0, env) }
    }

    /// Asks the nearest trampoline to run this node in the same frame.
    #[inline(always)]
    pub(super) fn bounce(self) -> Value {
        // SAFETY: it is the address of a node.
        unsafe { Value::signal(self.0.as_ptr() as usize) }
    }
}

/// Has the function that this is inlined into start a line of the cache. Most nodes then run from
/// one line, and their speed does not depend on where the linker happened to put them.
#[inline(always)]
fn start_on_a_cache_line() {
    #[cfg(all(target_arch = "x86_64", target_os = "linux", not(debug_assertions)))]
    // SAFETY: there are no instructions. The padding goes after the function, which has a section
    // to itself, and so only raises the alignment of that section.
    unsafe {
        std::arch::asm!(
            ".subsection 1",
            ".p2align 6",
            ".subsection 0",
            options(nomem, nostack, preserves_flags),
        );
    }
}

/// A node that can be named before it is built, or replaced later.
pub type Label = Kept<Cell<Node>>;
