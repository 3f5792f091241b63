//! Walks JSON without holding its text. This reads the brackets, commas and colons of the objects and lists that may
//! be large, and serde_json reads each value inside them.

use crate::rdf::keys::Keys;
use crate::read::input::Input;
use crate::support::diagnostic::{Diagnostic, json_cause, json_offset};
use crate::support::json::Text;
use crate::support::limits;
use crate::support::text::{count_line_ends, excerpt};
use serde::de::{Deserialize, DeserializeOwned, IgnoredAny};
use std::fmt::Display;

pub type Result<T> = std::result::Result<T, Diagnostic>;

/// How much is read at a time.
pub const WINDOW_BYTES: usize = 256 << 10;

/// How much of the text before the place is kept, for a message to show.
const KEPT_BYTES: usize = 300;

pub struct JsonStream<'a> {
    name: String,
    /// `None` once the window reaches to the end of the text.
    input: Option<&'a mut Input>,
    window_bytes: usize,
    window: Vec<u8>,
    position: usize,
    /// Where the latest value or key starts.
    value_start: usize,
    before: Before,
}

/// The text before the window.
#[derive(Clone, Copy, Default)]
struct Before {
    bytes: usize,
    lines: usize,
    /// Those on the line on which the window starts.
    characters: usize,
}

impl Before {
    fn and(self, text: &[u8]) -> Self {
        let line_start = memchr::memrchr2(b'\n', b'\r', text).map(|end| end + 1);
        let characters = text[line_start.unwrap_or(0)..].iter().filter(|&&byte| starts_character(byte)).count();
        Self {
            bytes: self.bytes.saturating_add(text.len()),
            lines: self.lines + count_line_ends(text),
            characters: characters + if line_start.is_some() { 0 } else { self.characters },
        }
    }
}

fn starts_character(byte: u8) -> bool {
    byte & 0xC0 != 0x80
}

/// The value that the bytes start with, and its length.
pub fn first_value<'de, T: Deserialize<'de>>(bytes: &'de [u8]) -> serde_json::Result<(T, usize)> {
    let mut values = serde_json::Deserializer::from_slice(bytes).into_iter();
    let value = values.next().unwrap_or_else(|| serde_json::from_slice(bytes))?;
    Ok((value, values.byte_offset()))
}

impl<'a> JsonStream<'a> {
    pub fn new(input: &'a mut Input, window_bytes: usize) -> Self {
        let (name, (window, position, value_start, before)) = (input.name.clone(), Default::default());
        Self { name, input: Some(input), window_bytes, window, position, value_start, before }
    }

    /// How many bytes have been read.
    pub fn offset(&self) -> usize {
        self.before.bytes.saturating_add(self.position)
    }

    /// An error about the latest value or key.
    pub fn error(&self, cause: impl Display) -> Diagnostic {
        self.error_at(self.value_start, cause)
    }

    pub fn error_without_place(&self, cause: impl Display) -> Diagnostic {
        Diagnostic::new(&self.name, format!("not a certificate: {cause}"))
    }

    /// Calls `member` with each key of an object, to read its value. A repeated key is an error.
    pub fn object(&mut self, mut member: impl FnMut(&mut Self, &str) -> Result<()>) -> Result<()> {
        let mut keys = Keys::new();
        self.items(b'{', b'}', "an object", |json| {
            let known = keys.count();
            let key = json.string(|key| Ok(keys.intern(&[key])))?;
            if keys.count() == known {
                return Err(json.error(format!("duplicate key `{}`", excerpt(keys.get(key)))));
            }
            json.expect(b':', "`:`")?;
            member(json, keys.get(key))
        })
    }

