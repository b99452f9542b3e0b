//! The notation of other languages, written again as Scheme: `a + b`, `f(x)`, `v[0]` and commas.
//!
//! Only items that are `brief` are rewritten, which also bounds the recursion here.

use super::outline::{Item, MOST_ITEMS, is_number};
use super::{Advice, Role, Scene};
use crate::sorting::Arrange;

/// Infix operators, from those that bind most loosely. An assignment is not among them.
const LEVELS: [&[&str]; 6] = [
    &["||", "or"],
    &["&&", "and"],
    &["=", "==", "===", "!=", "!==", "/=", "<>", "<", ">", "<=", ">="],
    &["+", "-"],
    &["*", "/", "//", "%", "mod"],
    &["**", "^"],
];

pub fn is_operator(word: &str) -> bool {
    LEVELS.iter().any(|level| level.contains(&word))
}

/// Scheme for the operator and two operands.
pub fn operation(operator: &str, left: &str, right: &str) -> String {
    let name = match operator {
        "!=" | "!==" | "/=" | "<>" => return format!("(not {})", operation("==", left, right)),
        "==" | "===" if is_number(left) || is_number(right) => "=",
        "==" | "===" => "equal?",
        "||" => "or",
        "&&" => "and",
        "//" => "floor-quotient",
        "%" | "mod" => "modulo",
        "**" | "^" => "expt",
        "+" if left.starts_with('"') || right.starts_with('"') => "string-append",
        other => other,
    };
    format!("({name} {left} {right})")
}

/// Scheme for operands with an operator between each two, if that is what the pieces are.
fn from_infix(pieces: &[String]) -> Option<String> {
    if let [only] = pieces {
        return (!is_operator(only)).then(|| only.clone());
    }
    if let [name, operator, value @ ..] = pieces
        && let Some(operator @ ("+" | "-" | "*" | "/")) = operator.strip_suffix('=')
        && operator != "/"
    {
        return Some(format!("(set! {name} {})", operation(operator, name, &from_infix(value)?)));
    }
    let (level, position) = LEVELS.iter().find_map(|level| {
        let mut found = (1..pieces.len()).step_by(2).filter(|&at| level.contains(&&*pieces[at]));
        // Only powers group from the right.
        Some((level, if level.contains(&"^") { found.next() } else { found.next_back() }?))
    })?;
    let (left, operator, right) = (&pieces[..position], &pieces[position], &pieces[position + 1..]);
    // In `0 < x < 9`, the second comparison is of `x`, and not of the first one's result.
    let is_comparison = |piece: &String| level.contains(&"<") && level.contains(&&**piece);
    if let Some(earlier) = left.iter().rposition(is_comparison) {
        let second = from_infix(&pieces[earlier + 1..])?;
        return Some(operation("and", &from_infix(left)?, &second));
    }
    Some(operation(operator, &from_infix(left)?, &from_infix(right)?))
}

/// The same, for the groups between commas, of which there must be only one.
fn one_infix(groups: &[Vec<String>]) -> Option<String> {
    match groups {
        [only] if only.len() > 1 => from_infix(only),
        _ => None,
    }
}

