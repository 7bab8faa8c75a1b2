//! A card's picture. The UI has no filter, so it is resampled here to the pixels that it covers.

use std::io::Cursor;

use egui::emath::GuiRounding;
use egui::{Color32, ColorImage, Painter, Rect, TextureHandle, TextureOptions, pos2};
use glam::Vec3;

pub struct Poster {
    width: usize,
    /// Row by row from the top, from 0 to 255.
    pixels: Vec<Vec3>,
    texture: Option<TextureHandle>,
}

impl Poster {
    pub fn decode(png: &[u8]) -> Option<Self> {
        let mut decoder = png::Decoder::new(Cursor::new(png));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info().ok()?;
        let mut bytes = vec![0; reader.output_buffer_size()?];
        let frame = reader.next_frame(&mut bytes).ok()?;
        let color = |pixel: &[u8]| Some(Vec3::from(pixel.first_chunk()?.map(f32::from)));
        let pixels = bytes.chunks(frame.color_type.samples()).map(color).collect::<Option<_>>()?;
        Some(Self { width: frame.width as usize, pixels, texture: None })
    }

    pub fn draw(&mut self, painter: &Painter, rect: Rect, tint: Color32) {
        let (context, scale) = (painter.ctx(), painter.pixels_per_point());
        let (rect, limit) =
            (rect.round_to_pixels(scale), context.input(|input| input.max_texture_side));
        let size = [rect.width(), rect.height()]
            .map(|side| ((side * scale).round() as usize).clamp(1, limit));
        let texture = self.texture.take().filter(|texture| texture.resolution() == size);
        let texture = texture.unwrap_or_else(|| {
            context.load_texture("poster", self.resampled(size), TextureOptions::NEAREST)
        });
        painter.image(texture.id(), rect, Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0)), tint);
        self.texture = Some(texture);
    }

    fn resampled(&self, [width, height]: [usize; 2]) -> ColorImage {
        let columns = resample_and_transpose(&self.pixels, self.width, width);
        let rows = resample_and_transpose(&columns, self.pixels.len() / self.width, height);
        let color = |pixel: Vec3| {
            let [red, green, blue] = pixel.to_array().map(|channel| (channel + 0.5) as u8);
            Color32::from_rgb(red, green, blue)
        };
        ColorImage::new([width, height], rows.into_iter().map(color).collect())
    }
}

/// Takes each row from one length to another with a tent filter, and returns the columns.
fn resample_and_transpose(pixels: &[Vec3], from: usize, to: usize) -> Vec<Vec3> {
    let step = from as f32 / to as f32;
    let radius = step.max(1.0);
    let mut columns = Vec::with_capacity(pixels.len() / from * to);
    for x in 0..to {
        let centre = (x as f32 + 0.5) * step - 0.5;
        let reach = (centre - radius).ceil() as usize..from.min((centre + radius) as usize + 1);
        let weights: Vec<f32> =
            reach.clone().map(|tap| 1.0 - (tap as f32 - centre).abs() / radius).collect();
        let total: f32 = weights.iter().sum();
        columns.extend(pixels.chunks_exact(from).map(|row| {
            let taps = row[reach.clone()].iter().zip(&weights);
            taps.map(|(pixel, weight)| pixel * weight).sum::<Vec3>() / total
        }));
    }
    columns
}

#[cfg(test)]
mod tests {
    use super::super::{MODES, PICTURE_ASPECT, SHOWPIECES};
    use super::*;

    #[test]
    fn every_card_has_a_picture_of_the_shape_that_it_is_shown_in() {
        for card in MODES.iter().chain(&SHOWPIECES) {
            let Poster { width, pixels, .. } = Poster::decode(card.picture).expect(card.title);
            let aspect = width as f32 / (pixels.len() / width) as f32;
            assert_eq!(aspect, PICTURE_ASPECT, "{}", card.title);
        }
    }

    #[test]
    fn resampling_averages_interpolates_and_leaves_the_own_size_alone() {
        let pixels = [0.0, 200.0, 100.0, 100.0].map(Vec3::splat).into();
        let poster = Poster { width: 2, pixels, texture: None };
        let greys =
            |size| poster.resampled(size).pixels().iter().map(Color32::r).collect::<Vec<_>>();
        assert_eq!(greys([2, 2]), [0, 200, 100, 100]);
        assert_eq!(greys([1, 1]), [100]);
        assert_eq!(greys([4, 2]), [0, 50, 150, 200, 100, 100, 100, 100]);
    }
}
