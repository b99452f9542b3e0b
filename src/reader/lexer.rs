//! Characters to tokens, by R7RS 7.1.1, with the marks that R6RS adds.
//!
//! The lexer looks one character ahead, and not even that after a closing bracket or quote, so
//! `read` leaves a port just after its datum and never waits for more than it needs.

use std::ops::Range;

use super::mistake::{Cause, Mistake, Parsed};
use super::spelling::{is_delimiter, is_space, named_character, nearest_character_name};
use crate::diagnostic::{Fallible, abbreviate};
use crate::number::{Element, Number};

/// Where characters come from: a source text or a port.
pub trait CharSource {
    fn peek(&mut self) -> Fallible<Option<char>>;

    /// Moves past the character that `peek` has just given.
    fn advance(&mut self);

    /// Some of the UTF-8 ahead, if it is at hand. It lets the lexer take a run of ASCII at once.
    fn at_hand(&self) -> &[u8] {
        &[]
    }

    /// Moves past so many ASCII characters of those that `at_hand` has just given.
    fn skip(&mut self, _count: usize) {}

    /// The offset of the next character, for a source that errors can point into.
    fn offset(&self) -> usize {
        0
    }

    /// Whether some of the range stands for bytes that could not be decoded.
    fn is_undecoded(&self, _range: &Range<usize>) -> bool {
        false
    }
}

/// A datum with no parts.
pub enum Atom<'a> {
    Boolean(bool),
    Number(Number),
    Character(char),
    String(&'a str),
    Symbol(&'a str),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Opener {
    Parenthesis,
    Bracket,
    Vector,
    /// A bytevector or another numeric vector.
    Numbers(Element),
}

impl Opener {
    pub fn text(self) -> String {
        match self {
            Opener::Parenthesis => "(".into(),
            Opener::Bracket => "[".into(),
            Opener::Vector => "#(".into(),
            Opener::Numbers(element) => format!("#{}(", element.tag()),
        }
    }

    pub fn closer(self) -> char {
        if self == Opener::Bracket { ']' } else { ')' }
    }

    pub fn is_list(self) -> bool {
        matches!(self, Opener::Parenthesis | Opener::Bracket)
    }
}

#[derive(Clone, Copy)]
pub(super) enum Abbreviation {
    Quote,
    Quasiquote,
    Unquote,
    UnquoteSplicing,
    Syntax,
    Quasisyntax,
    Unsyntax,
    UnsyntaxSplicing,
}

impl Abbreviation {
    /// The mark, and the keyword it stands for.
    pub fn spellings(self) -> (&'static str, &'static str) {
        match self {
            Abbreviation::Quote => ("'", "quote"),
            Abbreviation::Quasiquote => ("`", "quasiquote"),
            Abbreviation::Unquote => (",", "unquote"),
            Abbreviation::UnquoteSplicing => (",@", "unquote-splicing"),
            Abbreviation::Syntax => ("#'", "syntax"),
            Abbreviation::Quasisyntax => ("#`", "quasisyntax"),
            Abbreviation::Unsyntax => ("#,", "unsyntax"),
            Abbreviation::UnsyntaxSplicing => ("#,@", "unsyntax-splicing"),
        }
    }
}

/// The text of a `String` or `Symbol` is left in `Lexer::text`.
pub(super) enum Token {
    Boolean(bool),
    Number(Number),
    Character(char),
    String,
    Symbol,
    Open(Opener),
    Close(char),
    Dot,
    Abbreviation(Abbreviation),
    DatumComment,
    Label(u64),
    Reference(u64),
    End,
}

/// May refuse a number before it is worked out, given about how many bytes it will take.
type NumberCheck<'a> = &'a dyn Fn(usize) -> Fallible<()>;

pub(super) struct Lexer<'a, S> {
    pub input: &'a mut S,
    fold_case: &'a mut bool,
    pub text: String,
    /// Where the latest token starts.
    start: usize,
}

