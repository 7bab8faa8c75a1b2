//! `tilewood world map`.

use glam::{IVec2, UVec2};
use tilewood_framegraph::Gpu;
use tilewood_world::{
    CHUNK, Camera, ChunkPos, Inks, Materials, SaveFile, Tile, TilePos, TileRect, WorldMode,
};

use crate::cli::Map;
use crate::console;
use crate::failure::{Failure, Outcome};
use crate::modes::tiles::{Contents, Tiles};
use crate::picture::Picture;
use crate::runtime::{DEFAULT_SEED, Mode, Origin, Setup, Simulation};

/// A larger area is drawn at several tiles to a pixel.
const MAX_PIXELS: u32 = 4096;
/// The most chunks of a seed that one map generates.
const MAX_GENERATED: u64 = 16_384;
/// A seed is generated in squares of this many tiles, which fit any world texture with their margin.
const STRIDE: u32 = 640;

struct Canvas {
    area: TileRect,
    tiles_per_pixel: u32,
    picture: Picture,
}

impl Canvas {
    fn new(area: TileRect) -> Self {
        let tiles_per_pixel = area.size().max_element().div_ceil(MAX_PIXELS);
        let size = area.size().map(|side| side.div_ceil(tiles_per_pixel));
        Self {
            area,
            tiles_per_pixel,
            picture: Picture {
                size,
                pixels: vec![Inks::UNEXPLORED.0; size.element_product() as usize],
            },
        }
    }

    fn paint(&mut self, materials: &Materials, tiles: impl Iterator<Item = (TilePos, Tile)>) {
        let inks = Inks::new(materials);
        for (position, tile) in tiles.filter(|(position, _)| self.area.contains(*position)) {
            let pixel =
                position.0.wrapping_sub(self.area.min().0).as_uvec2() / self.tiles_per_pixel;
            self.picture.pixels[(pixel.y * self.picture.size.x + pixel.x) as usize] =
                inks.of(tile.into()).0;
        }
    }
}

fn tiles_of(chunk: ChunkPos) -> TileRect {
    TileRect::new(chunk.origin(), UVec2::splat(CHUNK as u32))
}

pub fn draw(args: &Map, setup: Setup) -> Outcome {
    let canvas = match (&args.file, args.area) {
        (Some(path), area) => saved(&SaveFile::open(path)?, area, &setup)?,
        (None, Some(area)) => generated(args.seed.unwrap_or(DEFAULT_SEED), area, setup)?,
        (None, None) => return Err(Failure::new("name a save, or give `--seed` and `--area`")),
    };
    canvas.picture.flipped().save(&args.output)
}

fn saved(file: &SaveFile, area: Option<TileRect>, setup: &Setup) -> Outcome<Canvas> {
    let mode = file.metadata().mode;
    if mode != WorldMode::Tiles {
        let (path, mode) = (file.path().display(), mode.name());
        return Err(Failure::new(format!("a map is of tiles, and `{path}` is a world of {mode}")));
    }
    let content = Contents::load(&setup.assets, file.metadata())?.world;
    // A forged row could lie beyond the world's edge.
    let is_real = |chunk: &ChunkPos| {
        chunk.0.wrapping_add(IVec2::splat(1 << 24)).as_uvec2().max_element() < (1 << 25) - 1
    };
    let chunks: Vec<ChunkPos> =
        file.chunks()?.into_iter().map(|(chunk, _)| chunk).filter(is_real).collect();
    let bounds =
        chunks.iter().map(|chunk| (chunk.0, chunk.0)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
    let all = bounds.map(|(low, high)| {
        TileRect::spanning(ChunkPos(low).origin(), TilePos(ChunkPos(high).origin().0 + (CHUNK - 1)))
    });
    let mut canvas = Canvas::new(
        area.or(all)
            .ok_or(Failure::new(format!("`{}` holds no chunks yet", file.path().display())))?,
    );
    for &chunk in console::progress("drawing chunks", chunks.len()).wrap_iter(chunks.iter()) {
        match file.read(chunk) {
            Ok(data) => canvas.paint(
                content.materials(),
                tiles_of(chunk).tiles().zip(data.into_iter().flat_map(|data| data.tiles)),
            ),
            Err(error) => console::tell(format_args!("notice: {error}")),
        }
    }
    Ok(canvas)
}

fn generated(seed: u64, area: TileRect, setup: Setup) -> Outcome<Canvas> {
    let chunks = area.size().as_u64vec2().map(|side| side.div_ceil(CHUNK as u64)).element_product();
    if chunks > MAX_GENERATED {
        return Err(Failure::new(format!(
            "the area has {chunks} chunks, and a map generates at most {MAX_GENERATED}"
        )));
    }
    let mut simulation = Simulation::<Tiles>::new(
        &Gpu::headless()?,
        setup,
        Origin::unsaved(Tiles::new_world(seed, false)),
        Camera::new(UVec2::ONE, 1),
    )?;
    let mut canvas = Canvas::new(area);
    let squares = TileRect::new(TilePos::default(), area.size().map(|side| side.div_ceil(STRIDE)));
    for square in console::progress("generating", squares.size().element_product() as usize)
        .wrap_iter(squares.tiles())
    {
        let offset = square.0.as_uvec2() * STRIDE;
        let part = TileRect::new(
            TilePos(area.min().0 + offset.as_ivec2()),
            (area.size() - offset).min(UVec2::splat(STRIDE)),
        );
        // The margin holds the roots of the plants that overhang the part.
        simulation.load_area(part.grow(CHUNK))?;
        let snapshot = simulation.snapshot()?;
        canvas.paint(
            simulation.mode.world.content().materials(),
            part.tiles().map(|position| (position, snapshot.tile(position))),
        );
    }
    Ok(canvas)
}
