//! Which letters make up one module, and the number that the GPU knows each module by.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use tilewood_framegraph::Character;

use super::code::{CUT, FIRST_LONG_NAME};
use super::text::{Cursor, Parsed, is_in_name};

const MAX_NAME: usize = 32;
/// How far to look for words that show some text to be a remark.
const PROSE_SAMPLE: usize = 80;
const GREEK_AND_CYRILLIC: RangeInclusive<char> = 'Ͱ'..='џ';
/// Letters and pictures that pass for no ASCII, once the known look-alikes are taken out.
const DISTINCT: [RangeInclusive<char>; 7] =
    ['À'..='ž', GREEK_AND_CYRILLIC, '■'..='⛿', '✿'..='❋', 'ぁ'..='鿿', '가'..='힣', '🌀'..='🫿'];
/// Those among them that are a stroke or two, and pass for a sign of the turtle's. They have
/// meanings of their own, so they are not read as that sign either.
const STROKES: &str = "一ㅡㄧ㇐㆒十〸卜丨ㅣ㇑丿ノ㇒乀丶㇏人入ㅅヘへ匚匸ㄷㄈコ⺕くㄑㄥ";

#[derive(Default)]
pub(super) struct Alphabet {
    /// The names that rules rewrite, each with its first letter as it was written.
    rewritten: HashMap<String, char>,
    /// The most letters in one of those.
    longest: usize,
    long_codes: HashMap<String, u32>,
}

impl Alphabet {
    /// Takes the name from the start of a predecessor.
    pub fn predecessor<'a>(text: &mut Cursor<'a>) -> Parsed<&'a str> {
        let start = *text;
        let name = match text.peek().filter(|first| !"[]".contains(*first)) {
            None => return Err(text.mistake("it rewrites no symbol, or a bracket")),
            Some(first) if first.is_alphabetic() => text.take_name(),
            Some(first) => text.take(first.len_utf8()),
        };
        if name.chars().count() > MAX_NAME {
            return Err(start.mistake(format!("a name is over the limit of {MAX_NAME} letters")));
        }
        Ok(name)
    }

    /// Learns the name that a rule rewrites.
    pub fn learn(&mut self, mut predecessor: Cursor<'_>) -> Parsed {
        let start = predecessor;
        let name = Self::predecessor(&mut predecessor)?;
        let letter = start.as_written().chars().next().unwrap_or_default();
        let earlier = *self.rewritten.entry(name.into()).or_insert(letter);
        self.longest = self.longest.max(name.chars().count());
        match [letter, earlier].into_iter().find(|c| GREEK_AND_CYRILLIC.contains(c)) {
            Some(twin) if letter != earlier => Err(start.mistake(format!(
                "`{name}` has rules in two spellings, one with {}; use one spelling, or two names",
                Character(twin)
            ))),
            _ => Ok(()),
        }
    }

    pub fn is_rewritten(&self, name: &str) -> bool {
        self.rewritten.contains_key(name)
    }

    /// Takes the name of the next module of a word.
    pub fn module<'a>(&self, word: &mut Cursor<'a>) -> Parsed<&'a str> {
        let first = word.peek().filter(|first| !"(),:".contains(*first));
        let first = first.ok_or_else(|| word.unexpected("a symbol"))?;
        let known = self.longest_rewritten(word.rest());
        let is_distinct =
            DISTINCT.iter().any(|range| range.contains(&first)) && !STROKES.contains(first);
        if known.is_none() && !first.is_ascii_graphic() && !is_distinct {
            let cause = format!("{} is no symbol, and no rule rewrites it", Character(first));
            return Err(word.mistake(cause));
        }
        let length = known.map_or(first.len_utf8(), str::len);
        let whole = spelt_word(word.rest());
        let is_new_name =
            self.longest > 1 && !self.spells_modules(whole.get(length..).unwrap_or(""));
        Ok(word.take(if is_new_name { whole.len() } else { length }))
    }

    pub fn code(&mut self, name: &str) -> u32 {
        if is_long(name) {
            let next = FIRST_LONG_NAME + self.long_codes.len() as u32;
            *self.long_codes.entry(name.into()).or_insert(next)
        } else if name == "%" && !self.is_rewritten(name) {
            CUT
        } else {
            name.chars().next().unwrap_or_default().into()
        }
    }

    /// The word that `text` starts with, if it reads like one of a language and not like modules.
    pub fn stray_word<'a>(&self, text: &'a str) -> Option<&'a str> {
        let word = spelt_word(text);
        let is_idle = |letter: &&str| !self.spells_modules(letter);
        let mut letters = word.matches(|c: char| c.is_ascii_lowercase()).filter(is_idle);
        letters.nth(1).filter(|_| !self.spells_modules(word)).map(|_| word)
    }

    /// Whether `text` soon has a [stray word](Self::stray_word), outside any parentheses.
    pub fn is_prose(&self, text: &str) -> bool {
        let sample = &text[..text.floor_char_boundary(PROSE_SAMPLE)];
        let (mut depth, mut previous) = (0, ' ');
        sample.char_indices().any(|(at, character)| {
            depth += i32::from(character == '(') - i32::from(character == ')');
            let starts_word = !is_in_name(std::mem::replace(&mut previous, character));
            depth == 0 && starts_word && self.stray_word(&text[at..]).is_some()
        })
    }

    fn longest_rewritten<'a>(&self, text: &'a str) -> Option<&'a str> {
        let ends = text.char_indices().take(self.longest).map(|(at, c)| at + c.len_utf8());
        ends.map(|end| &text[..end]).filter(|name| self.is_rewritten(name)).last()
    }

    /// Whether all of `text` is modules that move the turtle or have rules.
    fn spells_modules(&self, mut text: &str) -> bool {
        let step = |text: &str| text.starts_with(['F', 'f']).then_some(1);
        while let Some(length) = self.longest_rewritten(text).map(str::len).or(step(text)) {
            text = &text[length..];
        }
        text.is_empty()
    }
}

pub(super) fn is_long(name: &str) -> bool {
    name.chars().nth(1).is_some()
}

/// A letter at the start of `text`, with the small letters, digits and underscores that follow it.
fn spelt_word(text: &str) -> &str {
    let fits = |&(at, c): &(usize, char)| match at {
        0 => c.is_alphabetic(),
        _ => is_in_name(c) && !c.is_uppercase(),
    };
    let last = text.char_indices().take(MAX_NAME).take_while(fits).last();
    &text[..last.map_or(0, |(at, c)| at + c.len_utf8())]
}
