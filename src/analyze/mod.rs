//! The analyze pass: a core tree in, nodes out.
//!
//! The *core tree* is a top-level form after expansion. A *node* is a boxed closure that does one
//! piece of the work and then runs the next node. `docs/architecture.md` walks through an example.
//!
//! The pass has two parts. `plan` looks at a whole form once, and decides what each variable is: a
//! slot, a box, a constant, a loop. Then each procedure's body is analyzed at its first call, by
//! the methods of `Analyzer`; start reading at `forms`. A body is analyzed from its last expression
//! to its first, so that each node can hold the node that follows it, and knows which slots are
//! still needed.
//!
//! Many nodes are *shortcuts*, which handle only a common case. A shortcut first checks its
//! *guards*. If one fails, it has changed nothing, and it runs a *general* node that does the same
//! job the slow way. Only general nodes raise errors, so the meaning of a program is defined in one
//! place.
//!
//! The core tree belongs to a unit, which the collector frees. While the analyzer works, it borrows
//! the tree for the lifetime `'u` of a `Loan`. Whatever outlasts the analysis holds a `Kept`
//! instead.
//!
//! The machine trusts this pass, and checks no slot that a node reads or writes. So every slot that
//! is given out must go through `Analyzer::reserve`, and none may be read before it is written.

mod application;
mod bindings;
mod calls;
mod context;
mod dormant;
mod forms;
mod inversion;
mod joins;
mod leaves;
mod loops;
mod operands;
mod outline;
mod plan;
mod primitives;
mod probes;
mod procedure;
#[cfg(test)]
mod tests;
mod variables;

use crate::diagnostic::Fallible;
use crate::expand::TopLevel;
use crate::heap::Loan;
use crate::machine::{Machine, Node};
use dormant::Dormant;
pub use outline::{Outline, outline};
use plan::Plan;
use procedure::Procedure;

/// Gives the node that runs a top-level form. It fails only by reaching a limit.
pub fn analyze(machine: &mut Machine, form: TopLevel) -> Fallible<Node> {
    if let Some(node) = Dormant::define(&form, machine) {
        return Ok(node);
    }
    Loan::during(|loan| {
        let plan = Plan::make(loan, form, machine)?;
        Ok(Procedure::analyze_for_one_call(loan.point_at(plan), plan.top_level, machine))
    })
}
