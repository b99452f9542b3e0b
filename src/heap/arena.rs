//! Memory that is handed out a little at a time, and freed all at once. A unit has one, so the
//! nodes of a procedure lie together, and cost no call of the allocator each.

use std::alloc::{self, Layout};
use std::cell::Cell;
use std::ptr::{NonNull, null_mut};

/// Room for the code of a dormant procedure, which is all that many units hold.
const FIRST_CHUNK_BYTES: usize = 200;
/// Most units are small. Later chunks are a quarter of all so far, so little of the last is idle.
const SMALLEST_CHUNK_BYTES: usize = 504;
const LARGEST_CHUNK_BYTES: usize = 64 << 10;

/// The start of a chunk.
struct Link {
    previous: *mut Link,
    bytes: usize,
}

pub struct Arena {
    last: Cell<*mut Link>,
    /// How much of the last chunk is in use.
    used: Cell<usize>,
    bytes: Cell<usize>,
}

impl Default for Arena {
    fn default() -> Arena {
        Arena { last: Cell::new(null_mut()), used: Cell::new(0), bytes: Cell::new(0) }
    }
}

fn layout(bytes: usize) -> Layout {
    Layout::from_size_align(bytes, align_of::<Link>()).expect("a chunk is small")
}

impl Arena {
    /// Room for a `T`, which has an address of its own even if it is empty.
    #[inline(always)]
    pub fn room_for<T>(&self) -> NonNull<T> {
        const { assert!(align_of::<T>() <= align_of::<Link>()) };
        self.reserve(size_of::<T>().max(1).next_multiple_of(align_of::<Link>())).cast()
    }

    #[inline(never)]
    fn reserve(&self, bytes: usize) -> NonNull<u8> {
        // SAFETY: a chunk starts with its link, and the bytes that are given out lie inside it.
        unsafe {
            if self.last.get().as_ref().is_none_or(|last| self.used.get() + bytes > last.bytes) {
                self.add_chunk(bytes);
            }
            let start = self.used.replace(self.used.get() + bytes);
            NonNull::new_unchecked(self.last.get().cast::<u8>().add(start))
        }
    }

    fn add_chunk(&self, wanted: usize) {
        let usual = match self.bytes.get() {
            0 if size_of::<Link>() + wanted <= FIRST_CHUNK_BYTES / 2 => FIRST_CHUNK_BYTES,
            bytes => (bytes / 4).clamp(SMALLEST_CHUNK_BYTES, LARGEST_CHUNK_BYTES),
        };
        let bytes = usual.max(size_of::<Link>() + wanted);
        // SAFETY: the layout is not empty, and has room for a link.
        unsafe {
            let chunk = alloc::alloc(layout(bytes)).cast::<Link>();
            if chunk.is_null() {
                alloc::handle_alloc_error(layout(bytes));
            }
            chunk.write(Link { previous: self.last.replace(chunk), bytes });
        }
        self.used.set(size_of::<Link>());
        self.bytes.update(|all| all + bytes);
    }

    pub fn bytes(&self) -> usize {
        self.bytes.get()
    }
}

impl Drop for Arena {
    fn drop(&mut self) {
        while let Some(chunk) = NonNull::new(self.last.get()) {
            // SAFETY: `add_chunk` made it with this layout, and it leaves the list here.
            unsafe {
                let Link { previous, bytes } = chunk.read();
                self.last.set(previous);
                alloc::dealloc(chunk.as_ptr().cast(), layout(bytes));
            }
        }
    }
}
