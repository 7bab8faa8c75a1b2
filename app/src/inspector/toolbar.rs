//! The inspector's buttons, and the keys for them.

use egui::{Button, Context, Key, Modifiers, Ui};
use tilewood_framegraph::Side;

use super::command::{Command, Source};
use super::data::Moment;
use super::model::Model;
use super::{Inspector, Tab};

const TABS: [(Tab, &str, Key); 3] = [
    (Tab::Graph, "Graph", Key::Num1),
    (Tab::Data, "Data", Key::Num2),
    (Tab::Memory, "Memory", Key::Num3),
];

impl Inspector {
    pub(super) fn toolbar(
        &mut self,
        ui: &mut Ui,
        model: &Model,
        unsaved: &[String],
        commands: &mut Vec<Command>,
    ) {
        for (tab, text, key) in TABS {
            ui.selectable_value(&mut self.tab, tab, text)
                .on_hover_text(format!("Ctrl+{}", key.name()));
        }
        self.search.field(ui, model, commands);
        let mut button =
            |ui: &mut Ui, is_enabled: bool, text: &str, hint: &str, command: Command| {
                let response = ui.add_enabled(is_enabled, Button::new(text)).on_hover_text(hint);
                commands.extend(response.clicked().then_some(command));
            };
        ui.separator();
        match (self.debugger.is_paused(), self.debugger.awaited()) {
            (true, _) => button(ui, true, "Resume", "F9", Command::Resume),
            (_, Some(_)) => {
                button(ui, true, "Cancel", "Stops waiting for the node (F9)", Command::Resume)
            }
            _ => button(ui, true, " Pause ", "Holds one tick and one frame (F9)", Command::Pause),
        }
        button(ui, true, "Back", "To the node before (Shift+F10)", Command::Step(Side::Before));
        button(ui, true, "Step", "To the next node (F10)", Command::Step(Side::After));
        button(ui, true, "Next tick", "Lets one tick pass (F8)", Command::NextTick);
        ui.separator();
        button(ui, self.history.can_undo(), "Undo", "Ctrl+Z", Command::Undo);
        button(ui, self.history.can_redo(), "Redo", "Ctrl+Y", Command::Redo);
        let save = match unsaved.len() {
            0 => "Save".into(),
            1 => "Save 1 edit".into(),
            edits => format!("Save {edits} edits"),
        };
        let hint = format!("Writes these into the graph's files (Ctrl+S):\n{}", unsaved.join("\n"));
        button(ui, !unsaved.is_empty(), &save, &hint, Command::Save);
        button(ui, !unsaved.is_empty(), "Discard", "Goes back to the files", Command::Discard);
        ui.separator();
        ui.toggle_value(&mut self.is_maximized, "Maximize").on_hover_text("Ctrl+M");
    }

    pub(super) fn keys(&mut self, context: &Context, model: &Model, commands: &mut Vec<Command>) {
        let pressed =
            |modifiers, key| context.input_mut(|input| input.count_and_consume_key(modifiers, key));
        let (plain, shift, control) = (Modifiers::NONE, Modifiers::SHIFT, Modifiers::COMMAND);
        let is_held = self.debugger.is_paused() || self.debugger.awaited().is_some();
        // A key with a modifier comes before the same key without, which would also match.
        let mut keys = vec![
            (control, Key::F10, Command::RunToChosen),
            (shift, Key::F10, Command::Step(Side::Before)),
            (plain, Key::F10, Command::Step(Side::After)),
            (plain, Key::F9, if is_held { Command::Resume } else { Command::Pause }),
            (plain, Key::F8, Command::NextTick),
        ];
        self.search.takes_focus |= pressed(control, Key::F) > 0;
        if self.has_keys() && !context.text_edit_focused() {
            keys.extend([
                (control | shift, Key::Z, Command::Redo),
                (control, Key::Z, Command::Undo),
                (control, Key::Y, Command::Redo),
                (control, Key::S, Command::Save),
                (control, Key::E, Command::Switch),
                (control, Key::ArrowUp, Command::Nudge(Side::Before)),
                (control, Key::ArrowDown, Command::Nudge(Side::After)),
            ]);
            let chosen =
                self.choice.node(model).map(|node| Source::Node(model.nodes[node].name.clone()));
            keys.extend(chosen.map(|source| (control, Key::O, Command::Open(source))));
            self.tab = TABS
                .iter()
                .find(|(.., key)| pressed(control, *key) > 0)
                .map_or(self.tab, |(tab, ..)| *tab);
            self.is_maximized ^= pressed(control, Key::M) > 0;
            if pressed(control, Key::D) > 0 {
                let shows_change = self.tab == Tab::Data && self.data.moment == Moment::Change;
                (self.tab, self.data.moment) =
                    (Tab::Data, if shows_change { Moment::After } else { Moment::Change });
            }
        }
        for (modifiers, key, command) in keys {
            commands.extend(std::iter::repeat_n(command, pressed(modifiers, key)));
        }
    }
}
