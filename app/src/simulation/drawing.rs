//! Frames, screenshots and captures of the graph's textures.

use glam::Vec3;
use tilewood_framegraph::{Diagnostic, Format, Stage, Surroundings};
use tilewood_lighting::Lamp;

use super::Simulation;
use crate::failure::{Failure, Outcome};
use crate::picture::Picture;

const LANTERN: Vec3 = Vec3::new(16.0, 12.0, 7.0);

impl Simulation {
    /// Runs the frame stage. The player carries a lantern; `lamp` is one more light.
    pub fn draw_in(&mut self, surroundings: Surroundings<'_>, lamp: Option<Lamp>) -> Outcome {
        puffin::profile_function!();
        let lantern = self.world.player.centre().map(|centre| Lamp::new(centre, LANTERN));
        let lamps: Vec<Lamp> = lantern.into_iter().chain(lamp).collect();
        self.camera.feed(&mut self.inputs);
        self.lighting.feed(
            self.camera,
            self.world.metadata.hour,
            self.weather.overcast(&self.world.metadata),
            &lamps,
            &mut self.inputs,
        );
        self.inputs.set_condition("has_player", lantern.is_some());
        self.inputs.set_condition("ui", surroundings.host.is_some());
        self.executor.run_in(Stage::Frame, &self.inputs, surroundings)?;
        Ok(())
    }

    pub fn draw(&mut self) -> Outcome {
        self.draw_in(Surroundings::default(), None)
    }

    /// The view, without UI.
    pub fn screenshot(&mut self) -> Outcome<Picture> {
        self.inputs.set_condition("screenshot", true);
        let drawn = self.draw();
        self.inputs.set_condition("screenshot", false);
        drawn?;
        Ok(Picture::from_readback(&self.await_mail("screenshot")?, self.setup.screen_format))
    }

    /// Has each run of `node` read `texture` back. With no node, the last that writes it is taken.
    pub fn start_capture(&mut self, texture: &str, node: Option<&str>) -> Outcome {
        let report = self.executor.plan().report();
        let last_writer = report
            .nodes
            .iter()
            .rfind(|node| node.kind != "host" && node.writes.iter().any(|name| name == texture));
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
        let mut setup = self.setup.clone();
        setup.options.capture = Some((node.into(), texture.into()));
        self.take_mail("capture");
        self.reconfigure(setup, self.camera)
    }

    /// The latest capture that has arrived, the right way up.
    pub fn take_capture(&mut self) -> Option<Picture> {
        let readback = self.take_mail("capture").pop_back()?;
        let (_, texture) = self.setup.options.capture.as_ref()?;
        let report = self.executor.plan().report();
        let format: Format =
            report.resources.iter().find(|resource| resource.name == *texture)?.format?;
        let picture = Picture::from_readback(&readback, format);
        let is_whole = picture.pixels.len() == picture.size.element_product() as usize;
        is_whole.then(|| if texture == "screen" { picture } else { picture.flipped() })
    }
}
