//! The menu: worlds, the gallery and settings.

use std::path::{Path, PathBuf};

use egui::{Context, TextEdit, Vec2, vec2};
use tilewood_world::{Backup, Metadata, SaveFile, WorldMode};

use super::Request;
use super::preferences::Preferences;
use crate::theme::ERROR_COLOR;
use crate::window::bindings::{Action, Scheme};
use crate::window::gallery::{Card, Gallery};
use crate::window::library::{Library, random_seed};
use crate::window::settings::Settings;

/// What the user wants done with a world.
pub enum WorldRequest {
    Open(PathBuf),
    Create {
        name: String,
        seed: u64,
        mode: WorldMode,
    },
    /// A new world from the gallery.
    Pick(&'static Card),
    Rename {
        path: PathBuf,
        name: String,
    },
    Delete(PathBuf),
    Restore {
        path: PathBuf,
        backup: Backup,
    },
    Repair(PathBuf),
}

/// The world that is being played.
#[derive(Clone, Copy)]
pub struct Playing<'a> {
    pub path: &'a Path,
    pub world: &'a Metadata,
    pub scheme: &'a Scheme,
}

/// A world's file, and its mode unless it is damaged or in use.
type Listing = (PathBuf, Option<WorldMode>);

#[derive(Clone, Copy, Default, PartialEq)]
enum Tab {
    #[default]
    Worlds,
    Gallery,
    Settings,
}

impl Tab {
    /// Its width and its greatest height, in a window that has this much room.
    fn size(self, room: Vec2) -> Vec2 {
        let usual = vec2(440.0, 400.0);
        match self {
            Self::Gallery => {
                (room - vec2(48.0, 180.0)).clamp(vec2(usual.x, 120.0), vec2(920.0, 620.0))
            }
            Self::Worlds | Self::Settings => usual,
        }
    }
}

#[derive(Default)]
pub struct Menu {
    pub is_open: bool,
    pub preferences: Preferences,
    tab: Tab,
    gallery: Gallery,
    /// Listed once, and again after anything that could change it.
    worlds: Option<Vec<Listing>>,
    new_name: String,
    new_seed: String,
    /// Until one is chosen, that of the world being played.
    new_mode: Option<WorldMode>,
    renaming: Option<(PathBuf, String)>,
    focuses_name: bool,
    deleting: Option<PathBuf>,
    /// The world whose backups are shown, with them.
    restoring: Option<(PathBuf, Vec<Backup>)>,
}

/// A number is itself, other text is hashed, and nothing gives a random seed.
fn seed_of(text: &str) -> u64 {
    match text.trim() {
        "" => random_seed(),
        text => text.parse().unwrap_or_else(|_| {
            text.bytes().fold(0, |seed: u64, byte| seed.wrapping_mul(31).wrapping_add(byte.into()))
        }),
    }
}

impl Menu {
    pub fn show(
        &mut self,
        context: &Context,
        playing: Playing<'_>,
        settings: &mut Settings,
        library: &Library,
    ) -> Option<Request> {
        let (mut is_open, mut request) = (self.is_open, None);
        // egui keeps a window at the widest that it has been, so the gallery has one of its own.
        let id = egui::Id::unique(if self.tab == Tab::Gallery { "gallery" } else { "menu" });
        let window = egui::Window::new("Tilewood").id(id).open(&mut is_open);
        let window = window.collapsible(false).resizable(false);
        window.anchor(egui::Align2::CENTER_TOP, [0.0, 90.0]).show(context, |ui| {
            let size = self.tab.size(context.content_rect().size());
            ui.set_width(size.x);
            ui.horizontal(|ui| {
                ui.selectable_value(&mut self.tab, Tab::Worlds, "Worlds");
                ui.selectable_value(&mut self.tab, Tab::Gallery, "Gallery");
                ui.selectable_value(&mut self.tab, Tab::Settings, "Settings");
                for (label, action) in [
                    ("Screenshot", Action::Screenshot),
                    ("Full screen", Action::FullScreen),
                    ("Save and quit", Action::Quit),
                ] {
                    request = ui
                        .button(label)
                        .clicked()
                        .then_some(Request::Act(action))
                        .or(request.take());
                }
            });
            ui.separator();
            let scroll =
                egui::ScrollArea::vertical().id_salt(self.tab as u8).auto_shrink([false, true]);
            let wish = scroll.max_height(size.y).min_scrolled_height(size.y).show(ui, |ui| {
                match self.tab {
                    Tab::Worlds => self.worlds(ui, playing, library),
                    Tab::Gallery => self.gallery.show(ui).map(WorldRequest::Pick),
                    Tab::Settings => {
                        self.preferences.show(ui, playing.world.mode, playing.scheme, settings);
                        None
                    }
                }
            });
            request = wish.inner.map(Request::World).or(request.take());
        });
        self.is_open = is_open;
        if request.is_some() || !is_open {
            (self.worlds, self.renaming, self.deleting, self.restoring) = Default::default();
            self.preferences = Preferences::default();
        }
        request
    }

