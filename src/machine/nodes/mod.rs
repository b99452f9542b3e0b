//! The closures that nodes are made of.
//!
//! The analyzer decides which nodes a procedure needs, and calls a *builder* here to make each.
//! Builders live in the machine because their closures read and write slots with no checks.
//!
//! Most builders are generic over how they read their operands and where their result goes, and the
//! compiler makes a copy for each combination. So a node such as "add a slot and a constant, store
//! the sum, go on" is a handful of instructions.
//!
//! A node ends by running the next one, and the compiler turns that call into a jump only if
//! nothing is left to do after it. So a closure must have no local with a destructor, and must not
//! pass the address of a local to a function that is not inlined.

#[macro_use]
mod heads;
#[macro_use]
mod source;

mod attempts;
mod calls;
mod dispatch;
mod flow;
mod globals;
mod jumps;
mod move_lists;
mod moves;
mod objects;
mod probes;
mod procedures;
mod template;
mod tested_calls;

pub use attempts::{begin_attempt, count_steps, retreat};
pub use calls::{
    Callee, Waiting, builtin_call, call, general_call, general_tail_call, tail_call, timed_call,
};
pub use dispatch::dispatch;
pub use flow::{Point, Then, bounce, fail};
pub use globals::{define_global, read_global, set_global};
pub use heads::{Destinations, HeadTest, JumpTarget};
pub use jumps::{general_turn, own_tail_call, repeated_turn, turn};
pub use moves::{MAX_MOVES, Move, moves, moves_in_turn};
pub use objects::{
    link_closure, make_box, make_closure, make_record_procedure, set_box, spread_values, unbox,
};
pub use probes::{observe_entry, stop_before, suspend};
pub use procedures::{clear_slots, deferred, resume_elsewhere};
pub use source::ValueSource;
pub use template::{Template, deliver};
pub use tested_calls::{BaseCase, TestedCallee, tested_call};
