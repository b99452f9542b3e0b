//! The names of an environment, and the help for each.

mod signature;
mod source;

use super::{Environment, Result};
use crate::expand::{Expander, Topic};
use crate::machine::{Builtin, code_of};
use crate::sorting::Arrange;

/// How a name is used, and what it does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Help {
    /// The shape of a use, such as `(vector-fill! vector item [start] [end])`, or else the name.
    pub usage: String,
    /// A sentence or two, or nothing.
    pub description: String,
}

impl Environment {
    /// Every variable and special form that code here can use without an import, in order.
    pub fn names(&self) -> Result<Vec<String>> {
        let mut names = self.with(|namespace, machine| {
            Ok(machine.expander.visible_names(namespace, &machine.heap))
        })?;
        // It is a variable here, but a literal to those who write it.
        names.retain(|name| name != "#!default");
        names.arrange();
        names.dedup();
        Ok(names)
    }

    /// The help for a built-in name, or for a procedure written in Scheme, whose description is
    /// the comment just above it.
    ///
    /// ```
    /// let scheme = barani::Interpreter::new();
    /// scheme.run(";; Twice as much.\n(define (double x) (* 2 x))")?;
    /// let help = scheme.help("double")?.unwrap();
    /// assert_eq!((&*help.usage, &*help.description), ("(double x)", "Twice as much."));
    /// # barani::Result::Ok(())
    /// ```
    pub fn help(&self, name: &str) -> Result<Option<Help>> {
        self.with(|namespace, machine| {
            let topic = machine.expander.topic(namespace, name, &machine.heap);
            Ok(topic.and_then(|topic| describe(name, topic, &machine.expander)))
        })
    }
}

impl Help {
    pub(crate) fn of_topic(name: &str, topic: Topic, expander: &Expander) -> Option<Help> {
        describe(name, topic, expander)
    }

    /// The help for `name`, which the definition or `lambda` at this offset calls `defined`.
    pub(crate) fn of_definition(name: &str, defined: &str, text: &str, offset: usize) -> Help {
        source::from_source(name, defined, text, offset)
    }
}

fn describe(name: &str, topic: Topic, expander: &Expander) -> Option<Help> {
    Some(match topic {
        Topic::Keyword { operands, meaning } => Help {
            usage: operands.map_or(name.into(), |operands| format!("({name} {operands})")),
            description: meaning.into(),
        },
        Topic::Definition { library, defined, text, offset } => {
            let own = source::from_source(name, defined, text, offset);
            // A second name for a procedure is used as the first is.
            let original = source::aliased(defined, text, offset)
                .and_then(|original| expander.topic_in_library(library, original))
                .and_then(|topic| describe(name, topic, expander));
            Help { usage: original.map_or(own.usage, |original| original.usage), ..own }
        }
        Topic::Value(value) => match Builtin::from_value(value) {
            Some(builtin) => from_declaration(name, builtin),
            None => {
                let span = &code_of(value)?.span;
                source::from_source(name, name, &span.source().text, span.range().start)
            }
        },
    })
}

fn from_declaration(name: &str, builtin: &Builtin) -> Help {
    let count = builtin.parameters.split_whitespace().count();
    let mut usage = format!("({name}");
    for (position, parameter) in builtin.parameters.split_whitespace().enumerate() {
        let parameter = parameter.trim_start_matches('_').replace('_', "-");
        usage += &match position {
            _ if position + 1 == count && builtin.max_arguments == usize::MAX => {
                format!(" {parameter} ...")
            }
            _ if position >= builtin.min_arguments => format!(" [{parameter}]"),
            _ => format!(" {parameter}"),
        };
    }
    Help { usage: usage + ")", description: builtin.documentation.into() }
}
