//! Comments, which WGSL and RON write alike: `//` to the end of the line, and `/* */`, which nests.

use super::{Diagnostic, SourceFile};

/// All that ends a line in WGSL.
const LINE_BREAKS: [char; 6] = ['\n', '\u{B}', '\u{C}', '\u{85}', '\u{2028}', '\u{2029}'];

impl SourceFile {
    /// The text with blanks in place of its comments. Every offset and line stays where it was.
    pub(crate) fn without_comments(&self) -> Result<String, Diagnostic> {
        let mut code = String::with_capacity(self.text().len());
        let mut rest = self.text();
        while let Some(first) = rest.chars().next() {
            let (length, is_comment) = match rest.as_bytes() {
                [b'/', b'/', ..] => (rest.find(LINE_BREAKS).unwrap_or(rest.len()), true),
                [b'/', b'*', ..] => (block_length(rest).ok_or_else(|| self.endless(&code))?, true),
                [b'"', ..] => (string_length(rest), false),
                _ => (first.len_utf8(), false),
            };
            let token;
            (token, rest) = rest.split_at(length);
            if is_comment {
                code.extend(token.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
            } else {
                code.push_str(token);
            }
        }
        Ok(code)
    }

    fn endless(&self, before: &str) -> Diagnostic {
        Diagnostic::new("this comment never ends")
            .at(&self.locate(before.len()))
            .help("close it with `*/`, as well as each `/*` inside it")
    }
}

/// The length of the block comment that `text` starts with, if it ends.
fn block_length(text: &str) -> Option<usize> {
    let (mut length, mut depth) = (2, 1_usize);
    while depth > 0 {
        match text.as_bytes().get(length..length + 2)? {
            b"/*" => (length, depth) = (length + 2, depth + 1),
            b"*/" => (length, depth) = (length + 2, depth - 1),
            _ => length += 1,
        }
    }
    Some(length)
}

/// The length of the string that `text` starts with, quotes included.
pub(crate) fn string_length(text: &str) -> usize {
    let mut bytes = text.bytes().enumerate().skip(1);
    while let Some((offset, byte)) = bytes.next() {
        match byte {
            b'"' => return offset + 1,
            b'\\' => drop(bytes.next()),
            _ => {}
        }
    }
    text.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_turn_to_blanks_of_the_same_length() {
        for (text, expected) in [
            ("a // é /*\nb", "a         \nb"),
            ("a /* /*\n*/ // */ b", "a      \n         b"),
            ("/*/ */ a / b", "       a / b"),
            (r#""a//\"/*" // b"#, r#""a//\"/*"     "#),
        ] {
            assert_eq!(SourceFile::new("a", text).without_comments().unwrap(), expected);
        }
    }
}
