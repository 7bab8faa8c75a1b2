//! Frames, screenshots and captures of the graph's resources.

use tilewood_framegraph::{
    Condition, Diagnostic, Download, Layout, PlanReport, ResourceReport, Stage, Surroundings,
    handles,
};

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
        tilewood_framegraph::profile_scope!("draw");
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

    /// Has each run of `node` read a buffer, a texture or a slice of one back. With no node, the
    /// last that writes it in every frame is taken, or else the last that writes it at all.
    pub fn start_capture(&mut self, slice: &str, node: Option<&str>) -> Outcome {
        let report = self.engine.executor.plan().report();
        let resource = resource_in(&report, slice)?;
        let writers = report
            .nodes
            .iter()
            .filter(|node| node.kind != "host" && node.writes.contains(&resource.name));
        // A later one may draw only now and then, as under water.
        let of_every_frame =
            writers.clone().rfind(|node| node.stage == Stage::Frame && node.when.is_empty());
        let last_writer = of_every_frame.or(writers.clone().next_back());
        let node = node
            .or(last_writer.map(|node| node.name.as_str()))
            .ok_or(Failure::new(format!("no node writes `{slice}`; name a node with `--after`")))?;
        let mut setup = self.setup().clone();
        setup.options.capture = Some((node.into(), slice.into()));
        self.engine.take_mail(CAPTURE);
        self.reconfigure(setup, self.view())
    }

    /// The latest capture that has arrived.
    pub fn take_capture(&mut self) -> Option<Captured> {
        let readback = self.engine.take_mail(CAPTURE)?;
        let (_, slice) = self.setup().options.capture.as_ref()?;
        let report = self.engine.executor.plan().report();
        let resource = resource_in(&report, slice).ok()?;
        let Some(format) = resource.format else {
            return Some(Captured::Buffer(self.layout_of(&resource.name)?, readback.bytes));
        };
        let picture = Picture::from_readback(&readback, format);
        let is_upside_down = Self::has_rising_rows(&resource.name);
        Some(Captured::Texture(if is_upside_down { picture.flipped() } else { picture }))
    }

    /// Whether a texture's first row is its lowest.
    pub fn has_rising_rows(texture: &str) -> bool {
        M::ROWS_RISE && texture != "screen"
    }

    /// A buffer as a list of its elements.
    pub fn layout_of(&self, buffer: &str) -> Option<Layout> {
        self.engine.executor.plan().layout_of(buffer, &self.setup().interface(self.view()))
    }
}

pub enum Captured {
    /// The right way up.
    Texture(Picture),
    Buffer(Layout, Vec<u8>),
}

/// The resource that a name such as `light` or `cells[layer 64]` is of.
pub fn resource_in<'r>(report: &'r PlanReport, slice: &str) -> Outcome<&'r ResourceReport> {
    let named = |name: &str| report.resources.iter().find(|resource| resource.name == name);
    let whole = slice.split('[').next().unwrap_or(slice).trim_end();
    let known = report.resources.iter().map(|resource| &resource.name);
    Ok(named(slice)
        .or(named(whole))
        .ok_or_else(|| Diagnostic::unknown("texture or buffer", whole, known))?)
}
