//! Draws an error as rustc does: the message, the source with carets, advice, then the call chain.

use std::ops::Range;
use std::sync::Arc;

use annotate_snippets::renderer::{AnsiColor, Style};
use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::{BacktraceEntry, Fault, Span};
use crate::sorting::Arrange;

/// The most columns that are underlined.
const UNDERLINE_WIDTH: usize = 100;
/// The most columns that the chain gives to a call, and to a procedure's name.
const CALL_WIDTH: usize = 48;
const NAME_WIDTH: usize = 32;

pub(super) fn render(fault: &Fault, backtrace: &[BacktraceEntry], colour: bool) -> String {
    let report = Group::with_title(Level::ERROR.primary_title(fault.message.trim_end()))
        .elements(snippets(fault))
        .elements(fault.help.iter().map(|help| Level::HELP.message(help)));
    let mut text = renderer(colour).render(&[report]);
    if !only_repeats_place(backtrace, fault.span.as_ref()) {
        text += &call_chain(backtrace, colour);
    }
    text
}

/// A title, and under it a place in its source.
pub fn excerpt(title: &str, place: Option<&Span>, colour: bool) -> String {
    let mark = |span| snippet(&[Mark { span, label: None, kind: AnnotationKind::Primary }]);
    let title = Level::NOTE.no_name().primary_title(title);
    renderer(colour).render(&[Group::with_title(title).elements(place.map(mark))])
}

fn renderer(colour: bool) -> Renderer {
    if colour { Renderer::styled() } else { Renderer::plain() }
}

/// A place to underline.
struct Mark<'a> {
    span: &'a Span,
    label: Option<&'a str>,
    kind: AnnotationKind,
}

/// The excerpts that the fault points into, its own place first.
fn snippets(fault: &Fault) -> Vec<Snippet<'_, Annotation<'_>>> {
    let place = fault.span.as_ref();
    let is_labelled = |place: &&Span| fault.labels.iter().any(|(span, _)| span == *place);
    let bare_place = place.filter(|place| !is_labelled(place)).map(|span| (span, None));
    let labels = fault.labels.iter().map(|(span, label)| (span, Some(label.as_str())));
    let mut marks: Vec<Mark> = (bare_place.into_iter().chain(labels))
        .map(|(span, label)| {
            let is_place = Some(span) == place;
            let kind = if is_place { AnnotationKind::Primary } else { AnnotationKind::Context };
            Mark { span, label, kind }
        })
        .collect();
    marks.arrange_by_key(|mark| Some(mark.span) != place);
    let mut snippets = Vec::new();
    while let Some(lead) = marks.first().map(|mark| mark.span) {
        let alike = marks.extract_if(.., |mark| fit_together(lead, mark.span));
        snippets.push(snippet(&alike.collect::<Vec<_>>()));
    }
    snippets
}

/// A snippet shows one source, and is as wide as the columns between its marks.
fn fit_together(one: &Span, other: &Span) -> bool {
    Arc::ptr_eq(one.source(), other.source())
        && one.column().abs_diff(other.column()) <= UNDERLINE_WIDTH
}

/// The lines of one source from the first mark to the last; the renderer folds those between.
fn snippet<'a>(marks: &[Mark<'a>]) -> Snippet<'a, Annotation<'a>> {
    let spans = || marks.iter().map(|mark| mark.span);
    let first = spans().min_by_key(|span| span.range().start).unwrap_or(marks[0].span);
    let last_start = spans().map(|span| span.range().start).max().unwrap_or_default();
    let text = &first.source().text;
    let start = text[..first.range().start].rfind('\n').map_or(0, |newline| newline + 1);
    let end = text[last_start..].find('\n').map_or(text.len(), |newline| last_start + newline);
    let annotations = marks.iter().map(|mark| {
        let range = first_line(mark.span);
        mark.kind.span(range.start - start..range.end - start).label(mark.label)
    });
    Snippet::source(&text[start..end])
        .path(first.file())
        .line_start(first.line())
        .annotations(annotations)
}

/// As much of a span as is underlined.
fn first_line(span: &Span) -> Range<usize> {
    let start = span.range().start;
    start..start + leading_part(span.text(), UNDERLINE_WIDTH).trim_end().len()
}

fn only_repeats_place(backtrace: &[BacktraceEntry], place: Option<&Span>) -> bool {
    backtrace.iter().all(|entry| match (entry, place) {
        (BacktraceEntry::Call { procedure, span }, Some(place)) => {
            if procedure.is_none() {
                span.encloses(place)
            } else {
                span == place && backtrace.len() == 1
            }
        }
        _ => false,
    })
}

/// A table of the calls: who made each, where, and how it is written.
fn call_chain(backtrace: &[BacktraceEntry], colour: bool) -> String {
    let styled = |style: Style| if colour { style } else { Style::new() };
    let bold = styled(Style::new().bold());
    let accent = styled(AnsiColor::BrightBlue.on_default().bold());
    let rows: Vec<[String; 3]> = backtrace.iter().map(columns).collect();
    let width = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
    let pad = |text: &str, column| format!("{text}{}", " ".repeat(width(column) - text.width()));
    let mut text = format!("\n{bold}call chain, innermost first:{bold:#}");
    for (index, [caller, place, code]) in rows.iter().enumerate() {
        let margin = margin(&backtrace[index..]);
        text += &format!("\n{accent}{margin}{accent:#} ");
        text += &match backtrace[index] {
            BacktraceEntry::Call { .. } => {
                format!("{bold}{}{bold:#}  {}  {code}", pad(caller, 0), pad(place, 1))
            }
            _ => format!("{accent}{code}{accent:#}"),
        };
    }
    text
}

fn columns(entry: &BacktraceEntry) -> [String; 3] {
    let remark = match *entry {
        BacktraceEntry::Call { ref procedure, ref span } => {
            let caller = match procedure {
                Some(name) => format!("in {}", abbreviate(name, NAME_WIDTH)),
                None => "at top level".into(),
            };
            return [caller, span.to_string(), abbreviate(span.text(), CALL_WIDTH)];
        }
        BacktraceEntry::Repeat { calls: 1, times } => {
            format!("... repeated {} more times", with_commas(times))
        }
        BacktraceEntry::Repeat { calls, times } => {
            format!("... these {calls} calls repeated {} more times", with_commas(times))
        }
        BacktraceEntry::Omitted(1) => "... 1 more call".into(),
        BacktraceEntry::Omitted(count) => format!("... {} more calls", with_commas(count)),
    };
    [String::new(), String::new(), remark]
}

/// A bar joins the entries of a cycle; `rest` starts with the entry at hand.
fn margin(rest: &[BacktraceEntry]) -> &'static str {
    let is_in_cycle = rest.iter().enumerate().any(|(distance, entry)| {
        matches!(*entry, BacktraceEntry::Repeat { calls, .. } if distance <= calls)
    });
    if is_in_cycle { "  |" } else { "   " }
}

fn with_commas(number: usize) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", with_commas(number / 1000), number % 1000),
    }
}

/// The first line of the text, cut to `limit` columns, and safe to send to a terminal.
pub fn abbreviate(text: &str, limit: usize) -> String {
    let kept = leading_part(text, limit);
    let shown = kept.replace(char::is_control, " ");
    if kept.len() < text.len() { format!("{} ...", shown.trim_end()) } else { shown }
}

fn leading_part(text: &str, limit: usize) -> &str {
    let mut width = 0;
    let end = text.find(|next: char| {
        width += next.width().unwrap_or(1).max(1);
        next == '\n' || width > limit
    });
    &text[..end.unwrap_or(text.len())]
}
