//! Advice for a name that has no value. The rules are tried from the surest to the least sure.

use std::rc::Rc;

use super::notation::{is_operator, operation};
use super::other_names::{
    CONSTANTS, FORMS, PROCEDURES, RENAMED, RENAMED_FORMS, STATEMENTS, look_up,
};
use super::outline::{Item, MOST_ITEMS, is_number};
use super::{Advice, Role, Scene, joined};
use crate::expand::explain::suggest::nearest;
use crate::sorting::Arrange;

impl Scene<'_> {
    /// `place` is what the error points at: the name, or a form that it came from.
    pub(super) fn unbound(&self, name: &str, is_call: bool, place: Option<Item>) -> Option<Advice> {
        let assigned = place.filter(|form| form.head() == Some("set!")).and_then(|it| it.get(1));
        let word = assigned.or(place).filter(|word| word.text() == name);
        let is_applied = word.is_some_and(|word| self.call_notation(word).is_some());
        let is_call = is_call || is_applied;
        (self.bound_elsewhere(name, word))
            .or_else(|| self.misread(word?))
            .or_else(|| self.known_elsewhere(name, is_call, word))
            .or_else(|| self.run_together(word?))
            .or_else(|| Some(self.did_you_mean(&self.guess(name, is_call, word)?)))
            .or_else(|| self.unknown(word?))
            .or_else(|| {
                // `||` is the symbol with no characters.
                let list = place.filter(|place| place.text() == "||")?.parent()?;
                self.foreign_notation(list).or_else(|| Some("did you mean `or`?".into()))
            })
    }

    pub(super) fn means_syntax(&self, name: &str, word: Option<Item>) -> bool {
        let system = &self.expander.system;
        let is_exported_syntax = |library: &str| {
            let definition =
                system.index.library(library).and_then(|it| system.index.export(it, name));
            definition.is_some_and(|definition| system.index.is_syntax(definition))
        };
        let role = |meant: String| match word {
            Some(word) => self.role_at(&meant, word),
            None => self.top_level_role(&meant),
        };
        if word.and_then(|word| word.global(name)).is_some() {
            return role(name.into()) == Role::Syntax;
        }
        look_up(FORMS, name).or(look_up(RENAMED_FORMS, name)).is_some()
            || match self.exporter(name) {
                Some(library) => is_exported_syntax(&library),
                None if look_up(RENAMED, name).or(look_up(PROCEDURES, name)).is_some() => false,
                None => self.guess(name, true, word).map(role) == Some(Role::Syntax),
            }
    }

    /// For a name that the program does bind, but too late or out of reach.
    fn bound_elsewhere(&self, name: &str, word: Option<Item>) -> Option<Advice> {
        let symbol = self.heap.symbols.find(name)?;
        let is_defined = self.namespace.meaning(symbol).is_some();
        let definition = word.and_then(|word| word.global(name));
        let has_run = |word: Item, definition: Item| {
            definition.start() < word.start() && !definition.contains(word)
        };
        if let Some((word, binder)) = word.zip(definition)
            && let Some(form) = binder.word.definition()
            && !has_run(word, form)
            && library_of(form) == library_of(word)
        {
            let line = binder.word.span().line();
            let help = match () {
                _ if form.contains(word) => {
                    format!("`{name}` has no value until its definition ends")
                }
                _ if binder.is_macro() => format!(
                    "the macro `{name}` is defined later, on line {line}; move it above this use"
                ),
                _ => format!(
                    "`{name}` is defined on line {line}, which has not run yet; \
                     move the definition above the form that needs it"
                ),
            };
            return Some(Advice::from(help).labelled(binder.word, "defined here"));
        }
        if is_defined {
            return Some(Advice::from(match self.namespace.own_global(symbol) {
                Some(_) => format!("`{name}` is used before its definition has run"),
                None => format!("`{name}` became a macro only after this code was expanded"),
            }));
        }
        word.and_then(out_of_scope).or_else(|| {
            let is_near = self.namespace.neighbours(symbol)?.contains(&symbol);
            let help = format!("a local variable `{name}` is bound nearby, but not in scope here");
            is_near.then(|| help.into())
        })
    }

    /// For a word that is part of another language's notation.
    fn misread(&self, word: Item) -> Option<Advice> {
        let name = word.text();
        let mut groups = name.split(',');
        if groups.next().is_some_and(is_number)
            && name.contains(',')
            && groups.all(|group| group.len() == 3 && is_number(group))
        {
            return Some(
                format!("a number has no commas: write `{}`", name.replace(',', "")).into(),
            );
        }
        if name.contains(',') {
            return Some(self.commas(word));
        }
        if let Some(binder) = word.local(&format!("{name},")) {
            let help = format!("spaces separate names, with no commas; this binds `{name},`");
            return Some(Advice::from(help).labelled(binder.word, "the comma is part of the name"));
        }
        let mut before = (1..=MOST_ITEMS as isize).map_while(|distance| word.sibling(-distance));
        if before.any(|item| {
            item.text().starts_with('\'') && item.get(0).is_some_and(|it| it.word().is_some())
        }) && word.rest_of_line().iter().any(|item| item.text().ends_with('\''))
        {
            return Some(
                "a string is in double quotes; `'` quotes only the one item after it".into(),
            );
        }
        match word.parent() {
            Some(list) if !word.is_head() && !name.contains(char::is_alphanumeric) => {
                self.foreign_notation(list)
            }
            Some(_) => None,
            None if matches!(name, "//" | "/*" | "--") => Some("a comment starts with `;`".into()),
            None => self.assignment(word),
        }
    }

    /// For a name that a library exports, or that another language has.
    fn known_elsewhere(&self, name: &str, is_call: bool, word: Option<Item>) -> Option<Advice> {
        let is_alone = word.is_some_and(|word| word.parent().is_none());
        match name {
            "help" if self.is_interactive() && (is_alone || is_call) => {
                return Some("type `,help` for the commands, or `,help NAME` about a name".into());
            }
            "quit" | "q" | ":q" | "bye" if self.is_interactive() && (is_alone || is_call) => {
                return Some("to leave, type `,quit` or `(exit)`, or press Ctrl-D".into());
            }
            "quit" if is_call => return Some(self.did_you_mean("exit")),
            _ => {}
        }
        // A plain word that is not called, such as `rest`, is more likely the program's own than a
        // library's or another language's.
        let may_be_known = is_call || !name.chars().all(char::is_alphabetic);
        let is_statement = is_alone && word.is_some_and(|word| word.rest_of_line().len() > 1);
        let is_test = word.is_some_and(|word| word.is_head() && is_clause(word.parent()));
        let renamed = look_up(RENAMED, name).or(look_up(RENAMED_FORMS, name));
        let described = look_up(PROCEDURES, name).or(look_up(FORMS, name));
        let is_near_own = || {
            let meant = self.guess(name, is_call, word);
            word.zip(meant).is_some_and(|(word, meant)| word.binder(&meant).is_some())
        };
        let foreign = match () {
            _ if matches!(name, "t" | ":else" | "otherwise") && is_test => {
                Some("the last clause starts with `else`".into())
            }
            _ if !is_call && let Some(help) = look_up(CONSTANTS, name) => Some(help.into()),
            _ if let Some(advice) = word.and_then(in_own_terms) => Some(advice),
            _ if let Some(help) = look_up(STATEMENTS, name) => Some(help.into()),
            _ if !may_be_known && !is_statement => None,
            _ if renamed.or(described).is_some() && is_near_own() => None,
            _ => renamed.map(|meant| self.did_you_mean(meant)).or(described.map(Advice::from)),
        };
        let is_usual = self.expander.system.default_name(name).is_some();
        let import = (may_be_known || is_usual).then(|| self.import_for(name)).flatten();
        match (foreign, import) {
            (_, Some(import)) if is_usual => Some(import.into()),
            (Some(mut advice), import) => {
                advice.help.extend(import);
                Some(advice)
            }
            (None, import) => import.map(Advice::from),
        }
    }

    fn exporter(&self, name: &str) -> Option<Rc<str>> {
        let symbols = &self.heap.symbols;
        let search = || self.expander.exporter_of(symbols.find(name)?, symbols);
        self.findings.exporters.borrow_mut().entry(name.into()).or_insert_with(search).clone()
    }

    fn import_for(&self, name: &str) -> Option<String> {
        let index = self.expander.system.index;
        // A name that no code has mentioned has no symbol, and only a built-in library can have it.
        let library = self.exporter(name).or_else(|| {
            let exports = |library: &&str| {
                index.library(library).is_some_and(|it| index.export(it, name).is_some())
            };
            let standard = ["(scheme base)", "(scheme write)", "(scheme char)", "(barani)"];
            standard.into_iter().find(exports).map(Into::into)
        })?;
        Some(format!("`{name}` is exported by {library}: add (import {library})"))
    }

    /// Names what was meant, and the import that it needs.
    fn did_you_mean(&self, meant: &str) -> Advice {
        let mut advice = Advice::from(format!("did you mean `{meant}`?"));
        let is_missing = self.top_level_role(meant) == Role::Unbound
            && self.expander.system.default_name(meant).is_some();
        advice.help.extend(is_missing.then(|| self.import_for(meant)).flatten());
        advice
    }

    /// For a word that is several, with the spaces left out.
    fn run_together(&self, word: Item) -> Option<Advice> {
        let name = word.brief()?;
        let is_variable = |name: &str| self.role_at(name, word) == Role::Variable;
        let is_operand = |text: &str| is_number(text) || is_variable(text);
        let call = word.parent().filter(|_| word.is_head());
        let operands = call.filter(|call| call.brief().is_some()).map(Item::items);
        let operands = operands.map(|items| joined(&items[1..])).filter(|it| !it.is_empty());
        let unsigned = name.trim_start_matches(['+', '-', '*', '/', '<', '>', '=']);
        let sign = &name[..name.len() - unsigned.len()];
        let factor = name.trim_start_matches(|next: char| next.is_ascii_digit() || next == '.');
        let stepped = name.strip_suffix("++").or(name.strip_suffix("--"));
        let meant = match (sign, operands) {
            _ if let Some(variable) = stepped.filter(|it| is_variable(it)) => {
                format!("(set! {variable} ({} {variable} 1))", &name[name.len() - 1..])
            }
            (_, Some(rest)) if is_operator(sign) && is_operand(unsigned) => {
                format!("({sign} {unsigned} {rest})")
            }
            ("-", None) if is_variable(unsigned) => format!("(- {unsigned})"),
            (_, None) if factor != name && is_variable(factor) => {
                format!("(* {} {factor})", &name[..name.len() - factor.len()])
            }
            (_, None) if let Some(arithmetic) = self.unspaced(name, word) => arithmetic,
            _ => return self.dotted(word),
        };
        Some(
            format!("`{name}` is read as one name, since it has no spaces: write `{meant}`").into(),
        )
    }

    /// For `module.procedure`, `object.method` and `:keyword`.
    fn dotted(&self, word: Item) -> Option<Advice> {
        if let Some(key) = word.text().strip_prefix(':').filter(|key| !key.is_empty()) {
            return Some(format!("there are no keywords; a symbol such as `'{key}` serves").into());
        }
        let (owner, member) = word.text().split_once('.')?;
        if self.role_at(owner, word) == Role::Variable {
            let help = format!("a dot selects nothing; pass `{owner}` to a procedure instead");
            return Some(help.into());
        }
        let is_procedure = self.role_at(member, word) == Role::Procedure;
        (is_procedure && owner.eq_ignore_ascii_case("math")).then(|| self.did_you_mean(member))
    }

    /// The name that this one is a misspelling of. The nearest scope has the first say.
    fn guess(&self, name: &str, is_call: bool, word: Option<Item>) -> Option<String> {
        let spell = |symbol| &**self.heap.symbols.name(symbol);
        let symbol = self.heap.symbols.find(name);
        let neighbours = symbol.and_then(|it| self.namespace.neighbours(it)).unwrap_or_default();
        let locals: Vec<&str> = match word {
            Some(word) => word.locals().map(|binder| binder.word.text()).collect(),
            None => Vec::new(),
        };
        let key = (name.to_owned(), is_call, self.namespace.id());
        let top_level = || {
            let mut guesses = self.findings.guesses.borrow_mut();
            guesses.entry(key).or_insert_with(|| self.guess_top_level(name, is_call, word)).clone()
        };
        (nearest(name, locals).map(String::from))
            .or_else(top_level)
            .or_else(|| nearest(name, neighbours.iter().copied().map(spell)).map(String::from))
    }

    fn guess_top_level(&self, name: &str, is_call: bool, word: Option<Item>) -> Option<String> {
        let system = &self.expander.system;
        let mut names = self.findings.names.borrow_mut();
        let (imported, defined) = names.entry(self.namespace.id()).or_insert_with(|| {
            let mut symbols = self.namespace.names();
            symbols.arrange();
            symbols.into_iter().partition(|it| self.namespace.import_of(*it).is_some())
        });
        let spell = |symbol: &_| &**self.heap.symbols.name(*symbol);
        let in_text = word.into_iter().flat_map(|word| word.outline().top_level_names());
        let own = defined.iter().map(spell).chain(in_text);
        let builtin = imported.iter().map(spell).chain(system.default_names().map(|it| it as &str));
        // Among so many names, any short word is one letter away from some name or other.
        let is_short = name.chars().count() < if is_call { 5 } else { 6 };
        let builtin =
            builtin.filter(|other| !is_short || has_only_letters_of(name, other, is_call));
        let meant = nearest(name, own.chain(builtin))?;
        let is_syntax = self.top_level_role(meant) == Role::Syntax;
        let is_keyword_place = is_call || word.is_some_and(|word| word.is_head());
        (is_keyword_place || !is_syntax).then(|| meant.into())
    }

    /// For a name that is like no other, by where it stands.
    fn unknown(&self, word: Item) -> Option<Advice> {
        let name = word.brief()?;
        if let Some(header) = header_with_parameter(word) {
            let (owner, line) = (header.head()?, header.span().line());
            let help = format!(
                "the `{name}` on line {line} is a parameter of `{owner}`, and is local to it"
            );
            return Some(help.into());
        }
        let list = word.parent()?;
        let is_datum = |item: &Item| item.is_literal() || self.role(*item) == Some(Role::Unbound);
        let help = match list.head()? {
            "set!" if list.get(1) == Some(word) => {
                format!(
                    "`set!` changes a variable that exists; make one with `(define {name} ...)`"
                )
            }
            "display" if list.get(1) == Some(word) && name.starts_with(char::is_uppercase) => {
                "text goes in double quotes".into()
            }
            _ if word.is_head()
                && list.parent().is_some()
                && list.get(1).is_some_and(|next| next.word().is_some())
                && list.items().iter().all(is_datum) =>
            {
                format!(
                    "parentheses mean a call: for a list of symbols, write `'{}`",
                    list.brief()?
                )
            }
            _ => return None,
        };
        Some(help.into())
    }
}

