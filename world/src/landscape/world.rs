//! One landscape: its ground on the GPU, its track, and the eye.

use glam::{DVec2, DVec3, Vec3Swizzles};
use tilewood_framegraph::{
    Condition, Data, Format, Inputs, Interface, Need, Patches, Readback, handles,
};

use super::clipmap::{Clipmap, GroundTile, MAX_TILES};
use super::outlook::{self, Ambience};
use super::space::{EXTENT, UNITS_IN_METRE};
use super::{Course, Map, Plot, Seat, Sight, Sounding, Survey, Terrain, Track, Viewport};
use crate::eye::Eye;
use crate::jobs::Jobs;
use crate::save::{Archive, Metadata};

/// An elevation file goes to the GPU in bands of this many samples, one in a run.
const SAMPLES_IN_BAND: usize = 1 << 23;

handles! {
    const HANDLES;
    const SIMULATING: Condition = Condition::new("simulating");
    const ELEVATION: Patches<f32> = Patches::new("elevation");
    const PAGES: Jobs<Plot> = Jobs::new(["paging", "pages", "page_count"], Plot::MAX_IN_RUN);
    const TILES: Jobs<GroundTile> = Jobs::new(["has_ground", "tiles", "tile_count"], MAX_TILES);
    const TILE_TOTAL: Data<u32> = Data::new("tile_total");
    const SHOWING_MAP: Condition = Condition::new("showing_map");
    const SHOWN_MAP: Data<u32> = Data::new("shown_map");
}

/// A landscape that is open.
#[derive(Debug)]
pub struct World {
    /// What a save keeps of it.
    pub metadata: Metadata,
    /// What the graph's sizes follow from.
    pub viewport: Viewport,
    terrain: Terrain,
    archive: Archive,
    clipmap: Clipmap,
    track: Track,
    /// The rows of the elevation file that the GPU has.
    uploaded_rows: u32,
    ground_under_eye: f64,
    shown_map: Option<Map>,
}

impl World {
    /// No node needs it, since nothing on the GPU changes with a tick.
    pub const SIMULATING: Condition = SIMULATING;

    /// Declares all that a landscape offers to a graph and demands of it.
    pub fn declare(interface: &mut Interface, viewport: Viewport) {
        let room = Need::texture("elevation", Format::R32Float, "elevation_size");
        interface.size("elevation_size", &viewport.elevation.to_array()).declare(HANDLES);
        interface.declare(&[&room.otherwise("an elevation file would not fit")]);
        let module = interface.module("landscape");
        Clipmap::declare(module.integer("UNITS_IN_METRE", UNITS_IN_METRE));
        Plot::declare(module);
        Terrain::declare(interface);
        Sounding::declare(interface);
        Track::declare(interface);
        outlook::declare(interface);
    }

    /// A world of which the GPU has nothing yet.
    pub fn new(mut metadata: Metadata, terrain: Terrain, archive: Archive, view: Viewport) -> Self {
        terrain.text().clone_into(&mut metadata.terrain);
        Self {
            metadata,
            viewport: view,
            terrain,
            archive,
            clipmap: Clipmap::default(),
            track: Track::default(),
            uploaded_rows: 0,
            ground_under_eye: 0.0,
            shown_map: None,
        }
    }

    /// Takes other parameters. The track has to be laid again.
    pub fn set_terrain(&mut self, terrain: Terrain) {
        if terrain.text() != self.terrain.text() {
            let world = &mut self.metadata;
            world.course.take_if(|_| world.ride.is_planned);
            world.ride.site = None;
        }
        terrain.text().clone_into(&mut self.metadata.terrain);
        self.terrain = terrain;
    }

    /// Hears that the GPU's resources were made afresh.
    pub fn restart(&mut self) {
        self.uploaded_rows = 0;
    }

    /// Has every page of ground made again.
    pub fn forget_ground(&mut self) {
        self.clipmap = Clipmap::default();
    }

    /// Gives the next run the terrain, and returns whether it has a band of an elevation file too.
    pub fn feed_terrain(&mut self, inputs: &mut Inputs) -> bool {
        self.terrain.upload(&self.metadata, inputs);
        self.track.upload(inputs);
        ELEVATION.clear(inputs);
        let Some(file) = &self.metadata.elevation else { return false };
        let (width, first) = (file.size().x as usize, self.uploaded_rows);
        let mut bands =
            file.heights()[first as usize * width..].chunks(SAMPLES_IN_BAND / width * width);
        let Some(band) = bands.next() else { return false };
        let rows = (band.len() / width) as u32;
        ELEVATION.push_texels(inputs, [0, first, 0], [width as u32, rows, 1], band);
        self.uploaded_rows += rows;
        true
    }

