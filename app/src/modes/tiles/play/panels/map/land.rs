//! The chart's sheets as textures.

use std::collections::HashMap;

use egui::{Color32, ColorImage, Painter, Rect, TextureHandle, TextureOptions, pos2};
use tilewood_world::{Inks, Rgb, Sheet, SheetId, Spot, World};

use super::outlook::Projection;

#[derive(Default)]
pub struct Land {
    /// What the textures are coloured with.
    inks: Option<Inks>,
    /// Of the sheets that show, each with its sheet's revision.
    textures: HashMap<SheetId, (u64, TextureHandle)>,
}

impl Land {
    pub fn draw(&mut self, painter: &Painter, shown: Projection, world: &World) {
        let inks = Inks::new(world.content().materials());
        let mut kept = std::mem::take(&mut self.textures);
        if self.inks.as_ref() != Some(&inks) {
            kept.clear();
        }
        for sheet in world.chart().sheets(shown.area(), shown.scale) {
            let current =
                kept.remove(&sheet.id()).filter(|(made_at, _)| *made_at == sheet.revision());
            let texture = current.map_or_else(
                || painter.ctx().load_texture("map", image(sheet, &inks), TextureOptions::NEAREST),
                |(_, texture)| texture,
            );
            // A sheet's first row is its lowest.
            let flipped = Rect { min: pos2(0.0, 1.0), max: pos2(1.0, 0.0) };
            painter.image(texture.id(), shown.rect_of(sheet.id().area()), flipped, Color32::WHITE);
            self.textures.insert(sheet.id(), (sheet.revision(), texture));
        }
        self.inks = Some(inks);
    }
}

pub const fn color(Rgb([red, green, blue]): Rgb) -> Color32 {
    Color32::from_rgb(red, green, blue)
}

/// The horizon shows through where it is unexplored.
fn image(sheet: &Sheet, inks: &Inks) -> ColorImage {
    let pixel = |&spot| match spot {
        Spot::Unexplored => Color32::TRANSPARENT,
        _ => color(inks.of(spot)),
    };
    ColorImage::new([Sheet::SIDE; 2], sheet.spots().iter().map(pixel).collect())
}