/// The wanted ASCII characters at the start, and whether an unwanted one is known to follow them.
#[inline(always)]
fn ascii_run(bytes: &[u8], is_wanted: impl Fn(char) -> bool) -> (&[u8], bool) {
    match bytes.iter().position(|&byte| !byte.is_ascii() || !is_wanted(byte.into())) {
        Some(end) => (&bytes[..end], bytes[end].is_ascii()),
        None => (bytes, false),
    }
}

impl<'a, S: CharSource> Lexer<'a, S> {
    pub fn new(input: &'a mut S, fold_case: &'a mut bool) -> Self {
        Lexer { input, fold_case, text: String::new(), start: 0 }
    }

    /// The range of the latest token.
    pub fn range(&self) -> Range<usize> {
        self.start..self.input.offset()
    }

    pub fn mistake(&self, message: impl Into<String>) -> Box<Mistake> {
        Mistake::new(self.range(), message)
    }

    #[inline]
    pub fn next(&mut self) -> Parsed<Token> {
        self.next_checking(&|_| Ok(()))
    }

    #[inline]
    pub fn next_checking(&mut self, check: NumberCheck) -> Parsed<Token> {
        loop {
            self.skip_while(|next| next == ' ' || next == '\n')?;
            if let Some(token) = self.piece(check)? {
                return Ok(token);
            }
        }
    }

    /// The next token, or `None` after moving past one blank, comment or directive.
    #[inline(always)]
    pub fn piece(&mut self, check: NumberCheck) -> Parsed<Option<Token>> {
        self.start = self.input.offset();
        let Some(first) = self.take()? else { return Ok(Some(Token::End)) };
        Ok(Some(match first {
            ' ' | '\n' => return Ok(None),
            '(' => Token::Open(Opener::Parenthesis),
            '[' => Token::Open(Opener::Bracket),
            ')' | ']' => Token::Close(first),
            '\'' => Token::Abbreviation(Abbreviation::Quote),
            '`' => Token::Abbreviation(Abbreviation::Quasiquote),
            ',' if self.accept('@')? => Token::Abbreviation(Abbreviation::UnquoteSplicing),
            ',' => Token::Abbreviation(Abbreviation::Unquote),
            '"' => self.quoted('"').map(|()| Token::String)?,
            '|' => self.quoted('|').map(|()| Token::Symbol)?,
            ';' => {
                self.skip_while(|next| !is_line_end(next))?;
                return Ok(None);
            }
            '#' => return self.after_hash(check),
            _ if is_space(first) => return Ok(None),
            _ if first.is_control() || matches!(first, '{' | '}') => {
                return Err(self.forbidden(first));
            }
            _ => self.symbol_or_number(first, check)?,
        }))
    }

    #[inline(always)]
    fn take(&mut self) -> Fallible<Option<char>> {
        self.take_if(|_| true)
    }

    #[inline(always)]
    fn take_if(&mut self, is_wanted: impl Fn(char) -> bool) -> Fallible<Option<char>> {
        Ok(self.input.peek()?.filter(|&next| is_wanted(next)).inspect(|_| self.input.advance()))
    }

    fn accept(&mut self, wanted: char) -> Fallible<bool> {
        Ok(self.take_if(|next| next == wanted)?.is_some())
    }

    #[inline]
    fn skip_while(&mut self, is_wanted: impl Fn(char) -> bool) -> Fallible<()> {
        let (run, is_whole) = ascii_run(self.input.at_hand(), &is_wanted);
        self.input.skip(run.len());
        if is_whole {
            return Ok(());
        }
        while self.take_if(&is_wanted)?.is_some() {}
        Ok(())
    }

    #[inline]
    fn gather_while(&mut self, is_wanted: impl Fn(char) -> bool) -> Fallible<()> {
        let (run, is_whole) = ascii_run(self.input.at_hand(), &is_wanted);
        // The mask changes nothing, but tells the compiler that each takes one byte.
        self.text.extend(run.iter().map(|byte| char::from(byte & 0x7f)));
        self.input.skip(run.len());
        if is_whole {
            return Ok(());
        }
        while let Some(next) = self.take_if(&is_wanted)? {
            self.text.push(next);
        }
        Ok(())
    }