/// Whether `name` has the letters of `other` in any order, or if `may_lack_one`, all but one.
fn has_only_letters_of(name: &str, other: &str, may_lack_one: bool) -> bool {
    let count = |word: &str, letter: char| {
        word.chars().filter(|next| next.eq_ignore_ascii_case(&letter)).count()
    };
    let lacks = |letter: &char| count(name, *letter) < count(other, *letter);
    let mut lacking = other.trim_end_matches(['?', '!']).chars().filter(lacks);
    name.chars().all(|letter| count(name, letter) <= count(other, letter))
        && lacking.all(|letter| may_lack_one && letter.is_alphabetic())
}

/// For a name outside any procedure, the header of a recent definition that has it as a parameter.
fn header_with_parameter(word: Item) -> Option<Item> {
    let form = word.ancestors().last().unwrap_or(word);
    let earlier = (1..=MOST_ITEMS as isize).map_while(|distance| form.sibling(-distance));
    let mut headers = earlier.filter(|it| it.head() == Some("define")).filter_map(|it| it.get(1));
    let header = headers.find(|it| it.items().iter().skip(1).any(|it| it.text() == word.text()));
    header.filter(|_| !word.is_head() && !word.ancestors().any(Item::has_body))
}

/// For a foreign word at the head of a form that is short enough to write again.
fn in_own_terms(word: Item) -> Option<Advice> {
    let form = word.parent().filter(|form| word.is_head() && form.brief().is_some())?;
    let help = match (word.text(), &form.items()[1..]) {
        ("return", [value]) => format!(
            "there is no `return`: write just `{}` as the last expression, or leave early with \
             `call/cc`",
            value.text()
        ),
        (sign @ ("==" | "===" | "!=" | "!==" | "/=" | "<>"), [left, right]) => {
            format!("write `{}`", operation(sign, left.text(), right.text()))
        }
        _ => return None,
    };
    Some(help.into())
}

