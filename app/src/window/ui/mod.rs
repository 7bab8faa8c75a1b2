//! Everything that egui draws over the world.

mod cursor;
mod help;
mod hotbar;
mod map;
mod menu;
mod palette;
mod preferences;
mod status;

use std::path::PathBuf;
use std::time::{Duration, Instant};

use egui::{Align2, Color32, Context, RichText, vec2};
use winit::event::KeyEvent;

use self::map::Map;
use self::menu::Menu;
use self::palette::Palette;
use super::game::Game;
use super::inspector::Inspector;
use super::keys::Action;
use super::library::Library;
use super::settings::Settings;
use crate::console;
use crate::failure::Outcome;

const NOTICE_LIFE: Duration = Duration::from_secs(8);
const MAX_NOTICES: usize = 5;
const MARGIN: f32 = 8.0;
pub(super) const ERROR_COLOR: Color32 = Color32::from_rgb(255, 150, 140);

/// What the UI wants done that is beyond the world being played.
pub enum Request {
    Act(Action),
    Open(PathBuf),
    Create { name: String, seed: u64 },
    Rename { path: PathBuf, name: String },
    Delete(PathBuf),
}

#[derive(Default)]
pub struct Ui {
    pub shows_hint: bool,
    is_hidden: bool,
    is_styled: bool,
    shows_help: bool,
    palette: Palette,
    map: Map,
    menu: Menu,
    inspector: Inspector,
    notices: Vec<(Instant, String)>,
    /// What is wrong with the assets on the disk, until they are mended.
    broken_assets: Option<String>,
}

/// A small fixed panel at one side of the window.
fn panel(
    context: &Context,
    id: &str,
    anchor: Align2,
    offset: egui::Vec2,
    contents: impl FnOnce(&mut egui::Ui),
) {
    let inwards = -anchor.to_sign() * MARGIN;
    egui::Area::new(egui::Id::unique(id)).anchor(anchor, inwards + offset).fade_in(false).show(
        context,
        |ui| {
            egui::Frame::window(ui.style()).show(ui, contents);
        },
    );
}

impl Ui {
    /// Shows a message for a while, and prints it.
    pub fn notify(&mut self, notice: String) {
        if self.notices.iter().all(|(_, shown)| *shown != notice) {
            console::tell(format_args!("notice: {notice}"));
            self.notices.drain(..self.notices.len().saturating_sub(MAX_NOTICES - 1));
            self.notices.push((Instant::now(), notice));
        }
    }

    pub fn report(&mut self, outcome: Outcome<String>) {
        self.notify(outcome.unwrap_or_else(|failure| failure.to_string()));
    }

    pub fn report_reload(&mut self, outcome: Outcome) {
        let error = outcome.err().map(|failure| failure.to_string());
        match &error {
            None => {
                console::tell("reloaded");
                self.inspector.forget_changes();
            }
            Some(text) if error != self.broken_assets => {
                console::tell(format_args!("{text}\nthe last good version keeps running"))
            }
            Some(_) => {}
        }
        self.broken_assets = error;
    }

    pub fn has_expired_notices(&self) -> bool {
        self.notices.iter().any(|(shown_at, _)| shown_at.elapsed() > NOTICE_LIFE)
    }

    pub fn forget_world(&mut self) {
        (self.map, self.menu) = Default::default();
    }

    /// Takes a key press if the user is choosing a key for something.
    pub fn take_key(
        &mut self,
        event: &KeyEvent,
        is_commanding: bool,
        settings: &mut Settings,
    ) -> bool {
        self.menu.preferences.take_key(event, is_commanding, settings)
    }

    /// Returns whether the action is the UI's.
    pub fn act(&mut self, action: Action) -> bool {
        let closable = [&mut self.palette.is_open, &mut self.shows_help, &mut self.is_hidden]
            .into_iter()
            .find(|is_open| **is_open);
        match (action, closable) {
            (Action::Menu, Some(is_open)) => *is_open = false,
            (Action::Menu, None) => self.menu.is_open ^= true,
            (Action::Palette, _) => self.palette.is_open ^= true,
            (Action::Map, _) => self.map.is_open ^= true,
            (Action::Help, _) => self.shows_help ^= true,
            (Action::Inspector, _) => self.inspector.is_open ^= true,
            (Action::HideUi, _) => self.is_hidden ^= true,
            _ => return false,
        }
        true
    }

    pub fn show(
        &mut self,
        context: &Context,
        game: &mut Game,
        settings: &mut Settings,
        library: &Library,
        is_over_ui: bool,
    ) -> Vec<Request> {
        puffin::profile_function!();
        if !std::mem::replace(&mut self.is_styled, true) {
            style(context);
        }
        self.notices.retain(|(shown_at, _)| shown_at.elapsed() <= NOTICE_LIFE);
        self.show_broken_assets(context);
        if self.is_hidden {
            return Vec::new();
        }
        if !is_over_ui {
            cursor::show(context, game);
        }
        let mut actions = hotbar::show(context, game, settings);
        actions.extend(status::show(context, game, settings));
        self.palette.show(context, game);
        help::show(context, &mut self.shows_help, settings);
        if let Err(failure) =
            self.map.show(context, game).and(self.inspector.show(context, &mut game.simulation))
        {
            self.report(Err(failure));
        }
        self.show_notices(context, settings);
        actions
            .into_iter()
            .map(Request::Act)
            .chain(self.menu.show(context, game, settings, library))
            .collect()
    }

    fn show_broken_assets(&self, context: &Context) {
        let Some(error) = &self.broken_assets else { return };
        panel(context, "broken assets", Align2::CENTER_TOP, vec2(0.0, 70.0), |ui| {
            ui.strong("The last good version keeps running until this is mended:");
            egui::ScrollArea::both().max_height(300.0).show(ui, |ui| {
                ui.add(
                    egui::Label::new(RichText::new(error).monospace().color(ERROR_COLOR)).extend(),
                );
            });
        });
    }

    fn show_notices(&self, context: &Context, settings: &Settings) {
        if self.notices.is_empty() && !self.shows_hint {
            return;
        }
        panel(context, "notices", Align2::CENTER_BOTTOM, vec2(0.0, -104.0), |ui| {
            ui.set_max_width(640.0);
            if self.shows_hint {
                let [palette, help] =
                    [Action::Palette, Action::Help].map(|action| settings.shortcut(action));
                let hint = format!(
                    "Hold the left mouse button to pour. Arrows move, {palette} has more to pour, {help} helps."
                );
                ui.add(egui::Label::new(RichText::new(hint).size(15.0).strong()).extend());
            }
            for (_, notice) in &self.notices {
                ui.label(notice);
            }
        });
    }
}

fn style(context: &Context) {
    context.set_theme(egui::Theme::Dark);
    context.options_mut(|options| options.zoom_with_keyboard = false);
    context.all_styles_mut(|style| {
        style.animation_time = 0.0;
        (style.visuals.window_shadow, style.visuals.popup_shadow) =
            (egui::Shadow::NONE, egui::Shadow::NONE);
        style.interaction.selectable_labels = false;
        style.visuals.window_fill = Color32::from_rgba_unmultiplied(20, 24, 32, 238);
        style.visuals.widgets.noninteractive.fg_stroke.color = Color32::from_gray(200);
        style.visuals.widgets.inactive.fg_stroke.color = Color32::from_gray(220);
    });
}
