//! The chart against an archive, with no GPU.

use std::time::{Duration, Instant};

use glam::{IVec2, UVec2, ivec2};
use proptest::prelude::*;

use super::*;
use crate::{CHUNK, ChunkData, EDGE, MaterialId, Tile};

const ROCK: Tile = Tile(0x0002_0001);
const CAVE: Tile = Tile(0x0002_0000);

fn tiles_of(chunk: ChunkPos) -> TileRect {
    TileRect::new(chunk.origin(), UVec2::splat(CHUNK as u32))
}

struct Explorer {
    chart: Chart,
    archive: Archive,
}

impl Explorer {
    fn new() -> Self {
        Self { chart: Chart::default(), archive: Archive::new(None).unwrap() }
    }

    fn store(&mut self, chunk: ChunkPos, tile_at: impl Fn(TilePos) -> Tile) {
        let tiles = tiles_of(chunk).tiles().map(tile_at).collect();
        self.chart.note_stored(chunk);
        self.archive
            .write(chunk, ChunkData { tiles, plants: vec![], fields: None, states: vec![] });
    }

    fn look_at(&mut self, area: TileRect, scale: Scale) {
        let start = Instant::now();
        self.chart.update(area, scale, &self.archive);
        while self.chart.is_waiting() {
            assert!(start.elapsed() < Duration::from_secs(60), "the chart is never done");
            std::thread::sleep(Duration::from_millis(1));
            self.chart.update(area, scale, &self.archive);
        }
    }
}

fn any_scale() -> impl Strategy<Value = Scale> {
    prop::sample::select(Scale::FINEST.and_coarser().collect::<Vec<_>>())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 32, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn land_that_is_even_within_each_spot_is_charted_exactly_anywhere(
        scale in any_scale(),
        near in prop::sample::select(vec![0, -EDGE / CHUNK, EDGE / CHUNK]),
        offset in prop::array::uniform2(-70..70),
    ) {
        let chunk = ChunkPos(IVec2::from(offset) + near);
        let tile_at = |tile: TilePos| {
            let noise = crc32fast::hash(bytemuck::bytes_of(&(tile.0 & -scale.tiles())));
            Tile(noise & 0x0003_0003)
        };
        let mut explorer = Explorer::new();
        explorer.store(chunk, tile_at);
        let area = tiles_of(chunk).grow(2);
        explorer.look_at(area, scale);
        for tile in area.tiles() {
            let expected = if tile.chunk() == chunk { tile_at(tile).into() } else { Spot::Unexplored };
            prop_assert_eq!(explorer.chart.spot(tile, scale), expected);
        }
    }

    #[test]
    fn a_miniature_is_the_same_whichever_scale_was_asked_for(seed: u32, scale in any_scale()) {
        let tiles = ChunkData::test_pattern(seed, vec![]).tiles;
        let [whole, coarse] = [Scale::FINEST, scale].map(|finest| Miniature::of(&tiles, finest));
        prop_assert_eq!(coarse.rows(scale).count(), scale.chunk_side());
        prop_assert!(whole.rows(scale).eq(coarse.rows(scale)));
    }
}

#[test]
fn a_spot_is_what_most_of_it_is_and_a_tunnel_half_as_wide_still_shows() {
    let scale = Scale::at_most(8);
    let spot_of = |is_dug: &dyn Fn(IVec2) -> bool| {
        let tile_at = |tile: TilePos| if is_dug(tile.0) { CAVE } else { ROCK };
        let tiles: Vec<Tile> = tiles_of(ChunkPos::default()).tiles().map(tile_at).collect();
        Miniature::of(&tiles, scale).rows(scale).next().unwrap()[0]
    };
    assert_eq!(spot_of(&|at| at.max_element() < 4), Spot::Block(MaterialId(1)));
    for first in 0..=4 {
        for axis in 0..2 {
            let is_dug = |at: IVec2| (first..first + 4).contains(&at[axis]);
            assert_eq!(spot_of(&is_dug), Spot::Wall(MaterialId(2)), "from {first} on axis {axis}");
        }
    }
}

