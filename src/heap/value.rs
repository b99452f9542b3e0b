//! A Scheme value in one word.
//!
//! | Low bits | Meaning |
//! |---|---|
//! | `00` | a fixnum of 62 bits; tagged fixnums add, subtract and compare as they are |
//! | `10` | a float, rotated so that two bits of its exponent serve as the tag |
//! | `001`, `011`, `101` | a pointer to a pair, a closure, or any other object |
//! | `111` | an immediate; the rest of the low byte says which kind |

use std::cmp::Ordering;

use crate::reader::Symbol;

/// Equality on values is `eq?`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[repr(transparent)]
pub struct Value(u64);

/// The tags of the three kinds of pointer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tag {
    Pair = 0b001,
    Closure = 0b011,
    Object = 0b101,
}

const CONSTANT: u8 = 0x07;
const CHARACTER: u8 = 0x0f;
const SYMBOL: u8 = 0x17;
const BUILTIN: u8 = 0x1f;
/// Starts an object in memory, and is never a value.
pub(super) const HEADER: u8 = 0xf7;
/// Returned by a node in place of a value, and never stored.
const SIGNAL: u8 = 0xff;

/// Adding this to a float's bits makes bits 61 and 60 read `10` for the exponents that programs
/// use: zero, 1e-38 to 3e38, infinities and NaN. Other floats go on the heap.
const FLOAT_BIAS: u64 = (1 << 59) + (2 << 60);
const FLOAT_ROTATION: u32 = 4;
/// The only NaN that is ever a value, so that comparing or hashing words treats all NaNs as one.
/// It is the one that the processor makes for `0.0 / 0.0`, whose sign is set on x86 alone.
const THE_NAN: f64 = f64::from_bits((cfg!(target_arch = "x86_64") as u64) << 63 | 0x7ff8 << 48);

impl Value {
    pub const FALSE: Value = Value::immediate(CONSTANT, 0);
    pub const TRUE: Value = Value::immediate(CONSTANT, 1);
    pub const NIL: Value = Value::immediate(CONSTANT, 2);
    pub const UNSPECIFIED: Value = Value::immediate(CONSTANT, 3);
    pub const EOF: Value = Value::immediate(CONSTANT, 4);
    /// Fills a variable that has no value yet. Programs never see it.
    pub const UNBOUND: Value = Value::immediate(CONSTANT, 5);
    /// Replaces the first word of an object that the collector has moved.
    pub(super) const FORWARDED: Value = Value::immediate(CONSTANT, 6);
    /// Fills an optional parameter that was given no argument.
    pub const DEFAULT: Value = Value::immediate(CONSTANT, 7);

    pub const FIXNUM_MAX: i64 = i64::MAX >> 2;
    pub const FIXNUM_MIN: i64 = i64::MIN >> 2;

    #[inline(always)]
    const fn immediate(low_byte: u8, payload: u64) -> Value {
        Value(payload << 8 | low_byte as u64)
    }

    #[inline(always)]
    fn payload(self, low_byte: u8) -> Option<u64> {
        (self.0 as u8 == low_byte).then_some(self.0 >> 8)
    }

    #[inline(always)]
    pub const fn bits(self) -> u64 {
        self.0
    }

    #[inline(always)]
    pub(super) const fn from_bits(bits: u64) -> Value {
        Value(bits)
    }

    #[inline(always)]
    pub const fn boolean(truth: bool) -> Value {
        Value::immediate(CONSTANT, truth as u64)
    }

    /// Everything but `#f` is true.
    #[inline(always)]
    pub fn is_true(self) -> bool {
        self != Value::FALSE
    }

    #[inline(always)]
    pub fn as_boolean(self) -> Option<bool> {
        (self == Value::FALSE || self == Value::TRUE).then_some(self.is_true())
    }

    #[inline(always)]
    pub fn is_nil(self) -> bool {
        self == Value::NIL
    }

