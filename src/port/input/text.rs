//! Reading characters, lines and data from an input port.
//!
//! The first such read settles the port's encoding. A read that meets a flaw (see `encoding`)
//! gives U+FFFD for it and leaves a *complaint*, which the caller passes on to the user.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};

use super::Input;
use crate::diagnostic::{Cause, ErrorKind, Fallible, Fault};
use crate::heap::{Heap, Value, read_value};
use crate::port::closed_port;
use crate::port::encoding::{Converter, guess, utf16_without_mark};
use crate::port::position::Excerpt;
use crate::port::supply::Supply;
use crate::reader::{CharSource, refuse_utf32, skip_form};

const BYTE_ORDER_MARKS: [&[u8]; 3] = [b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"];

impl Input {
    /// Makes sure that the unread bytes are UTF-8, flaws apart.
    #[inline(always)]
    pub fn begin_text(&mut self) -> Fallible<()> {
        if self.has_begun_text { Ok(()) } else { self.settle_encoding() }
    }

    fn is_at_start(&self) -> bool {
        self.next == 0 && self.position.is_at_start()
    }

    /// Whether it takes more bytes to tell if there is a byte-order mark.
    fn may_be_in_mark(&self) -> bool {
        let is_begun =
            |mark: &&[u8]| mark.len() > self.buffer.len() && mark.starts_with(&self.buffer);
        !self.has_begun_text && self.is_at_start() && BYTE_ORDER_MARKS.iter().any(is_begun)
    }

    #[cold]
    fn settle_encoding(&mut self) -> Fallible<()> {
        while self.may_be_in_mark() && self.fill()? {}
        let start = if self.is_at_start() { &self.buffer[..] } else { &[] };
        refuse_utf32(&self.name, start)?;
        let named = self.decoding.encoding.map(|encoding| (encoding, 0));
        let (encoding, mark_length) = Encoding::for_bom(start).or(named).unwrap_or((UTF_8, 0));
        if let Some(likely) = utf16_without_mark(start).filter(|_| encoding.is_ascii_compatible()) {
            let message = format!("{} looks like UTF-16 without a byte-order mark", self.name);
            self.complain(message, Some(likely));
        }
        self.buffer.drain(..mark_length);
        self.converter = (encoding != UTF_8).then(|| Box::new(Converter::new(encoding)));
        self.convert_from(self.next);
        self.has_begun_text = true;
        Ok(())
    }

    fn wants_complaint(&self) -> bool {
        self.complaint.is_none() && !self.has_warned
    }

    /// Notes the flaw that is so many bytes ahead.
    #[cold]
    fn note_flaw(&mut self, offset: usize) {
        if !self.wants_complaint() {
            return;
        }
        let (line, _) = self.line_and_column(offset);
        let blame =
            |encoding| format!("line {line} of {} has bytes that are not {encoding}", self.name);
        if let Some(decoder) = &self.decoder {
            let message = blame(decoder.transcoder.codec.name());
            self.complaint = Some(Fault::new(ErrorKind::Read, message).because(Cause::Undecodable));
            return;
        }
        let (encoding, likely) = match &self.converter {
            Some(converter) => (converter.encoding(), converter.likely),
            None => (UTF_8, Some(guess(&self.buffer, self.next + offset))),
        };
        self.complain(blame(encoding.name()), likely.filter(|&likely| likely != encoding));
    }

    fn complain(&mut self, message: String, likely: Option<&'static Encoding>) {
        let label = likely.map_or("NAME".into(), |likely| likely.name().to_lowercase());
        let remedy = match self.supply {
            Supply::File { .. } => {
                format!("open it with `'encoding {label:?}`, or pass `--input-encoding {label}`")
            }
            Supply::Nothing => format!("add `'encoding {label:?}`"),
            _ => format!("pass `--input-encoding {label}`"),
        };
        let help = match likely {
            Some(_) => format!("it may be {label}; if so, {remedy}"),
            None => format!("if it is in another encoding, {remedy}"),
        };
        self.complaint =
            Some(Fault::new(ErrorKind::Read, message).because(Cause::Undecodable).with_help(help));
    }

    /// Fails if the last read met a flaw and the port is strict. Otherwise gives the warning that
    /// is due, which is only for a port's first flaw.
    #[inline]
    pub fn take_warning(&mut self) -> Fallible<Option<Fault>> {
        let Some(complaint) = self.complaint.take() else { return Ok(None) };
        self.has_warned = !self.decoding.is_strict;
        if self.decoding.is_strict { Err(complaint) } else { Ok(Some(complaint)) }
    }

    /// The line and the column, both counted from 1, of what is so many bytes ahead.
    pub fn line_and_column(&self, offset: usize) -> (usize, usize) {
        self.position.after(&self.buffer[..self.next + offset])
    }

    /// Overwrites each flaw among the unread bytes with U+FFFD, for a parser that works on them
    /// directly and has met one. Says whether there was any.
    pub fn replace_flaws(&mut self) -> bool {
        let unread = self.unread();
        let is_lead = |byte: &u8| byte.leading_ones() > 1;
        // The last character may be whole once more has been read.
        let last = unread
            .iter()
            .rposition(is_lead)
            .filter(|&at| !self.has_all() && decode(&unread[at..]).is_none());
        let whole = &unread[..last.unwrap_or(unread.len())];
        let Err(error) = str::from_utf8(whole) else { return false };
        let (mended, length) = (String::from_utf8_lossy(whole).into_owned(), whole.len());
        self.note_flaw(error.valid_up_to());
        self.buffer.splice(self.next..self.next + length, mended.into_bytes());
        true
    }

    /// Consumes `length` bytes and gives their text, then drops `ending` more. No bytes at all are
    /// the end of the input, which is consumed too.
    #[inline]
    fn take_text(&mut self, length: usize, ending: usize) -> Option<Cow<'_, str>> {
        if length + ending == 0 {
            self.skip_end();
            return None;
        }
        let range = self.next..self.next + length;
        let bytes = &self.buffer[range.clone()];
        if self.wants_complaint()
            && !bytes.is_ascii()
            && let Err(error) = simdutf8::compat::from_utf8(bytes)
        {
            self.note_flaw(error.valid_up_to());
        }
        self.next = range.end + ending;
        let bytes = &self.buffer[range];
        Some(
            simdutf8::basic::from_utf8(bytes)
                .map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed),
        )
    }

    /// Reads the next character if it is ASCII and at hand.
    #[inline(always)]
    pub fn read_ascii(&mut self) -> Option<char> {
        let character = self.ascii_at(0)?;
        self.next += 1;
        Some(character)
    }

    #[inline(always)]
    pub fn ascii_at(&self, offset: usize) -> Option<char> {
        let byte = *self.buffer.get(self.next + offset)?;
        (byte.is_ascii() && self.has_begun_text).then_some(byte.into())
    }

    /// Whether a whole character is at hand. It never waits.
    pub(super) fn has_character(&mut self) -> Fallible<bool> {
        if self.may_be_in_mark() {
            return Ok(false);
        }
        self.begin_text()?;
        Ok(decode(self.unread()).is_some())
    }

    /// The character that starts so many bytes ahead, and its length.
    #[inline(always)]
    fn character_at(&mut self, offset: usize) -> Fallible<Option<(char, usize)>> {
        match self.ascii_at(offset) {
            Some(character) => Ok(Some((character, 1))),
            None => self.decode_at(offset),
        }
    }

    #[inline(never)]
    fn decode_at(&mut self, offset: usize) -> Fallible<Option<(char, usize)>> {
        self.begin_text()?;
        let flaw_length = loop {
            match decode(&self.unread()[offset..]) {
                Some(Ok(character)) => return Ok(Some((character, character.len_utf8()))),
                Some(Err(length)) => break length,
                None if self.fill()? => {}
                None if self.unread().len() == offset => return Ok(None),
                None => break self.unread().len() - offset,
            }
        };
        self.note_flaw(offset);
        Ok(Some((char::REPLACEMENT_CHARACTER, flaw_length)))
    }

    pub fn peek_character(&mut self) -> Fallible<Option<char>> {
        Ok(self.character_at(0)?.map(|(character, _)| character))
    }

    pub fn read_character(&mut self) -> Fallible<Option<char>> {
        let (character, length) = self.character_at(0)?.unzip();
        match length {
            Some(length) => self.skip(length),
            None => self.skip_end(),
        }
        Ok(character)
    }

    /// Reads `count` characters, or as many as there are.
    pub fn read_string(&mut self, mut count: usize) -> Fallible<Option<Cow<'_, str>>> {
        if count == 0 {
            return if self.is_open { Ok(Some("".into())) } else { Err(closed_port()) };
        }
        let mut length = 0;
        while count > 0
            && let Some((_, bytes)) = self.character_at(length)?
        {
            (length, count) = (length + bytes, count - 1);
            let ahead = &self.unread()[length..];
            let ascii = Encoding::ascii_valid_up_to(&ahead[..ahead.len().min(count)]);
            (length, count) = (length + ascii, count - ascii);
        }
        Ok(self.take_text(length, 0))
    }

    /// Reads past the next LF, CRLF or CR, and gives the text before it.
    #[inline]
    pub fn read_line(&mut self) -> Fallible<Option<Cow<'_, str>>> {
        self.begin_text()?;
        let mut searched = 0;
        let length = loop {
            if let Some(found) = memchr::memchr2(b'\n', b'\r', &self.unread()[searched..]) {
                break searched + found;
            }
            searched = self.unread().len();
            if !self.fill()? {
                return Ok(self.take_text(self.unread().len(), 0));
            }
        };
        let ending = &self.unread()[length..];
        let ending_length = if ending.starts_with(b"\r\n") { 2 } else { 1 };
        // Waiting to see what follows a CR would hold back a line that is complete.
        self.is_after_return = ending == b"\r";
        Ok(self.take_text(length, ending_length))
    }

    /// Reads past the next LF, and gives the text before it.
    #[inline]
    pub fn read_to_linefeed(&mut self) -> Fallible<Option<Cow<'_, str>>> {
        self.begin_text()?;
        let mut searched = 0;
        loop {
            if let Some(found) = memchr::memchr(b'\n', &self.unread()[searched..]) {
                return Ok(self.take_text(searched + found, 1));
            }
            searched = self.unread().len();
            if !self.fill()? {
                return Ok(self.take_text(self.unread().len(), 0));
            }
        }
    }

    /// Reads a datum. Text that is not one is consumed up to the fault.
    pub fn read_datum(&mut self, heap: &mut Heap) -> Fallible<Option<Value>> {
        let mut folds_case = self.folds_case;
        let mut lookahead = Lookahead { input: self, offset: 0 };
        let result = read_value(&mut lookahead, &mut folds_case, heap);
        let length = lookahead.offset;
        if !result.as_ref().is_err_and(|fault| fault.kind == ErrorKind::Interrupted) {
            self.next += length;
            self.folds_case = folds_case;
            self.is_at_end &= matches!(result, Ok(Some(_)));
        }
        result
    }

    /// Reads the text of a form, right or wrong, with the space and comments before it.
    pub fn read_form(&mut self, is_folding_by_default: bool) -> Fallible<Excerpt> {
        if !self.position.has_given_excerpt {
            self.folds_case |= is_folding_by_default;
        }
        let mut folds_case = self.folds_case;
        let mut lookahead = Lookahead { input: self, offset: 0 };
        skip_form(&mut lookahead, &mut folds_case, |it, at| it.input.unread().get(at).copied())?;
        let length = lookahead.offset;
        let folds_case = std::mem::replace(&mut self.folds_case, folds_case);
        let form = self.next..self.next + length;
        self.next = form.end;
        Ok(self.position.excerpt(&self.buffer, form, folds_case))
    }
}

