//! Slips of typing and pasting, which a parser would report only as something unexpected.

use super::comments::string_length;
use super::{Character, Diagnostic, SourceFile};

impl SourceFile {
    /// The slip behind a failure to parse this file's RON at `offset`, if it is one of these.
    pub(super) fn slip_near(&self, offset: usize) -> Option<Diagnostic> {
        let code = self.without_comments().ok()?;
        if code.trim().is_empty() {
            let error = Diagnostic::new("the file is empty, or holds only comments");
            return Some(error.at(&self.locate(0)).help("fill it in, or remove it"));
        }
        self.stray_character(&code, offset).or_else(|| self.fraction(&code, offset))
    }

    /// Names the first character that is not ASCII outside the strings of `code`, up to the end of
    /// the line that `offset` is in.
    fn stray_character(&self, code: &str, offset: usize) -> Option<Diagnostic> {
        let line_end = code.get(offset..)?.find('\n').map_or(code.len(), |length| offset + length);
        let (at, stray) = first_stray(code).filter(|&(at, _)| at <= line_end)?;
        Some(stray.refusal().at(&self.locate(at)))
    }

    /// A parser that wants a whole number stops at the decimal point.
    fn fraction(&self, code: &str, offset: usize) -> Option<Diagnostic> {
        let is_in_number = |c: char| c.is_ascii_digit() || c == '.';
        let whole = code.get(..offset)?.trim_end_matches(|c: char| c.is_ascii_digit()).len();
        let decimals = code[offset..].strip_prefix('.').filter(|_| whole < offset)?;
        let end = code.len() - decimals.trim_start_matches(is_in_number).len();
        let (number, digits) = (&code[whole..end], &code[whole..offset]);
        let is_second_point = code[..whole].ends_with('.');
        (!is_second_point).then(|| {
            Diagnostic::new(format!(
                "`{number}` has a decimal point `.`, in a whole number's place"
            ))
            .at(&self.locate(offset))
            .help(format!("write `{digits}`"))
        })
    }
}

fn first_stray(code: &str) -> Option<(usize, Character)> {
    let mut offset = 0;
    while let Some(next) = code[offset..].chars().next() {
        if next == '"' {
            let (string, after) = code[offset..].split_at(string_length(&code[offset..]));
            // A string that a curly quote was meant to close runs on to where the next one opens.
            let ends_well = after.trim_start().starts_with([',', ':', ')', ']', '}']);
            let mut inside = string.char_indices().map(|(at, c)| (offset + at, Character(c)));
            match inside.find(|(_, character)| character.passes_for() == Some("\"")) {
                Some(quote) if !ends_well => return Some(quote),
                _ => offset += string.len(),
            }
        } else if next.is_ascii() && (!next.is_control() || next.is_whitespace()) {
            offset += 1;
        } else {
            return Some((offset, Character(next)));
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Debug, Default, serde::Deserialize)]
    #[serde(default, deny_unknown_fields)]
    struct Sample {
        names: Vec<String>,
        count: u32,
        share: f32,
    }

    #[test]
    fn each_slip_is_named_at_its_place() {
        for (text, cause, place) in [
            ("(\ncount:\u{A0}1)", "no-break space (U+00A0)", "2:7"),
            ("(count: 1\u{200B})", "zero-width space", "1:10"),
            ("(names: [“a”])", "curly quote `“`", "1:10"),
            ("(names: [\"a”, \"b\"])", "curly quote `”`", "1:12"),
            ("(names: [\"a”],\ncount: 1)", "curly quote `”`", "1:12"),
            ("(names: [\"“é”\"], /* – */ share: –1)", "en dash", "1:33"),
            ("(сount: 1)", "Cyrillic letter", "1:2"),
            ("(count： 1)", "type `:`", "1:7"),
            ("(count: 11.0)", "write `11`", "1:11"),
            ("(names: [\"\\(\"])", "two backslashes", "1:"),
            ("", "empty", "1:1"),
            (" // nothing\n", "empty", "1:1"),
            ("(cuont: 1,\nshare: –1)", "did you mean `count`?", "1:2"),
        ] {
            let error = SourceFile::new("a.ron", text).parse::<Sample>().unwrap_err().to_string();
            assert!(error.contains(cause) && error.contains(&format!("a.ron:{place}")), "{error}");
        }
    }
}
