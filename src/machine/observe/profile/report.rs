//! A finished profile, as a table for people and as folded stacks for tools.
//!
//! A chain's or a row's *own* amount of time or steps leaves out what it calls. Its *total* does not.

use std::cmp::Reverse;

use unicode_width::UnicodeWidthStr;

use super::{Chain, TOP_LEVEL, callers};
use crate::sorting::Arrange;

/// What is shown of a row.
pub struct Label<'a> {
    pub name: &'a str,
    pub place: String,
    pub calls: Option<u64>,
    /// Whether the program defines it.
    pub is_program: bool,
}

pub struct Report<'a> {
    pub labels: Vec<Label<'a>>,
    pub chains: Vec<Chain>,
    /// The own time of each chain.
    pub nanoseconds: Vec<u64>,
}

/// The columns of the table, of which the last two hold words.
type Line = [String; 11];
const HEADINGS: [&str; 11] =
    ["ms", "", "total ms", "", "calls", "steps", "", "total", "", "procedure", "place"];

pub fn milliseconds(nanoseconds: u64) -> String {
    format!("{:.1}", nanoseconds as f64 / 1e6)
}

pub fn share(part: u64, whole: u64) -> String {
    format!("{:.1}%", 100.0 * part as f64 / whole.max(1) as f64)
}

impl Report<'_> {
    pub fn steps(&self) -> Vec<u64> {
        self.chains.iter().map(|chain| chain.steps).collect()
    }

    /// The total of each chain, given the own amount of each.
    pub fn totals(&self, own: &[u64]) -> Vec<u64> {
        let mut totals = own.to_vec();
        for (index, chain) in self.chains.iter().enumerate().skip(1).rev() {
            totals[chain.caller] += totals[index];
        }
        totals
    }

    /// The own amount and the total of each row, given the own amount of each chain.
    fn by_row(&self, own: &[u64]) -> Vec<[u64; 2]> {
        let mut rows = vec![[0; 2]; self.labels.len()];
        for ((chain, own), total) in self.chains.iter().zip(own).zip(self.totals(own)) {
            rows[chain.row] = [rows[chain.row][0] + own, rows[chain.row][1] + total];
        }
        rows
    }

    pub fn table(&self) -> String {
        let (times, steps) = (self.by_row(&self.nanoseconds), self.by_row(&self.steps()));
        let (all_time, all_steps) = (times[TOP_LEVEL][1], steps[TOP_LEVEL][1]);
        let is_shown =
            |&row: &usize| self.labels[row].is_program || times[row][0] > 0 || steps[row][0] > 0;
        let mut order: Vec<_> = (0..self.labels.len()).filter(is_shown).collect();
        order.arrange_by_key(|&row| Reverse((times[row], steps[row])));

        let mut lines: Vec<Line> = vec![HEADINGS.map(String::from)];
        for row in order {
            let Label { name, place, calls, .. } = &self.labels[row];
            let ([time, total_time], [own, total]) = (times[row], steps[row]);
            // Built-ins and the collector take no steps.
            let if_any = |text: String| if total > 0 { text } else { String::new() };
            lines.push([
                milliseconds(time),
                share(time, all_time),
                milliseconds(total_time),
                share(total_time, all_time),
                calls.map(|calls| calls.to_string()).unwrap_or_default(),
                if_any(own.to_string()),
                if_any(share(own, all_steps)),
                if_any(total.to_string()),
                if_any(share(total, all_steps)),
                name.to_string(),
                place.clone(),
            ]);
        }
        let programs = self.labels.iter().filter(|label| label.is_program);
        let calls = programs.filter_map(|label| label.calls).sum::<u64>().to_string();
        let (time, steps) = (milliseconds(all_time), all_steps.to_string());
        lines.push([&time, "", "", "", &calls, &steps, "", "", "", "in all", ""].map(String::from));
        in_columns(&lines)
    }

    /// A row's name and place.
    pub fn title(&self, row: usize) -> String {
        format!("{} {}", self.labels[row].name, self.labels[row].place).trim_end().to_owned()
    }

    pub fn folded_stacks(&self) -> String {
        let frame = |row| self.title(row).replace([';', '\n', '\r'], "_");
        let frames: Vec<String> = (0..self.labels.len()).map(frame).collect();
        let mut text = String::new();
        for (index, chain) in self.chains.iter().enumerate().filter(|(_, chain)| chain.steps > 0) {
            let stack = callers(&self.chains, index).map(|it| &*frames[self.chains[it].row]);
            let mut stack: Vec<&str> = stack.collect();
            stack.reverse();
            text += &format!("{} {}\n", stack.join(";"), chain.steps);
        }
        text
    }
}

fn in_columns(lines: &[Line]) -> String {
    let widths: [usize; 11] = std::array::from_fn(|column| {
        lines.iter().map(|line| line[column].width()).max().unwrap_or(0)
    });
    let mut text = String::new();
    for line in lines {
        let [numbers @ .., name, place] = line;
        for (column, (number, width)) in numbers.iter().zip(widths).enumerate() {
            // A share has no heading, and stays close to its amount.
            let gap = if HEADINGS[column + 1].is_empty() { " " } else { "  " };
            text += &format!("{number:>width$}{gap}");
        }
        let padding = " ".repeat(widths[numbers.len()] - name.width());
        text += format!("{name}{padding}  {place}").trim_end();
        text += "\n";
    }
    text
}
