//! What the window shows while a world starts.

use std::time::{Duration, Instant};

use egui::{Align2, Color32, FontId, Rect, vec2};

use super::screen::Screen;
use super::settings::Settings;
use crate::runtime::{Progress, Task};
use crate::theme::{ACCENT_COLOR, BACKDROP_COLOR};

/// The start waits while a frame is drawn, so there are few.
const FRAME_INTERVAL: Duration = Duration::from_millis(100);
const BAR_SIZE: egui::Vec2 = vec2(420.0, 8.0);

pub struct Loading<'a> {
    screen: &'a mut Screen,
    settings: &'a Settings,
    /// The name of the world.
    title: String,
    /// The task in the last frame, and when that was drawn.
    shown: Option<(Task, Instant)>,
}

impl<'a> Loading<'a> {
    pub fn new(screen: &'a mut Screen, settings: &'a Settings, title: String) -> Self {
        Self { screen, settings, title, shown: None }
    }

    /// Draws a frame, if one is due. A new task always shows, since it may not report again.
    pub fn show(&mut self, progress: Progress) {
        let is_current = |(task, since): (Task, Instant)| {
            task == progress.task && since.elapsed() < FRAME_INTERVAL
        };
        if self.shown.is_some_and(is_current) {
            return;
        }
        // A window that cannot be drawn to is told of by the world's first frames.
        let _ = self.screen.present_page(self.settings, |ui| paint(ui, &self.title, progress));
        self.shown = Some((progress.task, Instant::now()));
    }
}

fn paint(ui: &egui::Ui, title: &str, Progress { task, share }: Progress) {
    // Each task has a stretch of the bar.
    let (label, stretch) = match task {
        Task::Compiling => ("Compiling shaders…", 0.0..=0.55),
        Task::Proving => ("Checking that the world can be saved…", 0.55..=0.65),
        Task::Staging => ("Setting the scene…", 0.65..=0.9),
        Task::Loading => ("Loading the world…", 0.9..=1.0),
    };
    let (painter, room) = (ui.painter(), ui.content_rect());
    let bar = Rect::from_center_size(room.center(), BAR_SIZE.min(0.8 * room.size()));
    let filled = bar.with_max_x(egui::lerp(bar.x_range(), egui::lerp(stretch, share)));
    painter.rect_filled(room, 0.0, BACKDROP_COLOR);
    painter.rect_filled(bar, 4.0, Color32::from_white_alpha(24));
    painter.rect_filled(filled, 4.0, ACCENT_COLOR);

    let (gap, font) = (vec2(0.0, 18.0), FontId::proportional);
    painter.text(bar.center_top() - gap, Align2::CENTER_BOTTOM, title, font(28.0), Color32::WHITE);
    let grey = Color32::from_gray(190);
    painter.text(bar.center_bottom() + gap, Align2::CENTER_TOP, label, font(15.0), grey);
}
