//! What a scene's `Count` step reports.

use std::collections::BTreeMap;

use serde::Serialize;
use tilewood_world::{MaterialId, Names, TileRect};

use crate::failure::Outcome;
use crate::modes::tiles::Tiles;
use crate::runtime::Simulation;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Count {
    pub tick: u64,
    pub blocks: BTreeMap<String, u32>,
    pub walls: BTreeMap<String, u32>,
    /// Every tag, with the tiles that have it in either layer.
    pub tags: BTreeMap<String, u32>,
    pub plants: BTreeMap<String, u32>,
    /// Of the blocks that are not air, if there are any.
    pub temperature: Option<Temperatures>,
    pub hash: String,
}

/// In °C.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Temperatures {
    pub min: f32,
    pub mean: f32,
    pub max: f32,
}

impl Temperatures {
    fn of(degrees: impl Iterator<Item = f32>) -> Option<Self> {
        let (mut min, mut max, mut sum, mut count) = (f32::MAX, f32::MIN, 0.0, 0_u32);
        for degrees in degrees {
            (min, max) = (min.min(degrees), max.max(degrees));
            (sum, count) = (sum + f64::from(degrees), count + 1);
        }
        (count > 0).then(|| Self { min, mean: (sum / f64::from(count)) as f32, max })
    }
}

impl Count {
    /// Counts a rectangle that is loaded.
    pub fn of(simulation: &mut Simulation<Tiles>, rect: TileRect) -> Outcome<Self> {
        let snapshot = simulation.snapshot()?;
        let materials = simulation.mode.world.content().materials();
        let mut pairs = vec![0_u32; Names::LIMIT * Names::LIMIT];
        // FNV-1a, a tile at a time, with the high bits folded down.
        let mut hash = 0xCBF2_9CE4_8422_2325_u64;
        for tile in rect.tiles().map(|position| snapshot.tile(position)) {
            pairs[usize::from(u16::from_le_bytes([tile.block().0, tile.wall().0]))] += 1;
            hash = (hash ^ u64::from(tile.0)).wrapping_mul(0x0100_0000_01B3);
            hash ^= hash >> 32;
        }

        let temperature = |position| {
            let block =
                Some(snapshot.tile(position).block()).filter(|&id| id != MaterialId::AIR)?;
            Some(snapshot.state(position).temperature(materials.get(block)))
        };
        let mut count = Self {
            tick: simulation.mode.world.metadata.tick,
            blocks: BTreeMap::new(),
            walls: BTreeMap::new(),
            tags: materials.tags().iter().map(|tag| (tag.clone(), 0)).collect(),
            plants: BTreeMap::new(),
            temperature: Temperatures::of(rect.tiles().filter_map(temperature)),
            hash: format!("{hash:016x}"),
        };
        for (pair, &tiles) in (0..=u16::MAX).zip(&pairs).filter(|(_, tiles)| **tiles > 0) {
            let [block, wall] = pair.to_le_bytes().map(|id| materials.get(MaterialId(id)));
            *count.blocks.entry(block.name().into()).or_default() += tiles;
            *count.walls.entry(wall.name().into()).or_default() += tiles;
            let tagged = count
                .tags
                .iter_mut()
                .filter(|(tag, _)| block.tags().contains(tag) || wall.tags().contains(tag));
            tagged.for_each(|(_, sum)| *sum += tiles);
        }
        for plant in
            snapshot.plants.iter().filter(|plant| rect.contains(plant.root) && !plant.is_dead)
        {
            *count
                .plants
                .entry(simulation.mode.flora.herbarium().names().name(plant.species).into())
                .or_default() += 1;
        }
        Ok(count)
    }
}