    /// The integer must be in range; `Heap::integer` takes any.
    #[inline(always)]
    pub const fn fixnum(integer: i64) -> Value {
        debug_assert!(Value::FIXNUM_MIN <= integer && integer <= Value::FIXNUM_MAX);
        Value((integer << 2) as u64)
    }

    #[inline(always)]
    pub fn try_fixnum(integer: i64) -> Option<Value> {
        integer.checked_mul(4).map(|bits| Value(bits as u64))
    }

    #[inline(always)]
    pub fn is_fixnum(self) -> bool {
        self.0 & 0b11 == 0
    }

    #[inline(always)]
    pub fn as_fixnum(self) -> Option<i64> {
        self.is_fixnum().then_some(self.0 as i64 >> 2)
    }

    /// A fixnum below `length`. Rotation turns a wrong tag or a sign into a huge index,
    /// so one comparison checks everything.
    #[inline(always)]
    pub fn as_index_below(self, length: usize) -> Option<usize> {
        let index = self.0.rotate_right(2) as usize;
        (index < length).then_some(index)
    }

    #[inline(always)]
    pub fn are_fixnums(self, other: Value) -> bool {
        Value(self.0 | other.0).is_fixnum()
    }

    /// The sum of two fixnums, if it is one.
    #[inline(always)]
    pub fn fixnum_add(self, other: Value) -> Option<Value> {
        (self.0 as i64).checked_add(other.0 as i64).map(|bits| Value(bits as u64))
    }

    #[inline(always)]
    pub fn fixnum_subtract(self, other: Value) -> Option<Value> {
        (self.0 as i64).checked_sub(other.0 as i64).map(|bits| Value(bits as u64))
    }

    #[inline(always)]
    pub fn fixnum_multiply(self, other: Value) -> Option<Value> {
        (self.0 as i64).checked_mul(other.0 as i64 >> 2).map(|bits| Value(bits as u64))
    }

    #[inline(always)]
    pub fn fixnum_compare(self, other: Value) -> Ordering {
        (self.0 as i64).cmp(&(other.0 as i64))
    }

    /// The float as an immediate, if its exponent allows; `Heap::float` takes any.
    #[inline(always)]
    pub fn try_flonum(float: f64) -> Option<Value> {
        Value::try_computed_flonum(if float.is_nan() { THE_NAN } else { float })
    }

    /// The same for the sum, difference, product or quotient of two values. That needs no test:
    /// the processor either passes on an operand's NaN or makes its own, and both are `THE_NAN`.
    #[inline(always)]
    pub fn try_computed_flonum(float: f64) -> Option<Value> {
        let value = Value(float.to_bits().wrapping_add(FLOAT_BIAS).rotate_left(FLOAT_ROTATION));
        value.is_flonum().then_some(value)
    }

    #[inline(always)]
    fn is_flonum(self) -> bool {
        self.0.wrapping_sub(0b10) & 0b11 == 0
    }

    /// An immediate float; `as_number` also sees those on the heap.
    #[inline(always)]
    pub fn as_flonum(self) -> Option<f64> {
        self.is_flonum().then_some(self.flonum())
    }

    /// Two immediate floats, with one test for both.
    #[inline(always)]
    pub fn as_flonums(self, other: Value) -> Option<(f64, f64)> {
        if (self.0.wrapping_sub(0b10) | other.0.wrapping_sub(0b10)) & 0b11 != 0 {
            return None;
        }
        Some((self.flonum(), other.flonum()))
    }

    #[inline(always)]
    fn flonum(self) -> f64 {
        f64::from_bits(self.0.rotate_right(FLOAT_ROTATION).wrapping_sub(FLOAT_BIAS))
    }

    #[inline(always)]
    pub const fn character(character: char) -> Value {
        Value::immediate(CHARACTER, character as u64)
    }

    #[inline(always)]
    pub fn as_character(self) -> Option<char> {
        let code = self.payload(CHARACTER)? as u32;
        // SAFETY: only `Value::character` uses this low byte, and it takes a `char`.
        unsafe {
            std::hint::assert_unchecked(code <= char::MAX as u32);
            Some(char::from_u32_unchecked(code))
        }
    }

