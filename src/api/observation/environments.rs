//! The environment diagram of a program as it stands: SICP's model of section 3.2.
//!
//! It starts from the program's globals and from the model frames of its unfinished calls, and
//! shows what those lead to. Code that was read before anyone asked for a diagram keeps no model
//! frames. Its procedures and calls get a *stand-in*, a frame of just the variables that they keep.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::code::{brief_code, full_code};
use crate::analyze::{Outline, outline};
use crate::builtins::pictures::sketch::Sketch;
use crate::diagram::{Activity, CUT, Id, Medium, Node, Table};
use crate::heap::Value;
use crate::machine::{FrameView, Machine, ModelFrame, Task, code_of};
use crate::sorting::Arrange;

const GLOBAL: Id = 0;
const MOST_GLOBALS: usize = 100;
const MOST_VARIABLES: usize = 24;
/// Of a deep recursion, so many calls are shown at its inner and its outer end.
const INNER_CALLS: usize = 6;
const OUTER_CALLS: usize = 4;
/// Every procedure and frame needs the frame that it points up at, so frames get some more room.
const EXTRA_ROOM: isize = 30;
/// A frame fills about as much of the page as so many pairs.
const FRAME_SIZE: isize = 4;

struct Survey<'a> {
    machine: &'a Machine,
    medium: Medium,
    sketch: Sketch<'a>,
    activities: FxHashMap<Id, Activity>,
    /// The frames that need a label, each with a number that says when it was made.
    frames: Vec<(i64, Id)>,
    /// The one frame that stands for all that there is no room for.
    omitted: Option<Id>,
    /// The code that has been shown in full, by the address of its text. A terminal has no room.
    codes_shown: FxHashSet<*const u8>,
}

/// The diagram of a program that is in the middle of a task, or else has ended.
pub fn draw_environments(machine: &mut Machine, task: Option<&Task>, medium: Medium) -> String {
    let (calls, calls_left_out) = task.map(|task| calls_of(machine, task)).unwrap_or_default();
    let is_callers = |value| {
        code_of(value).is_some_and(|code| !code.span.source().is_builtin)
            || ModelFrame::from_value(value).is_some()
    };
    let (activities, frames, omitted, codes_shown) = Default::default();
    let sketch = Sketch::new(machine, medium, is_callers);
    let mut survey = Survey { machine, medium, sketch, activities, frames, omitted, codes_shown };
    for (depth, call) in calls.iter().enumerate().rev() {
        survey.add_call(call, if depth == 0 { Activity::Current } else { Activity::Waiting });
    }
    let table = survey.sketch.table("", globals(machine), MOST_GLOBALS);
    let (label, activity) = ("global env".into(), Activity::Idle);
    survey.sketch.graph.nodes[GLOBAL] = Node::Frame { label, parent: None, activity, table };
    while let Some((id, value)) = survey.sketch.fill_data() {
        if let Some(frame) = ModelFrame::from_value(value) {
            survey.fill_frame(id, frame);
        } else if let Some(outline) = outline(value) {
            survey.fill_procedure(id, &outline);
        }
    }
    let mut graph = survey.sketch.graph;
    survey.frames.arrange();
    for (number, (_, id)) in (1..).zip(survey.frames) {
        if let Node::Frame { label, .. } = &mut graph.nodes[id] {
            *label = format!("E{number}");
        }
    }
    if calls_left_out > 0 {
        graph.notes.push(format!("{calls_left_out} more calls are waiting, and are left out."));
    }
    graph.draw(medium)
}

/// The unfinished calls to show, innermost first, and how many others there are.
fn calls_of(machine: &mut Machine, task: &Task) -> (Vec<FrameView>, usize) {
    let most = INNER_CALLS + OUTER_CALLS + 1;
    let (mut calls, total) = machine.frames_of(task, 0, most);
    if total > most {
        calls.truncate(INNER_CALLS);
        calls.extend(machine.frames_of(task, total - OUTER_CALLS, OUTER_CALLS).0);
    }
    let left_out = total - calls.len();
    (calls, left_out)
}

/// The variables that the program has defined, in the order of their definitions.
fn globals(machine: &Machine) -> Vec<(Rc<str>, Value)> {
    let mut globals = machine.interaction.variables();
    globals.arrange_by_key(|global| machine.observer.model.definition_order.get(&global.name));
    let named = globals.iter().filter(|global| global.has_own_value());
    let named = named.map(|it| (machine.heap.symbols.name(it.name).clone(), it.cell().get()));
    // The REPL defines `$1` and so on.
    let is_result = |name: &str| name.strip_prefix('$').is_some_and(|it| it.parse::<u32>().is_ok());
    named.filter(|(name, _)| !is_result(name)).collect()
}