    /// Makes `text` the word that starts with `first` and runs to the next delimiter.
    #[inline]
    fn gather_word(&mut self, first: char) -> Fallible<()> {
        self.text.clear();
        self.text.push(first);
        self.gather_while(
            #[inline(always)]
            |next| !is_delimiter(next),
        )
    }

    fn forbidden(&self, character: char) -> Box<Mistake> {
        if character.is_control() {
            self.mistake(format!("unexpected control character U+{:04X}", character as u32))
                .with_help("remove it, or check that this is a text file")
        } else {
            self.mistake(format!("unexpected `{character}`: braces have no meaning in Scheme"))
                .with_help("group with `(` and `)`")
        }
    }

    #[inline]
    fn symbol_or_number(&mut self, first: char, check: NumberCheck) -> Parsed<Token> {
        self.gather_word(first)?;
        if matches!(first, '0'..='9' | '+' | '-' | '.') {
            if self.text == "." {
                return Ok(Token::Dot);
            }
            if let Some(number) = self.number(check)? {
                return Ok(Token::Number(number));
            }
        }
        if *self.fold_case {
            self.text.make_ascii_lowercase();
            if !self.text.is_ascii() {
                self.text = caseless::default_case_fold_str(&self.text);
            }
        }
        Ok(Token::Symbol)
    }

    fn number(&self, check: NumberCheck) -> Parsed<Option<Number>> {
        const LONG_WORD_BYTES: usize = 1000;
        if self.text.len() > LONG_WORD_BYTES {
            check(self.text.bytes().filter(u8::is_ascii_hexdigit).count() * 3 / 8)?;
        }
        Number::parse(&self.text, 10).map_err(|error| {
            self.mistake(format!("invalid number `{}`: {error}", self.shown_text()))
        })
    }

    fn shown_text(&self) -> String {
        abbreviate(&self.text, 40)
    }

    /// Gathers a string or a `|symbol|`, after its opening mark.
    fn quoted(&mut self, mark: char) -> Parsed<()> {
        self.text.clear();
        loop {
            self.gather_while(|next| next != mark && next != '\\' && next != '\r')?;
            let escape_start = self.input.offset();
            match self.take()? {
                Some('\\') => self.escape(escape_start)?,
                Some('\r') => {
                    self.accept('\n')?;
                    self.text.push('\n');
                }
                Some(_) => return Ok(()),
                None => {
                    let what = if mark == '"' { "string" } else { "symbol" };
                    let message = format!("unclosed {what}: the text ends before its `{mark}`");
                    let mistake = Mistake::incomplete(self.range(), message);
                    return Err(mistake.because(Cause::UnclosedText));
                }
            }
        }
    }

    /// What follows a backslash. The caller reports an end of input.
    fn escape(&mut self, start: usize) -> Parsed<()> {
        let Some(letter) = self.take()? else { return Ok(()) };
        let character = match letter {
            'a' => '\x07',
            'b' => '\x08',
            't' => '\t',
            'n' => '\n',
            'r' => '\r',
            'v' => '\x0b',
            'f' => '\x0c',
            '"' | '\\' | '|' => letter,
            'x' | 'X' => return self.hex_escape(start),
            _ if is_space(letter) => return self.line_continuation(letter, start),
            _ => {
                let message = format!("unknown escape `\\{letter}`");
                return Err(Mistake::new(start..self.input.offset(), message).with_help(
                    r#"write `\\` for a backslash; the others are \n \t \r \a \b \" \| and \x41;"#,
                ));
            }
        };
        self.text.push(character);
        Ok(())
    }

    fn hex_escape(&mut self, start: usize) -> Parsed<()> {
        let length = self.text.len();
        self.gather_while(|next| next.is_ascii_hexdigit())?;
        if self.input.peek()?.is_none() {
            return Ok(());
        }
        let is_complete = self.accept(';')? && self.text.len() > length;
        let range = start..self.input.offset();
        if !is_complete {
            let message = r"`\x` must be followed by hexadecimal digits and `;`, as in `\x41;`";
            return Err(Mistake::new(range, message));
        }
        let character = from_hex(&self.text[length..], range)?;
        self.text.truncate(length);
        self.text.push(character);
        Ok(())
    }