/// The first character, or else the length of the flaw that is there, grouped as
/// `String::from_utf8_lossy` groups them. `None` if more bytes are needed to tell.
fn decode(bytes: &[u8]) -> Option<Result<char, usize>> {
    let bytes = &bytes[..bytes.len().min(size_of::<char>())];
    match bytes.utf8_chunks().next()?.valid().chars().next() {
        Some(character) => Some(Ok(character)),
        None => Some(Err(str::from_utf8(bytes).err()?.error_len()?)),
    }
}

/// The characters ahead of a port, which stay unread.
struct Lookahead<'a> {
    input: &'a mut Input,
    offset: usize,
}

impl CharSource for Lookahead<'_> {
    #[inline(always)]
    fn peek(&mut self) -> Fallible<Option<char>> {
        Ok(self.input.character_at(self.offset)?.map(|(character, _)| character))
    }

    #[inline(always)]
    fn advance(&mut self) {
        // The character has been peeked at, so this reads nothing and cannot fail.
        if let Ok(Some((_, length))) = self.input.character_at(self.offset) {
            self.offset += length;
        }
    }

    #[inline]
    fn at_hand(&self) -> &[u8] {
        let ahead = self.input.buffer.get(self.input.next + self.offset..);
        ahead.filter(|_| self.input.has_begun_text).unwrap_or_default()
    }

    #[inline]
    fn skip(&mut self, count: usize) {
        self.offset += count;
    }

    fn offset(&self) -> usize {
        self.offset
    }
}
