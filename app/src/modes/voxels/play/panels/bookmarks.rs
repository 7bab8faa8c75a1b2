//! Named places, to come back to.

use egui::{Align2, Context};
use tilewood_world::voxels::Eye;
use tilewood_world::voxels::play::{Bookmark, Traveller};

use crate::window::panels::place_name::PlaceName;

#[derive(Default)]
pub struct Bookmarks {
    pub is_open: bool,
    /// While it is open.
    name: Option<PlaceName>,
}

impl Bookmarks {
    /// Returns the bookmark to go to.
    pub fn show(
        &mut self,
        context: &Context,
        traveller: &mut Traveller,
        eye: Eye,
    ) -> Option<Bookmark> {
        let (mut is_open, mut is_marked, mut chosen) = (self.is_open, false, None);
        let mut name = self.name.take().unwrap_or_else(|| PlaceName::new(Traveller::MAX_NAME));
        let window = egui::Window::new("Bookmarks").open(&mut is_open).collapsible(false);
        window.resizable(false).anchor(Align2::CENTER_TOP, [0.0, 90.0]).show(context, |ui| {
            ui.horizontal(|ui| {
                let (_, is_entered) = name.show(ui, "Name of this place", 220.0);
                is_marked = ui.button("Mark").clicked() || is_entered;
            });
            egui::ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
                traveller.bookmarks.retain(|bookmark| {
                    let (goes, stays) = ui.horizontal(|ui| row(ui, bookmark)).inner;
                    chosen = chosen.take().or(goes.then(|| bookmark.clone()));
                    stays
                });
            });
        });
        if is_marked {
            traveller.mark(&std::mem::take(&mut name.typed), eye);
        }
        self.is_open = is_open && chosen.is_none();
        self.name = self.is_open.then_some(name);
        chosen
    }
}

/// Returns whether to go there, and whether to keep it.
fn row(ui: &mut egui::Ui, bookmark: &Bookmark) -> (bool, bool) {
    let choices = (ui.button("Go").clicked(), !ui.button("Forget").clicked());
    let at = bookmark.eye.block();
    ui.label(&bookmark.name);
    ui.weak(format!("{}, {}, {}", at.x, at.y, at.z));
    choices
}