    /// Skips a line end and the blanks around it, the first of which has been taken.
    fn line_continuation(&mut self, first: char, start: usize) -> Parsed<()> {
        let mut line_end = Some(first);
        if is_blank(first) {
            self.skip_while(is_blank)?;
            line_end = self.take_if(is_line_end)?;
        }
        if line_end == Some('\r') {
            self.accept('\n')?;
        }
        if line_end.is_none() && self.input.peek()?.is_some() {
            let message = "a backslash before a space must be the last thing on its line";
            return Err(Mistake::new(start..self.input.offset(), message)
                .with_help(r"write `\\` for a backslash"));
        }
        Ok(self.skip_while(is_blank)?)
    }

    /// `None` for a comment or a directive.
    fn after_hash(&mut self, check: NumberCheck) -> Parsed<Option<Token>> {
        let is_mark = |next| matches!(next, '(' | ';' | '\\' | '|' | '!' | '\'' | '`' | ',');
        let token = match self.take_if(is_mark)? {
            Some('(') => Token::Open(Opener::Vector),
            Some('\'') => Token::Abbreviation(Abbreviation::Syntax),
            Some('`') => Token::Abbreviation(Abbreviation::Quasisyntax),
            Some(',') if self.accept('@')? => Token::Abbreviation(Abbreviation::UnsyntaxSplicing),
            Some(',') => Token::Abbreviation(Abbreviation::Unsyntax),
            Some(';') => Token::DatumComment,
            Some('\\') => Token::Character(self.character()?),
            Some('|') => return self.block_comment().map(|()| None),
            Some(_) => return self.directive(),
            None if self.input.peek()?.is_some_and(|next| next.is_ascii_digit()) => self.label()?,
            None => {
                self.gather_word('#')?;
                if self.text == "#lang" {
                    return self.language().map(|()| None);
                }
                self.hash_word(check)?
            }
        };
        Ok(Some(token))
    }

    fn hash_word(&mut self, check: NumberCheck) -> Parsed<Token> {
        let is = |word: &str| self.text.eq_ignore_ascii_case(word);
        if is("#t") || is("#true") {
            Ok(Token::Boolean(true))
        } else if is("#f") || is("#false") {
            Ok(Token::Boolean(false))
        } else if matches!(&*self.text, "#%require" | "#%provide") {
            Ok(Token::Symbol)
        } else if let Some(element) =
            Element::from_tag(if is("#vu8") { "u8" } else { &self.text[1..] })
            && self.accept('(')?
        {
            Ok(Token::Open(Opener::Numbers(element)))
        } else {
            self.number(check)?.map(Token::Number).ok_or_else(|| self.unknown_hash_word())
        }
    }

    fn unknown_hash_word(&self) -> Box<Mistake> {
        let shown = self.shown_text();
        let help = match &shown.to_ascii_lowercase().as_bytes()[1..] {
            [b'b' | b'o' | b'd' | b'x' | b'e' | b'i', ..] => {
                return self.mistake(format!("invalid number `{shown}`"));
            }
            b"u8" | b"vu8" => "a bytevector is written `#u8(1 2 3)`",
            [b't' | b'f', ..] => "the booleans are `#t` and `#f`, or `#true` and `#false`",
            [b':', ..] => "keywords belong to Racket and Guile; use a quoted symbol",
            [b'<', ..] => "this is how an object is printed, and it cannot be read back",
            [b'/', ..] => r"a character is written with a backslash, as in `#\a`",
            [] => "a comment starts with `;`, and a vector with `#(`",
            _ => r"`#` starts `#t`, `#f`, `#\a`, `#(1 2)`, `#u8(1 2)` or a number such as `#xff`",
        };
        self.mistake(format!("unknown syntax `{shown}`")).with_help(help)
    }

