//! The names of bookmarks, in every mode that has them.

/// A longer name is cut to this many characters.
pub(crate) const MAX_CHARS: usize = 40;

/// What was typed, on one line and within the limit. If that is nothing, the first free "Place N".
pub(crate) fn from_typed(typed: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let printable = typed.chars().filter(|letter| !letter.is_control());
    let cut: String =
        printable.skip_while(|letter| letter.is_whitespace()).take(MAX_CHARS).collect();
    if !cut.is_empty() {
        return cut.trim_end().into();
    }
    (1..).map(|number| format!("Place {number}")).find(|name| !is_taken(name)).unwrap_or_default()
}
