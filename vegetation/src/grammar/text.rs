//! A grammar's text in plain characters and without comments, and places in what was written.

use tilewood_framegraph::Character;

/// What is wrong with a grammar, and where.
#[derive(Debug)]
pub(crate) struct Mistake {
    /// The axiom, rule or directive, as it was written.
    pub text: String,
    /// A byte offset in `text`.
    pub offset: usize,
    pub cause: String,
}

pub(super) type Parsed<T = ()> = Result<T, Mistake>;

/// An axiom, a rule or a directive.
pub(super) struct Line<'a> {
    written: &'a str,
    plain: String,
    /// For each byte of `plain`, its offset in `written`.
    origins: Vec<usize>,
    /// Whether a comment has an arrow, and so may have been meant as a rule.
    pub hides_an_arrow: bool,
}

impl<'a> Line<'a> {
    /// Reads each look-alike as what it passes for.
    pub fn new(written: &'a str) -> Self {
        let (mut plain, mut origins) = (String::new(), Vec::new());
        for (offset, character) in written.char_indices() {
            match Character(character).passes_for() {
                Some(ascii) => plain.push_str(ascii),
                None => plain.push(character),
            }
            origins.resize(plain.len(), offset);
        }
        Self { written, plain, origins, hides_an_arrow: false }
    }

    /// Whether this is a rule for `mark`, which then starts no comment.
    pub fn rewrites(&self, mark: char) -> bool {
        let after = self.plain.trim_start().strip_prefix(mark).unwrap_or_default().trim_start();
        after.starts_with("->") || after.starts_with(['(', ':']) && after.contains("->")
    }

    /// Blanks `/* … */`, and the rest of a line from one of `marks` that spaces set apart.
    pub fn drop_comments(&mut self, marks: &[char]) -> Parsed {
        let mut start = 0;
        while let Some(found) = self.plain[start..].find(['/', ';', '#']) {
            start += found;
            let (before, rest) = self.plain.split_at(start);
            let is_gap = |neighbour: Option<char>| neighbour.is_none_or(char::is_whitespace);
            let gaps = [is_gap(before.chars().next_back()), is_gap(rest.chars().nth(1))];
            let is_set_apart =
                if rest.starts_with(';') { gaps != [false; 2] } else { gaps == [true; 2] };
            let length = if let Some(inside) = rest.strip_prefix("/*") {
                let end = inside.find("*/");
                end.ok_or_else(|| self.part(rest).mistake("this comment has no `*/`"))? + 4
            } else if rest.starts_with(marks) && is_set_apart {
                rest.find('\n').unwrap_or(rest.len())
            } else {
                start += 1;
                continue;
            };
            self.hides_an_arrow |= rest.starts_with(';') && rest[..length].contains("->");
            self.plain.replace_range(start..start + length, &" ".repeat(length));
            start += length;
        }
        Ok(())
    }

    pub fn cursor(&self) -> Cursor<'_> {
        self.part(&self.plain)
    }

    fn part<'l>(&'l self, rest: &'l str) -> Cursor<'l> {
        Cursor { line: self, rest }
    }
}

/// What is left to read of some part of a line. It skips spaces.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    line: &'a Line<'a>,
    rest: &'a str,
}

impl<'a> Cursor<'a> {
    pub fn rest(self) -> &'a str {
        self.rest.trim_start()
    }

    pub fn peek(self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn take(&mut self, bytes: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest().split_at(bytes);
        taken
    }

    pub fn take_while(&mut self, fits: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest().find(|c| !fits(c)).unwrap_or(self.rest().len()))
    }

    /// Takes letters, digits and underscores.
    pub fn take_name(&mut self) -> &'a str {
        self.take_while(is_in_name)
    }

    pub fn eat(&mut self, token: &str) -> bool {
        self.rest().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    /// The parts before and after some bytes of [`rest`](Self::rest).
    pub fn split_round(self, gap: std::ops::Range<usize>) -> (Self, Self) {
        (self.line.part(&self.rest()[..gap.start]), self.line.part(&self.rest()[gap.end..]))
    }

    pub fn split_once(self, mark: char) -> Option<(Self, Self)> {
        self.rest().find(mark).map(|at| self.split_round(at..at + mark.len_utf8()))
    }

    /// Fails if anything is left.
    pub fn finish(self, wanted: &str) -> Parsed {
        if self.rest().is_empty() { Ok(()) } else { Err(self.unexpected(wanted)) }
    }

    fn origin(self) -> usize {
        let offset = self.rest().as_ptr().addr() - self.line.plain.as_ptr().addr();
        self.line.origins.get(offset).copied().unwrap_or(self.line.written.len())
    }

    /// The text from here on, as it was written.
    pub fn as_written(self) -> &'a str {
        &self.line.written[self.origin()..]
    }

    /// The next character as it was written, unless that is printable ASCII.
    pub fn odd_character(self) -> Option<Character> {
        self.as_written().chars().next().filter(|c| !c.is_ascii_graphic()).map(Character)
    }

    pub fn mistake(self, cause: impl Into<String>) -> Mistake {
        Mistake { text: self.line.written.into(), offset: self.origin(), cause: cause.into() }
    }

    pub fn unexpected(self, wanted: &str) -> Mistake {
        let found: String = self.rest().trim_end().chars().take(12).collect();
        self.mistake(match self.odd_character() {
            _ if found.is_empty() => format!("{wanted} is missing at the end"),
            Some(odd) => format!("expected {wanted}, and found {odd}"),
            None => format!("expected {wanted} at `{found}`"),
        })
    }
}

pub(super) fn is_in_name(character: char) -> bool {
    character.is_alphabetic() || character.is_ascii_digit() || character == '_'
}
