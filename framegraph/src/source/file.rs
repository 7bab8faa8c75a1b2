//! The one place where bytes become text.

use std::io::Read;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use super::{Diagnostic, Encoding, Location};

/// The largest text file that is read.
pub(crate) const MAX_BYTES: u64 = 4 << 20;

/// A decoded text file: no byte-order mark, and `\n` ends each line.
#[derive(Debug)]
pub struct SourceFile {
    name: Arc<str>,
    is_on_disk: bool,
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
        let (name, edits) = (name.into(), Vec::new());
        Self { name, is_on_disk: false, text, written, edits, included_at: None }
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
        Self { name, text, written, edits, included_at: self.included_at.clone(), ..*self }
    }

    /// Has errors in this file also name the `Include` that gave it its values.
    pub(crate) fn included_at(self, include: &Location) -> Self {
        Self { included_at: Some(Arc::new(include.clone())), ..self }
    }

    /// Reads a UTF-8 or UTF-16 file of at most 4 MiB.
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        Self::decode_as(path, &read_at_most(path, MAX_BYTES)?)
    }

    /// Decodes what stands for the file at `path`.
    pub(super) fn decode_as(path: &Path, bytes: &[u8]) -> Result<Self, Diagnostic> {
        Ok(Self { is_on_disk: true, ..Self::decode(&path.display().to_string(), bytes)? })
    }

    pub(crate) fn decode(name: &str, bytes: &[u8]) -> Result<Self, Diagnostic> {
        match Encoding::of(bytes).decode(bytes) {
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
        let (Ok(offset) | Err(offset)) = self.written_offset(offset);
        let Written { text, line_starts } = &*self.written;
        let offset = text.floor_char_boundary(offset);
        let line = line_starts.partition_point(|&start| start <= offset);
        let column = text[line_starts[line - 1]..offset].chars().count() + 1;
        let (file, included_at) = (self.name.clone(), self.included_at.clone());
        Location { file, is_on_disk: self.is_on_disk, line, column, included_at }
    }

    /// Where its author has written a span, unless either end comes from a parameter.
    pub(super) fn written_span(&self, span: Range<usize>) -> Option<Range<usize>> {
        let last = self.written_offset(span.end.checked_sub(1)?).ok()?;
        Some(self.written_offset(span.start).ok()?..last + 1)
    }

    /// Within a parameter's value, the error is where the parameter stands.
    fn written_offset(&self, offset: usize) -> Result<usize, usize> {
        let earlier = &self.edits[..self.edits.partition_point(|[here, _]| here.start <= offset)];
        match earlier.last() {
            Some([here, there]) if offset < here.end => Err(there.start),
            Some([here, there]) => Ok(there.end.saturating_add(offset - here.end)),
            None => Ok(offset),
        }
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
