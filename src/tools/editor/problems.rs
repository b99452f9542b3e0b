//! What is wrong with a file: the errors of reading it and of `barani check`, and the hints.

use std::path::Path;

use super::analysis::Analysis;
use super::fixes::{Fix, fixes};
use super::text::{Location, Text};
use super::unused::unused;
use super::workspace::Workspace;
use crate::diagnostic::{ErrorKind, Fault, Span};
use crate::sorting::Arrange;

#[derive(Clone, PartialEq)]
pub struct Problem {
    pub location: Location,
    /// What is wrong, and on further lines what might be done about it.
    pub message: String,
    /// Whether it only says that some code is not needed.
    pub is_hint: bool,
    /// Other places that explain it.
    pub related: Vec<(Location, String)>,
    pub fixes: Vec<Fix>,
}

impl Workspace {
    /// The problems of an open file. If it is a root, those of the closed files that it brings in
    /// are given too, since no other file would show them.
    pub fn problems(&self, path: &Path) -> Vec<Problem> {
        let Some((own, analysis)) = self.document(path) else { return Vec::new() };
        let is_root = analysis.root().identity == own.identity;
        let is_shown =
            |text: &Text| text.identity == own.identity || is_root && !self.store.is_open(text);
        let mut problems = Vec::new();
        for text in analysis.texts.iter().filter(|text| is_shown(text)) {
            problems.extend(text.read_faults().iter().map(|fault| {
                let locate = |span: &Span| Some(text.locate_written(span.range()));
                let location = fault.span.as_ref().and_then(locate);
                problem(fault, location.unwrap_or_else(|| text.locate_written(0..0)), locate)
            }));
        }
        for fault in analysis.errors.iter().map(|error| error.fault()) {
            // A limit ends the whole analysis, so it is shown wherever it was reached.
            let is_fatal = !fault.kind.is_catchable();
            let place = place_of(fault, &analysis).filter(|(text, _)| !is_fatal || is_shown(text));
            let (text, location) = place.unwrap_or_else(|| (&*own, own.locate(0..0)));
            // What is wrong with a mended form follows from the error in reading it.
            let is_consequence = !is_fatal && text.was_mended_in(&location)
                || matches!(fault.kind, ErrorKind::Read | ErrorKind::IncompleteInput)
                    && !text.read_faults().is_empty();
            if is_shown(text) && !is_consequence {
                let problem = problem(fault, location, |span| analysis.locate(span));
                problems.push(Problem { fixes: fixes(fault, &analysis), ..problem });
            }
        }
        if analysis.errors.iter().all(|error| error.kind().is_catchable()) {
            problems.extend(unused(&own, &analysis).into_iter().map(|(location, message)| {
                Problem { location, message, is_hint: true, related: Vec::new(), fixes: Vec::new() }
            }));
        }
        problems.arrange_by(|one, other| one.location.cmp(&other.location));
        problems.dedup();
        problems
    }
}

fn place_of<'a>(fault: &Fault, analysis: &'a Analysis) -> Option<(&'a Text, Location)> {
    let mut spans = fault.span.iter().chain(fault.labels.iter().map(|(span, _)| span));
    spans.find_map(|span| Some((&**analysis.text_of(span)?, analysis.locate(span)?)))
}

fn problem(
    fault: &Fault,
    location: Location,
    locate: impl Fn(&Span) -> Option<Location>,
) -> Problem {
    let mut message = fault.message.trim_end().to_owned();
    let related =
        fault.labels.iter().filter_map(|(span, label)| Some((locate(span)?, label.clone())));
    let related: Vec<_> = related.collect();
    // Not every editor shows related places, and those of an unbalanced form are the best advice.
    if matches!(fault.kind, ErrorKind::Read | ErrorKind::IncompleteInput) {
        for (place, label) in related.iter().filter(|(place, _)| *place != location) {
            message += &format!("\nline {}: {label}", place.start.line + 1);
        }
    }
    for help in &fault.help {
        message += &format!("\nhelp: {help}");
    }
    Problem { location, message, is_hint: false, related, fixes: Vec::new() }
}