fn library_of(item: Item) -> Option<Item> {
    item.ancestors().find(|form| matches!(form.head(), Some("define-library" | "library")))
}

fn is_clause(list: Option<Item>) -> bool {
    matches!(list.and_then(Item::parent).and_then(Item::head), Some("cond" | "case"))
}

/// For a use of a local variable from outside its scope.
fn out_of_scope(word: Item) -> Option<Advice> {
    let name = word.text();
    for form in word.ancestors().filter(|form| matches!(form.head(), Some("let" | "let*"))) {
        let bindings = form.bindings().filter(|bindings| bindings.contains(word));
        let mut bindings = bindings.map(Item::items).unwrap_or_default().into_iter();
        let Some(binding) = bindings.find(|binding| binding.head() == Some(name)) else { continue };
        let is_procedure = binding.get(1).and_then(Item::head) == Some("lambda");
        let is_named = form.get(1).is_some_and(|second| !second.is_list());
        let instead = match () {
            _ if is_named => continue,
            _ if binding.start() < word.start() && !binding.contains(word) => {
                "use `let*`, in which each value sees the variables before it"
            }
            _ if is_procedure => "use `letrec`, in which procedures can call themselves and others",
            _ => continue,
        };
        let help = format!("`{name}` is not in scope until the body of its `{}`", form.head()?);
        return Some(
            Advice::from(format!("{help}; {instead}")).labelled(binding.get(0)?, "bound here"),
        );
    }
    let (inner, scope) = word.outline().definitions(name).find_map(|inner| {
        Some((inner, inner.scope_of_definition().filter(|scope| !scope.contains(word))?))
    })?;
    let owner = scope.defined_words().first().map_or(scope.head()?, |owner| owner.text());
    let line = inner.span().line();
    let help =
        format!("the `{name}` on line {line} is defined inside `{owner}`, and is local to it");
    Some(Advice::from(help).labelled(inner, "defined here"))
}
