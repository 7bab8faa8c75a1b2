//! Places the errors of one species in its file.

use tilewood_framegraph::{Diagnostic, Diagnostics, SourceFile};

use crate::grammar::Mistake;

/// How much of a rule an error quotes.
const QUOTED: usize = 80;
/// Placing a mistake takes a search of the file.
const LISTED: usize = 100;

#[derive(Clone, Copy)]
pub(crate) struct Blame<'a> {
    pub species: &'a str,
    /// `None` for a species from the command line.
    pub file: Option<&'a SourceFile>,
}

impl Blame<'_> {
    /// Puts an error where a name, a field or an `outer.inner` field first stands.
    pub fn word(self, word: &str, error: Diagnostic) -> Diagnostic {
        self.place(error, |text| {
            text.find(word).or_else(|| {
                let (outer, inner) = word.split_once('.')?;
                let start = text.find(&format!("{outer}:"))?;
                Some(start + text[start..].find(inner)?)
            })
        })
    }

    /// Puts each mistake at its own character.
    pub fn grammar(self, mistakes: &[Mistake]) -> Diagnostics {
        let mut errors = Diagnostics::default();
        for Mistake { text, offset, cause } in mistakes.iter().take(LISTED) {
            let quoted: String = text.chars().take(QUOTED).collect();
            let column = text[..*offset].chars().count() + 1;
            let place = if self.file.is_some() { "" } else { &format!(" at character {column}") };
            let error = Diagnostic::new(format!("`{quoted}`{place}: {cause}"))
                .help("a rule reads like `A(x,y) : y <= 3 -> F(x)[+A(x*2,x+y)] : 0.5`");
            errors.push(self.place(error, |file| find_in_string(file, text, *offset)));
        }
        errors
    }

    fn place(self, error: Diagnostic, find: impl Fn(&str) -> Option<usize>) -> Diagnostic {
        let Some(file) = self.file else { return error };
        let location = file.locate(find(file.text()).unwrap_or(0));
        error.within(format_args!("species `{}`", self.species)).at(&location)
    }
}

/// Where a byte of `string` is in RON that has it raw, or with its backslashes doubled.
fn find_in_string(ron: &str, string: &str, offset: usize) -> Option<usize> {
    ["\\", "\\\\"].into_iter().find_map(|backslash| {
        let spell = |text: &str| text.replace('\\', backslash);
        Some(ron.find(&format!("\"{}\"", spell(string)))? + 1 + spell(&string[..offset]).len())
    })
}
