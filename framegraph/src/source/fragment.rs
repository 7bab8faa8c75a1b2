//! RON read one piece at a time, so that each piece has a place and one mistake hides no other.

use std::ops::Range;

use ron::error::{Error, SpannedError};
use ron::extensions::Extensions;
use ron::value::RawValue;
use serde::Deserialize;

use super::{Diagnostic, Location, SourceFile};

/// The deepest nesting of brackets in a RON file.
const MAX_NESTING: usize = 32;

/// A RON value that is not parsed yet. Use it as a field's type, then [`SourceFile::parse_part`].
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(transparent)]
pub struct Fragment<'file>(#[serde(borrow)] &'file RawValue);

impl<'file> Fragment<'file> {
    pub(crate) fn text(self) -> &'file str {
        self.0.trim().get_ron()
    }

    /// The value of a `name: "…"` field, found even if the rest does not parse.
    pub(crate) fn name_hint(self) -> Option<&'file str> {
        self.text().split_once("name:")?.1.split('"').nth(1)
    }
}

impl SourceFile {
    /// Parses the whole file as RON. `Some(…)` may be left out.
    pub fn parse<'file, T: Deserialize<'file>>(&'file self) -> Result<T, Diagnostic> {
        if let Some(offset) = too_deep(self.text()) {
            let message = format!("brackets nest deeper than the limit of {MAX_NESTING}");
            return Err(Diagnostic::new(message).at(&self.locate(offset)));
        }
        self.parse_slice(self.text())
    }

    /// Parses a fragment of this file.
    pub fn parse_part<'file, T: Deserialize<'file>>(
        &'file self,
        fragment: Fragment<'file>,
    ) -> Result<T, Diagnostic> {
        self.parse_slice(fragment.text())
    }

    /// Where a fragment of this file starts.
    pub fn locate_part(&self, fragment: Fragment<'_>) -> Location {
        self.locate(self.offset_of(fragment.text()))
    }

    /// Where `word` first stands in a fragment, in quotes or as a field, or else where the fragment starts.
    pub fn locate_word(&self, fragment: Fragment<'_>, word: &str) -> Location {
        let text = fragment.text();
        let found = text.find(&format!("\"{word}\"")).or_else(|| text.find(&format!("{word}:")));
        self.locate(self.offset_of(text) + found.unwrap_or(0))
    }

    /// Where a fragment stands in the file as it is written, unless it is a parameter's value.
    pub(crate) fn span_of(&self, fragment: Fragment<'_>) -> Option<Range<usize>> {
        let start = self.offset_of(fragment.text());
        self.written_span(start..start + fragment.text().len())
    }

    fn offset_of(&self, slice: &str) -> usize {
        slice.as_ptr().addr().saturating_sub(self.text().as_ptr().addr())
    }

    fn parse_slice<'file, T: Deserialize<'file>>(
        &self,
        slice: &'file str,
    ) -> Result<T, Diagnostic> {
        let options = ron::Options::default().with_default_extension(
            Extensions::IMPLICIT_SOME | Extensions::UNWRAP_VARIANT_NEWTYPES,
        );
        options.from_str(slice).map_err(|SpannedError { code, span }| {
            let is_name =
                matches!(code, Error::NoSuchStructField { .. } | Error::NoSuchEnumVariant { .. });
            let position = if is_name { span.start } else { span.end };
            let mut lines = slice.split_inclusive('\n');
            let above: usize = lines.by_ref().take(position.line - 1).map(str::len).sum();
            let left = lines.flat_map(str::chars).take(position.col - 1).map(char::len_utf8);
            let offset = self.offset_of(slice) + above + left.sum::<usize>();
            self.slip_near(offset).unwrap_or_else(|| explain(code).at(&self.locate(offset)))
        })
    }
}

fn explain(error: Error) -> Diagnostic {
    match error {
        Error::NoSuchStructField { expected, found, .. } => {
            Diagnostic::unknown("field", &found, expected)
        }
        Error::NoSuchEnumVariant { expected, found, .. } => {
            Diagnostic::unknown("name", &found, expected)
        }
        Error::MissingStructField { field, .. } => {
            Diagnostic::new(format!("the field `{field}` is missing"))
                .help(format!("add `{field}: …`"))
        }
        Error::ExpectedString => Diagnostic::new("Expected string")
            .help("names and sizes stand in quotes, even plain numbers: `\"5\"`"),
        Error::InvalidEscape(_) => Diagnostic::new("this `\\` starts no escape")
            .help("within quotes, write two backslashes for one"),
        Error::Message(message) => Diagnostic::new(message),
        other => Diagnostic::new(other.to_string())
            .help("check the commas, quotes, brackets and kinds of value here and just before"),
    }
}

/// The offset of the first bracket past the nesting limit, outside strings and line comments.
fn too_deep(text: &str) -> Option<usize> {
    let mut depth = 0_usize;
    let mut bytes = text.bytes().enumerate().peekable();
    while let Some((offset, byte)) = bytes.next() {
        match byte {
            b'(' | b'[' | b'{' if depth == MAX_NESTING => return Some(offset),
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            b'/' if bytes.next_if(|&(_, next)| next == b'/').is_some() => {
                bytes.find(|&(_, byte)| byte == b'\n');
            }
            b'"' => {
                while let Some((_, byte)) = bytes.next_if(|&(_, byte)| byte != b'"') {
                    if byte == b'\\' {
                        bytes.next();
                    }
                }
                bytes.next();
            }
            _ => {}
        }
    }
    None
}
