//! A texture in a view that pans and zooms, with the value under the cursor.

use egui::{
    Color32, ColorImage, Rect, RichText, Sense, StrokeKind, TextureHandle, TextureOptions, Ui, pos2,
};
use glam::{UVec2, Vec2};
use tilewood_framegraph::Format;

use super::look::Look;
use super::plane::Plane;
use super::{Contents, Moment};
use crate::inspector::lens::Lens;
use crate::inspector::style::{CHANGED, TEXT};
use crate::texel::Texel;

const ZOOMS: [f32; 2] = [0.02, 64.0];
/// Every adapter has textures this large.
const MAX_SIDE: u32 = 2048;
/// The part of a wrapping world that shows at first.
const FIRST_SIGHT: egui::Vec2 = egui::vec2(480.0, 270.0);

#[derive(Default)]
pub struct ImageView {
    look: Option<Look>,
    /// With the size that it is for. `None` shows all.
    lens: Option<(Lens, UVec2)>,
    /// With the capture's revision.
    changes: (Vec<UVec2>, u64),
    shown: Option<(Excerpt, TextureHandle)>,
}

/// What is on the screen: each `step`th of the places from `min`, and how they were coloured.
#[derive(Clone, PartialEq)]
struct Excerpt {
    min: UVec2,
    size: UVec2,
    step: u32,
    look: Look,
    revision: u64,
    moment: Moment,
}

fn rect_of(min: UVec2, max: UVec2) -> Rect {
    Rect::from_min_max(min.as_vec2().to_array().into(), max.as_vec2().to_array().into())
}

