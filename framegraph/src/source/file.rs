//! The one place where bytes become text.

use std::io::Read;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use super::{Diagnostic, Location};

/// The largest text file that is read.
pub(super) const MAX_BYTES: u64 = 4 << 20;

/// A decoded text file: no byte-order mark, and `\n` ends each line.
#[derive(Debug)]
pub struct SourceFile {
    name: Arc<str>,
    text: String,
    written: Arc<Written>,
    /// Where `text` differs from what is written, in order: the span here, and the span there.
    edits: Vec<[Range<usize>; 2]>,
    included_at: Option<Arc<Location>>,
}

/// A file as its author sees it.
#[derive(Debug)]
struct Written {
    text: String,
    line_starts: Vec<usize>,
}

impl SourceFile {
    /// Text that did not come from a file; errors call it `name`.
    pub fn new(name: &str, text: &str) -> Self {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let breaks = text.match_indices('\n').map(|(offset, _)| offset + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        let written = Arc::new(Written { text: text.clone(), line_starts });
        Self { name: name.into(), text, written, edits: Vec::new(), included_at: None }
    }

    /// The written file with other text in some spans, which are in order. Places in it are
    /// still those that its author sees.
    pub(super) fn edited<'a>(
        &self,
        spans: impl IntoIterator<Item = (Range<usize>, &'a str)>,
    ) -> Self {
        let (mut text, mut edits, mut copied) = (String::new(), Vec::new(), 0);
        for (span, replacement) in spans {
            text.push_str(&self.written.text[copied..span.start]);
            copied = span.end;
            edits.push([text.len()..text.len() + replacement.len(), span]);
            text.push_str(replacement);
        }
        text.push_str(&self.written.text[copied..]);
        let (name, written) = (self.name.clone(), self.written.clone());
        Self { name, text, written, edits, included_at: self.included_at.clone() }
    }

    /// Has errors in this file also name the `Include` that gave it its values.
    pub(crate) fn included_at(self, include: &Location) -> Self {
        Self { included_at: Some(Arc::new(include.clone())), ..self }
    }

    /// Reads a UTF-8 or UTF-16 file of at most 4 MiB.
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        Self::decode(&path.display().to_string(), &read_at_most(path, MAX_BYTES)?)
    }

    pub(crate) fn decode(name: &str, bytes: &[u8]) -> Result<Self, Diagnostic> {
        // Without a mark, UTF-16 shows by the zero half of its first, ASCII, character.
        let decoded = match bytes {
            [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => decode_utf16(bytes, u16::from_le_bytes),
            [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => decode_utf16(bytes, u16::from_be_bytes),
            _ => String::from_utf8(bytes.to_vec()).map_err(|error| {
                String::from_utf8_lossy(&bytes[..error.utf8_error().valid_up_to()]).into_owned()
            }),
        };
        match decoded {
            Ok(text) => Ok(Self::new(name, text.trim_start_matches('\u{FEFF}'))),
            Err(readable) => Err(Diagnostic::new("this is neither UTF-8 nor UTF-16 text")
                .at(&Self::new(name, &readable).locate(usize::MAX))
                .help("save the file as UTF-8")),
        }
    }

    /// The path that errors show.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line and column of a byte offset.
    pub fn locate(&self, offset: usize) -> Location {
        let earlier = &self.edits[..self.edits.partition_point(|[here, _]| here.start <= offset)];
        let offset = match earlier.last() {
            Some([here, there]) if offset < here.end => there.start,
            Some([here, there]) => there.end.saturating_add(offset - here.end),
            None => offset,
        };
        let Written { text, line_starts } = &*self.written;
        let offset = text.floor_char_boundary(offset);
        let line = line_starts.partition_point(|&start| start <= offset);
        let column = text[line_starts[line - 1]..offset].chars().count() + 1;
        Location { file: self.name.clone(), line, column, included_at: self.included_at.clone() }
    }
}

pub(super) fn read_at_most(path: &Path, limit: u64) -> Result<Vec<u8>, Diagnostic> {
    let (name, mut bytes) = (path.display(), Vec::new());
    std::fs::File::open(path)
        .and_then(|file| file.take(limit + 1).read_to_end(&mut bytes))
        .map_err(|error| Diagnostic::new(format!("cannot read `{name}`: {error}")))?;
    if bytes.len() as u64 > limit {
        return Err(Diagnostic::new(format!("`{name}` is over the limit of {} MiB", limit >> 20)));
    }
    Ok(bytes)
}

/// The text, or else as much of it as is valid.
fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let mut text = String::new();
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match character {
            Ok(character) => text.push(character),
            Err(_) => return Err(text),
        }
    }
    if odd_byte.is_empty() { Ok(text) } else { Err(text) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn files_as_people_save_them_read_like_clean_ones() {
        let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(unit).collect()
        };
        for bytes in [
            "\u{FEFF}(\r\né)".as_bytes().to_vec(),
            "(\ré)".as_bytes().to_vec(),
            utf16("\u{FEFF}(\r\né)", u16::to_le_bytes),
            utf16("\u{FEFF}(\né)", u16::to_be_bytes),
            utf16("(\né)", u16::to_le_bytes),
        ] {
            assert_eq!(SourceFile::decode("a.ron", &bytes).unwrap().text(), "(\né)");
        }
    }

    #[test]
    fn a_legacy_code_page_is_refused_at_its_first_odd_byte() {
        let error = SourceFile::decode("a.ron", b"(\n caf\xE9)").unwrap_err().to_string();
        assert!(error.contains("a.ron:2:5") && error.contains("UTF-8"), "{error}");
    }
}
