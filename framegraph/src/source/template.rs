//! RON with parameters: `$name` stands for a value, and within a string for that value's text.

use std::collections::BTreeMap;
use std::ops::Range;

use super::comments::string_length;
use super::file::MAX_BYTES;
use super::{Diagnostic, SourceFile};

/// A `$name` or a `${name}`.
struct Reference<'file> {
    name: &'file str,
    span: Range<usize>,
    is_quoted: bool,
}

pub(crate) struct Template<'file> {
    file: &'file SourceFile,
    references: Vec<Reference<'file>>,
}

impl<'file> Template<'file> {
    pub fn new(file: &'file SourceFile) -> Result<Self, Diagnostic> {
        let mut references = Vec::new();
        if file.text().contains('$') {
            let code = file.without_comments()?;
            let mut string_end = 0;
            for (start, mark) in code.match_indices(['"', '$']) {
                let is_quoted = start < string_end;
                if mark == "$" {
                    let found = name_at(&file.text()[start..]);
                    references.extend(found.map(|(name, length)| Reference {
                        name,
                        span: start..start + length,
                        is_quoted,
                    }));
                } else if !is_quoted {
                    string_end = start + string_length(&code[start..]);
                }
            }
        }
        Ok(Self { file, references })
    }

    /// The file as valid RON while the values are not known, so that its parameters can be read.
    pub fn blank(&self) -> SourceFile {
        let bare = self.references.iter().filter(|reference| !reference.is_quoted);
        self.file.edited(bare.map(|reference| (reference.span.clone(), "[]")))
    }

    /// The file with `values` put in. A file without parameters may have any `$` in its strings.
    pub fn fill(&self, values: &BTreeMap<&str, &str>) -> Result<SourceFile, Diagnostic> {
        let (mut edits, mut bytes) = (Vec::new(), self.file.text().len());
        for reference in self.references.iter().filter(|r| !(r.is_quoted && values.is_empty())) {
            let at_reference =
                |error: Diagnostic| error.at(&self.file.locate(reference.span.start));
            let text = reference.text(values).map_err(at_reference)?;
            bytes += text.len();
            if bytes as u64 > MAX_BYTES {
                let message = format!(
                    "with its values, the file is over the limit of {} MiB",
                    MAX_BYTES >> 20
                );
                return Err(at_reference(Diagnostic::new(message).help("pass shorter values")));
            }
            edits.push((reference.span.clone(), text));
        }
        Ok(self.file.edited(edits))
    }
}

impl Reference<'_> {
    fn text<'v>(&self, values: &BTreeMap<&str, &'v str>) -> Result<&'v str, Diagnostic> {
        let Self { name, is_quoted, .. } = *self;
        let value = values.get(name).ok_or_else(|| {
            let error = Diagnostic::unknown("parameter", name, values.keys());
            match values.keys().find(|known| name.starts_with(&format!("{known}_"))) {
                Some(known) => error.help(format!("write `${{{known}}}` where more follows it")),
                None => error,
            }
        })?;
        match value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            _ if !is_quoted => Ok(value),
            Some(contents) => Ok(contents),
            None if !value.contains('"') => Ok(value),
            None => {
                Err(Diagnostic::new(format!("the value of `{name}` cannot be part of a string"))
                    .help(format!("pass a string or a number, or write `${name}` without quotes")))
            }
        }
    }
}

/// The name in the `$name` or `${name}` that `text` starts with, and the length of the whole.
fn name_at(text: &str) -> Option<(&str, usize)> {
    let is_braced = text.starts_with("${");
    let rest = &text[1 + usize::from(is_braced)..];
    let length = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
    let (name, after) = rest.split_at(length);
    let is_whole = !name.is_empty() && (!is_braced || after.starts_with('}'));
    is_whole.then_some((name, length + if is_braced { 3 } else { 1 }))
}
