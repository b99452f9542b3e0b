//! Counting steps, and all that is looked at when the fuel runs out.
//!
//! A *step* is one entry into a procedure written in Scheme, or one turn of a loop. *Fuel* is a
//! number of steps that may be taken with no further checks. A node only decrements it. When it
//! runs out, the machine looks at the heap, the clock and the limits, and then grants some more.
//!
//! The step count is the fuel that has been granted, less what is left. So it does not depend on
//! how the fuel was handed out, or on how often the run has paused.

use super::{Machine, Stress};
use crate::diagnostic::Fallible;

/// Steps between looks at the interrupt flag.
const FUEL_SLICE: u64 = 4096;
/// Steps between looks at the clock. It is shorter because one step may run much code.
const TIMED_FUEL_SLICE: u64 = 256;

#[derive(Default)]
pub struct Steps {
    granted: u64,
    /// The count at which the run pauses.
    pub(super) pause_at: u64,
    /// The count at which the timer rings.
    pub(super) rings_at: Option<u64>,
    /// Whether the unwind in progress is for a step that was refused.
    pub(super) is_waiting: bool,
}

impl Machine {
    /// The steps taken since the machine was made.
    pub fn step_count(&self) -> u64 {
        self.steps.granted - (self.heap.fuel.max(0) + self.heap.forfeited_fuel) as u64
    }

    /// Fails if the run has been interrupted or is out of time. It only reads a flag, so a
    /// built-in may call it at each turn of a loop. One must if it can block, or if its work can be
    /// more than linear in the memory that its arguments take. The machine polls between built-ins.
    #[inline(always)]
    pub fn poll(&self) -> Fallible<()> {
        if self.alarm.is_raised() { self.answer_alarm() } else { Ok(()) }
    }

    #[cold]
    #[inline(never)]
    fn answer_alarm(&self) -> Fallible<()> {
        self.watch.poll()?;
        self.alarm.snooze();
        Ok(())
    }

    /// Whether the trampoline has to collect, or to end the run.
    #[cold]
    pub(super) fn needs_attention(&self) -> bool {
        self.may_suspend && (self.heap.wants_collection() || self.poll().is_err())
    }

    /// Counts a step. If it cannot, the caller must unwind and ask again when it is resumed.
    #[inline(always)]
    pub fn take_step(&mut self) -> bool {
        let has_fuel = self.heap.fuel > 0 || self.try_refuel();
        self.heap.fuel -= has_fuel as i64;
        has_fuel
    }

    /// Begins an attempt of so many steps, or else changes nothing. See `nodes::begin_attempt`.
    #[inline(always)]
    pub fn try_attempt(&mut self, steps: i64) -> Option<()> {
        let fuel = self.heap.fuel;
        if fuel < steps {
            return None;
        }
        (self.fuel_before_attempt, self.heap.fuel) = (fuel, fuel - steps);
        Some(())
    }

    /// Refuels in place, unless there is something for the trampoline to do first.
    #[cold]
    fn try_refuel(&mut self) -> bool {
        if !self.may_suspend {
            self.steps.granted += FUEL_SLICE;
            self.heap.fuel = FUEL_SLICE as i64;
            return true;
        }
        if self.stress == Some(Stress::Collect) {
            self.heap.request_collection();
        }
        let has_fuel = !self.heap.wants_collection() && self.watch.poll().is_ok() && self.refuel();
        self.steps.is_waiting = !has_fuel;
        has_fuel
    }

    /// Fills an empty tank, unless it is time to pause or for the timer to ring.
    pub(super) fn refuel(&mut self) -> bool {
        let slice = match self.watch.bounds.get().deadline {
            _ if self.stress == Some(Stress::Collect) => 1,
            Some(_) => TIMED_FUEL_SLICE,
            None => FUEL_SLICE,
        };
        let stop_at = self.steps.pause_at.min(self.steps.rings_at.unwrap_or(u64::MAX));
        let fuel = slice.min(stop_at - self.step_count());
        self.steps.granted += fuel;
        self.heap.fuel = self.heap.fuel.max(0) + fuel as i64;
        fuel > 0
    }

    /// Leaves the steps that `work` takes out of the count.
    pub(super) fn uncounted<T>(&mut self, work: impl FnOnce(&mut Machine) -> T) -> T {
        let count = self.step_count();
        let result = work(self);
        self.return_fuel();
        self.steps.granted = count;
        result
    }

    /// Counts steps that were taken elsewhere. A pause or a ring that they pass is due at once.
    pub(super) fn count_steps(&mut self, steps: u64) {
        self.return_fuel();
        self.steps.granted += steps;
        let now = self.steps.granted;
        self.steps.pause_at = self.steps.pause_at.max(now);
        self.steps.rings_at = self.steps.rings_at.map(|then| then.max(now));
    }

    /// Allows this many more steps before a pause.
    pub(super) fn set_budget(&mut self, steps: u64) {
        if self.watch.bounds.get().deadline.is_some() {
            self.alarm.follow_clock();
        }
        self.steps.is_waiting = false;
        self.return_fuel();
        self.steps.pause_at = self.steps.granted.saturating_add(steps);
    }

    /// Empties the tank, so that the next step looks again at where to stop.
    pub(super) fn return_fuel(&mut self) {
        self.steps.granted = self.step_count();
        (self.heap.fuel, self.heap.forfeited_fuel) = (0, 0);
    }
}
