//! Frames, screenshots and captures of the graph's textures.

use tilewood_framegraph::{Condition, Diagnostic, Download, Format, Stage, Surroundings, handles};

use super::{Mode, Simulation, View};
use crate::failure::{Failure, Outcome};
use crate::picture::Picture;

handles! {
    pub(super) const HANDLES;
    const UI: Condition = Condition::new("ui");
    const SCREENSHOT: Condition = Condition::new("screenshot");
    const PIXELS: Download<u32> = Download::new("screenshot");
}

/// The readback that `Options::capture` adds.
const CAPTURE: &str = "capture";

impl<M: Mode> Simulation<M> {
    /// Runs the frame stage.
    pub fn draw_in(&mut self, surroundings: Surroundings<'_>) -> Outcome {
        puffin::profile_scope!("draw");
        let engine = &mut self.engine;
        self.mode.prepare_frame(engine)?;
        self.mode.feed_frame(&mut engine.inputs);
        UI.set(&mut engine.inputs, surroundings.host.is_some());
        engine.executor.run_in(Stage::Frame, &engine.inputs, surroundings)?;
        Ok(())
    }

    pub fn draw(&mut self) -> Outcome {
        self.draw_in(Surroundings::default())
    }

    /// Draws one frame in which a condition holds.
    pub fn draw_with(&mut self, condition: Condition) -> Outcome {
        condition.set(&mut self.engine.inputs, true);
        let drawn = self.draw();
        condition.set(&mut self.engine.inputs, false);
        drawn
    }

    /// The view, without UI.
    pub fn screenshot(&mut self) -> Outcome<Picture> {
        self.draw_with(SCREENSHOT).and_then(|()| self.wait())?;
        let readback = self.engine.expect_mail(PIXELS.node())?;
        if readback.size != Some(self.view().screen().to_array()) {
            return Err(Failure::new("the graph's node `screenshot` does not read back `screen`"));
        }
        Ok(Picture::from_readback(&readback, self.setup().screen_format))
    }

    /// Has each run of `node` read `texture` back. With no node, the last that writes it in every
    /// frame is taken, or else the last that writes it at all.
    pub fn start_capture(&mut self, texture: &str, node: Option<&str>) -> Outcome {
        let report = self.engine.executor.plan().report();
        let writers = report
            .nodes
            .iter()
            .filter(|node| node.kind != "host" && node.writes.iter().any(|name| name == texture));
        // A later one may draw only now and then, as under water.
        let of_every_frame =
            writers.clone().rfind(|node| node.stage == Stage::Frame && node.when.is_empty());
        let last_writer = of_every_frame.or(writers.clone().next_back());
        let textures = report
            .resources
            .iter()
            .filter(|resource| resource.format.is_some())
            .map(|resource| &resource.name);
        if textures.clone().all(|name| name != texture) {
            return Err(Diagnostic::unknown("texture", texture, textures).into());
        }
        let node = node
            .or(last_writer.map(|node| node.name.as_str()))
            .ok_or(Failure::new(format!("no node writes `{texture}`")))?;
        let mut setup = self.setup().clone();
        setup.options.capture = Some((node.into(), texture.into()));
        self.forget_capture();
        self.reconfigure(setup, self.view())
    }

    /// Drops the captures that have arrived.
    pub fn forget_capture(&mut self) {
        self.engine.take_mail(CAPTURE);
    }

    /// The latest capture that has arrived, the right way up.
    pub fn take_capture(&mut self) -> Option<Picture> {
        let readback = self.engine.take_mail(CAPTURE)?;
        let (_, texture) = self.setup().options.capture.as_ref()?;
        let report = self.engine.executor.plan().report();
        let format: Format =
            report.resources.iter().find(|resource| resource.name == *texture)?.format?;
        let picture = Picture::from_readback(&readback, format);
        let is_whole = picture.pixels.len() == picture.size.element_product() as usize;
        let is_upside_down = M::ROWS_RISE && texture != "screen";
        is_whole.then(|| if is_upside_down { picture.flipped() } else { picture })
    }
}