    /// Lays the track along the world's course. Generated land that has none gets one.
    pub fn lay_track<E>(&mut self, survey: &mut Survey<'_, E>) -> Result<(), E> {
        let (world, rules) = (&mut self.metadata, self.terrain.track_rules());
        if world.course.is_none() && world.elevation.is_none() {
            world.course = Some(Course::generate(world.seed, rules, survey)?);
            world.ride.is_planned = true;
        }
        if let (Some(route), None) = (&world.course, &world.elevation)
            && !world.ride.is_planned
            && world.ride.site.is_none()
        {
            world.ride.site = Some(route.best_site(rules, survey)?.into());
        }
        let shift = DVec2::from(world.ride.site.unwrap_or_default());
        let laid = world.course.as_ref().map(|course| {
            let sited = Course::new(course.points().map(|point| point + shift), course.is_closed());
            Track::lay(&sited, rules, survey)
        });
        self.track = laid.transpose()?.unwrap_or_default();
        self.ride_to(self.metadata.ride.distance);
        Ok(())
    }

    /// The track. It has no length if there is none.
    pub fn track(&self) -> &Track {
        &self.track
    }

    /// Puts the train's front so many metres along, and with it an eye that follows it.
    pub fn ride_to(&mut self, distance: f64) {
        let ride = &mut self.metadata.ride;
        ride.distance = self.track.reachable(distance, ride.seat == Seat::Chase);
        let following = match ride.seat {
            Seat::Cab => self.track.cab(ride.distance),
            Seat::Chase => self.track.chase(ride.distance),
            Seat::Free => None,
        };
        match following {
            Some(eye) => self.set_eye(eye),
            None => ride.seat = Seat::Free,
        }
    }

    /// Where it is seen from.
    pub fn eye(&self) -> Eye {
        self.metadata.eye.unwrap_or_default()
    }

    /// Moves the eye, within the world. It stays in its seat, and returns there as the train moves.
    pub fn set_eye(&mut self, eye: Eye) {
        let bound = DVec3::new(EXTENT, f64::INFINITY, EXTENT);
        self.metadata.eye = Some(eye.moved_to(eye.at().clamp(-bound, bound)));
    }

    /// The height under the eye, as the GPU last told it.
    pub fn ground_under_eye(&self) -> f64 {
        self.ground_under_eye
    }

    /// The place that [`set_ground_under_eye`](Self::set_ground_under_eye) is about.
    pub fn place(&self) -> DVec2 {
        self.eye().at().xz()
    }

    /// Takes a sounding of the eye's place.
    pub fn set_ground_under_eye(&mut self, sounding: Sounding) {
        // A shader that is being edited may give anything.
        self.ground_under_eye =
            Some(sounding.height()).filter(|y| y.is_finite()).unwrap_or(0.0).into();
    }

    /// Takes a readback, and returns whether it is the world's.
    pub fn receive(&mut self, readback: &Readback) -> bool {
        let sounding = Sounding::UNDER_EYE.read(readback).and_then(|mut all| all.pop());
        sounding.map(|sounding| self.set_ground_under_eye(sounding)).is_some()
    }

    /// The view from the eye.
    pub fn sight(&self) -> Sight {
        let heights = self.terrain.heights(&self.metadata);
        Sight::new(self.eye(), self.viewport.screen(), self.ground_under_eye, heights)
    }

    /// The map that colours the ground, if one does.
    pub fn shown_map(&self) -> Option<Map> {
        self.shown_map
    }

    /// Colours the ground by a map, or as it is.
    pub fn show_map(&mut self, map: Option<Map>) {
        if std::mem::replace(&mut self.shown_map, map) != map {
            self.forget_ground();
        }
    }

    /// The pages of ground that the view still lacks.
    pub fn missing_pages(&self) -> usize {
        self.clipmap.missing_count(&self.sight())
    }

    /// Whether the ground is drawn in all its detail.
    pub fn is_detailed(&self) -> bool {
        self.clipmap.is_spread()
    }

    /// Gives the runs to come up to `budget` pages to make, and returns how many.
    pub fn feed_pages(&mut self, budget: usize, inputs: &mut Inputs) -> usize {
        let pages = self.clipmap.request(&self.sight(), budget.min(Plot::MAX_IN_RUN));
        PAGES.set(inputs, &pages);
        SHOWING_MAP.set(inputs, self.shown_map.is_some());
        SHOWN_MAP.set(inputs, &[self.shown_map.map_or(0, |map| map as u32)]);
        pages.len()
    }

    /// Fills the inputs for a frame. Unless `at_once`, new detail spreads over some frames.
    pub fn feed_frame(&mut self, ambience: Ambience, at_once: bool, inputs: &mut Inputs) {
        let sight = self.sight();
        self.clipmap.fit_ranges(&sight, at_once);
        let tiles = self.clipmap.tiles(&sight);
        TILES.set(inputs, &tiles);
        TILE_TOTAL.set(inputs, &[tiles.len() as u32]);
        let moment = (self.clipmap.ranges(), self.metadata.tick);
        let view = (&sight, self.viewport.screen(), self.shown_map.is_some());
        outlook::feed(view, moment, ambience, inputs);
        self.track.feed(self.eye(), self.metadata.ride.distance, inputs);
    }

    /// Where it is saved.
    pub fn archive(&self) -> &Archive {
        &self.archive
    }

    /// Saves it. Nothing that the GPU holds is needed for that.
    pub fn commit(&self) {
        self.archive.commit(self.metadata.clone());
    }

    /// Lets go of the save file.
    pub fn detach(&mut self) {
        self.archive.close();
    }
}