    #[inline(always)]
    pub const fn symbol(symbol: Symbol) -> Value {
        Value::immediate(SYMBOL, symbol.0 as u64)
    }

    #[inline(always)]
    pub fn as_symbol(self) -> Option<Symbol> {
        self.payload(SYMBOL).map(|index| Symbol(index as u32))
    }

    /// A procedure written in Rust, by the address of its static declaration.
    ///
    /// # Safety
    /// The address must be that of a `Builtin` which is never freed.
    #[inline(always)]
    pub unsafe fn builtin(address: usize) -> Value {
        Value::immediate(BUILTIN, address as u64)
    }

    #[inline(always)]
    pub fn as_builtin(self) -> Option<usize> {
        self.payload(BUILTIN).map(|address| address as usize)
    }

    /// A word for the trampoline. Addresses fit in the 56 bits of the payload.
    ///
    /// # Safety
    /// The payload must be 0 or the address of a node, since the trampoline will run it.
    #[inline(always)]
    pub const unsafe fn signal(payload: usize) -> Value {
        Value::immediate(SIGNAL, payload as u64)
    }

    #[inline(always)]
    pub fn as_signal(self) -> Option<usize> {
        self.payload(SIGNAL).map(|payload| payload as usize)
    }

    #[inline(always)]
    pub fn has_tag(self, tag: Tag) -> bool {
        self.0.wrapping_sub(tag as u64) & 0b111 == 0
    }

    /// Whether it points into the heap, so that a collection may change its bits.
    #[inline(always)]
    pub fn is_pointer(self) -> bool {
        self.0 & 1 == 1 && self.0 & 0b111 != 0b111
    }

    #[inline(always)]
    pub(super) fn pointer(address: *mut Value, tag: Tag) -> Value {
        Value(address as u64 + tag as u64)
    }

    /// The address in a pointer known to have this tag.
    #[inline(always)]
    pub(super) fn untagged(self, tag: Tag) -> *mut Value {
        self.0.wrapping_sub(tag as u64) as *mut Value
    }

    /// The address in a pointer with any tag.
    #[inline(always)]
    pub(super) fn address(self) -> *mut Value {
        (self.0 & !0b111) as *mut Value
    }
}

/// A value that the compiler knows to be a fixnum, so that it drops the checks for one.
#[derive(Clone, Copy)]
pub struct Fixnum(Value);

impl Fixnum {
    pub fn new(value: Value) -> Option<Fixnum> {
        value.is_fixnum().then_some(Fixnum(value))
    }

    #[inline(always)]
    pub fn value(self) -> Value {
        // SAFETY: `new` checked it.
        unsafe { std::hint::assert_unchecked(self.0.is_fixnum()) };
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn everyday_floats_are_immediate_and_survive() {
        for float in [0.0, -0.0, 1.0, -2.5, 1e-37, 1e38, f64::INFINITY, THE_NAN, 5e-324] {
            let value = Value::try_flonum(float).unwrap();
            assert_eq!(value.as_flonum().unwrap().to_bits(), float.to_bits());
            assert!(!value.is_fixnum() && !value.is_pointer());
        }
        assert_eq!(Value::try_flonum(1e100), None);
    }

    #[test]
    fn fixnums_stop_at_62_bits() {
        let largest = Value::try_fixnum(Value::FIXNUM_MAX).unwrap();
        assert_eq!(largest.as_fixnum(), Some((1 << 61) - 1));
        assert_eq!(largest.fixnum_add(Value::fixnum(1)), None);
        assert_eq!(Value::try_fixnum(Value::FIXNUM_MIN - 1), None);
    }

    #[test]
    fn only_small_natural_fixnums_are_indices() {
        assert_eq!(Value::fixnum(2).as_index_below(3), Some(2));
        for value in [Value::fixnum(3), Value::fixnum(-1), Value::FALSE, Value::character('\0')] {
            assert_eq!(value.as_index_below(3), None);
        }
    }
}