    /// What `item` reads of each item of a list.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        self.items(b'[', b']', "a list", |json| {
            if items.len() == limits::ITEMS || items.try_reserve(1).is_err() {
                return Err(json.error(format!("there is no room for a list of more than {} items", items.len())));
            }
            item(json).map(|item| items.push(item))
        })?;
        Ok(items)
    }

    /// A small value.
    pub fn value<T: DeserializeOwned>(&mut self) -> Result<T> {
        self.parse(|bytes| first_value(bytes).map(|(value, length)| (Ok(value), length)))
    }

    /// What `convert` makes of a string.
    pub fn string<T>(&mut self, mut convert: impl FnMut(&str) -> std::result::Result<T, String>) -> Result<T> {
        self.parse(|bytes| first_value(bytes).map(|(Text(text), length)| (convert(&text), length)))
    }

    /// What `read` makes of the value that its bytes start with. It is called again with more while they end too soon.
    pub fn parse<T>(
        &mut self,
        mut read: impl FnMut(&[u8]) -> serde_json::Result<(std::result::Result<T, String>, usize)>,
    ) -> Result<T> {
        self.peek()?;
        loop {
            self.value_start = self.position;
            let rest = &self.window[self.position..];
            match read(rest) {
                // A number that ends the window may go on.
                Ok((_, length))
                    if length == rest.len() && rest.last().is_some_and(u8::is_ascii_digit) && self.input.is_some() => {}
                Ok((value, length)) => {
                    self.position += length;
                    return value.map_err(|cause| self.error(cause));
                }
                Err(error) if error.is_eof() && self.input.is_some() => {}
                Err(error) => return Err(self.error_at(self.position + json_offset(rest, &error), json_cause(&error))),
            }
            self.read_more()?;
        }
    }

    /// Takes the next value as a stream of its own, to be read later.
    pub fn set_aside(&mut self) -> Result<Self> {
        self.value::<IgnoredAny>()?;
        Ok(Self {
            name: self.name.clone(),
            input: None,
            window_bytes: self.window_bytes,
            window: self.window[self.value_start..self.position].to_vec(),
            position: 0,
            value_start: 0,
            before: self.before.and(&self.window[..self.value_start]),
        })
    }

    /// Requires that nothing but white space is left.
    pub fn end(&mut self) -> Result<()> {
        self.peek()?.map_or(Ok(()), |_| Err(self.error_at(self.position, "trailing characters")))
    }

    fn items(&mut self, open: u8, close: u8, what: &str, mut item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        self.expect(open, what)?;
        if self.eat(close)? {
            return Ok(());
        }
        loop {
            item(self)?;
            if !self.eat(b',')? {
                return self.expect(close, if close == b']' { "`,` or `]`" } else { "`,` or `}`" });
            }
        }
    }

    fn expect(&mut self, mark: u8, what: &str) -> Result<()> {
        if self.eat(mark)? {
            return Ok(());
        }
        let found = if self.position == self.window.len() { ", found the end of the file" } else { "" };
        Err(self.error_at(self.position, format!("expected {what}{found}")))
    }

    #[inline]
    fn eat(&mut self, mark: u8) -> Result<bool> {
        let is_next = self.peek()? == Some(mark);
        self.position += usize::from(is_next);
        Ok(is_next)
    }

    /// Skips white space, and returns the byte after it.
    #[inline]
    fn peek(&mut self) -> Result<Option<u8>> {
        loop {
            match self.window.get(self.position) {
                Some(b' ' | b'\t' | b'\n' | b'\r') => self.position += 1,
                None if self.input.is_some() => self.read_more()?,
                next => return Ok(next.copied()),
            }
        }
    }

    /// Drops what has been read, and at least doubles what has not.
    #[cold]
    fn read_more(&mut self) -> Result<()> {
        let is_clean_cut = |&offset: &usize| starts_character(self.window[offset]) && self.window[offset] != b'\n';
        let cut = (0..self.position.saturating_sub(KEPT_BYTES)).rev().take(4).find(is_clean_cut);
        let cut = cut.unwrap_or(self.position.saturating_sub(KEPT_BYTES));
        self.before = self.before.and(&self.window[..cut]);
        self.window.drain(..cut);
        (self.position, self.value_start) = (self.position - cut, self.value_start.saturating_sub(cut));
        let unread = self.window.len() - self.position;
        if unread > limits::HELD_BYTES {
            return Err(self.error(format!("this value is longer than the limit of {} MiB", limits::HELD_BYTES >> 20)));
        }
        // Most certificates are small, so the window starts small.
        let count = self.window_bytes.min(self.offset().saturating_add(4096)).max(unread);
        if let Some(input) = &mut self.input
            && !input.read_more(count, &mut self.window)?
        {
            self.input = None;
        }
        Ok(())
    }

    fn error_at(&self, offset: usize, cause: impl Display) -> Diagnostic {
        let shown = String::from_utf8_lossy(&self.window[..self.window.len().min(offset + KEPT_BYTES)]);
        self.error_without_place(cause).at(&shown, offset).after(self.before.lines, self.before.characters)
    }
}
