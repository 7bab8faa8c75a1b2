//! Finds nodes and resources by any piece of their names, or of their parts' and shaders'.

use egui::{Key, TextEdit, Ui};

use super::command::Command;
use super::model::Model;
use super::style::{TEXT, WRITTEN, link};

#[derive(Default)]
pub struct Search {
    typed: String,
    query: String,
    pub takes_focus: bool,
}

impl Search {
    pub fn is_active(&self) -> bool {
        !self.query.is_empty()
    }

    pub fn finds(&self, name: &str) -> bool {
        self.is_active() && name.to_lowercase().contains(&self.query)
    }

    /// Enter takes the first result.
    pub fn field(&mut self, ui: &mut Ui, model: &Model, commands: &mut Vec<Command>) {
        let id = egui::Id::unique("inspector search");
        if std::mem::take(&mut self.takes_focus) {
            self.typed.clear();
            ui.memory_mut(|memory| memory.request_focus(id));
        }
        let field = ui.add(
            TextEdit::singleline(&mut self.typed)
                .id(id)
                .hint_text("Search (Ctrl+F)")
                .desired_width(130.0),
        );
        self.query = self.typed.trim().to_lowercase().replace(' ', "_");
        if field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
            let first = self.results(model).into_iter().next();
            self.take(first.map(|(_, command)| command), commands);
            *self = Self::default();
        }
    }

    /// Returns the result that is clicked.
    pub fn list(&self, ui: &mut Ui, model: &Model) -> Option<Command> {
        let results = self.results(model);
        ui.weak(format!("{} found; Enter takes the first", results.len()));
        let clicked = results.into_iter().filter(|(name, command)| {
            link(ui, name, if matches!(command, Command::ChooseNode(_)) { TEXT } else { WRITTEN })
                .clicked()
        });
        clicked.collect::<Vec<_>>().pop().map(|(_, command)| command)
    }

    /// Goes to a result, and ends the search.
    pub fn take(&mut self, result: Option<Command>, commands: &mut Vec<Command>) {
        if let Some(command) = result {
            commands.extend([command, Command::Reveal]);
            *self = Self::default();
        }
    }

    /// Whole names first, then beginnings, then any piece, then nodes by their files.
    fn results<'m>(&self, model: &'m Model) -> Vec<(&'m str, Command)> {
        let nodes = model.nodes.iter().enumerate().filter(|(_, node)| {
            let mut files = node.source.parts.iter().chain(&node.source.shader);
            self.finds(&node.name) || files.any(|file| self.finds(file))
        });
        let resources = model.report.resources.iter().filter(|resource| self.finds(&resource.name));
        let mut results: Vec<_> =
            nodes
                .map(|(index, node)| (node.name.as_str(), Command::ChooseNode(index)))
                .chain(resources.map(|found| {
                    (found.name.as_str(), Command::ChooseResource(found.name.clone()))
                }))
                .collect();
        results.sort_by_key(|(name, _)| {
            (*name != self.query, !name.starts_with(&self.query), !self.finds(name))
        });
        results
    }
}