impl ImageView {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        contents: &Contents<'_>,
        (format, size): (Format, [u32; 2]),
        has_rising_rows: bool,
    ) {
        let plane =
            Plane { format, size: size.into(), has_rising_rows, centre: contents.legend.centre };
        let whole = rect_of(UVec2::ZERO, plane.size);
        if self.changes.1 != contents.revision {
            let before = contents.capture.before.iter();
            self.changes = (
                before.flat_map(|before| plane.changes(before, &contents.capture.bytes)).collect(),
                contents.revision,
            );
        }
        let kept = self.look.take().filter(|look| look.format == format);
        let is_new = kept.is_none();
        let mut look = kept.unwrap_or_else(|| Look::new(format, contents.legend));
        let mut wanted = (is_new && plane.centre.is_some())
            .then(|| Rect::from_center_size(whole.center(), FIRST_SIGHT));
        ui.horizontal_wrapped(|ui| {
            if look.controls(ui, contents.legend) || (is_new && look.needs_fitting()) {
                look.fit(
                    contents
                        .bytes()
                        .chunks_exact(Texel::bytes(format))
                        .map(|texel| Texel::read(format, texel)),
                );
            }
            wanted = ui.button("Show all").clicked().then_some(whole).or(wanted);
            wanted = self.tell_changes(ui, contents, plane).or(wanted);
        });

        let room = ui.available_size()
            - egui::vec2(0.0, 2.0 * ui.text_style_height(&egui::TextStyle::Monospace) + 8.0);
        let (response, painter) =
            ui.allocate_painter(room.max(egui::Vec2::splat(8.0)), Sense::drag());
        let canvas = response.rect;
        let own = self.lens.filter(|(_, made_for)| wanted.is_none() && *made_for == plane.size);
        let before =
            own.map_or_else(|| Lens::fitting(wanted.unwrap_or(whole), canvas), |(lens, _)| lens);
        let mut lens = Lens { zoom: before.zoom.min(ZOOMS[1]), ..before };
        lens.steer(&response, true, ZOOMS, whole);
        if lens != before || wanted.is_some() {
            self.lens = Some((lens, plane.size));
        }

        let place_at = |point| Vec2::from(<[f32; 2]>::from(lens.plane_point(point, canvas)));
        let pixels = lens.zoom * ui.pixels_per_point();
        let (min, max) = (
            place_at(canvas.min).as_uvec2().min(plane.size - 1),
            place_at(canvas.max).ceil().as_uvec2().min(plane.size),
        );
        let span = max.saturating_sub(min).max(UVec2::ONE);
        let step = ((1.0 / pixels).round() as u32).max(span.max_element().div_ceil(MAX_SIDE));
        let (revision, moment) = (contents.revision, contents.moment);
        let excerpt = Excerpt {
            min,
            size: (span + step - 1) / step,
            step,
            look: look.clone(),
            revision,
            moment,
        };
        let area = lens.screen_rect(rect_of(min, min + excerpt.size * step), canvas);
        let texture = match self.shown.take() {
            Some((shown, texture)) if shown == excerpt => texture,
            _ => ui.ctx().load_texture(
                "capture",
                self.render(&excerpt, contents, plane),
                TextureOptions::NEAREST,
            ),
        };
        painter.image(
            texture.id(),
            area,
            Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0)),
            Color32::WHITE,
        );
        painter.rect_stroke(
            lens.screen_rect(whole, canvas),
            0.0,
            (1.0, Color32::from_gray(90)),
            StrokeKind::Outside,
        );
        (self.shown, self.look) = (Some((excerpt, texture)), Some(look));

        let pointed =
            response.hover_pos().filter(|point| whole.contains(lens.plane_point(*point, canvas)));
        let place = pointed.map(|point| place_at(point).as_uvec2().min(plane.size - 1));
        if let Some(place) = place {
            let outline = lens.screen_rect(rect_of(place, place + 1), canvas);
            painter.rect_stroke(outline, 0.0, (1.0, Color32::WHITE), StrokeKind::Outside);
        }
        let about = || format!("{} × {}, at {:.0}%", size[0], size[1], 100.0 * pixels);
        ui.label(
            RichText::new(place.map_or_else(about, |place| readout(contents, plane, place)))
                .monospace()
                .color(TEXT),
        );
    }

    /// Returns the area that the user wants to see.
    fn tell_changes(&self, ui: &mut Ui, contents: &Contents<'_>, plane: Plane) -> Option<Rect> {
        contents.earlier()?;
        let places = self.changes.0.iter().copied();
        ui.colored_label(
            CHANGED,
            format!("{} of {} texels changed", places.len(), plane.size.element_product()),
        );
        let min = places.clone().reduce(UVec2::min)?;
        let is_wanted = ui.button("Show them").clicked();
        is_wanted.then(|| rect_of(min, places.fold(min, UVec2::max) + 1).expand(8.0))
    }

    fn render(&self, excerpt: &Excerpt, contents: &Contents<'_>, plane: Plane) -> ColorImage {
        let Excerpt { min, size, step, ref look, .. } = *excerpt;
        let color = |place: UVec2| look.color(plane.read(contents.bytes(), place), contents.legend);
        let places =
            (0..size.y).flat_map(|y| (0..size.x).map(move |x| min + UVec2::new(x, y) * step));
        let mut colors: Vec<[u8; 3]> = places.map(color).collect();
        if contents.earlier().is_some() {
            for color in &mut colors {
                let sum: u32 = color.iter().map(|&channel| u32::from(channel)).sum();
                // Dim grey, in which dark things still show.
                *color = [(24 * sum).isqrt() as u8; 3];
            }
            // Each is marked, also if it falls between the places that are drawn.
            let shown = self.changes.0.iter().filter(|place| place.cmpge(min).all());
            for at in shown.map(|place| (place - min) / step).filter(|at| at.cmplt(size).all()) {
                let [red, green, blue, _] = CHANGED.to_array();
                colors[(at.y * size.x + at.x) as usize] = [red, green, blue];
            }
        }
        ColorImage::from_rgb(size.to_array().map(|side| side as usize), colors.as_flattened())
    }
}

fn readout(contents: &Contents<'_>, plane: Plane, place: UVec2) -> String {
    let value = |bytes| {
        let texel = plane.read(bytes, place);
        format!("{texel} {}", contents.legend.names(texel.word(0)))
    };
    let world =
        plane.centre.map(|_| format!(", tile {}", plane.in_world(place))).unwrap_or_default();
    let now = value(contents.bytes());
    let earlier = contents.earlier().map(value).filter(|earlier| *earlier != now);
    let earlier = earlier.map(|earlier| format!("\nbefore: {earlier}")).unwrap_or_default();
    format!("texel {}{world}: {now}{earlier}", plane.texel_at(place))
}
