//! The minimap: the generated horizon round the view, and a way to go elsewhere.

use egui::{Color32, Context, Rect, Sense, Stroke, StrokeKind, pos2, vec2};
use tilewood_world::{Column, EDGE, Rgb, TilePos};

use crate::failure::Outcome;
use crate::modes::tiles::Tiles;
use crate::runtime::Simulation;

/// Tiles between two columns of the map, and to a point of its height.
const SPACING: i32 = 16;
const TILES_UP: f32 = 6.0;
const HEIGHT: f32 = 130.0;
/// How far up the map the level of y = 0 is.
const SEA_LINE: f32 = 45.0;

#[derive(Default)]
pub struct Map {
    pub is_open: bool,
    first_x: i32,
    columns: Vec<Column>,
    /// The first x of the survey that is under way.
    asked: Option<i32>,
    destination: [i32; 2],
}

impl Map {
    /// Returns where the user wants to go.
    pub fn show(
        &mut self,
        context: &Context,
        simulation: &mut Simulation<Tiles>,
    ) -> Outcome<Option<TilePos>> {
        if !self.is_open {
            return Ok(None);
        }
        self.refresh(context, simulation)?;
        let (mut is_open, mut surface_x, mut destination) = (true, None, None);
        let window =
            egui::Window::new("Map").open(&mut is_open).collapsible(false).resizable(false);
        window.default_pos(context.content_rect().right_top() + vec2(-540.0, 70.0)).show(
            context,
            |ui| {
                surface_x = self.picture(ui, simulation);
                ui.horizontal(|ui| {
                    for (axis, value) in ["x: ", "y: "].into_iter().zip(&mut self.destination) {
                        ui.add(
                            egui::DragValue::new(value).prefix(axis).range(-EDGE..=EDGE).speed(8),
                        );
                    }
                    if ui.button("go there").clicked() {
                        destination = Some(TilePos(self.destination.into()));
                    }
                    surface_x = ui
                        .button("go to the surface at x")
                        .clicked()
                        .then_some(self.destination[0])
                        .or(surface_x);
                });
            },
        );
        self.is_open = is_open;
        if let Some(x) = surface_x {
            // This asks for a survey of its own, which replaces one under way.
            self.asked = None;
            let height = simulation.column(x)?.height();
            destination = Some(TilePos::new(x, height.max(0) + 2));
        }
        Ok(destination)
    }

    fn refresh(&mut self, context: &Context, simulation: &mut Simulation<Tiles>) -> Outcome {
        let wanted = (simulation.view().tile().0.x & !(16 * SPACING - 1))
            - SPACING * Column::PER_SURVEY as i32 / 2;
        if let Some((first_x, columns)) = self.asked.zip(simulation.surveyed()) {
            (self.first_x, self.columns, self.asked) = (first_x, columns, None);
        } else if self.asked.is_none() && (wanted != self.first_x || self.columns.is_empty()) {
            self.asked = Some(wanted);
            simulation.begin_survey(wanted, SPACING)?;
            context.request_repaint();
        }
        Ok(())
    }

    /// Returns the x that was clicked.
    fn picture(&self, ui: &mut egui::Ui, simulation: &Simulation<Tiles>) -> Option<i32> {
        let (response, painter) =
            ui.allocate_painter(vec2(Column::PER_SURVEY as f32, HEIGHT), Sense::CLICK);
        let frame = response.rect;
        let level = |y: i32| frame.bottom() - SEA_LINE - y as f32 / TILES_UP;
        let content = simulation.mode.world.content();
        painter.rect_filled(frame, 0.0, Color32::from_rgb(132, 184, 232));
        painter.rect_filled(frame.with_min_y(level(0)), 0.0, Color32::from_rgb(40, 110, 190));
        for (index, column) in self.columns.iter().enumerate() {
            let (x, top) = (frame.left() + index as f32, level(column.height()));
            let Rgb([red, green, blue]) = content.materials().get(content.biome(column).1).color();
            painter.rect_filled(
                Rect::from_x_y_ranges(x..=x + 1.0, top..=frame.bottom()),
                0.0,
                Color32::from_gray(70),
            );
            painter.rect_filled(
                Rect::from_min_size(pos2(x, top), vec2(1.0, 5.0)),
                0.0,
                Color32::from_rgb(red, green, blue),
            );
        }
        let camera = simulation.view();
        let middle = pos2(
            frame.left() + (camera.centre().x - f64::from(self.first_x)) as f32 / SPACING as f32,
            level(camera.tile().0.y),
        );
        let size = camera.tiles().size().as_vec2();
        let view = Rect::from_center_size(
            frame.clamp(middle),
            vec2(size.x / SPACING as f32, size.y / TILES_UP),
        );
        painter.rect_stroke(view, 0.0, Stroke::new(1.5, Color32::WHITE), StrokeKind::Middle);

        let index = response
            .hover_pos()
            .or(response.interact_pointer_pos())
            .map(|pointer| (pointer.x - frame.left()) as usize)?;
        let x = (self.first_x + index as i32 * SPACING).clamp(-EDGE, EDGE);
        let label = format!("{}, x = {x}; click to go", content.biome(self.columns.get(index)?).0);
        response.on_hover_text_at_pointer(label).clicked().then_some(x)
    }
}