#[test]
fn a_chunk_that_is_stored_again_is_drawn_again_even_if_it_was_being_read() {
    let (mut explorer, chunk) = (Explorer::new(), ChunkPos(ivec2(-3, 5)));
    let area = tiles_of(chunk);
    explorer.store(chunk, |_| Tile::default());
    explorer.look_at(area, Scale::FINEST);
    explorer.store(chunk, |_| ROCK);
    explorer.chart.update(area, Scale::FINEST, &explorer.archive);
    while !explorer.chart.asked[&chunk].1.is_answered() {
        std::thread::yield_now();
    }
    explorer.store(chunk, |_| CAVE);
    explorer.look_at(area, Scale::FINEST);
    for scale in Scale::FINEST.and_coarser() {
        assert_eq!(explorer.chart.spot(chunk.origin(), scale), CAVE.into());
    }
}

#[test]
fn zooming_out_reads_nothing_again_and_zooming_in_starts_from_the_coarser_sheet() {
    let (mut explorer, chunk) = (Explorer::new(), ChunkPos(ivec2(7, -1)));
    let (area, corner) = (tiles_of(chunk), chunk.origin());
    explorer.store(chunk, |tile| if tile == corner { CAVE } else { ROCK });
    explorer.look_at(area, Scale::at_most(4));
    explorer.chart.update(area, Scale::COARSEST, &explorer.archive);
    assert!(!explorer.chart.is_waiting());
    explorer.chart.update(area, Scale::FINEST, &explorer.archive);
    assert_eq!(explorer.chart.spot(corner, Scale::FINEST), ROCK.into());
    explorer.look_at(area, Scale::FINEST);
    assert_eq!(explorer.chart.spot(corner, Scale::FINEST), CAVE.into());

    // The same goes for land that was found after the finer sheet had been made.
    let (beside, finer) = (ChunkPos(ivec2(6, -1)), Scale::at_most(2));
    explorer.store(beside, |_| ROCK);
    explorer.look_at(area, Scale::COARSEST);
    explorer.chart.update(area, finer, &explorer.archive);
    assert_eq!(explorer.chart.spot(beside.origin(), finer), ROCK.into());
}

#[test]
fn sheets_stay_few_and_one_that_was_dropped_comes_back() {
    let mut explorer = Explorer::new();
    let chunks = (0..MAX_SHEETS as i32).map(|x| ChunkPos(ivec2(x, 0)));
    for chunk in chunks.chain([ChunkPos(ivec2(0, 1))]) {
        explorer.store(chunk, |_| ROCK);
        explorer.look_at(tiles_of(chunk), Scale::FINEST);
        assert!(explorer.chart.sheets.len() <= MAX_SHEETS);
    }
    assert_eq!(explorer.chart.spot(TilePos::default(), Scale::FINEST), Spot::Unexplored);
    explorer.look_at(tiles_of(ChunkPos::default()), Scale::FINEST);
    assert_eq!(explorer.chart.spot(TilePos::default(), Scale::FINEST), ROCK.into());
}

#[test]
fn streaming_overtakes_the_miniatures_and_one_that_is_dropped_is_not_made() {
    let (mut explorer, chunk) = (Explorer::new(), ChunkPos::default());
    explorer.store(chunk, |_| ROCK);
    let archive = &explorer.archive;
    // Each miniature says that it has begun, and then holds up the archive until it is let go.
    let (begins, begun) = std::sync::mpsc::channel();
    let [first, dropped, last] = [0, 1, 2].map(|number| {
        let (begins, (let_go, gate)) = (begins.clone(), std::sync::mpsc::channel::<()>());
        let hold = move |_| begins.send(number).is_ok() && gate.recv().is_ok();
        (archive.look_up_idly(chunk, hold), let_go)
    });
    assert_eq!(begun.recv(), Ok(0));
    let streamed = archive.look_up(chunk);
    drop((dropped, first));
    assert_eq!((begun.recv(), streamed.is_found()), (Ok(2), Some(true)));
    drop(last);
}
