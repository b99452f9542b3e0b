//! Rust data owned by heap objects: numbers that are not immediate, ports and the like.
//!
//! The data sits in the object and moves with it. The heap lists such objects, and drops the data
//! of those that a collection did not reach.

use std::any::{Any, TypeId};
use std::borrow::Cow;

use super::{Heap, Kind, Object, Value};
use crate::number::Number;
use crate::reader::SymbolTable;

/// Rust data that Scheme holds as an opaque object. It may hold `Root`s, but no bare `Value`.
pub trait Foreign: Any {
    /// What it is called when printed, as in `#<input-port>`.
    fn type_name(&self) -> &str;

    /// What is printed after that name.
    fn details(&self, _symbols: &SymbolTable) -> Option<String> {
        None
    }

    /// What it holds outside the heap, in bytes; scarce resources should claim more.
    fn weight(&self) -> usize {
        size_of_val(self)
    }
}

/// What a `Foreign` object holds. With the type beside the box, checking it needs no call.
struct Owned {
    type_id: TypeId,
    data: Box<dyn Foreign>,
}

impl Heap {
    /// An object that holds the data, and will never drop it.
    #[inline(always)]
    fn holder<T>(&mut self, kind: Kind, data: T) -> Value {
        const { assert!(align_of::<T>() <= align_of::<Value>()) };
        let object = self.allocate(kind, size_of::<T>().div_ceil(8));
        // SAFETY: the object has the size and alignment of a `T`.
        unsafe { object.data().cast::<T>().write(data) };
        object.value()
    }

    fn owner<T>(&mut self, kind: Kind, data: T, weight: usize) -> Value {
        let owner = self.holder(kind, data);
        self.young_owners.push(owner);
        self.charge(weight);
        owner
    }

    pub fn foreign(&mut self, data: impl Foreign) -> Value {
        let weight = data.weight();
        self.owner(Kind::Foreign, Owned { type_id: data.type_id(), data: Box::new(data) }, weight)
    }

    /// Gives every object that owns Rust data, and makes sure that none of that is ever dropped.
    pub fn disown_all(&mut self) -> Vec<Value> {
        self.young_owners.drain(..).chain(self.old_owners.drain(..)).collect()
    }

    /// Any number, as an immediate if it fits in one.
    #[inline]
    pub fn number(&mut self, number: Number) -> Value {
        let immediate = match number {
            Number::Integer(integer) => Value::try_fixnum(integer),
            Number::Float(float) => Value::try_flonum(float),
            Number::Complex(real, imaginary) => return self.complex(real, imaginary),
            _ => None,
        };
        immediate.unwrap_or_else(|| {
            let weight = number.heap_bytes();
            self.note_number(weight);
            self.owner(Kind::Number, number, weight)
        })
    }

    /// An inexact complex number, which owns nothing.
    #[inline(always)]
    pub fn complex(&mut self, real: f64, imaginary: f64) -> Value {
        self.holder(Kind::Number, Number::Complex(real, imaginary))
    }

    #[inline]
    pub fn integer(&mut self, integer: i64) -> Value {
        Value::try_fixnum(integer).unwrap_or_else(|| self.number(Number::Integer(integer)))
    }

    #[inline]
    pub fn float(&mut self, float: f64) -> Value {
        Value::try_flonum(float).unwrap_or_else(|| self.number(Number::Float(float)))
    }
}

impl Object {
    /// The bytes that a `Number` or `Foreign` object holds outside the heap.
    pub(super) fn weight(self) -> usize {
        match self.value().as_heap_number() {
            Some(number) => number.heap_bytes(),
            None => self.value().as_any_foreign().map_or(0, Foreign::weight),
        }
    }

    /// # Safety
    /// The object must be a `Number` or `Foreign` that is never used again.
    pub(super) unsafe fn drop_data(self) {
        // SAFETY: `Heap::holder` wrote this type for this kind.
        unsafe {
            match self.kind() {
                Kind::Number => self.data().cast::<Number>().drop_in_place(),
                _ => self.data().cast::<Owned>().drop_in_place(),
            }
        }
    }
}

impl Value {
    #[inline]
    pub fn as_heap_number<'a>(self) -> Option<&'a Number> {
        // SAFETY: `Heap::number` wrote a `Number` here, and nothing changes it.
        self.as_object(Kind::Number).map(|object| unsafe { &*object.data().cast() })
    }

    /// The parts of an inexact complex number.
    #[inline(always)]
    pub fn as_complex(self) -> Option<(f64, f64)> {
        let &Number::Complex(real, imaginary) = self.as_heap_number()? else { return None };
        Some((real, imaginary))
    }

    #[inline]
    pub fn is_number(self) -> bool {
        self.bits() & 1 == 0 || self.is(Kind::Number)
    }

    #[inline]
    pub fn as_number<'a>(self) -> Option<Cow<'a, Number>> {
        if let Some(integer) = self.as_fixnum() {
            Some(Cow::Owned(Number::Integer(integer)))
        } else if let Some(float) = self.as_flonum() {
            Some(Cow::Owned(Number::Float(float)))
        } else {
            self.as_heap_number().map(Cow::Borrowed)
        }
    }

    /// `eqv?`
    #[inline]
    pub fn is_eqv(self, other: Value) -> bool {
        self == other
            || matches!((self.as_heap_number(), other.as_heap_number()), (Some(a), Some(b)) if a.eqv(b))
    }

    #[inline(always)]
    fn as_owned<'a>(self) -> Option<&'a Owned> {
        // SAFETY: `Heap::foreign` wrote this, and only shared references to it are made.
        self.as_object(Kind::Foreign).map(|object| unsafe { &*object.data().cast() })
    }

    #[inline]
    pub fn as_any_foreign<'a>(self) -> Option<&'a dyn Foreign> {
        Some(&*self.as_owned()?.data)
    }

    #[inline(always)]
    pub fn as_foreign<'a, T: Foreign>(self) -> Option<&'a T> {
        let owned = self.as_owned().filter(|owned| owned.type_id == TypeId::of::<T>())?;
        // SAFETY: the type was just checked.
        Some(unsafe { &*std::ptr::from_ref(&*owned.data).cast() })
    }
}