/// The model frame that an unfinished call is in.
pub fn model_frame_of(call: &FrameView) -> Option<ModelFrame> {
    let (_, frame) = call.locals.iter().find(|(name, _)| &**name == ModelFrame::VARIABLE)?;
    ModelFrame::from_value(frame.as_ref()?.get())
}

impl Survey<'_> {
    fn add_call(&mut self, call: &FrameView, activity: Activity) {
        if let Some(frame) = model_frame_of(call) {
            self.activities.insert(self.sketch.id(frame.value()), activity);
        } else if let Some(procedure) = call.procedure.as_ref().filter(|_| !call.locals.is_empty())
        {
            let locals = call.locals.iter();
            let locals =
                locals.filter_map(|(name, value)| Some((name.clone(), value.as_ref()?.get())));
            self.stand_in(&format!("call of {procedure}"), locals.collect(), activity);
        }
    }

    fn stand_in(
        &mut self,
        cause: &str,
        variables: Vec<(Rc<str>, Value)>,
        activity: Activity,
    ) -> Id {
        let id = self.sketch.blank_node();
        self.frames.push((0, id));
        self.set_frame(id, cause, variables, GLOBAL, activity);
        id
    }

    fn fill_frame(&mut self, id: Id, frame: ModelFrame) {
        // A definition with the name of a parameter takes its place.
        let mut seen = FxHashSet::default();
        let variables = frame.variables().into_iter().filter_map(|(name, it)| Some((name, it?)));
        let mut variables: Vec<_> =
            variables.rev().filter(|it| seen.insert(it.0.clone())).collect();
        variables.reverse();
        let parent = self.environment(frame.parent());
        let activity = self.activities.get(&id).copied().unwrap_or(Activity::Idle);
        self.frames.push((frame.number(), id));
        self.set_frame(id, &frame.pattern().cause, variables, parent, activity);
    }

    fn set_frame(
        &mut self,
        id: Id,
        cause: &str,
        variables: Vec<(Rc<str>, Value)>,
        parent: Id,
        activity: Activity,
    ) {
        self.sketch.crowd(FRAME_SIZE - 1);
        let state = match activity {
            Activity::Idle => "",
            Activity::Waiting => ", waiting",
            Activity::Current => ", stopped here",
        };
        let table = self.sketch.table(&format!("{cause}{state}"), variables, MOST_VARIABLES);
        let (label, parent) = (String::new(), Some(parent));
        self.sketch.graph.nodes[id] = Node::Frame { label, parent, activity, table };
    }

    fn fill_procedure(&mut self, id: Id, outline: &Outline) {
        let symbols = &self.machine.heap.symbols;
        let frame = outline.captured.iter().find_map(|&(_, value)| ModelFrame::from_value(value));
        let environment = if frame.is_some() || outline.captured.is_empty() {
            self.environment(frame)
        } else {
            let kept = outline.captured.iter().map(|&(name, it)| (symbols.name(name).clone(), it));
            self.stand_in("kept by a procedure", kept.collect(), Activity::Idle)
        };
        let is_new =
            self.medium == Medium::Svg && self.codes_shown.insert(outline.span.text().as_ptr());
        let code = if is_new { full_code(outline, symbols) } else { brief_code(outline, symbols) };
        self.sketch.graph.nodes[id] = Node::Procedure { code, environment };
    }

    /// The node to point up at for a frame, where `None` is the global one.
    fn environment(&mut self, frame: Option<ModelFrame>) -> Id {
        match frame.map(ModelFrame::value) {
            None => GLOBAL,
            Some(frame) if self.sketch.has_room_for(frame, EXTRA_ROOM) => self.sketch.id(frame),
            Some(_) => *self.omitted.get_or_insert_with(|| {
                let (id, label, parent) = (self.sketch.blank_node(), CUT.into(), Some(GLOBAL));
                let table = Table { caption: "more frames, left out".into(), rows: Vec::new() };
                let activity = Activity::Idle;
                self.sketch.graph.nodes[id] = Node::Frame { label, parent, activity, table };
                id
            }),
        }
    }
}
