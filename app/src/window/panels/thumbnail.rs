//! A small picture that the UI draws at any size.

use std::cell::RefCell;

use egui::{Color32, ColorImage, Painter, Rect, TextureHandle, TextureOptions, pos2};
use glam::UVec2;

pub struct Thumbnail {
    size: UVec2,
    /// Row by row from the top.
    pixels: Vec<Color32>,
    /// With how many pixels a side each of its texels is the mean of.
    texture: RefCell<Option<(u32, TextureHandle)>>,
}

impl Thumbnail {
    /// `color_at` counts rows from the bottom, as the world does.
    pub fn new(size: UVec2, color_at: impl Fn(UVec2) -> Color32) -> Self {
        let places = (0..size.y).rev().flat_map(|y| (0..size.x).map(move |x| UVec2::new(x, y)));
        Self { size, pixels: places.map(color_at).collect(), texture: RefCell::default() }
    }

    /// Draws it as large as it fits, standing on the bottom of `room`.
    pub fn draw_within(&self, painter: &Painter, room: Rect) {
        let size = egui::Vec2::from(self.size.as_vec2().to_array());
        let fitted = size * (room.size() / size).min_elem();
        self.draw(
            painter,
            egui::Align2::CENTER_BOTTOM.align_size_within_rect(fitted, room),
            Color32::WHITE,
        );
    }

    pub fn draw(&self, painter: &Painter, rect: Rect, tint: Color32) {
        // The UI has no filter, so a picture that is shown smaller is averaged here.
        let step = ((self.size.x as f32 / (rect.width() * painter.pixels_per_point())).round()
            as u32)
            .clamp(1, self.size.max_element());
        let mut texture = self.texture.borrow_mut();
        texture.take_if(|(made_for, _)| *made_for != step);
        let (_, texture) = texture.get_or_insert_with(|| {
            (
                step,
                painter.ctx().load_texture(
                    "thumbnail",
                    self.reduced(step),
                    TextureOptions::NEAREST,
                ),
            )
        });
        painter.image(texture.id(), rect, Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0)), tint);
    }

    fn reduced(&self, step: u32) -> ColorImage {
        let size = (self.size + step - 1) / step;
        let mut sums = vec![([0_u32; 4], 0); size.element_product() as usize];
        for (index, pixel) in (0..).zip(&self.pixels) {
            let (sum, count) = &mut sums
                [(index / self.size.x / step * size.x + index % self.size.x / step) as usize];
            sum.iter_mut()
                .zip(pixel.to_array())
                .for_each(|(sum, channel)| *sum += u32::from(channel));
            *count += 1;
        }
        let means: Vec<u8> = sums
            .into_iter()
            .flat_map(|(sum, count)| sum.map(|channel| (channel / count) as u8))
            .collect();
        ColorImage::from_rgba_premultiplied(size.to_array().map(|side| side as usize), &means)
    }
}