impl Scene<'_> {
    /// The items as Scheme expressions and operators, in the groups that commas divide them into.
    fn pieces(&self, items: &[Item]) -> Vec<Vec<String>> {
        let mut groups = vec![Vec::new()];
        let mut items = items.iter().copied().peekable();
        while let Some(mut item) = items.next() {
            if let Some((',', datum)) = item.prefix() {
                groups.push(Vec::new());
                item = datum;
            }
            let text = match items.next_if(|&list| self.is_applied_to(item, list)) {
                Some(list) => self.application(item, list),
                None if item.is_list() => self.rewritten(item),
                None => item.text().into(),
            };
            let is_word = item.word().is_some() && text == item.text();
            for (position, part) in text.split(|next| is_word && next == ',').enumerate() {
                groups.extend((position > 0).then(Vec::new));
                let group = groups.last_mut().expect("it starts with one");
                group.extend((!part.is_empty()).then(|| part.to_owned()));
            }
        }
        groups
    }

    /// Each group of pieces, as one expression if it is infix, and otherwise as it is.
    fn arguments(&self, items: &[Item]) -> Vec<String> {
        let groups = self.pieces(items).into_iter();
        groups.flat_map(|group| from_infix(&group).map_or(group, |one| vec![one])).collect()
    }

    /// Whether the two are written as `f(x)`.
    fn is_applied_to(&self, name: Item, list: Item) -> bool {
        name.touches(list)
            && list.text().starts_with('(')
            && self.role(name).is_some_and(|role| role != Role::Syntax)
            && !name.text().ends_with(',')
            && !is_operator(name.text())
    }

    fn application(&self, name: Item, list: Item) -> String {
        let parts = [vec![name.text().to_owned()], self.arguments(&list.items())];
        format!("({})", parts.concat().join(" "))
    }

    /// A list, with any foreign notation in it written as Scheme.
    fn rewritten(&self, list: Item) -> String {
        let items = list.items();
        if let [name, arguments] = items[..]
            && self.is_applied_to(name, arguments)
        {
            return self.application(name, arguments);
        }
        let pieces = self.pieces(&items);
        self.may_be_infix(&items).then(|| one_infix(&pieces)).flatten().unwrap_or_else(|| {
            let starts_with_datum = items.first().is_some_and(|first| {
                first.is_literal() || first.text().split(',').next().is_some_and(is_number)
            });
            let is_data = starts_with_datum || list.text().starts_with('[');
            format!("({}{})", if is_data { "list " } else { "" }, pieces.concat().join(" "))
        })
    }

    /// Scheme for items that are an infix expression.
    pub(super) fn infix(&self, items: &[Item]) -> Option<String> {
        self.may_be_infix(items).then(|| one_infix(&self.pieces(items)))?
    }

    /// Whether the items are short, and are not a call, as `apply + numbers` is.
    fn may_be_infix(&self, items: &[Item]) -> bool {
        let [first, second, _, ..] = *items else { return false };
        let is_call = matches!(self.role(first), Some(Role::Procedure | Role::Syntax))
            && !self.is_applied_to(first, second);
        !is_call && items.len() <= MOST_ITEMS && items.iter().all(|item| item.brief().is_some())
    }

    /// Advice for a list that is foreign notation, or is a part of some.
    pub(super) fn foreign_notation(&self, list: Item) -> Option<Advice> {
        list.brief().filter(|_| list.is_list())?;
        let is_infix = |list: &Item| list.brief().and(self.infix(&list.items())).is_some();
        let is_call =
            |list: &Item| list.sibling(-1).is_some_and(|it| self.is_applied_to(it, *list));
        let around = list.ancestors().take_while(|outer| is_infix(outer) && outer.is_list());
        // `(display(x + 1))` is a call as it stands, and only its operand is foreign.
        let name = list.sibling(-1).filter(|name| !(name.is_head() && is_infix(&list)));
        match (name.filter(|_| is_call(&list)), around.last()) {
            (Some(name), None) => self.call_notation(name),
            (Some(_), Some(outermost)) => self.infix_notation(outermost),
            (None, outermost) if is_infix(&list) => self.infix_notation(outermost.unwrap_or(list)),
            (None, _) => None,
        }
    }

    /// Advice for a name that is written as in `f(x)`.
    pub(super) fn call_notation(&self, name: Item) -> Option<Advice> {
        let list = name.sibling(1).filter(|&list| self.is_applied_to(name, list))?;
        let call = list.brief().map(|_| self.application(name, list))?;
        Some(format!("the procedure goes inside the parentheses: write `{call}`").into())
    }

    fn infix_notation(&self, list: Item) -> Option<Advice> {
        let items = list.items();
        let mut help = format!("the operator comes first: write `{}`", self.infix(&items)?);
        if let [name, sign, value] = items[..]
            && sign.text() == "="
            && name.word().is_some()
            && !matches!(list.sibling(-1).and_then(Item::word), Some("if" | "when" | "unless"))
            && !list.is_head()
        {
            help += &format!(" to compare, or `(set! {} {})` to assign", name.text(), value.text());
        }
        Some(help.into())
    }

    /// Advice for an item that has a comma in it or before it.
    pub(super) fn commas(&self, item: Item) -> Advice {
        let rule = "spaces separate items, with no commas";
        let list = item.parent().filter(|list| list.is_list() && list.brief().is_some());
        let Some(list) = list else { return rule.into() };
        let call = list.sibling(-1).filter(|name| !name.is_head());
        let as_call = call.and_then(|name| self.call_notation(name));
        as_call.unwrap_or_else(|| format!("{rule}: write `{}`", self.rewritten(list)).into())
    }

    /// Scheme for a name such as `n-1`, which is arithmetic on numbers and variables of its place.
    pub(super) fn unspaced(&self, text: &str, place: Item) -> Option<String> {
        const LONGEST: usize = 24;
        if text.len() > LONGEST {
            return None;
        }
        let operand = |part: &str| {
            let is_plain = is_number(part) || self.role_at(part, place) == Role::Variable;
            if is_plain { Some(part.to_owned()) } else { self.unspaced(part, place) }
        };
        let mut splits = LEVELS[2..].iter().flat_map(|level| {
            let signs = level.iter().filter(|sign| !sign.starts_with(char::is_alphabetic));
            let found = signs.flat_map(|sign| text.match_indices(sign));
            let mut found: Vec<_> = found.collect();
            found.arrange_by_key(|&(at, _)| std::cmp::Reverse(at));
            found
        });
        let is_known =
            |part: &str| !part.is_empty() && !part.ends_with(|it| "+-*/<>=!".contains(it));
        let (at, sign) = splits.find(|&(at, sign)| {
            let right = &text[at + sign.len()..];
            let first = right.split(['+', '-', '*', '/']).next().unwrap_or_default();
            let starts_well = |part| is_number(part) || self.role_at(part, place) == Role::Variable;
            is_known(&text[..at]) && !first.is_empty() && (starts_well(first) || starts_well(right))
        })?;
        Some(operation(sign, &operand(&text[..at])?, &operand(&text[at + sign.len()..])?))
    }
}
