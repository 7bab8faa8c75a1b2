//! What the inspector adds to a frame.

use tilewood_framegraph::Surroundings;

use super::report::Figure;
use super::samples::{Summary, time};
use super::subject::{Subject, Workload};
use super::{Bench, FOREST, QUICK_ROUNDS, ROUNDS};
use crate::failure::Outcome;
use crate::inspector::{FRAMES_TO_SAMPLE, Inspector};
use crate::overlay::Overlay;
use crate::theme;

struct Desk {
    subject: Subject,
    context: egui::Context,
    overlay: Overlay,
    inspector: Inspector,
}

impl Desk {
    /// A tick and a frame, as the window runs them. Returns the inspector's own milliseconds too.
    fn frame(&mut self) -> Outcome<[f64; 2]> {
        let Self { subject: Subject { simulation, .. }, context, overlay, inspector } = self;
        let (size, mut own) = (simulation.view().screen(), Ok(0.0));
        let screen = egui::Rect::from_min_size(egui::Pos2::ZERO, size.as_vec2().to_array().into());
        let whole = time(|| {
            simulation.tick()?;
            let input = egui::RawInput { screen_rect: Some(screen), ..Default::default() };
            let output = context
                .run_ui(input, |root| own = time(|| Ok(inspector.show(root.ctx(), simulation))));
            overlay.prepare(context, output, size);
            let mut draw = |_: &str, pass: &mut wgpu::RenderPass<'static>| overlay.draw(pass);
            let mut surroundings = Surroundings::default();
            surroundings.host = Some(&mut draw);
            simulation.draw_in(surroundings)?;
            simulation.wait()
        })?;
        Ok([whole, own?])
    }
}

impl Bench {
    /// The forest with the inspector closed and open, in turns.
    pub(super) fn inspector(&mut self) -> Outcome<Vec<Figure>> {
        let workload = Workload { scene: FOREST, speed: None, draws: true };
        let mut desk = Desk {
            subject: Subject::new(&self.gpu, self.setup.clone(), workload)?,
            context: egui::Context::default(),
            overlay: Overlay::new(&self.gpu, self.setup.screen_format),
            inspector: Inspector::default(),
        };
        desk.subject.simulation.engine.is_lockstep = false;
        theme::apply(&desk.context);
        let (mut frames, mut own) = ([Vec::new(), Vec::new()], [Vec::new(), Vec::new()]);
        for _ in 0..if self.is_quick { QUICK_ROUNDS } else { ROUNDS } / 2 {
            for is_open in [false, true] {
                desk.inspector.is_open = is_open;
                // The frames in which it opens or closes are no steady ones.
                (0..2).try_for_each(|_| desk.frame().map(drop))?;
                for _ in 0..FRAMES_TO_SAMPLE {
                    let [whole, share] = desk.frame()?;
                    frames[usize::from(is_open)].push(whole);
                    own[usize::from(is_open)].push(share);
                }
            }
        }
        let [[closed, open], [own_closed, own_open]] =
            [frames, own].map(|both| both.map(|samples| Summary::of(samples).mean_ms));
        Ok(vec![
            Figure::new("frame_ms", closed),
            Figure::new("closed_share_of_frame", own_closed / closed).at_most(0.001),
            Figure::new("open_share_of_frame", open / closed - 1.0).at_most(0.1),
            Figure::new("open_layout_ms", own_open),
        ])
    }
}