    fn character(&mut self) -> Parsed<char> {
        let Some(first) = self.take()? else {
            return Err(Mistake::incomplete(self.range(), r"expected a character after `#\`"));
        };
        if is_delimiter(first) || self.input.peek()?.is_none_or(is_delimiter) {
            return Ok(first);
        }
        self.gather_word(first)?;
        if let Some(digits) = self.text.strip_prefix(['x', 'X'])
            && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
        {
            return from_hex(digits, self.range());
        }
        named_character(&self.text).ok_or_else(|| {
            let shown = self.shown_text();
            let help = match nearest_character_name(&shown) {
                Some(name) => format!(r"did you mean `#\{name}`?"),
                None => format!("text of more than one character is a string: \"{shown}\""),
            };
            self.mistake(format!(r"unknown character name `#\{shown}`")).with_help(help)
        })
    }

    fn block_comment(&mut self) -> Parsed<()> {
        let mut depth = 1_usize;
        while depth > 0 {
            match self.take()? {
                Some('|') if self.accept('#')? => depth -= 1,
                Some('#') if self.accept('|')? => depth += 1,
                Some(_) => {}
                None => {
                    let message = "unclosed comment: the text ends before its `|#`";
                    return Err(Mistake::incomplete(self.start..self.start + 2, message)
                        .with_help("block comments nest, so each `#|` needs its own `|#`"));
                }
            }
        }
        Ok(())
    }

    /// What follows `#!`: a directive, the rest of a shebang line, or one of MIT Scheme's names.
    fn directive(&mut self) -> Parsed<Option<Token>> {
        if self.accept('/')? || self.accept(' ')? {
            self.skip_while(|next| !is_line_end(next))?;
            return Ok(None);
        }
        self.gather_word('!')?;
        let help = match self.text.to_ascii_lowercase().as_str() {
            name @ ("!fold-case" | "!no-fold-case") => {
                *self.fold_case = name == "!fold-case";
                return Ok(None);
            }
            "!r6rs" | "!chezscheme" => return Ok(None),
            name @ ("!default" | "!optional") => {
                self.text = format!("#{name}");
                return Ok(Some(Token::Symbol));
            }
            "!eof" => "call `(eof-object)` for the end-of-file object",
            "!rest" | "!key" => {
                "use `#!optional`, `case-lambda`, or a rest parameter: `(f a . rest)`"
            }
            _ => "the directives are `#!fold-case`, `#!no-fold-case` and `#!r6rs`",
        };
        Err(self.mistake(format!("`#{}` is not supported", self.shown_text())).with_help(help))
    }

    fn language(&mut self) -> Parsed<()> {
        self.skip_while(is_blank)?;
        self.text.clear();
        self.gather_while(|next| !is_delimiter(next))?;
        if self.text == "sicp" {
            return Ok(());
        }
        self.gather_while(|next| !is_line_end(next) && next != ';')?;
        let line = format!("#lang {}", self.shown_text());
        Err(self.mistake(format!("`{}` is not supported", line.trim_end())).with_help(
            "only `#lang sicp` is accepted; remove the line to run the file as R7RS Scheme",
        ))
    }

    fn label(&mut self) -> Parsed<Token> {
        self.text.clear();
        self.gather_while(|next| next.is_ascii_digit())?;
        let mark = self.take_if(|next| matches!(next, '=' | '#'))?;
        match (self.text.parse(), mark) {
            (Ok(label), Some('=')) => Ok(Token::Label(label)),
            (Ok(label), Some(_)) => Ok(Token::Reference(label)),
            (Err(_), _) => Err(self.mistake("the number of this datum label is too large")),
            (Ok(label), None) => Err(self
                .mistake(format!("unknown syntax `#{label}`"))
                .with_help(format!("`#{label}=` labels a datum, and `#{label}#` refers to it"))),
        }
    }
}

fn from_hex(digits: &str, range: Range<usize>) -> Parsed<char> {
    u32::from_str_radix(digits, 16).ok().and_then(char::from_u32).ok_or_else(|| {
        Mistake::new(range, format!("no character has the code #x{}", abbreviate(digits, 20)))
            .with_help("codes run from 0 to #xD7FF, and from #xE000 to #x10FFFF")
    })
}

fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r')
}

fn is_blank(character: char) -> bool {
    is_space(character) && !is_line_end(character)
}
