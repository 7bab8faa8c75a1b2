//! The field in which a bookmark is named.

use egui::{TextEdit, Ui};

pub struct PlaceName {
    pub typed: String,
    limit: usize,
    wants_focus: bool,
}

impl PlaceName {
    /// An empty field for this many characters, which takes the keyboard when it first shows.
    pub fn new(limit: usize) -> Self {
        Self { typed: String::new(), limit, wants_focus: true }
    }

    /// Returns the field, and whether Enter has ended the typing.
    pub fn show(&mut self, ui: &mut Ui, hint: &str, width: f32) -> (egui::Response, bool) {
        let field = TextEdit::singleline(&mut self.typed).char_limit(self.limit);
        let field = ui.add(field.hint_text(hint).desired_width(width));
        if std::mem::take(&mut self.wants_focus) {
            // The key that brought up the field is not part of the name.
            self.typed.clear();
            field.request_focus();
            field.scroll_to_me(None);
        }
        let is_entered =
            field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
        (field, is_entered)
    }
}
