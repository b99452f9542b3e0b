//! The numeric procedures: the bridge between values and `Number`.
//!
//! Each tries machine words and floats first, and gives the same result as the general operation
//! would. Numbers on the heap are borrowed, never copied.

pub mod aliases;
pub mod arithmetic;
pub mod bitwise;
pub mod bytes;
pub mod conversion;
pub mod division;
pub mod fixnums;
pub mod flonums;
pub mod functions;
pub(super) mod inline;
pub mod integers;
mod operands;
pub mod predicates;
pub mod r6rs;
pub mod vectors;

use crate::diagnostic::{Cause, ErrorKind, Fault};
use crate::number::NumberError;

impl From<NumberError> for Fault {
    fn from(error: NumberError) -> Fault {
        let kind = match error {
            NumberError::DivisionByZero => ErrorKind::DivisionByZero,
            NumberError::TooLarge => ErrorKind::OutOfMemory,
            NumberError::WrongKind { .. } => ErrorKind::WrongType,
            NumberError::NoExactValue(_) => ErrorKind::OutOfRange,
        };
        let fault = Fault::new(kind, error.to_string());
        match error {
            NumberError::NoExactValue(_) => fault.because(Cause::Restriction),
            _ => fault,
        }
    }
}
