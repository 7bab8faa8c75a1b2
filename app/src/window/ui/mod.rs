//! Everything that egui draws over the world.

mod chooser;
mod farewell;
mod help;
mod menu;
mod preferences;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use egui::{Align2, Context, RichText, vec2};
use winit::event::KeyEvent;

pub use self::chooser::Chooser;
use self::farewell::Farewell;
pub use self::farewell::Leave;
pub use self::menu::WorldRequest;
use self::menu::{Menu, Playing};
use super::bindings::{Action, Scheme};
use super::game::Game;
use super::library::Library;
use super::settings::Settings;
use crate::console;
use crate::failure::{Failure, Outcome};
use crate::inspector::Inspector;
use crate::theme::{self, panel};

const NOTICE_LIFE: Duration = Duration::from_secs(8);
const MAX_NOTICES: usize = 5;
const MAX_NOTICE_LINES: usize = 3;
const MAX_NOTICE_BYTES: usize = 400;

/// What the UI wants done that is beyond the world being played.
pub enum Request {
    Act(Action),
    World(WorldRequest),
    Leave(Leave),
    /// Read the assets again.
    Reload,
    /// The assets have another folder now.
    FollowAssets,
}

#[derive(Default)]
pub struct Ui {
    pub shows_hint: bool,
    is_hidden: bool,
    shows_help: bool,
    /// The file of the world that is being played.
    world: PathBuf,
    farewell: Option<Farewell>,
    menu: Menu,
    pub inspector: Inspector,
    notices: Vec<(Instant, String)>,
    /// What is wrong with the assets on the disk, until they are mended.
    broken_assets: Option<String>,
    /// A failure that is too long to read in a notice, until it is closed.
    failure: Option<String>,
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
        match outcome.map_err(|failure| failure.to_string()) {
            Err(text)
                if text.lines().count() > MAX_NOTICE_LINES || text.len() > MAX_NOTICE_BYTES =>
            {
                console::tell(&text);
                self.failure = Some(text);
            }
            Ok(text) | Err(text) => self.notify(text),
        }
    }

    pub fn report_reload(&mut self, outcome: Outcome) {
        let error = outcome.err().map(|failure| failure.to_string());
        match &error {
            None => console::tell("reloaded"),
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

    /// Notes which world is being played, and returns whether it is another than before.
    pub fn set_world(&mut self, path: &Path) -> bool {
        std::mem::replace(&mut self.world, path.into()) != path
    }

    pub fn close_menu(&mut self) {
        self.menu = Menu::default();
    }

    /// Closes what would keep the mouse from turning the view, apart from the inspector.
    pub fn make_way(&mut self) {
        self.close_menu();
        self.shows_help = false;
    }

    /// Forgets what it knew of the graph of the mode before.
    pub fn change_mode(&mut self) {
        (self.inspector, self.broken_assets, self.shows_hint) = (Inspector::default(), None, true);
    }

    /// Whether it shows something that is worked with the mouse.
    pub fn needs_cursor(&self) -> bool {
        let is_open = self.menu.is_open || self.shows_help || self.inspector.is_open;
        self.is_leaving() || (is_open && !self.is_hidden)
    }

    /// Whether it has to show even if the graph's node `ui` is off, so that nobody is locked out.
    pub fn is_vital(&self) -> bool {
        self.needs_cursor() || self.broken_assets.is_some() || self.failure.is_some()
    }

    /// Whether the world has to stand still.
    pub fn holds_world(&self) -> bool {
        self.is_leaving() || self.inspector.is_paused()
    }

    /// Whether it is asking what to do about a last save that has failed.
    pub fn is_leaving(&self) -> bool {
        self.farewell.is_some()
    }

    pub fn ask_how_to_leave(&mut self, failure: &Failure, suggestion: PathBuf) {
        let typed = self.farewell.take().map(|farewell| farewell.path);
        self.farewell = Some(Farewell {
            cause: failure.cause(),
            path: typed.unwrap_or_else(|| suggestion.display().to_string()),
            is_cancelled: false,
        });
    }

    /// Takes a key press if the user is choosing a key for something.
    pub fn take_key(
        &mut self,
        event: &KeyEvent,
        is_commanding: bool,
        scheme: &Scheme,
        settings: &mut Settings,
    ) -> bool {
        self.menu.preferences.take_key(event, is_commanding, scheme, settings)
    }

    /// Returns whether the action is the UI's.
    pub fn act(&mut self, action: Action) -> bool {
        let closable =
            [&mut self.shows_help, &mut self.is_hidden].into_iter().find(|is_open| **is_open);
        match (action, closable) {
            (Action::Menu, _) if self.farewell.is_some() => self.farewell = None,
            _ if self.farewell.is_some() => {}
            (Action::Menu, _) if self.inspector.decline() => {}
            (Action::Menu, _) if self.failure.is_some() => self.failure = None,
            (Action::Menu, Some(is_open)) => *is_open = false,
            (Action::Menu, None) => self.menu.is_open ^= true,
            (Action::Help, _) => self.shows_help ^= true,
            (Action::Inspector, _) => {
                let was_hidden = std::mem::take(&mut self.is_hidden);
                self.inspector.is_open = was_hidden || !self.inspector.is_open;
            }
            (Action::HideUi, _) => self.is_hidden ^= true,
            _ => return false,
        }
        true
    }

    pub fn show(
        &mut self,
        context: &Context,
        game: &mut dyn Game,
        settings: &mut Settings,
        library: &Library,
        is_over_ui: bool,
    ) -> Vec<Request> {
        tilewood_framegraph::profile_scope!("lay out UI");
        self.notices.retain(|(shown_at, _)| shown_at.elapsed() <= NOTICE_LIFE);
        self.show_errors(context);
        if let Some(farewell) = &mut self.farewell {
            let choice = farewell.show(context);
            self.farewell.take_if(|farewell| farewell.is_cancelled);
            return choice.map(Request::Leave).into_iter().collect();
        } else if self.is_hidden {
            self.inspector.hide(game.simulation_mut().inspected());
            return Vec::new();
        }
        let mut actions = Vec::new();
        if let Err(failure) = game.show(context, settings, is_over_ui, &mut actions) {
            self.report(Err(failure));
        }
        let scheme = game.scheme();
        help::show(context, &mut self.shows_help, scheme, settings);
        let news = self.inspector.show(context, game.simulation_mut().inspected());
        let follow_ups = [
            news.has_exported.then_some(Request::FollowAssets),
            // An unsaved change may have been all that was wrong.
            (news.has_edited && self.broken_assets.is_some()).then_some(Request::Reload),
        ];
        self.show_notices(context, scheme, settings);
        let playing = Playing { path: &self.world, world: game.simulation().metadata(), scheme };
        let chosen = self.menu.show(context, playing, settings, library);
        actions
            .into_iter()
            .map(Request::Act)
            .chain(chosen)
            .chain(follow_ups.into_iter().flatten())
            .collect()
    }

    fn show_errors(&mut self, context: &Context) {
        if self.broken_assets.is_none() && self.failure.is_none() {
            return;
        }
        let room = context.content_rect().size();
        let shown = [&self.broken_assets, &self.failure].into_iter().flatten().count();
        let area = egui::Area::new(egui::Id::unique("errors")).order(egui::Order::Foreground);
        area.anchor(Align2::CENTER_BOTTOM, vec2(0.0, -8.0)).fade_in(false).show(context, |ui| {
            egui::Frame::window(ui.style()).show(ui, |ui| {
                ui.set_width((room.x - 32.0).clamp(40.0, 1000.0));
                let height = 0.4 * room.y / shown as f32;
                if let Some(error) = &self.broken_assets {
                    ui.strong("The last good version keeps running until this is mended:");
                    theme::error_text(ui, "assets", error, height);
                }
                if let Some(failure) = &self.failure {
                    theme::error_text(ui, "failure", failure, height);
                    self.failure.take_if(|_| ui.button("Close").clicked());
                }
            });
        });
    }

    fn show_notices(&self, context: &Context, scheme: &Scheme, settings: &Settings) {
        if self.notices.is_empty() && !self.shows_hint {
            return;
        }
        panel(context, "notices", Align2::CENTER_BOTTOM, vec2(0.0, -128.0), |ui| {
            ui.set_max_width(640.0);
            if self.shows_hint {
                let hint = (scheme.hint)(settings);
                ui.add(egui::Label::new(RichText::new(hint).size(15.0).strong()).extend());
            }
            for (_, notice) in &self.notices {
                ui.label(notice);
            }
        });
    }
}
