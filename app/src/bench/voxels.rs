//! The voxel mode's benchmarks.

use glam::{IVec3, UVec3, uvec3};
use tilewood_world::voxels::{BlockBox, BlockId, HEIGHT, Viewport, WIDTH};

use super::report::{Figure, Findings};
use super::samples::{Summary, milliseconds, time};
use super::subject::{Subject, Workload};
use super::{Bench, ROUNDS, greedy};
use crate::failure::{Failure, Outcome};
use crate::modes::voxels::{GRAPH, Voxels};
use crate::runtime::{Mode, Setup, Simulation};

pub const SHADOWS_AND_POST_EFFECTS: &[&str] =
    &["shadows", "ambient_occlusion", "god_rays", "antialias", "distance_blur"];

const FOREST: &str = include_str!("../../scenes/bench/voxel_forest.ron");
/// Blocks in each frame. At sixty frames a second that is three times a player's fast flight, so a
/// short run crosses several rows of chunks.
const SPEED: f64 = 1.0;
/// The chunks within this many of the eye's are meshed on both sides.
const MESHED_RADIUS: u32 = 3;

impl Bench {
    /// The forest, from the same eye at another view distance.
    fn forest(&self, distance: u32, without: &[&str]) -> Outcome<Subject<Voxels>> {
        let mut setup = Setup { graph: GRAPH.into(), ..self.setup.clone() };
        setup.options.disabled.extend(without.iter().map(|&node| node.into()));
        let usual = format!("view_distance: {}", Viewport::DEFAULT_DISTANCE);
        let scene = &FOREST.replace(&usual, &format!("view_distance: {distance}"));
        Subject::new(&self.gpu, setup, Workload { scene, speed: Some(SPEED), draws: true })
    }

    /// Flies over the forest into new land, beside the floor.
    pub(super) fn voxel_flight(&mut self, without: &[&str], target: f64) -> Outcome<Findings> {
        let mut subject = self.forest(Viewport::DEFAULT_DISTANCE, without)?;
        let mut findings = self.journey(&mut subject, "voxel", target)?;
        let triangles = subject.simulation.statistics()?.drawn_triangles();
        findings.figures.extend([
            Figure::new("drawn_triangles", triangles.into()),
            Figure::new("gpu_mib", subject.gpu_mebibytes()),
        ]);
        Ok(findings)
    }

    /// Meshes the same sections on the GPU, and with `block-mesh` on one core.
    pub(super) fn voxel_mesh(&mut self) -> Outcome<Vec<Figure>> {
        let simulation = &mut self.forest(MESHED_RADIUS, &[])?.simulation;
        let centre = simulation.mode.world.eye().chunk();
        let margin = MESHED_RADIUS as i32 * WIDTH + 1;
        let side = (2 * margin + WIDTH) as u32;
        let corner = centre.corner() - IVec3::new(margin, 0, margin);
        let land = simulation.read(block_box(corner, uvec3(side, HEIGHT as u32, side))?)?;

        // Loading the content again has every chunk meshed again.
        let contents =
            Voxels::load_content(&simulation.setup().assets, simulation.mode.metadata())?;
        simulation.mode.set_content(contents, &mut simulation.engine);
        simulation.engine.set_timing(true);
        let quads = simulation.statistics()?.quads();
        let times = simulation.engine.executor.take_times();
        let meshing = times.iter().filter(|time| time.node.starts_with("mesh_"));
        let gpu_ms: f64 = meshing.map(|time| milliseconds(time.duration)).sum();

        let chunks: Vec<_> = centre.around(MESHED_RADIUS as i32).collect();
        let blocks = simulation.mode.world.blocks();
        let sections: Vec<_> =
            chunks.iter().flat_map(|&chunk| greedy::sections(chunk, &land, blocks)).collect();
        let mut their_quads = 0;
        let cpu_ms = time(|| {
            their_quads = greedy::count_quads(&sections);
            Ok(())
        })?;
        Ok(vec![
            Figure::new("quads", quads.into()),
            Figure::new("quads_over_block_mesh", f64::from(quads) / their_quads as f64)
                .at_most(1.1),
            Figure::new("ms_for_a_chunk", gpu_ms / chunks.len() as f64),
            Figure::new("block_mesh_ms_for_a_chunk", cpu_ms / chunks.len() as f64),
        ])
    }

    /// The memory at the greatest view distance, and the cost of one edit there and at the usual one.
    pub(super) fn voxel_distance(&mut self) -> Outcome<Vec<Figure>> {
        let mut usual = self.forest(Viewport::DEFAULT_DISTANCE, &[])?.simulation;
        let mut greatest = self.forest(Viewport::MAX_DISTANCE, &[])?;
        let (mut near, mut far) = (Vec::new(), Vec::new());
        for round in 0..ROUNDS {
            near.push(edit(&mut usual, round)?);
            far.push(edit(&mut greatest.simulation, round)?);
        }
        let [near, far] = [near, far].map(|samples| Summary::of(samples).median_ms);
        let missing = greatest.simulation.statistics()?.missing_quads();
        Ok(vec![
            Figure::new("gpu_mib_at_distance_32", greatest.gpu_mebibytes()).at_most(512.0),
            Figure::new("missing_quads", missing.into()).at_most(0.0),
            Figure::new("floors_for_an_edit", near / self.floor.measure()?),
            Figure::new("edit_at_32_over_edit_at_16", far / near).at_most(1.2),
        ])
    }
}

fn block_box(low: IVec3, size: UVec3) -> Outcome<BlockBox> {
    BlockBox::new(low, size).ok_or(Failure::new("the benchmark's eye is outside the world"))
}

/// The milliseconds from placing or taking a lamp under the eye until all that a frame needs is ready.
fn edit(simulation: &mut Simulation<Voxels>, round: usize) -> Outcome<f64> {
    simulation.settle().and_then(|()| simulation.draw()).and_then(|()| simulation.wait())?;
    let world = &simulation.mode.world;
    let block = if round.is_multiple_of(2) { world.blocks().id("lamp")? } else { BlockId::AIR };
    let place = block_box(world.eye().block() - IVec3::Y * 28, UVec3::ONE)?;
    time(|| {
        simulation.fill(place, block)?;
        simulation.mode.prepare_frame(&mut simulation.engine)?;
        simulation.wait()
    })
}
