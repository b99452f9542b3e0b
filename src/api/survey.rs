//! Looking at code without running it.
//!
//! A *survey* expands a program form by form, as running it would, but keeps the forms instead of
//! running them. It is the basis of `Environment::expand`, and of the linter.

use super::{Environment, Result, Script};
use crate::diagnostic::Fallible;
use crate::expand::{Namespace, Program, to_value};
use crate::machine::Machine;
use crate::printer::{Style, pretty};
use crate::sorting::Arrange;

/// The width that expanded code is laid out in.
const WIDTH: usize = 80;

impl Environment {
    /// The code after macro expansion, as indented Scheme with a newline after each form.
    ///
    /// Only procedural macros run. If a program from a file has such macros, its definitions of
    /// procedures and constants run too. Afterwards, every name here means what it did before.
    ///
    /// ```
    /// let scheme = barani::Interpreter::new();
    /// assert_eq!(scheme.expand("(when ready (go))")?, "(if ready (go))\n");
    /// # barani::Result::Ok(())
    /// ```
    pub fn expand(&self, code: impl Into<Script>) -> Result<String> {
        self.survey(code.into(), expansion)
    }

    /// Has `look` go through a script, and then undoes whatever that defined. `look` is told
    /// whether the script is a program, whose definitions may run for the sake of its macros.
    pub(crate) fn survey<T>(
        &self,
        script: Script,
        look: impl FnOnce(&mut Machine, &Namespace, Program, bool) -> Fallible<T>,
    ) -> Result<T> {
        self.world()?.within_limits(|| {
            self.with(|namespace, machine| {
                let defines = script.is_program();
                let program = script.into_program(namespace, machine);
                let saved = machine.expander.begin_survey(namespace, &mut machine.heap);
                let result = machine.cut_off(|machine| look(machine, namespace, program, defines));
                machine.expander.end_survey(namespace, saved, &mut machine.heap);
                result
            })
        })
    }
}

fn expansion(
    machine: &mut Machine,
    namespace: &Namespace,
    mut program: Program,
    defines: bool,
) -> Fallible<String> {
    // Each declaration goes before the form of some number.
    let (mut forms, mut declarations) = (Vec::new(), Vec::new());
    loop {
        let form = machine.survey_next(&mut program, defines);
        let survey = machine.expander.survey.replace(Default::default()).unwrap_or_default();
        survey.faults.into_iter().next().map_or(Ok(()), Err)?;
        for declaration in survey.declarations {
            let (value, mut line) = (to_value(&declaration, &mut machine.heap)?, String::new());
            machine.printer().print(value, Style::Write, &mut line)?;
            declarations.push((forms.len(), line));
        }
        let Some(form) = form? else { break };
        forms.extend(Some(form).filter(|form| form.namespace == namespace.id()));
    }
    let unparsed = machine.expander.unparse(&forms, namespace, &machine.printer());
    let Machine { expander, heap, .. } = machine;
    let imports =
        unparsed.builtins.iter().filter_map(|name| expander.missing_import(name, namespace, heap));
    let mut all = declarations;
    all.extend(imports.chain(unparsed.prelude).map(|line| (0, line)));
    all.extend(unparsed.lines.into_iter().enumerate());
    all.arrange_by_key(|(place, _)| *place);

    let (mut text, mut was_tall) = (String::new(), false);
    for (_, line) in all {
        let form = pretty(&line, 0, WIDTH);
        let is_tall = form.contains('\n');
        if !text.is_empty() && (was_tall || is_tall) {
            text.push('\n');
        }
        was_tall = is_tall;
        text = text + &form + "\n";
    }
    Ok(text)
}
