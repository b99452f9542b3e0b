//! Calls of a known procedure that make its first test themselves. See `heads`.
//!
//! The callee may be analyzed later, or again, so these find its arms through its code.

use super::calls::Waiting;
use super::heads::{HeadTest, Test};
use super::move_lists::{NoOther, UpToFour};
use super::moves::{Ending, Move, moving};
use crate::heap::{Unit, Value};
use crate::machine::node::Env;
use crate::machine::{Address, Code, Label, Node};

/// A procedure that begins with a simple test.
#[derive(Clone, Copy)]
pub struct TestedCallee {
    pub code: Code,
    pub test: HeadTest,
    pub base_case: Option<BaseCase>,
}

/// An arm of that test that only gives a value.
#[derive(Clone, Copy)]
pub struct BaseCase {
    /// The outcome of the test that leads to it.
    pub outcome: bool,
    pub value: Address,
}

#[derive(Clone, Copy)]
struct TestedCall<T> {
    waiting: Waiting,
    /// It is the opposite of the callee's, if that makes it hold in the base case.
    test: T,
    base_value: Option<Address>,
    /// The callee's nodes for each outcome of that test.
    holds: Label,
    fails: Label,
    undecided: Label,
}

impl<T: Test> Ending for TestedCall<T> {
    type LastKind = NoOther;
    type Longest = UpToFour;
    type Ready = ();

    #[inline(always)]
    fn prepare(&self, env: &mut Env) -> Option<()> {
        env.has_room().then(|| env.try_steps(1))?
    }

    #[inline(always)]
    fn finish(&self, mut env: Env, (): ()) -> Value {
        let callee = env.frame_at(self.waiting.frame);
        let node = match (self.test.outcome(callee.slots()), &self.base_value) {
            (Some(true), Some(address)) => {
                let value = callee.slots().read(*address);
                return self.waiting.go_on(env, value);
            }
            (Some(true), None) => self.holds.get().apart(),
            (Some(false), _) => self.fails.get(),
            (None, _) => self.undecided.get().apart(),
        };
        let result = node.run(callee);
        self.waiting.settle(env, result)
    }
}

/// As `call`, unless the test is one that it cannot make.
pub fn tested_call(
    unit: &Unit,
    moves: &[Move],
    TestedCallee { code, test, base_case }: TestedCallee,
    waiting: Waiting,
    fallback: Node,
) -> Option<Node> {
    let in_callee = |step: &Move| Move { to: step.to - waiting.frame, ..*step };
    let arguments: Vec<Move> = moves.iter().map(in_callee).collect();
    let is_opposite = base_case.is_some_and(|case| !case.outcome);
    let arm = |outcome: bool| code.part(|code| &code.arms[usize::from(outcome != is_opposite)]);
    let (holds, fails, undecided) = (arm(true), arm(false), code.part(|code| &code.body));
    let base_value = base_case.map(|case| case.value);
    Some(specialize_test!(test = test.or_opposite(is_opposite, &arguments, unit)?, {
        let ending = TestedCall { waiting, test, base_value, holds, fails, undecided };
        moving(unit, moves.to_vec(), ending, fallback)
    }))
}
