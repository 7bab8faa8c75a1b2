//! A RON file as its author wrote it: where its items are, and how to write it back.

use std::ops::Range;

use super::Splice;
use crate::source::{Assets, Diagnostic, Encoding, MAX_BYTES, string_length};

const MARK: char = '\u{FEFF}';

pub(super) struct Manuscript {
    path: String,
    /// As in a `SourceFile`: spans are of this.
    pub text: String,
    /// The same with blanks for comments.
    pub code: String,
    /// With its byte-order mark and its own line ends.
    raw: String,
    encoding: Encoding,
}

/// A field, an entry of a map, or an element of a list.
#[derive(Clone, Debug)]
pub(super) struct Item {
    /// A field's name or a map's key, without quotes.
    pub key: Option<String>,
    pub whole: Range<usize>,
    pub value: Range<usize>,
}

impl Manuscript {
    pub fn read(assets: &Assets, path: &str) -> Result<Self, Diagnostic> {
        let (file, bytes) = (assets.read(path)?, assets.read_bytes(path, MAX_BYTES)?);
        let encoding = Encoding::of(&bytes);
        let (Ok(raw) | Err(raw)) = encoding.decode(&bytes);
        let (text, code) = (file.text().into(), file.without_comments()?);
        Ok(Self { path: path.into(), text, code, raw, encoding })
    }

    pub fn splice(&self, span: Range<usize>, text: impl Into<String>) -> Splice {
        Splice { path: self.path.clone(), span, text: text.into() }
    }

    /// The fields of the file's `Graph(…)` or `Part(…)`.
    pub fn fields(&self) -> Vec<Item> {
        // An attribute such as `#![enable(…)]` may come first.
        let start = ["Graph", "Part"].iter().filter_map(|name| self.code.find(name)).min();
        let is_bare = self.code.trim_start().starts_with('(');
        self.items(start.filter(|_| !is_bare).unwrap_or(0)..self.code.len())
    }

    /// What stands between the first bracket in `span` and the one that closes it.
    pub fn items(&self, span: Range<usize>) -> Vec<Item> {
        let Some(open) = self.code[span.clone()].find(['(', '[', '{']) else { return Vec::new() };
        let mut items = Vec::new();
        let (mut start, mut colon, mut depth) = (span.start + open + 1, None, 0_usize);
        let mut at = start;
        while at < span.end {
            let byte = self.code.as_bytes()[at];
            match (byte, depth) {
                (b'"', _) => at += string_length(&self.code[at..]) - 1,
                (b'(' | b'[' | b'{', _) => depth += 1,
                (b')' | b']' | b'}', 1..) => depth -= 1,
                (b':', 0) => colon = colon.or(Some(at)),
                (b',' | b')' | b']' | b'}', 0) => {
                    items.extend(self.item(start..at, colon.take()));
                    start = at + 1;
                    if byte != b',' {
                        break;
                    }
                }
                _ => {}
            }
            at += 1;
        }
        items
    }

    fn item(&self, span: Range<usize>, colon: Option<usize>) -> Option<Item> {
        let whole = Some(self.trimmed(span.clone())).filter(|whole| !whole.is_empty())?;
        let key = colon.map(|colon| self.code[span.start..colon].trim().trim_matches('"').into());
        let value = colon.map_or(whole.clone(), |colon| self.trimmed(colon + 1..span.end));
        Some(Item { key, whole, value })
    }

    fn trimmed(&self, span: Range<usize>) -> Range<usize> {
        let code = &self.code[span.clone()];
        let start = span.end - code.trim_start().len();
        start..start + code.trim().len()
    }

    /// The end of the comma that follows `offset`, if one does.
    pub fn comma_after(&self, offset: usize) -> Option<usize> {
        let rest = self.code[offset..].trim_start();
        rest.starts_with(',').then(|| self.code.len() - rest.len() + 1)
    }

    /// The start of the line that `offset` is on, if only blanks come between.
    pub fn line_start_before(&self, offset: usize) -> Option<usize> {
        let before = self.text[..offset].trim_end_matches([' ', '\t']);
        before.ends_with('\n').then_some(before.len())
    }

    /// The start of the next line, if only blanks and whole comments come between.
    pub fn line_end_after(&self, offset: usize) -> Option<usize> {
        let end = offset + self.text[offset..].find('\n')? + 1;
        (self.code[offset..end].trim().is_empty() && self.is_outside_comments(end)).then_some(end)
    }

    /// Whether a line starts outside any `/* … */`.
    pub fn is_outside_comments(&self, line_start: usize) -> bool {
        let blank_since = self.code[..line_start].trim_end().len();
        let comments = &self.text[blank_since..line_start];
        crate::SourceFile::new("", comments).without_comments().is_ok()
    }

    /// Takes an item out of its list with one comma. Comments stay.
    pub fn removal(&self, item: Range<usize>) -> Vec<Splice> {
        let before = self.code[..item.start].trim_end();
        let is_blank = |span: Range<usize>| self.text[span].trim().is_empty();
        let after = self.comma_after(item.end);
        let end = after.filter(|&end| is_blank(item.end..end - 1)).unwrap_or(item.end);
        let spans = match (self.line_start_before(item.start), after) {
            (_, Some(comma)) if comma != end => [item, comma - 1..comma],
            (Some(start), _)
                if self.text[end..].trim_start_matches([' ', '\t']).starts_with('\n') =>
            {
                [start..self.line_end_after(end).unwrap_or(end), 0..0]
            }
            (_, Some(_)) => {
                let next = self.text[end..].trim_start_matches(' ');
                [item.start..self.text.len() - next.len(), 0..0]
            }
            (None, None) if before.ends_with(',') && is_blank(before.len()..item.start) => {
                [before.len() - 1..item.end, 0..0]
            }
            (_, None) => [item, 0..0],
        };
        spans.into_iter().map(|span| self.splice(span, "")).collect()
    }

    /// The file's bytes with other text in some spans. New lines end as the file's first does.
    pub fn encode_with(&self, mut splices: Vec<(Range<usize>, String)>) -> Vec<u8> {
        let body = self.raw.trim_start_matches(MARK);
        let line_end = match body.find(['\r', '\n']).map(|at| &body[at..]) {
            Some(rest) if rest.starts_with("\r\n") => "\r\n",
            Some(rest) => &rest[..1],
            None => "\n",
        };
        // Where in `text` each line break stands that has lost a byte.
        let pairs = body.match_indices("\r\n").enumerate();
        let shortened: Vec<usize> = pairs.map(|(earlier, (at, _))| at - earlier).collect();
        let in_raw = |offset: usize| {
            self.raw.len() - body.len() + offset + shortened.partition_point(|&at| at < offset)
        };
        splices.sort_by_key(|(span, _)| (span.start, span.end));
        splices.dedup();
        let (mut raw, mut copied) = (String::new(), 0);
        for (span, text) in splices {
            raw += &self.raw[copied..in_raw(span.start).max(copied)];
            raw += &text.replace('\n', line_end);
            copied = in_raw(span.end).max(copied);
        }
        self.encoding.encode(&(raw + &self.raw[copied..]))
    }
}

pub(super) fn find<'a>(items: &'a [Item], key: &str) -> Option<&'a Item> {
    items.iter().find(|item| item.key.as_deref() == Some(key))
}

/// `text` as a RON string.
pub(super) fn quoted(text: &str) -> String {
    ron::to_string(text).unwrap_or_default()
}