    fn worlds(
        &mut self,
        ui: &mut egui::Ui,
        playing: Playing<'_>,
        library: &Library,
    ) -> Option<WorldRequest> {
        let mut request = None;
        ui.horizontal(|ui| {
            ui.add(
                TextEdit::singleline(&mut self.new_name)
                    .hint_text("New world's name")
                    .desired_width(136.0),
            );
            ui.add(
                TextEdit::singleline(&mut self.new_seed).hint_text("Any seed").desired_width(72.0),
            );
            let mode = self.new_mode.get_or_insert(playing.world.mode);
            for &option in WorldMode::ALL {
                ui.selectable_value(mode, option, option.name());
            }
            if ui
                .add_enabled(!self.new_name.trim().is_empty(), egui::Button::new("Create"))
                .clicked()
            {
                request = Some(WorldRequest::Create {
                    name: self.new_name.clone(),
                    seed: seed_of(&self.new_seed),
                    mode: *mode,
                });
            }
        });
        ui.separator();
        for (path, mode) in self.worlds.get_or_insert_with(|| listed(library, playing)).clone() {
            ui.horizontal(|ui| {
                request = self.row(ui, &path, mode, path == playing.path).or(request.take())
            });
            if let Some((_, backups)) = self.restoring.as_ref().filter(|(shown, _)| *shown == path)
            {
                ui.indent(&path, |ui| request = ways_back(ui, &path, backups).or(request.take()));
            }
        }
        ui.weak(format!(
            "Playing {}, seed {}.",
            Library::name_of(playing.path),
            playing.world.seed
        ));
        request
    }

    fn row(
        &mut self,
        ui: &mut egui::Ui,
        path: &Path,
        mode: Option<WorldMode>,
        is_playing: bool,
    ) -> Option<WorldRequest> {
        let name = Library::name_of(path);
        if let Some((_, new_name)) = self.renaming.as_mut().filter(|(renamed, _)| renamed == path) {
            let field = ui.add(TextEdit::singleline(new_name).desired_width(240.0));
            let is_entered =
                field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
            if std::mem::take(&mut self.focuses_name) {
                field.request_focus();
                select_all(ui.ctx(), field.id, new_name);
            }
            let request = (ui.button("Rename").clicked() || is_entered)
                .then(|| WorldRequest::Rename { path: path.into(), name: new_name.clone() });
            self.renaming.take_if(|_| ui.button("Cancel").clicked());
            return request;
        }
        if self.deleting.as_deref() == Some(path) {
            self.deleting.take_if(|_| ui.button("Keep").clicked());
            ui.colored_label(ERROR_COLOR, format!("Delete “{name}” for good?"));
            return ui.button("Delete").clicked().then(|| WorldRequest::Delete(path.into()));
        }
        let opens = ui.add_enabled(!is_playing, egui::Button::new("Open")).clicked();
        if ui.button("Rename").clicked() {
            (self.renaming, self.focuses_name) = (Some((path.into(), name.clone())), true);
        }
        if ui
            .add_enabled(!is_playing, egui::Button::new("Delete"))
            .on_disabled_hover_text("Open another world first")
            .clicked()
        {
            self.deleting = Some(path.into());
        }
        let is_restoring = self.restoring.as_ref().is_some_and(|(shown, _)| shown == path);
        if ui.add(egui::Button::new("Restore…").selected(is_restoring)).clicked() {
            self.restoring = (!is_restoring).then(|| (path.into(), Backup::list(path)));
        }
        ui.weak(mode.map_or("?", WorldMode::name));
        ui.add(egui::Label::new(name).truncate());
        opens.then(|| WorldRequest::Open(path.into()))
    }
}

/// So that typing replaces a field's text.
fn select_all(context: &Context, field: egui::Id, text: &str) {
    let mut state = TextEdit::load_state(context, field).unwrap_or_default();
    let ends = [0, text.chars().count()].map(egui::text::CCursor::new);
    state.cursor.set_char_range(Some(egui::text::CCursorRange::two(ends[0], ends[1])));
    state.store(context, field);
}

/// The world that is being played, wherever it is, and then the library's others.
fn listed(library: &Library, playing: Playing<'_>) -> Vec<Listing> {
    // To open its file a second time would drop the lock on it.
    let others =
        library.files().into_iter().filter(|path| !Library::is_same_world(path, playing.path));
    let with_mode = |path: PathBuf| {
        let mode = SaveFile::mode_of(&path).ok();
        (path, mode)
    };
    let first = (playing.path.into(), Some(playing.world.mode));
    std::iter::once(first).chain(others.map(with_mode)).collect()
}

fn ways_back(ui: &mut egui::Ui, path: &Path, backups: &[Backup]) -> Option<WorldRequest> {
    let mut request = None;
    for backup in backups {
        ui.horizontal(|ui| {
            if ui.button("Go back to").clicked() {
                request = Some(WorldRequest::Restore { path: path.into(), backup: backup.clone() });
            }
            ui.label(format!("{}, {}", backup.date, backup.occasion.label()));
        });
    }
    ui.weak(match backups {
        [] => "It has no earlier copies yet.",
        _ => "The world as it is now is kept as one more copy.",
    });
    let repairs =
        ui.button("Repair").on_hover_text("Rebuilds it from all that can be read").clicked();
    request.or(repairs.then(|| WorldRequest::Repair(path.into())))
}
