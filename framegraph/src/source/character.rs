//! Characters that books, web pages and word processors put in the place of plain ones.

use std::fmt;

use super::Diagnostic;

const PRINTABLE: &str = " !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`\
                         abcdefghijklmnopqrstuvwxyz{|}~";
const LETTERS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/// What to call some signs, the signs, and the text that they pass for.
const SIGNS: &[(&str, &str, &str)] = &[
    ("a no-break space", "\u{A0}\u{2007}\u{202F}", " "),
    ("a blank", "\u{2800}\u{3164}\u{FFA0}", " "),
    ("a soft hyphen", "\u{AD}", ""),
    ("a zero-width space", "\u{180E}\u{200B}\u{2060}\u{FEFF}", ""),
    ("a minus sign", "−˗➖⁻₋", "-"),
    ("an en dash", "–", "-"),
    ("an em dash", "—﹘⸺⸻", "-"),
    ("a dash", "‐‑‒―⁃﹣֊־᠆⎯─━ーｰ", "-"),
    ("a plus sign", "˖➕⁺₊﹢﬩᛭", "+"),
    ("a multiplication sign", "×✕✖⨯·⋅∙", "*"),
    ("an asterisk", "∗⁎﹡✱", "*"),
    ("a division sign", "÷⁄∕⧸╱", "/"),
    ("a backslash", "∖⧵⧹﹨╲", "\\"),
    ("a wedge", "∧ˆ⌃˄‸", "^"),
    ("a tilde", "∼˜⁓〜", "~"),
    ("a bar", "∣│ǀ¦⏐", "|"),
    ("a curly quote", "‘’‚‛ʼʻ", "'"),
    ("a prime", "′ʹ´‵", "'"),
    ("a curly quote", "“”„‟«»", "\""),
    ("a double prime", "″ʺ", "\""),
    ("a colon", "∶꞉ː﹕", ":"),
    ("a semicolon", "\u{37E}﹔", ";"),
    ("a comma", "﹐、", ","),
    ("an exclamation mark", "ǃ﹗¬", "!"),
    ("a bracket", "⟦【〔⁅", "["),
    ("a bracket", "⟧】〕⁆", "]"),
    ("a parenthesis", "﹙❨⟮", "("),
    ("a parenthesis", "﹚❩⟯", ")"),
    ("an angle bracket", "‹⟨〈˂﹤", "<"),
    ("an angle bracket", "›⟩〉˃﹥", ">"),
    ("a comparison", "≤⩽≦", "<="),
    ("a comparison", "≥⩾≧", ">="),
    ("a comparison", "≠", "!="),
    ("an equals sign", "﹦꞊═", "="),
    ("an arrow", "→⟶⇒⟹↦⟼⇨⇾➔➙➛➜➝➞➡⭢⮕￫🠂🠆🡒🡢", "->"),
    ("a ligature", "ﬀ", "ff"),
    ("a ligature", "ﬁ", "fi"),
    ("a ligature", "ﬂ", "fl"),
];

/// What to call some letters, the letters, and the Latin twin of each.
const TWINS: &[(&str, &str, &str)] = &[
    ("a Cyrillic letter", "АВЕЅІЈКМНОРСТХУԚԜаеѕіјорсухԁһԛԝ", "ABESIJKMHOPCTXYQWaesijopcyxdhqw"),
    ("a Greek letter", "ΑΒΕϜΖΗΙΚΜΝΟΡΤΥΧϹοϲϳ", "ABEFZHIKMNOPTYXCocj"),
    ("a letterlike sign", "ℬℂℰℱℋℐ\u{212A}ℒℳℕℙℚℛℝℤℯℊℎℓℴƒ", "BCEFHIKLMNPQRRZeghlof"),
    ("a small sign", "﹠﹩﹪﹫﹟", "&$%@#"),
];

/// A character as a message names it, such as ``an en dash `–` (U+2013)``.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Character(pub char);

impl Character {
    /// The ASCII that it passes for, if it is not ASCII itself. That is empty if it cannot be seen.
    pub fn passes_for(self) -> Option<&'static str> {
        self.identify().map(|(_, plain)| plain)
    }

    fn identify(self) -> Option<(&'static str, &'static str)> {
        let Self(character) = self;
        let nth = |of: &'static str, index: usize| &of[index % of.len()..][..1];
        let since = |first: char| character as usize - first as usize;
        let sign = || SIGNS.iter().find(|(_, signs, _)| signs.contains(character));
        let twin = || {
            TWINS.iter().find_map(|&(name, letters, latin)| {
                Some((name, nth(latin, letters.chars().position(|other| other == character)?)))
            })
        };
        match character {
            '\0'..='\x7F' => None,
            '！'..='～' => Some(("a full-width form", nth(PRINTABLE, 1 + since('！')))),
            '𝐀'..='𝚣' => Some(("a mathematical letter", nth(LETTERS, since('𝐀')))),
            '𝟎'..='𝟿' => Some(("a mathematical digit", nth("0123456789", since('𝟎')))),
            '\u{34F}'
            | '\u{61C}'
            | '\u{200C}'..='\u{200F}'
            | '\u{202A}'..='\u{202E}'
            | '\u{2061}'..='\u{206F}'
            | '\u{FE00}'..='\u{FE0F}' => Some(("an invisible mark", "")),
            _ => sign()
                .map(|&(name, _, plain)| (name, plain))
                .or_else(twin)
                .or(character.is_whitespace().then_some(("a special space", " "))),
        }
    }

    /// The error for finding it where it cannot stand.
    pub(crate) fn refusal(self) -> Diagnostic {
        Diagnostic::new(format!("{self} cannot stand here")).help(match self.passes_for() {
            None | Some("") => "remove it".into(),
            Some(" ") => "type a plain space in its place".into(),
            Some(plain) => format!("type `{plain}` in its place"),
        })
    }
}

impl fmt::Display for Character {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, plain) = self.identify().unwrap_or(("the character", "?"));
        f.write_str(name)?;
        if !plain.trim().is_empty() && !self.0.is_control() {
            write!(f, " `{}`", self.0)?;
        }
        write!(f, " (U+{:04X})", u32::from(self.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn look_alikes_are_known_by_name_and_by_what_they_pass_for() {
        for (character, plain, name) in [
            ('–', Some("-"), "an en dash `–` (U+2013)"),
            ('\u{A0}', Some(" "), "a no-break space (U+00A0)"),
            ('\u{200B}', Some(""), "a zero-width space (U+200B)"),
            ('［', Some("["), "a full-width form `［` (U+FF3B)"),
            ('𝑓', Some("f"), "a mathematical letter `𝑓` (U+1D453)"),
            ('Х', Some("X"), "a Cyrillic letter `Х` (U+0425)"),
            ('é', None, "the character `é` (U+00E9)"),
        ] {
            assert_eq!(Character(character).passes_for(), plain);
            assert_eq!(Character(character).to_string(), name);
        }
    }

    #[test]
    fn the_tables_hold_no_ascii_and_a_twin_for_each_letter() {
        let mut listed = SIGNS.iter().chain(TWINS).flat_map(|(_, listed, _)| listed.chars());
        assert_eq!(listed.find(char::is_ascii), None);
        assert!(TWINS.iter().all(|(_, letters, latin)| letters.chars().count() == latin.len()));
        assert_eq!(PRINTABLE, (' '..='~').collect::<String>());
    }
}
