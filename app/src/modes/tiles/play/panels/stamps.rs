//! The library of stamps, and the buttons for what is selected or being pasted.

use std::path::{Path, PathBuf};

use egui::{Color32, Context, Sense, TextEdit, Ui, vec2};
use tilewood_world::{Materials, Stamp};

use crate::failure::{Failure, Outcome};
use crate::modes::tiles::play::TileGame;
use crate::modes::tiles::play::clipboard::Clipping;
use crate::theme::ERROR_COLOR;
use crate::window::bindings::Action;
use crate::window::library::Library;
use crate::window::panels::buttons;
use crate::window::settings::Settings;

const CARD: egui::Vec2 = vec2(104.0, 80.0);

#[derive(Default)]
pub struct Stamps {
    pub is_open: bool,
    name: String,
    /// Read when it opens, and after each change.
    shelf: Option<Vec<(PathBuf, Outcome<Clipping>)>>,
    deleting: Option<PathBuf>,
}

enum Wish {
    Paste(Stamp),
    Keep,
    Delete(PathBuf),
}

/// The buttons that suit the clipboard as it is.
pub fn buttons(ui: &mut Ui, game: &TileGame, settings: &Settings) -> Option<Action> {
    let offered: &[(Action, &str)] =
        match (game.clipboard.is_pasting, game.clipboard.selection, &game.clipboard.clipping) {
            (true, ..) => &[
                (Action::Turn, "turn"),
                (Action::Mirror, "mirror"),
                (Action::Flip, "flip"),
                (Action::Menu, "done"),
            ],
            (_, Some(_), _) => &[(Action::Copy, "copy"), (Action::Cut, "cut")],
            (.., Some(_)) => &[(Action::Paste, "paste")],
            _ => &[],
        };
    let all = [(Action::Stamps, "stamps…")].iter().chain(offered);
    all.map(|&(action, label)| buttons::show(ui, (action, label, false), settings))
        .fold(None, Option::or)
}

pub fn show(context: &Context, game: &mut TileGame) -> Outcome {
    let library = Library::of_stamps();
    let has_stamp = game.clipboard.selection.is_some() || game.clipboard.clipping.is_some();
    let materials = game.simulation.mode.world.content().materials();
    let Some(wish) = game.stamps.show(context, &library, materials, has_stamp) else {
        return Ok(());
    };
    game.stamps.shelf = None;
    match wish {
        Wish::Paste(stamp) => {
            game.stamps.is_open = false;
            game.begin_paste(stamp);
        }
        Wish::Keep => {
            let name = game.stamps.name.trim();
            let path = if name.is_empty() {
                library.unused_path("Stamp")
            } else {
                library.vacant_path(name)?
            };
            let stamp = game.stamp_at_hand()?;
            std::fs::create_dir_all(library.shelf()).map_err(Failure::on_file("write", &path))?;
            stamp.write(&path)?;
            game.stamps.name.clear();
            game.tell(&format!("the stamp is in `{}`", path.display()));
        }
        Wish::Delete(path) => {
            std::fs::remove_file(&path).map_err(Failure::on_file("delete", &path))?
        }
    }
    Ok(())
}

impl Stamps {
    fn show(
        &mut self,
        context: &Context,
        library: &Library,
        materials: &Materials,
        has_stamp: bool,
    ) -> Option<Wish> {
        if !self.is_open {
            (self.shelf, self.deleting) = (None, None);
            return None;
        }
        let has_just_opened = self.shelf.is_none();
        let read = |path: PathBuf| {
            let stamp = Stamp::read(&path, materials).map_err(Failure::from);
            (path, stamp.map(|stamp| Clipping::new(stamp, materials)))
        };
        let shelf =
            self.shelf.get_or_insert_with(|| library.files().into_iter().map(read).collect());
        let mut wish = None;
        let window = egui::Window::new("Stamps")
            .open(&mut self.is_open)
            .collapsible(false)
            .default_size([590.0, 300.0]);
        window.default_pos(context.content_rect().center_top() + vec2(-300.0, 76.0)).show(context, |ui| {
            ui.add_enabled_ui(has_stamp, |ui| {
                ui.horizontal(|ui| {
                    let field = ui.add(TextEdit::singleline(&mut self.name).hint_text("A name for what is selected or copied"));
                    let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
                    if has_just_opened {
                        // The key that opened the library is no part of the name.
                        self.name.clear();
                        field.request_focus();
                    }
                    wish = (ui.button("Keep").clicked() || is_entered).then_some(Wish::Keep);
                });
            });
            ui.weak("Each is a file, which can be shared. Drop a stamp or a PNG on the window to paste it.").on_hover_text(format!("They are in {}", library.shelf().display()));
            egui::ScrollArea::vertical().auto_shrink([false, true]).show(ui, |ui| {
                let across = ((ui.available_width() / (CARD.x + 8.0)) as usize).max(1);
                for row in shelf.chunks(across) {
                    ui.horizontal_top(|ui| {
                        for (path, clipping) in row {
                            wish = ui.vertical(|ui| card(ui, path, clipping, &mut self.deleting)).inner.or(wish.take());
                        }
                    });
                }
            });
        });
        wish
    }
}

fn card(
    ui: &mut Ui,
    path: &Path,
    clipping: &Outcome<Clipping>,
    deleting: &mut Option<PathBuf>,
) -> Option<Wish> {
    ui.set_width(CARD.x);
    let (rect, response) = ui.allocate_exact_size(CARD, Sense::CLICK);
    ui.painter().rect_filled(
        rect,
        4.0,
        Color32::from_gray(if response.hovered() { 62 } else { 38 }),
    );
    let mut wish = None;
    match clipping {
        Ok(Clipping { stamp, picture }) => {
            picture.draw_within(ui.painter(), rect.shrink(4.0));
            let about = format!("{} by {} tiles; click to paste", stamp.size().x, stamp.size().y);
            wish = response.on_hover_text(about).clicked().then(|| Wish::Paste(stamp.clone()));
        }
        Err(failure) => {
            ui.painter().text(
                rect.center(),
                egui::Align2::CENTER_CENTER,
                "unreadable",
                Default::default(),
                ERROR_COLOR,
            );
            response.on_hover_text(failure.cause());
        }
    }
    ui.add(egui::Label::new(Library::name_of(path)).truncate());
    let is_asked = deleting.as_deref() == Some(path);
    if ui.small_button(if is_asked { "Delete for good?" } else { "Delete" }).clicked() {
        wish = deleting.replace(path.into()).filter(|_| is_asked).map(Wish::Delete);
    }
    wish
}
